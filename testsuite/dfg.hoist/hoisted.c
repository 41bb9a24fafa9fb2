/* Invariant and repeated regions run once.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks hoist } */

#include "kernels.h"

KERNEL (inner_loop)
{
  for (int i = 0; i < n; i++)
    {
      double sum = 0;
      for (int j = 0; j < n; j++) /* { dg-remark {hoisted this loop out of the loop in line 11$} } */
        sum += B[j];
      A[i] = C[i] / sum;
    }
  return 0;
}

KERNEL (pointers)
{
  for (int i = 0; i < n; i++)
    {
      double sum = 0;
      for (int j = 0; j < n; j++) /* { dg-remark {behind a test for overlap} } */
        sum += b[j];
      a[i] = c[i] / sum;
    }
  return 0;
}

/* Where it never ran, it must not divide.  */
KERNEL (sometimes)
{
  unsigned divisor = n > 20, sum = 0;
  for (int i = 0; i < n; i++)
    if (i > 20 && i % 2)
      {
        unsigned part = 0;
        for (int j = 0; j < n; j++) /* { dg-remark {hoisted this loop} } */
          part += U[j] / divisor;
        sum += part + i;
      }
  return sum;
}

KERNEL (conditional)
{
  unsigned first = U[1], second = U[2];
  for (int i = 0; i < n; i++)
    {
      unsigned factor;
      if (first > second) /* { dg-remark {hoisted this conditional} } */
        factor = first / second;
      else
        factor = second % first;
      observe (factor + i);
    }
  return 0;
}

KERNEL (repeated)
{
  double first = 0, second = 0;
  for (int i = 0; i < n; i++)
    first += B[i];
  A[0] = first;
  for (int j = 0; j < n; j++) /* { dg-remark {reused the results of the same loop} } */
    second += B[j];
  return first * second;
}
/* { dg-final { scan-function-times repeated {if \(} 1 } } */

#include "kernels.h"
