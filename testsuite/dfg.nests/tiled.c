/* A product of matrices that are larger than any tile, and no multiple of it.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-fires tile } */
/* { dg-remarks tile } */

#include "check.h"
#include <string.h>

enum { ROWS = 37, INNER = 1031, COLUMNS = 1103 };
static double a[ROWS][INNER], b[INNER][COLUMNS], c[2][ROWS][COLUMNS];

TEST static void
multiply (int rows, int inner, int columns)
{
  for (int i = 0; i < rows; i++) /* { dg-remark {tiled this loop by 32} } */
    for (int k = 0; k < inner; k++)
      for (int j = 0; j < columns; j++)
        c[0][i][j] += a[i][k] * b[k][j];
}

/* Nothing is used twice, so tiles would only cut up the rows.  */
TEST void
add (int n, double *restrict x, double *restrict y, double *restrict z,
     double *restrict w)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      w[i * n + j] = (z[i * n + j] = x[i * n + j] + y[i * n + j]) * x[i * n + j];
}

__attribute__ ((no_dfg)) int
main (void)
{
  for (int k = 0; k < INNER; k++)
    for (int j = 0; j < COLUMNS; j++)
      a[j % ROWS][k] = b[k][j] = 1 / (1.0 + (k * 7 + j) % 97);
  for (int i = 0; i < ROWS; i++)
    for (int k = 0; k < INNER; k++)
      for (int j = 0; j < COLUMNS; j++)
        c[1][i][j] += a[i][k] * b[k][j];
  multiply (ROWS, INNER, COLUMNS);
  CHECK (memcmp (c[0], c[1], sizeof *c) == 0);
}
