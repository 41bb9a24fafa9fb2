/* No dependence is carried along a row, but in one row the second statement
   reads what the first has stored.  GCC must not be told to ignore that.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options -ffp-contract=off } */
/* { dg-arguments interchange } */

#include "check.h"
#include <string.h>

#define ROTATE                                                                \
  for (int j = 0; j < columns; j++)                                           \
    for (int i = 0; i < rows; i++)                                            \
      {                                                                       \
        float *from = a + pivot * stride + 2 * j;                             \
        a[i * stride + 2 * j] = from[0] / 2 + from[1];                        \
        a[i * stride + 2 * j + 1] = from[0] / 4 - from[1];                    \
      }

TEST static void
rotate (float *a, int rows, int columns, long stride, int pivot)
{
  ROTATE
}

TEST __attribute__ ((no_dfg)) static void
rotate_as_written (float *a, int rows, int columns, long stride, int pivot)
{
  ROTATE
}

int
main (void)
{
  static float cells[2][16 * 64];
  for (int i = 0; i < 16 * 64; i++)
    cells[0][i] = cells[1][i] = i % 17 + 1;
  rotate (cells[0], 16, 32, 64, 3);
  rotate_as_written (cells[1], 16, 32, 64, 3);
  CHECK (memcmp (cells[0], cells[1], sizeof *cells) == 0);
}
