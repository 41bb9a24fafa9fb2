/* What C23 and the attributes of its time bring to GIMPLE.  */
/* { dg-do run } */
/* { dg-from-gcc 15 } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-options "-std=gnu23" } */
/* { dg-arguments pre split strength } */
/* { dg-additional-sources counted.c } */
/* { dg-fires constprop } */

#include "check.h"

#include <stdckdint.h>
#include <stddef.h>

TEST int
null (nullptr_t given, int *pointer)
{
  nullptr_t own = nullptr;
  constexpr int table[] = { 4, 5, 6 };
  int i = 1;
  return (given == own) + (pointer == own) + table[i] * 10;
}
/* { dg-final { scan-function-not null {table\[i\]} } } */

TEST long
empty (void)
{
  union { char first; long whole; } both = { .whole = -1 };
  both = (typeof (both)){};
  return both.whole;
}

/* These may write through their arguments, so no call is shared.  */
TEST int next (int *p) [[unsequenced]] { return *p = *p & 7; }
TEST int fetch (int *p) [[reproducible]] { return *p |= 16; }

TEST int
effects (void)
{
  int cell = 9, sum = next (&cell);
  sum += cell;
  cell = 10;
  sum += next (&cell);
  fetch (&cell);
  return sum + cell;
}

TEST int
checked (int x)
{
  int sum, zero = 0;
  return ckd_add (&sum, x, 1) + ckd_add (&sum, x, zero)
         + __builtin_clzg ((unsigned) zero, 40) + __builtin_ctzg ((unsigned _BitInt (200)) zero, 200);
}

#ifdef __FLT16_MAX__
TEST int
half (void)
{
  _Float16 big = 2048, one = 1;
  _Float16 rounded = big + one;
  return (rounded == big) + 2 * (big + one - big == (_Float16) opaque (2048) + one - big);
}
#endif

typedef unsigned char __attribute__ ((hardbool (0x5a, 0xa5))) hard;

TEST int
hardened (int x)
{
  hard flag = x > 0, other = false;
  return flag + other + (*(unsigned char *) &flag == 0xa5);
}

int
main (void)
{
  CHECK (null (nullptr, nullptr) == 52 && empty () == 0 && effects () == 22);
  CHECK (checked (__INT_MAX__) == 241 && hardened (1) == 2 && !hardened (0));
#ifdef __FLT16_MAX__
  CHECK (half () == 3);
#endif
}
