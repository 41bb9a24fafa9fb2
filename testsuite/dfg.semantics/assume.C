// An assumption is not evaluated, and does not stop the rest.
// { dg-do run }
// { dg-from-gcc 13 }
// { dg-options "-std=c++23" }
// { dg-fires constprop }

#include "check.h"

int evaluated;
static bool note (int x) { return ++evaluated && x > 0; }

extern "C" TEST int
scaled (int x)
{
  int factor = 2;
  [[assume (note (x))]];
  [[assume (x < 100)]];
  return x * (factor + 1);
}
// { dg-final { scan-function scaled {\* 3} } }

int
main ()
{
  CHECK (scaled (5) == 15 && evaluated == 0);
}
