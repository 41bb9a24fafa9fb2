/* Constants other than integers.  */
/* { dg-do run } */
/* { dg-arguments passes=constprop } */

#include "check.h"

int table[8] = { 0, 1, 2, 3, 4, 5, 6, 7 };
extern int missing __attribute__ ((weak));

TEST double
real (int p)
{
  double half = 0.5;
  float three = p ? 3 : 1.5f + 1.5f;
  return half * three;
}
/* { dg-final { scan-function real {= 1.5e\+0;} } } */

TEST double
two_zeros (int p)
{
  double zero = 0.0;
  if (p)
    zero = -0.0;
  return 1 / zero;
}
/* { dg-final { scan-function two_zeros {/ zero} } } */

TEST int
address (void)
{
  int *p = table, i = 3;
  p += i;
  return p ? *p : -1;
}
/* { dg-final { scan-function address {&table \+ 12B} } } */
/* { dg-final { scan-function-not address {if } } } */

TEST int
weak_address (void)
{
  int *p = &missing;
  return p ? *p : -1;
}
/* { dg-final { scan-function weak_address {if } } } */

int
main (void)
{
  CHECK (real (0) == 1.5 && real (1) == 1.5);
  CHECK (two_zeros (0) > 0 && two_zeros (1) < 0);
  CHECK (address () == 3 && weak_address () == -1);
}
