/* Under -fwrapv, signed arithmetic wraps.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-options "-fwrapv" } */
/* { dg-fires constprop } */

#include "check.h"

TEST int constant (void) { int a = __INT_MAX__; return a + 1; }
/* { dg-final { scan-function constant {return -2147483648} } } */

TEST int greater (int x) { int y = x + 1; return y > x; }

TEST int
ranged (int x)
{
  if (x > 0)
    {
      int y = x + 1;
      if (y > 0)
        return 1;
    }
  return 0;
}

TEST int
counts_past_the_end (int start)
{
  int count = 0;
  for (int i = start; i > 0; i++)
    count++;
  return count;
}

int
main (void)
{
  CHECK (constant () == -__INT_MAX__ - 1);
  CHECK (!greater (__INT_MAX__) && !ranged (__INT_MAX__) && ranged (1));
  CHECK (counts_past_the_end (__INT_MAX__ - 2) == 3);
}
