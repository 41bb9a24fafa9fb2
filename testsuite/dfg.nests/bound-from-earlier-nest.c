/* The second nest's bound is a value that the first has loaded, in a test that
   its new form no longer makes.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-fires any } */

#include "check.h"

int length, ticks;
double cells[64 * 64], columns[64 * 64], rows[64];

__attribute__ ((noinline)) void
tick (void)
{
  ticks++;
}

static inline void
sum_columns (int side, double *sums, double *a)
{
  for (int round = 0; round < length; round++)
    for (int j = 0; j < side; j++)
      {
        double sum = 0;
        for (int i = 0; i < side; i++)
          sum += a[i * 64 + j];
        sums[round * 64 + j] = sum;
      }
}

static inline void
sum_rows (void)
{
  for (int i = 0; i < 32; i++)
    {
      double sum = 0;
      for (int j = 0; j < length; j++)
        sum += cells[i * 64 + j];
      rows[i] = sum;
    }
}

TEST void
both (int side, double *sums, double *a)
{
  sum_columns (side, sums, a);
  tick ();
  sum_rows ();
}

int
main (void)
{
  length = 42;
  for (int i = 0; i < 64 * 64; i++)
    cells[i] = 1;
  both (32, columns, cells);
  for (int i = 0; i < 32; i++)
    CHECK (rows[i] == 42);
}
