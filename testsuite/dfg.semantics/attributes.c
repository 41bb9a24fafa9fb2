/* A function's own options count, not the command line's.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O2 } */
/* { dg-left-alone "naked function" } */

#include "check.h"

__attribute__ ((optimize ("O0"))) TEST int
unoptimized (int a)
{
  int unused = a * 3;
  return a;
}
/* { dg-final { scan-function unoptimized {unused = a\S* \* 3} } } */

TEST int
optimized (int a)
{
  int unused = a * 3;
  return a;
}
/* { dg-final { scan-function-not optimized {a \* 3} } } */

__attribute__ ((optimize ("wrapv"))) TEST int
wraps (void)
{
  int a = __INT_MAX__;
  return a + 1;
}
/* { dg-final { scan-function wraps {return -2147483648} } } */

__attribute__ ((optimize ("rounding-math"))) TEST double
rounds (void)
{
  double a = 1, b = 3;
  return a / b;
}
/* { dg-final { scan-function rounds {a / b} } } */

__attribute__ ((optimize ("no-strict-aliasing"))) TEST int
puns (int *number, float *real)
{
  *number = 1;
  *real = 0;
  return *number;
}

#ifdef __x86_64__
/* Moving the product would keep it from fusing with the sum.  */
__attribute__ ((target ("fma"))) TEST double
fused (double a, double b, double c, int p)
{
  double x = 0;
  if (p)
    x = a * b + c;
  return x + (a * b + c);
}

__attribute__ ((naked)) TEST int
naked (void)
{
  __asm__ ("movl $42, %eax\n\tret");
}
#endif

int
main (void)
{
  int cell;
  CHECK (unoptimized (1) + optimized (1) == 2 && wraps () < 0);
  CHECK (rounds () == 1.0 / 3 && puns (&cell, (float *) &cell) == 0);
#ifdef __x86_64__
  CHECK (naked () == 42);
  if (__builtin_cpu_supports ("fma"))
    CHECK (fused (1 + 0x1p-30, 1 - 0x1p-30, -1, 1) != 0);
#endif
}
