/* Without optimization, <fenv.h> works even without -frounding-math.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-left-alone "floating-point environment" } */

#include "check.h"
#include <fenv.h>

TEST int
differs (double x)
{
  fesetround (FE_UPWARD);
  double up = 1 / x;
  fesetround (FE_DOWNWARD);
  return up > 1 / x;
}

int
main (void)
{
  CHECK (differs (3));
}
