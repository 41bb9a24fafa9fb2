/* Ranges and bits that a branch teaches decide later tests.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-arguments passes=constprop } */

#include "check.h"

TEST int implied (int x) { if (x > 10) return x > 5 ? 1 : opaque (2); return 0; }
/* { dg-final { scan-function-not implied {opaque} } } */
TEST int not_implied (int x) { if (x > 5) return x > 10 ? 1 : 2; return 0; }
TEST int between (int x) { if (x >= 3 && x <= 9) return x == 12 ? opaque (2) : 1; return 0; }
/* { dg-final { scan-function-not between {opaque} } } */
TEST int bit (int x) { if (x & 4) return x & 12 ? 1 : opaque (2); return 0; }
/* { dg-final { scan-function-not bit {opaque} } } */
TEST int other_bit (int x) { if (x & 12) return x & 4 ? 1 : 2; return 0; }
TEST int pointer (int *p) { if (!p) return 0; return p ? 1 : opaque (2); }
/* { dg-final { scan-function-not pointer {opaque} } } */
TEST int narrowed (int x) { if ((char) x == 0) return x == 0 ? 1 : 2; return 0; }

TEST int
reassigned (int x, int y)
{
  int low = x & 1;
  x = y;
  if (low)
    return x & 1 ? 1 : 2;
  return 0;
}

TEST int
cases (int x)
{
  if (x < 0)
    switch (x)
      {
      case 1: case 5: return opaque (2);
      default: return 1;
      }
  return 0;
}
/* { dg-final { scan-function-not cases {opaque} } } */

TEST int
counter (int n)
{
  int hits = 0;
  for (int i = 0; i < n; i++)
    hits += i < 0 ? opaque (100) : i == 7;
  return hits;
}
/* { dg-final { scan-function-not counter {opaque} } } */

/* Without optimization, x - 2 may wrap around, but is still not x.  */
#ifdef __OPTIMIZE__
#define NEVER >
#else
#define NEVER ==
#endif
TEST int symbolic (int x) { int y = x - 1, z = y - 1; if (z NEVER x) return opaque (2); return 1; }
/* { dg-final { scan-function-not symbolic {opaque} } } */
TEST int wraps (unsigned x) { unsigned y = x - 1, z = y - 1; return z > x ? 2 : 1; }

int
main (void)
{
  CHECK (implied (11) == 1 && not_implied (6) == 2 && between (3) == 1);
  CHECK (bit (4) == 1 && other_bit (8) == 2 && pointer (0) == 0);
  CHECK (narrowed (256) == 2 && reassigned (1, 2) == 2 && cases (-1) == 1);
  CHECK (counter (9) == 1 && symbolic (0) == 1 && wraps (0) == 2);
}
