/* Nothing is put behind a musttail call, nor is it shared; the rest of its
   function is optimized.  */
/* { dg-do run } */
/* { dg-from-gcc 15 } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-arguments keep-vars } */
/* { dg-options "-g" } */
/* { dg-fires constprop } */

#include "check.h"

TEST __attribute__ ((const)) int triple (int i) { return i * 3; }

TEST int
repeated (int i, int k)
{
  int sum = 0;
  do
    sum += triple (i);
  while (--k > 0);
  if (sum > 100)
    return sum;
  __attribute__ ((musttail)) return triple (i);
}

/* Without the tail call, this would run out of stack.  */
TEST long
interpret (long steps, long total)
{
  int table[3] = { 1, 2, 3 };
  int tracing = 0, scale = 4;
  if (steps == 0)
    return total;
  if (!tracing)
    __attribute__ ((musttail)) return interpret (steps - 1, total + table[steps & 1] * (scale + 1));
  triple (0);
  return -1;
}
/* { dg-final { scan-function interpret {\* 5} } } */

int
main (void)
{
  CHECK (repeated (1, 2) == 3 && interpret (10000000, 0) == 75000000);
}
