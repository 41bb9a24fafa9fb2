/* Regions that only look invariant, or repeated, run each time.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks hoist } */

#include "kernels.h"

KERNEL (triangle)
{
  for (int i = 0; i < n; i++)
    {
      double sum = 0;
      for (int j = 0; j < i; j++) /* { dg-remark {depends on 'i'} } */
        sum += B[j];
      A[i] = sum;
    }
  return 0;
}

KERNEL (accumulates)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) /* { dg-remark {depends on 'sum'} } */
      sum += B[j];
  return sum;
}

KERNEL (in_place)
{
  for (int i = 0; i < n; i++)
    {
      double sum = 0;
      for (int j = 0; j < n; j++) /* { dg-remark {flow dependence from .*A} } */
        sum += A[j];
      A[i] /= sum;
    }
  return 0;
}

KERNEL (calls)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      observe (B[j]);
  return 0;
}

KERNEL (changed_between)
{
  double first = 0, second = 0;
  for (int i = 0; i < n; i++)
    first += B[i];
  B[0] = first;
  for (int i = 0; i < n; i++)
    second += B[i];
  return second;
}

KERNEL (not_always_before)
{
  double first = 0, second = 0;
  if (n > 5)
    for (int i = 0; i < n; i++)
      first += B[i];
  for (int i = 0; i < n; i++)
    second += B[i];
  return first - 2 * second;
}

KERNEL (other_start)
{
  double first = 0, second = 1;
  for (int i = 0; i < n; i++)
    first += B[i];
  for (int i = 0; i < n; i++)
    second += B[i];
  return first * second;
}

#include "kernels.h"
