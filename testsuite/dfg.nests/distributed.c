/* Loops in which a recurrence or a call keeps the rest from vectors.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-arguments passes=distribute } */
/* { dg-fires distribute } */
/* { dg-remarks distribute } */

#include "kernels.h"

KERNEL (beside_recurrence)
{
  for (int i = 1; i < 9 * n; i++) /* { dg-remark {split this loop.*overlap} } */
    {
      double ratio = (b[i] + 1) / (b[i] + 2) / (b[i] + 3);
      a[i] = a[i - 1] + ratio;
    }
  return 0;
}

/* The two statements feed each other.  */
KERNEL (one_cycle)
{
  for (int i = 1; i < 9 * n; i++)
    {
      B[i] = 1 / A[i - 1];
      A[i] = 3 / B[i];
    }
  return 0;
}

#include "kernels.h"
