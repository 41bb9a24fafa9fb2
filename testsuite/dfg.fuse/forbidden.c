/* Loops that must stay apart do, and the remark says why.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks fuse } */
/* { dg-arguments no-late } */

#include "kernels.h"

KERNEL (flows_backwards)
{
  for (int i = 0; i < n; i++)
    A[i] = B[i] * 2;
  for (int i = 0; i < n; i++) /* { dg-remark {flow dependence from .*A.* to .*A.*, distance 1} } */
    C[i] = A[i + 1] + 1;
  return 0;
}

KERNEL (overwrites_early)
{
  for (int i = 1; i < n; i++)
    A[i] = B[i - 1] * 2;
  for (int i = 1; i < n; i++) /* { dg-remark {anti dependence} } */
    B[i] = A[i] + 1;
  return 0;
}

KERNEL (needs_the_sum)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += A[i];
  for (int i = 0; i < n; i++) /* { dg-remark {flow dependence on 'sum'} } */
    A[i] /= sum;
  return 0;
}

KERNEL (other_lengths)
{
  for (int i = 0; i < n; i++)
    A[i] += B[i];
  for (int i = 0; i <= n; i++) /* { dg-remark {numbers of iterations may differ} } */
    B[i] *= A[i];
  return 0;
}

KERNEL (calls)
{
  for (int i = 0; i < n; i++) /* { dg-remark {has a call} } */
    observe (A[i]);
  for (int i = 0; i < n; i++) /* { dg-remark {has a call} } */
    observe (A[i] * 2);
  return 0;
}

KERNEL (call_between)
{
  for (int i = 0; i < n; i++)
    A[i] += B[i];
  observe (1);
  for (int i = 0; i < n; i++) /* { dg-remark {between them, must keep its order} } */
    B[i] *= A[i];
  return 0;
}

KERNEL (divides)
{
  unsigned sum = 0;
  for (int i = 0; i < n; i++)
    U[i] += 1;
  for (int i = 0; i < n; i++) /* { dg-remark {division or call that may trap} } */
    sum += 1000 / U[i];
  return sum;
}

KERNEL (leaves_early)
{
  for (int i = 0; i < n; i++) /* { dg-remark {does not end only at a test on top} } */
    if ((A[i] += 1) > 3)
      break;
  for (int i = 0; i < n; i++)
    B[i] *= A[i];
  return 0;
}

KERNEL (conditional)
{
  for (int i = 0; i < n; i++)
    A[i] += B[i];
  if (U[0] > 5)
    for (int i = 0; i < n; i++)
      B[i] *= A[i];
  return 0;
}

#include "kernels.h"
