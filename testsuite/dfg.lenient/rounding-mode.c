/* A function changes the rounding mode between two equal quotients.  Even
   without -frounding-math, unoptimized code divides twice.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-fires-with -O1 } */
/* { dg-left-alone "floating-point environment" } */

#include <fenv.h>

static void
round_to (int mode)
{
  fesetround (mode);
}

static int
bounds_differ (double a, double b)
{
  round_to (FE_DOWNWARD);
  double low = a / b;
  round_to (FE_UPWARD);
  double high = a / b;
  round_to (FE_TONEAREST);
  return low < high;
}

int
main (void)
{
  return !bounds_differ (1, 3);
}
