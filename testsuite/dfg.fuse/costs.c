/* Loops that would lose by fusion stay apart.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks fuse } */
/* { dg-arguments no-late } */

#include "kernels.h"

KERNEL (nothing_shared)
{
  for (int i = 0; i < n; i++)
    A[i] *= 2;
  for (int i = 0; i < n; i++) /* { dg-remark {share no data} } */
    B[i] *= 3;
  return 0;
}

KERNEL (fills)
{
  for (int i = 0; i < n; i++) /* { dg-remark {memset or memcpy} } */
    A[i] = 0;
  for (int i = 0; i < n; i++)
    B[i] += A[i];
  return 0;
}

KERNEL (recurrence)
{
  for (int i = 1; i < n; i++)
    A[i] += B[i];
  for (int i = 1; i < n; i++) /* { dg-remark {vectorizes better alone} } */
    C[i] = C[i - 1] * A[i];
  return 0;
}

KERNEL (short_loops)
{
  for (int i = 0; i < 3; i++) /* { dg-remark {too few iterations} } */
    A[i] += B[i];
  for (int i = 0; i < 3; i++)
    B[i] *= A[i];
  return 0;
}

#include "kernels.h"
