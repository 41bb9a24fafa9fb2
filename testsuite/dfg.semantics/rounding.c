/* Under -frounding-math, a result depends on when it is computed.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 } */
/* { dg-options "-frounding-math" } */
/* { dg-fires constprop pre } */
/* { dg-fires-with -fno-rounding-math -O1 } */
/* { dg-left-alone "floating-point environment" } */

#include "check.h"
#include <fenv.h>

TEST double third (void) { double a = 1, b = 3; return a / b; }
TEST double cancel (void) { double a = 1; return a - a; }
TEST float convert (void) { int a = 16777217; return a; }

TEST void round_to (int mode) { fesetround (mode); }

TEST int
differs (double a, double b)
{
  round_to (FE_UPWARD);
  double up = a / b, above = __builtin_nearbyint (up);
  round_to (FE_DOWNWARD);
  double down = a / b, below = __builtin_nearbyint (up);
  return up > down && above > below;
}

int
main (void)
{
  CHECK (differs (1, 3));
  double down = third ();
  CHECK (__builtin_signbit (cancel ()) && convert () == 16777216);
  fesetround (FE_UPWARD);
  CHECK (third () > down && convert () > 16777216);
}
