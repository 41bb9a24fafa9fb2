/* At -Os, loops are fused only if nothing is copied.  */
/* { dg-do run } */
/* { dg-levels -Os } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks fuse } */

#include "kernels.h"

KERNEL (arrays)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    A[i] += B[i];
  for (int i = 0; i < n; i++)
    B[i] *= A[i];
  return 0;
}

KERNEL (pointers)
{
  for (int i = 0; i < n; i++)
    a[i] += b[i];
  for (int i = 0; i < n; i++) /* { dg-remark {would grow too much} } */
    b[i] *= a[i];
  return 0;
}

#include "kernels.h"
