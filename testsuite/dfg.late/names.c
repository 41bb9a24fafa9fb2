/* A remark names a variable as the source does, without an SSA version.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-fires none } */
/* { dg-remarks hoist } */

#include "check.h"

static inline double
sum (int count, const double *x)
{
  double total = 0;
  for (int k = 0; k < count; k++) /* { dg-remark {depends on 'i', .*after inlining} } */
    total += x[k];
  return total;
}

TEST void
running (int n, const double *x, double *restrict y)
{
  for (int i = 0; i < n; i++)
    y[i] = sum (i, x);
}

int
main (void)
{
  double x[] = { 1, 2, 3 }, y[3];
  running (3, x, y);
  CHECK (y[2] == 3);
}
