/* A call of a function with a loop is hoisted like that loop.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks hoist } */

#include "kernels.h"

#ifndef SECOND_TIME
#include <math.h>

__attribute__ ((noinline)) static double
norm (int n, const double *x)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += x[i] * x[i];
  return sqrt (sum);
}

__attribute__ ((noinline)) static double
bump (int n, double *x)
{
  for (int i = 0; i < n; i++)
    x[i]++;
  return *x;
}
#endif

KERNEL (unit)
{
  for (int i = 0; i < n; i++)
    b[i] = a[i] / norm (n, a); /* { dg-remark {hoisted this call.*overlap} } */
  return 0;
}

KERNEL (in_place)
{
  for (int i = 0; i < n; i++)
    A[i] /= norm (n, A); /* { dg-remark {not hoisted} } */
  return 0;
}

KERNEL (growing)
{
  for (int i = 0; i < n; i++)
    B[i] = norm (i, A); /* { dg-remark {not hoisted: it depends on 'i'} } */
  return 0;
}

KERNEL (accumulating)
{
  for (int i = 0; i < n; i++)
    B[i] = bump (n, A); /* { dg-remark {not hoisted} } */
  return 0;
}

#include "kernels.h"
