/* Nests that are fused with one lagging behind.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-arguments passes=fuse } */
/* { dg-fires fuse } */
/* { dg-remarks fuse } */

#include "kernels.h"

KERNEL (two_sweeps)
{
  for (int i = 1; i < n - 1; i++) /* { dg-remark {fused 2 loops.*with a shift} } */
    for (int j = 0; j < n; j++)
      N[i][j] = M[i - 1][j] + M[i + 1][j];
  for (int i = 1; i < n - 1; i++)
    for (int j = 0; j < n; j++)
      M[i][j] = N[i - 1][j] - N[i + 1][j];
  return 0;
}

/* The shifts add up, and the first nest is the shortest.  */
KERNEL (three_sweeps)
{
  for (int i = 0; i < n - 4; i++) /* { dg-remark {fused 3 loops.*with a shift} } */
    for (int j = 0; j < n; j++)
      N[i][j] = M[i][j] / 2;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      M[i][j] += N[i + 2][j];
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      N[i][j] -= M[i + 1][j];
  return 0;
}

/* No one distance describes this dependence, but it has a bound.  */
KERNEL (separable_filter)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*with a shift} } */
    for (int j = 0; j < n; j++)
      N[i][j] = M[i][j] + M[i][j + 1];
  for (int i = 0; i < n; i++)
    for (int k = 0; k < 3; k++)
      for (int j = 0; j < n; j++)
        M[i][j] += N[i + k][j] / 4;
  return 0;
}

KERNEL (flat_filter)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*with a shift} } */
    for (int j = 0; j < n; j++)
      A[i * n + j] = B[i * n + j] / 2;
  for (int i = 0; i < n; i++)
    for (int k = 0; k < 3; k++)
      for (int j = 0; j < n; j++)
        B[i * n + j] += A[(i + k) * n + j] / 4;
  return 0;
}

KERNEL (unbounded_filter)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      N[i][j] = M[i][j] + M[i][j + 1];
  for (int i = 0; i < n; i++) /* { dg-remark {not fused.*dependence} } */
    for (int k = 0; k < n / 5; k++)
      for (int j = 0; j < n; j++)
        M[i][j] += N[i + k][j] / 4;
  return 0;
}

/* The second nest reads only rows that the first has finished.  */
KERNEL (earlier_rows)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops(?!.*shift)} } */
    for (int j = 0; j < n; j++)
      N[i][j] = M[i][j] / 2;
  for (int i = 0; i < n; i++)
    for (int k = 0; k <= i; k++)
      for (int j = 0; j < n; j++)
        M[i][j] += N[k][j] / 64;
  return 0;
}

/* So many rows would not stay in the cache.  */
KERNEL (far_behind)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      N[i][j] = M[i][j] / 2;
  for (int i = 0; i < n; i++) /* { dg-remark {not fused.*dependence} } */
    for (int j = 0; j < n; j++)
      M[i][j] += N[i + 6][j];
  return 0;
}

#include "kernels.h"
