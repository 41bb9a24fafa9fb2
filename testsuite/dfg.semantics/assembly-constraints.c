/* An operand in a named register, and an asm that overwrites the red zone.  */
/* { dg-do run } */
/* { dg-from-gcc 16 } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-arguments keep-vars pre } */
/* { dg-fires constprop } */

#include "check.h"

TEST long
named (long x, long y)
{
  long scale = 2, result = x * y;
#ifdef __x86_64__
  asm ("pushq %%rbx; popq %%rax; addq %%rsi, %%rax"
       : "={rax}"(result)
       : "{rbx}"(x * y), "{rsi}"(scale)
       : "redzone");
#else
  result += scale;
#endif
  return result + x * y * (scale + 1);
}
/* { dg-final { scan-function named {\* 3} } } */

int
main (void)
{
  CHECK (named (2, 5) == 42);
}
