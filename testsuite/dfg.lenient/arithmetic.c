/* Integers and pointers wrap, and floats round as the caller has chosen.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-fires constprop pre } */
/* { dg-left-alone "floating-point environment" } */

#include "check.h"

#include <fenv.h>
#include <limits.h>

TEST int sum_overflows (int x) { int sum = x + 100; if (sum < x) return 1; return 0; }
TEST int counter_wraps (int x) { int last = x; x++; if (x > last) return 0; return 1; }
TEST int pointer_wraps (char *p) { char *end = p + 64; if (end < p) return 1; return 0; }

TEST double third (void) { double a = 1, b = 3; return a / b; }
TEST double cancel (void) { double a = 1; return a - a; }
TEST float narrow (void) { double a = 0.1; return a; }
TEST float convert (void) { int a = 16777217; return a; }
TEST double root (void) { double a = 2; return __builtin_sqrt (a); }

/* These are the same in every mode.  */
TEST double exact (void) { double a = 1, b = 4; int c = 2; return a / b + c; }
/* { dg-final { scan-function exact {return 2.25} } } */
TEST double no_call_between (double a, double b) { double x = a / b; return x + a / b; }
/* { dg-final { scan-function-times no_call_between { / } 1 } } */

int
main (void)
{
  CHECK (sum_overflows (INT_MAX - 5) && !sum_overflows (5) && counter_wraps (INT_MAX));
  CHECK (pointer_wraps ((char *) -8));
  fesetround (FE_DOWNWARD);
  double low[] = { third (), narrow (), convert (), root () };
  CHECK (__builtin_signbit (cancel ()));
  fesetround (FE_UPWARD);
  CHECK (third () > low[0] && narrow () > low[1] && convert () > low[2] && root () > low[3]);
  CHECK (exact () == 2.25 && no_call_between (1, 2) == 1);
}
