/* Integers of any width are folded and shared, and wrap at that width.  */
/* { dg-do run } */
/* { dg-from-gcc 14 } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-fires constprop pre } */

#include "check.h"

typedef unsigned _BitInt (5) narrow;
typedef unsigned _BitInt (300) wide;

TEST int wraps (void) { narrow a = 30, b = 3; a += b; return a; }
/* { dg-final { scan-function wraps {return 1;} } } */
TEST int bounded (narrow a) { int i = a; return i > 31; }
TEST int may_wrap (narrow a) { narrow next = a + (narrow) 1; return next < a; }
TEST int shifted (void) { wide a = 1; a <<= 299; a >>= 297; return a; }
TEST wide twice (wide a, wide b) { wide x = a * b; return x + a * b; }
/* { dg-final { scan-function-times twice {a\S* \* b} 1 } } */
TEST wide sum (wide step, int n) { wide total = 0; while (n--) total += step; return total; }

int
main (void)
{
  wide big = (wide) 1 << 200;
  CHECK (wraps () == 1 && !bounded (31) && may_wrap (31) && !may_wrap (3) && shifted () == 4);
  CHECK (twice (big, 3) == big * 6 && sum (big, 4) == big << 2);
}
