/* The forms in which the loops of inlined helpers meet.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-remarks fuse } */

#include "kernels.h"

/* Each kernel has helpers of its own, so that a remark names its line.  */
#undef HELPER
#define HELPER(name, body)                                                    \
  __attribute__ ((always_inline)) static inline double name (                 \
      long n, double *x, double *y)                                           \
  {                                                                           \
    double sum = 0;                                                           \
    body;                                                                     \
    return sum;                                                               \
  }

#ifndef SECOND_TIME
HELPER (dot, for (long i = 0; i < n; i++) sum += x[i] * y[i]) /* { dg-remark {fused 3 loops, up to the one in line \d+, in cosine} {fused 2 loops.*lengths, in unequal} } */
HELPER (add, for (long i = 0; i < n; i++) y[i] += x[i]) /* { dg-remark {fused 2 loops.*overlap, in updated} {fused 2 loops.*guards, in guarded_last} {fused 2 loops.*, in swapped} } */
HELPER (guarded_add, if (*x > 1.2) for (long i = 0; i < n; i++) y[i] += x[i]; else sum = 7) /* { dg-remark {fused 2 loops.*, in guarded_first} } */
HELPER (guarded_sum, if (n > 5 && n != 9) for (long i = 0; i < n; i++) sum += y[i]; else sum = 3)
HELPER (walk, for (double *end = x + (n > 0 ? n : 0); x != end;) *y++ = 2 * *x++) /* { dg-remark {fused 2 loops.*, in walked} } */
HELPER (rotated, long i = 0; do { sum += x[i] * y[i]; sum += x[i] + y[i]; } while (++i < n)) /* { dg-remark {fused 2 loops.*lengths, in bottom_tested} } */
HELPER (clear, for (long i = 0; i < n; i++) x[i] = 0) /* { dg-remark {fused 2 loops.*, in cleared} } */
HELPER (shift, for (long i = 0; i < n; i++) y[i] = x[i + 1]) /* { dg-remark {not fused.*flow dependence.*in read_ahead} } */
HELPER (bump, for (long i = 0; i < n; i++) x[i]++)
#endif

KERNEL (cosine) { return dot (n, a, b) / (dot (n, a, a) + dot (n, b, b) + 1); }
KERNEL (unequal) { return dot (n, a, b) + dot (n - 3, a, c); }
KERNEL (updated) { add (n, a, b); return dot (n, b, c); }
KERNEL (guarded_first) { double first = guarded_add (n, a, b); return first + dot (n, b, b); }
KERNEL (guarded_last) { add (n, a, b); return guarded_sum (n, a, b); }
KERNEL (walked) { walk (n, a, b); return dot (n, b, b); }
KERNEL (bottom_tested) { double first = rotated (n, a, b); return first - dot (n, a, a); }
KERNEL (cleared) { clear (n, c, c); add (n, a, c); return 0; }

/* The phi functions for A and B read each other.  */
KERNEL (swapped)
{
  double total = 0;
  for (int step = 0; step < n / 8; step++)
    {
      add (n, a, b);
      total += dot (n, b, b);
      double *other = a;
      a = b, b = other;
    }
  return total;
}

KERNEL (read_ahead) { bump (n, A, A); shift (n, A, B); return 0; }

/* The guard needs the first loop's result.  */
KERNEL (guarded_by_result) { return dot (n, a, a) > 50 ? dot (n, a, b) : 0; }

KERNEL (call_between) { bump (n, A, A); observe (A[3]); return dot (n, A, A); }

/* Two fills are the library's business.  */
KERNEL (both_cleared) { clear (n, A, A); clear (n, B, B); return 0; }

#include "kernels.h"
