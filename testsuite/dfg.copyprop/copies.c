/* A use reads the original while that still has the value.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-arguments passes=copyprop } */

#include "check.h"

TEST int chain (int a) { int b = a, c = b; return opaque (c); }
/* { dg-final { scan-function chain {opaque \(a\)} } } */
TEST int changed (int a) { int b = a; a++; return opaque (b) + a; }
/* { dg-final { scan-function changed {opaque \(b\)} } } */
TEST int both_arms (int a, int p) { int b; if (p) b = a; else b = a; return opaque (b); }
/* { dg-final { scan-function both_arms {opaque \(a\)} } } */
TEST int one_arm (int a, int p) { int b = a; if (p) b = p; return opaque (b); }
/* { dg-final { scan-function one_arm {opaque \(b\)} } } */
TEST int memory (int *p, int a) { *p = a; return opaque (*p); }
/* { dg-final { scan-function memory {opaque \(a\)} } } */

TEST int
changed_later_in_loop (int a, int n)
{
  int b = a, sum = 0;
  while (n--)
    {
      sum += opaque (b);
      a++;
    }
  return sum + a;
}

int
main (void)
{
  int cell;
  CHECK (chain (1) == 1 && changed (1) == 3 && memory (&cell, 4) == 4);
  CHECK (both_arms (1, 2) == 1 && one_arm (1, 2) == 2);
  CHECK (changed_later_in_loop (1, 3) == 7);
}
