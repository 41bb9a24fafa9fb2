/* Under -ftrapv an overflow aborts, even if it is constant or unused.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 } */
/* { dg-options "-ftrapv" } */
/* { dg-fires constprop dce } */

#include "check.h"
#include "signals.h"

int reached;

TEST int constant (void) { int a = __INT_MAX__; return a + 1; }
TEST int dead (int a) { int b = a * a; b = 0; return b; }
TEST int harmless (void) { int a = 4; return a + 1; }
/* { dg-final { scan-function harmless {return 5} } } */

TEST int
ordered (int a, int p)
{
  int x = p ? a + a : 0;
  reached = 1;
  return x + (a + a);
}

int
main (void)
{
  CHECK (RAISES (SIGABRT, constant ()));
  CHECK (RAISES (SIGABRT, dead (__INT_MAX__)));
  CHECK (RAISES (SIGABRT, ordered (__INT_MAX__, 0)) && reached);
  CHECK (!RAISES (SIGABRT, harmless ()));
}
