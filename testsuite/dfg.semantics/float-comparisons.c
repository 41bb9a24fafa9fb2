/* GCC has ranges of floats from 13 on.  A comparison still teaches nothing
   that a NaN or the sign of a zero would contradict.  */
/* { dg-do run } */
/* { dg-arguments pre split } */
/* { dg-fires constprop } */

#include "check.h"

TEST int
unordered (double x)
{
  if (x < 1)
    return 0;
  if (x >= 1)
    return 1;
  return x == x ? 2 : 3;
}

TEST int
between (double x)
{
  if (x >= 0 && x <= 0)
    return __builtin_signbit (x) != 0;
  return 2;
}

TEST int
unequal (float x)
{
  if (!__builtin_islessgreater (x, 2.0f))
    return x * 2 == 4;
  return 2;
}

TEST double
equal (double x)
{
  return x == 2 ? x * 4 : 0;
}
/* { dg-final { scan-function equal {8\.0e\+0} } } */

int
main (void)
{
  CHECK (unordered (__builtin_nan ("")) == 3 && unordered (1) == 1);
  CHECK (between (-0.0) == 1 && between (0.0) == 0);
  CHECK (unequal (__builtin_nanf ("")) == 0 && unequal (2) == 1);
  CHECK (equal (2) == 8);
}
