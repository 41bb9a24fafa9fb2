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

TEST static double **
make_rows (int which, double *first, int stride)
{
  static double *tables[2][42];
  for (int i = 0; i < 42; i++)
    tables[which][i] = first + i * stride;
  return tables[which];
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

/* The rows are in no order, so the nest runs as written.  */
KERNEL (shuffled_sums)
{
  double **rows = make_table (n, A, A + 65);
  for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
    for (int i = 1; i < n; i++)
      rows[i][j] += rows[i - 1][j];
  return 0;
}

/* These ascend, but overlap unless they are far enough apart.  */
KERNEL (running_sums)
{
  double **rows = make_rows (0, A, b == a + 39 ? 39 : b == a + 1 ? 1 : 40);
  for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
    for (int i = 1; i < n; i++)
      rows[i][j] += rows[i - 1][j];
  return 0;
}

/* The rows of the two tables alternate, and may drift into each other.  */
KERNEL (two_tables)
{
  double **to = make_rows (0, A, 90);
  double **from = make_rows (1, A + 45, 90 + (b == a) - (c < a));
  for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
    for (int i = 1; i < n; i++)
      to[i][j] = to[i - 1][j] / 2 + from[i][j];
  return 0;
}

/* Only the odd rows are used, and only those overlap.  */
KERNEL (every_other_row)
{
  double **rows = make_rows (0, A, 50);
  rows[37] = rows[39] + (b == a);
  for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
    for (int i = n - 1; i >= 0; i -= 2)
      rows[i][j] = rows[i][j] / 2 + i;
  return 0;
}

KERNEL (from_the_end)
{
  double **rows = make_rows (0, b - 50, 50);
  for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
    for (double **row = rows + n; row != rows; row--)
      c[j] += row[-1][j] / 64;
  return 0;
}

/* Each element needs the column before, in the next row.  */
KERNEL (skewed)
{
  double **rows = make_rows (0, A, 50);
  for (int j = 1; j < n; j++) /* { dg-remark {keeps its order.*dependence} } */
    for (int i = 0; i < n; i++)
      rows[i][j] += rows[i + 1][j - 1];
  return 0;
}

#include "kernels.h"
