/* Loops with calls that stay calls.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-arguments no-late } */
/* { dg-remarks fuse } */

#include "kernels.h"

#ifndef SECOND_TIME
#define CALLED __attribute__ ((noinline)) static
CALLED double get (const double *p, int i) { return p[i]; }
CALLED void put (double *p, int i, double x) { p[i] = x; }
CALLED void tally (double x) { C[0] = C[0] / 2 + x; }
CALLED void scale (int n, double *p) { for (int i = 0; i < n; i++) p[i] *= 2; }
CALLED double settle (double x) { while (x > 2) x /= 2; return x; }
#endif

KERNEL (elements)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*overlap} } */
    put (a, i, get (b, i) + 1);
  for (int i = 0; i < n; i++)
    put (c, i, get (a, i) * 2);
  return 0;
}

KERNEL (rows)
{
  double sum = 0;
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    scale (n, a + (long) i * n);
  for (int i = 0; i < n; i++)
    sum += a[(long) i * n];
  return sum;
}

KERNEL (overlapping_rows)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    scale (4, a + 3 * i);
  for (int i = 0; i < n; i++) /* { dg-remark {not fused.*dependence from a in the call of scale} } */
    sum += a[3 * i + 3];
  return sum;
}

KERNEL (ahead)
{
  for (int i = 0; i < n; i++)
    put (A, i, i);
  for (int i = 0; i < n; i++) /* { dg-remark {not fused.*flow dependence} } */
    put (B, i, get (A, i + 1));
  return 0;
}

KERNEL (one_global)
{
  for (int i = 0; i < n; i++)
    tally (A[i]);
  for (int i = 0; i < n; i++) /* { dg-remark {not fused.*C in the call of tally} } */
    tally (A[i] * 3);
  return 0;
}

KERNEL (may_not_return)
{
  for (int i = 0; i < n; i++) /* { dg-remark {has a call} } */
    A[i] = settle (A[i]);
  for (int i = 0; i < n; i++)
    B[i] += A[i];
  return 0;
}

#include "kernels.h"
