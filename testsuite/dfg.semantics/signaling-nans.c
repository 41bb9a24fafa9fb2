/* Under -fsignaling-nans, no operation on a NaN goes.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 } */
/* { dg-options "-fsignaling-nans" } */
/* { dg-fires constprop } */
/* { dg-fires-with -fno-signaling-nans } */
/* { dg-left-alone "floating-point environment" } */

#include "check.h"
#include <fenv.h>

TEST double constant (void) { double a = __builtin_nans (""); return a + 1; }
TEST double identity (double a) { double one = 1; return a * one; }

TEST void clear (void) { feclearexcept (FE_INVALID); }
TEST int raised (void) { return fetestexcept (FE_INVALID); }

TEST int
again (double a)
{
  double first = a + 1;
  clear ();
  double second = a + 1;
  return raised () && first != second;
}

int
main (void)
{
  constant ();
  CHECK (fetestexcept (FE_INVALID));
  feclearexcept (FE_INVALID);
  identity (__builtin_nans (""));
  CHECK (fetestexcept (FE_INVALID));
  CHECK (again (__builtin_nans ("")));
}
