/* Branches to __builtin_unreachable, as the C++ library has them in size ().  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-remarks fuse } */

#include "kernels.h"

#ifndef SECOND_TIME
#define ASSUME(fact) if (!(fact)) __builtin_unreachable ()

__attribute__ ((always_inline)) static inline double
weighted (long n, double *x, double *y)
{
  double sum = 0;
  for (long i = 0; ({ ASSUME (*x > 0); i < n; }); i++) /* { dg-remark {fused 2 loops.*, in twice} } */
    {
      ASSUME (y[i] > 0);
      ASSUME (x[i] != y[i] + 99);
      sum += x[i] * y[i];
    }
  return sum;
}

__attribute__ ((always_inline)) static inline double
until_large (long n, double *x)
{
  double sum = 0;
  for (long i = 0; i < n; i++)
    {
      if (x[i] > 99)
        __builtin_trap ();
      sum += x[i];
    }
  return sum;
}
#endif

KERNEL (twice) { return weighted (n, a, b) - weighted (n, a, c) / 2; }

/* A trap is no hint.  */
KERNEL (trapping) { return weighted (n, a, b) + until_large (n, a); }

#include "kernels.h"
