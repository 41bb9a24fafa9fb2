/* Zero has two signs, and a NaN equals nothing.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-fires constprop } */

#include "check.h"

#define NAN __builtin_nan ("")

TEST int equal_to_zero (double x) { return x == 0 && __builtin_signbit (x); }
TEST double merged (int p) { double x = 0.0; if (p) x = -0.0; return x; }
TEST double plus_zero (double x) { double zero = 0; return x + zero; }
TEST double times_zero (double x) { double zero = 0; return x * zero; }
TEST double minus_itself (double x) { double y = x; return x - y; }
TEST int itself (double x) { double y = x; return x == y; }
TEST int constant (void) { double x = NAN; return x == x; }

TEST int
neither (double x, double y)
{
  if (x < y)
    return 1;
  return x >= y ? 2 : 3;
}

int
main (void)
{
  CHECK (equal_to_zero (-0.0) && !equal_to_zero (0.0));
  CHECK (__builtin_signbit (merged (1)) && !__builtin_signbit (merged (0)));
  CHECK (!__builtin_signbit (plus_zero (-0.0)));
  CHECK (__builtin_signbit (times_zero (-1)));
  CHECK (__builtin_isnan (minus_itself (__builtin_inf ())));
  CHECK (!itself (NAN) && !constant () && neither (NAN, 1) == 3);
}
