/* Variables are read from registers where that pays, and always written to their slots.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 } */
/* { dg-arguments passes=promote } */

#include "check.h"

TEST int
hot (const int *cells, int n)
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum += cells[i] * i;
  return sum;
}
/* { dg-final { scan-function hot {cells\.\d+ = cells;} } } */
/* { dg-final { scan-function hot {i = i\.\d+;} } } */

TEST int tiny (int *p) { return *p; }
/* { dg-final { scan-function-not tiny {p\.\d} } } */

TEST int across_calls (int a) { opaque (a); opaque (0); return a; }
/* { dg-final { scan-function-not across_calls {a\.\d} } } */

TEST double
quiet_loop (double scale, int n)
{
  double sum = 0;
  opaque (0);
  for (int i = 0; i < n; i++)
    sum += scale * i;
  opaque (0);
  return sum * scale;
}
/* { dg-final { scan-function quiet_loop {opaque \(0\);[^(]*scale\.\d+ = scale;} } } */
/* { dg-final { scan-function quiet_loop {\* scale;|= scale \*} } } */

#define EIGHT(x, f) f (x##0) f (x##1) f (x##2) f (x##3) f (x##4) f (x##5) f (x##6) f (x##7)
#define FORTY(f) EIGHT (a, f) EIGHT (b, f) EIGHT (c, f) EIGHT (d, f) EIGHT (e, f)
#define DECLARE(x) int x = opaque (1);
#define USE(x) sum += x * n;

TEST int
crowded (int n)
{
  int sum = 0;
  FORTY (DECLARE)
  for (; n; n--)
    {
      FORTY (USE)
    }
  return sum;
}
/* { dg-final { scan-function crowded {= [a-e]\d \* |\* [a-e]\d;} } } */

int
main (void)
{
  int cells[] = { 1, 2, 3 };
  CHECK (hot (cells, 3) == 8 && tiny (cells) == 1 && across_calls (4) == 4);
  CHECK (quiet_loop (2, 3) == 12 && crowded (2) == 120);
}
