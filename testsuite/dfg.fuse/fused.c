/* Loops as people write them become one.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks fuse } */

#include "kernels.h"

KERNEL (three)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 3 loops, up to the one in line 15$} } */
    A[i] = B[i] * 2;
  for (int i = 0; i < n; i++)
    C[i] = A[i] + 1;
  for (int i = 0; i < n; i++)
    B[i] = A[i] * C[i];
  return 0;
}
/* { dg-final { scan-function-times three {if \(} 1 } } */

KERNEL (shared_counter)
{
  int i = 0;
  while (i < n) /* { dg-remark {fused 2 loops} } */
    {
      A[i] += B[i];
      i++;
    }
  for (i = 0; i < n; i++)
    B[i] *= A[i];
  return i;
}

KERNEL (sizes)
{
  size_t count = n < 0 ? 0 : n, i, j;
  for (i = 0; i < count; i++) /* { dg-remark {fused 2 loops} } */
    A[i] += B[i];
  for (j = 0; j != count; j++)
    B[j] *= A[j];
  return i + 2 * j;
}

KERNEL (reductions)
{
  double sum = 0, squares = 0;
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    sum += a[i];
  double mean = sum / 8;
  U[0] = 3;
  for (int i = 0; i < n; i++)
    squares += a[i] * a[i];
  return squares - mean;
}

KERNEL (nests)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    for (int j = 0; j < n; j++) /* { dg-remark {fused 2 loops} } */
      M[i][j] += N[i][j];
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      N[i][j] *= M[i][j];
  return 0;
}
/* { dg-final { scan-function-times nests {if \(} 2 } } */

KERNEL (reads_ahead_of_writes)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    A[i] = B[i + 1] * 3;
  for (int i = 0; i < n; i++)
    B[i] = A[i] + 1;
  return 0;
}

KERNEL (pointers)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*behind a test for overlap} } */
    a[i] = b[i] * 2;
  for (int i = 0; i < n; i++)
    c[i] = a[i] + b[i];
  return 0;
}

KERNEL (downwards)
{
  double sum = 0;
  for (int i = n - 1; i >= 0; i--) /* { dg-remark {behind a test for overlap} } */
    a[i] += b[i];
  for (int i = n - 1; i >= 0; i--)
    sum += a[i] * c[i];
  return sum;
}

#include "kernels.h"
