/* Rows that are summed side by side.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-arguments passes=jam } */
/* { dg-fires jam } */
/* { dg-remarks jam } */

#include "kernels.h"

/* An odd number of rows leaves some over.  */
KERNEL (matrix_by_vector)
{
  for (int i = 0; i < n - 3; i++) /* { dg-remark {jammed it.*overlap} } */
    {
      double sum = 0;
      for (int k = 0; k < n; k++)
        sum += a[i * n + k] * b[k];
      c[i] = sum;
    }
  return 0;
}

KERNEL (used_afterwards)
{
  double sum = -1;
  for (int i = 0; i < n; i++) /* { dg-remark {jammed it} } */
    {
      sum = 0;
      for (int k = 0; k < n; k++)
        sum += M[i][k] * A[k];
      B[i] = sum;
    }
  return sum;
}

/* Each row needs the result of the one before.  */
KERNEL (fed_back)
{
  for (int i = 0; i < n; i++) /* { dg-remark {keeps its order: flow dependence from A\[i\]} } */
    {
      double sum = 0;
      for (int k = 0; k < n; k++)
        sum += M[i][k] * A[k];
      A[i] = sum / 64;
    }
  return 0;
}

KERNEL (carried_over)
{
  double sum = 0;
  for (int i = 0; i < n; i++) /* { dg-remark {keeps its order: 'sum' is carried} } */
    {
      for (int k = 0; k < n; k++)
        sum += M[i][k] * A[k];
      B[i] = sum;
    }
  return 0;
}

#include "kernels.h"
