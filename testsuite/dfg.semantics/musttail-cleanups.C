// Nor is anything put where an exception out of a musttail call would go: GCC
// accepts the call only if that cleanup is empty.
// { dg-do run }
// { dg-from-gcc 15 }
// { dg-levels -O0 -Og -O2 }
// { dg-arguments keep-vars }
// { dg-options "-g" }
// { dg-fires constprop }

#include "check.h"

TEST long
sum (long steps, long total)
{
  int table[2] = { 1, 2 };
  int scale = 4;
  if (steps < 0)
    throw steps;
  if (steps == 0)
    return total;
  total += table[steps & 1] * (scale + 1);
  [[gnu::musttail]] return sum (steps - 1, total);
}

struct tracer
{
  ~tracer () { sum (0, 0); }
};

// The lines of the dead cleanup need addresses, and the live one comes next.
TEST long
forward (long steps)
{
  int tracing = 0;
  long table[2] = { 0, 1 };
  if (tracing)
    {
      tracer scope;
      sum (1, 2);
    }
  [[gnu::musttail]] return sum (steps, table[steps & 1]);
}

int
main ()
{
  CHECK (forward (10000000) == 75000000);
}
