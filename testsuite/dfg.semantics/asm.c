/* An asm is opaque, but does not cost the rest of its function.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-fires constprop } */

#include "check.h"

TEST int
changes (void)
{
  int a = 2, b = 3;
  __asm__ ("" : "+r" (a));
  return a * (b + 4);
}
/* { dg-final { scan-function changes {a \* 7} } } */

TEST int
ties (int other)
{
  int a = 2;
  __asm__ ("" : "=r" (a) : "0" (other));
  return a;
}

TEST int
writes_memory (int other)
{
  int cells[2] = { 1, 2 };
  __asm__ ("" : "+m" (cells[0]) : "r" (other));
  return cells[0];
}
/* { dg-final { scan-function-not writes_memory {return 1} } } */

TEST void
reads (int a)
{
  int product = a * 9;
  __asm__ volatile ("" : : "r" (product));
  __asm__ volatile ("" : : "r" (product));
}
/* { dg-final { scan-function reads {a \* 9} } } */
/* { dg-final { scan-function-times reads {__asm__} 2 } } */

#if defined __x86_64__ || defined __i386__
#define JUMP "jmp"
#else
#define JUMP "b"
#endif

/* The output is live on the label's edge, which can hold no code.  */
TEST int
jumps (int a, int b, int p)
{
  int x = 1;
  if (p)
    {
      x = product (a, b);
      goto join;
    }
  __asm__ goto (JUMP " %l[join]" : "=r" (x) : "0" (a) : : join);
  x = 100;
join:
  return x + product (a, b);
}

int
main (void)
{
  reads (1);
  CHECK (changes () == 14 && ties (5) == 5 && writes_memory (0) == 1);
  CHECK (jumps (3, 4, 1) == 24 && jumps (3, 4, 0) == 15);
}
