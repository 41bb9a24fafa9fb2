/* Tests at run time for loops that step oddly, and loops where none pays.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks fuse } */

#include "kernels.h"

KERNEL (by_threes)
{
  double s = 0, t = 0;
  for (int i = 0; i < 5 * n; i += 3) /* { dg-remark {fused 2 loops.*behind a test} } */
    a[i] = a[i] / (s += b[i]);
  for (int i = 0; i < 5 * n; i += 3)
    t = t / 2 + c[i];
  return s + t;
}

KERNEL (backwards)
{
  double s = 0;
  long step = -(long) U[1];
  for (long i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*behind a test} } */
    a[i * step] = s += b[i];
  double t = 0;
  for (long i = 0; i < n; i++)
    t = t / 2 + c[i];
  return s + t;
}

KERNEL (too_short)
{
  for (int i = 0; i < 16; i++)
    a[i] = b[i] + 1;
  for (int i = 0; i < 16; i++) /* { dg-remark {too short to test} } */
    c[i] = a[i] * 2;
  return 0;
}

KERNEL (pragma)
{
  for (int i = 0; i < n; i++)
    A[i] = B[i] + 1;
#pragma GCC unroll 2
  for (int i = 0; i < n; i++) /* { dg-remark {has a pragma} } */
    C[i] = A[i] * 2;
  return 0;
}

KERNEL (across_stores)
{
  for (int i = 1; i < n; i++)
    A[i] = B[i] + 1;
  for (int i = 1; i < n; i++) /* { dg-remark {vectorizes better alone} } */
    C[i] = A[i - 1] * 2;
  return 0;
}

KERNEL (by_columns)
{
  for (int j = 0; j < n; j++) /* { dg-remark {better interchanged} } */
    for (int i = 0; i < n; i++)
      M[i][j] += 1;
  for (int j = 0; j < n; j++) /* { dg-remark {better interchanged} } */
    for (int i = 0; i < n; i++)
      N[i][j] += M[i][j];
  return 0;
}

KERNEL (many_sums)
{
  double p = 0, q = 1, r = 2, s = 3, t = 4, u = 5;
  double v = 0, w = 1, x = 2, y = 3, z = 4, o = 5;
  for (int i = 0; i < n; i++)
    p += A[i], q += A[i], r += A[i], s += A[i], t += A[i], u += A[i];
  for (int i = 0; i < n; i++) /* { dg-remark {too many registers} } */
    v += A[i], w += A[i], x += A[i], y += A[i], z += A[i], o -= A[i];
  return p + q + r + s + t + u + v + w + x + y + z + o;
}

KERNEL (conditional_between)
{
  double s = 0, t = 0;
  for (int i = 0; i < n; i++)
    s += A[i];
  if (s > 20)
    C[0] = 3;
  for (int i = 0; i < n; i++) /* { dg-remark {the conditional in line} } */
    t -= A[i];
  return s + t;
}

#include "kernels.h"
