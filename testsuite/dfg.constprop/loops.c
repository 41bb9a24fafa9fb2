/* Constants that only an optimistic analysis finds, and some that are none.  */
/* { dg-do run } */
/* { dg-arguments passes=constprop } */

#include "check.h"

TEST int
never_changed (int n)
{
  int x = 1;
  while (n--)
    if (x != 1)
      x = 2;
  return x;
}
/* { dg-final { scan-function never_changed {return 1;} } } */

TEST int
changed_in_third_trip (int n)
{
  int x = 1, y = 1, z = 1;
  while (n--)
    x = y, y = z, z = 2;
  return x;
}
/* { dg-final { scan-function-not changed_in_third_trip {return \d} } } */

TEST int
irreducible (int n)
{
  int x = 5;
  if (n & 1)
    goto second;
first:
  x = 10 - x;
second:
  x = x * x / 5;
  if (n-- > 0)
    goto first;
  return x;
}
/* { dg-final { scan-function irreducible {return 5;} } } */

TEST int
endless (void)
{
  int forever = 1;
  while (forever)
    opaque (0);
  return opaque (99);
}
/* { dg-final { scan-function-not endless {99|return} } } */

TEST int
uninitialized (int p)
{
  int x;
  if (p)
    x = 3;
  return x;
}
/* { dg-final { scan-function-not uninitialized {return 3} } } */

/* { dg-additional-sources counted.c } */
int
main (void)
{
  CHECK (never_changed (4) == 1);
  CHECK (changed_in_third_trip (2) == 1 && changed_in_third_trip (3) == 2);
  CHECK (irreducible (4) == 5 && irreducible (5) == 5);
  CHECK (uninitialized (1) == 3);
}
