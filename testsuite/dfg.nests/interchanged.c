/* Nests that walk down columns, and those of them that must go on doing so.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-arguments passes=interchange } */
/* { dg-remarks interchange } */

#include "kernels.h"

KERNEL (matrix_product)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) /* { dg-remark {innermost.*overlap} } */
      {
        double sum = 0;
        for (int k = 0; k < n; k++)
          sum += a[i * n + k] * b[k * n + j];
        c[i * n + j] = sum;
      }
  return 0;
}

KERNEL (running_average)
{
  for (int j = 0; j < n; j++) /* { dg-remark {innermost} } */
    {
      double average = 0;
      for (int i = 0; i < n; i++)
        M[i][j] = average = average / 2 + N[i][j];
    }
  return 0;
}

/* For more than 37 columns, each row runs into the next.  */
KERNEL (narrow_stride)
{
  int stride = U[0] + 36;
  for (int j = 0; j < n; j++) /* { dg-remark {innermost.*strides} } */
    for (int i = 1; i < n; i++)
      a[i * stride + j] += a[(i - 1) * stride + j];
  return 0;
}

/* The distance is (1, -1).  */
KERNEL (against_the_grain)
{
  for (int j = 1; j < n; j++)
    for (int i = 0; i < n - 1; i++)
      M[i][j] = M[i + 1][j - 1] / 2 + 1;
  return 0;
}

/* A sum of floats has one order.  */
KERNEL (grand_total)
{
  double sum = 0;
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      sum += M[i][j] / 3;
  return sum;
}

KERNEL (observed)
{
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      observe (M[i][j] * 8);
  return 0;
}

KERNEL (scattered)
{
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      A[U[i] + j] = A[U[i] + j] / 3 + M[i][j];
  return 0;
}

#include "kernels.h"
