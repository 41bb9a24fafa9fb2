/* pre keeps what a callee cannot change, and shares calls that only read.  */
/* { dg-do run } */
/* { dg-levels -O1 -O2 } */
/* { dg-fires pre } */

#include "check.h"

#define CALLED __attribute__ ((noinline)) static

int counter, other, *kept;

CALLED void count (void) { counter++; }
CALLED int first_of (const int *p) { return p[0]; }
CALLED void set_second (int *p) { p[1] = 9; }
CALLED void keep (int *p) { kept = p; }
CALLED void poke (void) { *kept += 1; }
CALLED void descend (int n) { if (n) descend (n - 1), counter++; }
CALLED int noisy (int x) { return x + counter++; }
TEST static void unknown (void) { other++; }
CALLED void indirectly (void) { unknown (); }

TEST int
past_other_global (void)
{
  int before = other;
  count ();
  descend (3);
  return before + other;
}
/* { dg-final { scan-function-times past_other_global {= other;} 1 } } */

TEST int
past_same_global (void)
{
  int before = counter;
  descend (3);
  return counter - before;
}

TEST int
past_unknown (void)
{
  int before = other;
  indirectly ();
  return other - before;
}

TEST int
same_call (int *p)
{
  int before = first_of (p);
  set_second (p);
  return before + first_of (p);
}
/* { dg-final { scan-function-times same_call {first_of} 1 } } */

TEST int
changed_between (int *p)
{
  int before = first_of (p + 1);
  set_second (p);
  return first_of (p + 1) - before;
}

TEST int
stays_private (void)
{
  int local = 4, copy = first_of (&local);
  unknown ();
  return local + copy;
}
/* { dg-final { scan-function-not stays_private {= local;} } } */

TEST int
escapes (void)
{
  int local = 4;
  keep (&local);
  local = 5;
  poke ();
  return local;
}

TEST int
writes_too (void)
{
  return noisy (1) + noisy (1);
}

int
main (void)
{
  int pair[2] = { 1, 2 };
  other = 2;
  CHECK (past_other_global () == 4 && past_same_global () == 3 && past_unknown () == 1);
  CHECK (changed_between (pair) == 7 && same_call (pair) == 2);
  CHECK (stays_private () == 8 && escapes () == 6);
  counter = 0;
  CHECK (writes_too () == 3);
}
