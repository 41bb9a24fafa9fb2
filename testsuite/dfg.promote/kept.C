/* keep-vars on assignments that end a block or are an asm's, and on
   parameters that get no slots.  */
/* { dg-do run } */
/* { dg-levels -Og -O2 } */
/* { dg-arguments keep-vars } */
/* { dg-fires any } */

#include "check.h"

TEST int may_throw (int x) { if (x < 0) throw x; return x + 1; }

static inline __attribute__ ((always_inline)) int
needs_constant (int n)
{
  asm ("" : : "i" (n));
  n += 2;
  return n;
}

TEST int
mixed (int x)
{
  int result = 7, copy;
  asm ("" : "=r" (copy) : "0" (x));
  try { result = may_throw (copy); } catch (int) { result += 100; }
  return result + needs_constant (3) + copy;
}
/* { dg-final { scan-function mixed {result = result;} } } */

int main () { CHECK (mixed (1) == 8 && mixed (-1) == 111); }
