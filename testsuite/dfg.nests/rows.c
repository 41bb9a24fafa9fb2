/* Rows that are reached through a table of pointers.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options -ffp-contract=off } */
/* { dg-arguments passes=interchange } */
/* { dg-fires interchange } */
/* { dg-remarks interchange } */

#include "kernels.h"

#ifndef SECOND_TIME
/* The rows lie in no order, and one is at LAST.  There is no table unless
   there are rows.  */
TEST static double **
make_table (int n, double *first, double *last)
{
  static double *table[SIDE];
  for (int i = 0; i < n; i++)
    table[i] = i + 1 < n ? first + (i ^ 5) * SIDE + 64 : last;
  return n > 0 ? table : 0;
}
#endif

KERNEL (column_sums)
{
  double **rows = make_table (n, A, b);
  for (int j = 0; j < 24; j++) /* { dg-remark {innermost.*overlap} } */
    {
      double sum = 0;
      for (int i = 0; i < n; i++)
        sum += rows[i][j];
      c[j] = sum;
    }
  return 0;
}

/* The row that is written is fixed in the two inner loops.  */
KERNEL (matrix_product)
{
  double **rows = make_table (n, A, a);
  double *results[] = { b, c, B };
  for (int i = 0; i < n / 13; i++)
    for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
      {
        double sum = 0;
        for (int k = 0; k < n; k++)
          sum += M[i][k] * rows[k][j];
        results[i][j] = sum / 64;
      }
  return 0;
}

/* Two of the rows that are written might overlap each other.  */
KERNEL (running_sums)
{
  double **rows = make_table (n, A, A + 65);
  for (int j = 0; j < n; j++) /* { dg-remark {keeps its order} } */
    for (int i = 1; i < n; i++)
      rows[i][j] += rows[i - 1][j];
  return 0;
}

#include "kernels.h"
