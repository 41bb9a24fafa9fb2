/* A call of pow may set errno, but that is no variable of this file, and so
   the bound stays what it is.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options -ffp-contract=off } */
/* { dg-arguments passes=distribute } */
/* { dg-fires distribute } */
/* { dg-remarks distribute } */

#include "kernels.h"
#include <errno.h>
#include <math.h>

#ifndef SECOND_TIME
int length;
#endif

KERNEL (global_bound)
{
  length = n;
  __asm__ ("" : : : "memory");
  for (int i = 0; i < length; i++) /* { dg-remark {split this loop} } */
    {
      double mean = a[i] / 12 + a[i + 1] / 7 + a[i + 2] / 7 + a[i + 3] / 12;
      double ratio = (b[i] / 12 + b[i + 1] / 7 + b[i + 2] / 7) / mean;
      c[i] = pow (ratio / 3, 1.4) / mean;
    }
  return 0;
}

/* Through a pointer, it may well be.  */
KERNEL (errno_as_bound)
{
  int *bound = &errno;
  __asm__ ("" : "+r" (bound));
  *bound = 200;
  for (int i = 0; i < *bound; i++)
    {
      double mean = A[i] / 12 + A[i + 1] / 7 + A[i + 2] / 7 + A[i + 3] / 12;
      C[i] = pow ((n - i) / mean / 3, 1.4) / mean;
    }
  return 0;
}

#include "kernels.h"
