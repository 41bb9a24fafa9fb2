/* What is dead, and what only looks it.  */
/* { dg-do run } */
/* { dg-levels -Og -O2 } */
/* { dg-arguments passes=dce } */
/* { dg-additional-sources counted.c } */

#include "check.h"

int global;

TEST int
chain (int a)
{
  int b = a * 3, c = square (b);
  b = c + 1;
  return a;
}
/* { dg-final { scan-function-not chain {\*|square|\+} } } */

TEST int
cycle (int n)
{
  int dead = 1, live = 1;
  while (n--)
    dead *= 5, live *= 3;
  return live;
}
/* { dg-final { scan-function-not cycle {dead} } } */

TEST int
one_path (int p, int a)
{
  int b = a * 3;
  if (p)
    b = 0;
  return b;
}
/* { dg-final { scan-function one_path {a \* 3} } } */

TEST void
effects (int a)
{
  int unused = opaque (a * 3);
  global = a * 5;
}
/* { dg-final { scan-function effects {opaque} } } */

int
main (void)
{
  CHECK_COUNT (chain (2), 2, 0);
  CHECK (cycle (3) == 27 && one_path (0, 2) == 6);
  effects (2);
  CHECK (global == 10);
}
