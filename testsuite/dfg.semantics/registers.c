/* Nothing comes between a register variable and its asm.  */
/* { dg-do run } */
/* { dg-levels -O0 -Og } */
/* { dg-left-alone "register variable" } */

#include "check.h"

#ifdef __x86_64__
TEST long
around_division (__int128 x, int n)
{
  long seen, sum = 0;
  register long argument __asm__ ("rdi") = 42;
  do
    {
      __asm__ volatile ("mov %1, %0" : "=r" (seen) : "r" (argument));
      sum += x / 1000003;
      argument = 42;
    }
  while (--n);
  return seen + sum;
}

int __seg_gs elsewhere[4];

int __seg_gs *
address_space (void)
{
  int __seg_gs *pointer = elsewhere;
  return pointer + 1;
}
#endif

int
main (void)
{
#ifdef __x86_64__
  CHECK (around_division (5, 1) == 42);
#endif
}
