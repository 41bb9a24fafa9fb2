/* Lanes whose inner loops differ in length.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-arguments passes=jam } */
/* { dg-fires jam } */
/* { dg-remarks jam } */

#include "kernels.h"

/* A row needs those before it, but only in its tail.  */
KERNEL (substitution)
{
  for (int i = 0; i < n; i++) /* { dg-remark {jammed it} } */
    {
      double x = b[i];
      for (int k = 0; k < i; k++)
        x -= M[i][k] * c[k];
      c[i] = x / M[i][i];
    }
  return 0;
}

/* The sums are in memory, and in the array of their factors.  */
KERNEL (factorization)
{
  for (int i = 0; i < n; i++) /* { dg-remark {jammed it} } */
    for (int j = 0; j < i; j++)
      {
        for (int k = 0; k < j; k++)
          M[i][j] -= M[i][k] * M[j][k];
        M[i][j] /= 64;
      }
  return 0;
}

KERNEL (shrinking)
{
  for (int lag = 0; lag < n; lag++) /* { dg-remark {jammed it} } */
    {
      double sum = 0;
      for (int i = 0; i < n - 3 - lag; i++)
        sum += a[i] * a[i + lag];
      c[lag] = sum;
    }
  return 0;
}

/* The result goes to a place that the next row reads before its tail.  */
KERNEL (one_place_back)
{
  for (int i = 1; i < n; i++) /* { dg-remark {keeps its order} } */
    {
      double x = B[i];
      for (int k = 0; k < i; k++)
        x -= M[i][k] * A[k];
      A[i - 1] = x / 64;
    }
  return 0;
}

/* Each row starts with the result of the one before.  */
KERNEL (back_substitution)
{
  for (int i = n - 1; i >= 0; i--) /* { dg-remark {keeps its order} } */
    {
      double x = B[i];
      for (int k = i + 1; k < n; k++)
        x -= M[i][k] * A[k];
      A[i] = x / 64;
    }
  return 0;
}

/* The sum is one of its own factors, and so must stay in memory.  */
KERNEL (sum_among_factors)
{
  for (int i = 0; i < n; i++) /* { dg-remark {jammed it} } */
    for (int k = 0; k < n; k++)
      M[i][3] += M[i][k] / 8;
  return 0;
}

#include "kernels.h"
