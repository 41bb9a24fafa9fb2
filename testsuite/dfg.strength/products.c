/* Products of loop counters become sums, where they grow evenly.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks strength } */
/* { dg-arguments passes=constprop,strength,copyprop,dce } */

#include "kernels.h"

KERNEL (indexes)
{
  double sum = 0;
  for (int i = 0; i < n; i++) /* { dg-remark {by a test of a reduced product} } */
    sum += a[i]; /* { dg-remark {to an addition} } */
  return sum;
}
/* { dg-final { scan-function-not indexes {\mi = } } } */

KERNEL (counter_lives_on)
{
  int i;
  for (i = 0; i < n; i++)
    U[i] = i * n; /* { dg-remark {reduced 'i \* n'} } */
  return i;
}

KERNEL (squares)
{
  for (int i = 0; i < n; i++)
    U[i] = i * i;
  return 0;
}

KERNEL (wraps)
{
  unsigned char k = 250;
  double sum = 0;
  for (int i = 0; i < n; i++, k++)
    sum += a[k];
  return sum;
}

KERNEL (sometimes)
{
  for (int i = 0; i < n; i++)
    if (U[i] == 3)
      U[i] = i * n;
  return 0;
}

#include "kernels.h"
