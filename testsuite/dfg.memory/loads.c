/* Loads and pure calls are shared, but never made on a path that had none.  */
/* { dg-do run } */
/* { dg-arguments pre } */
/* { dg-additional-sources counted.c } */
/* { dg-fires pre } */

#include "check.h"

#include <string.h>

int global;

TEST int twice (int *p) { return *p * *p; }
/* { dg-final { scan-function-times twice {= \*p} 1 } } */
TEST int killed (int *p, int *q) { int a = *p; *q = 5; return a + *p; }
/* { dg-final { scan-function-times killed {= \*p} 2 } } */

TEST int partly (int *p, int c) { int a = 0; if (c) a = *p; return a + *p; }
/* { dg-final { scan-function-times partly {pre\.\d+ = \*p} 2 } } */
TEST int guarded (int *p, int c, int d) { int a = 0; if (c) a = *p; return d ? a + *p : a; }
/* { dg-final { scan-function-not guarded {pre\.} } } */

TEST int supplied (int c, int x) { if (c) global = x; return global; }
/* { dg-final { scan-function supplied {pre\.\d+ = x} } } */
/* { dg-final { scan-function-times supplied {global = } 1 } } */

TEST int indexed (int *p, int i, int x) { p[i] = x; return p[i]; }
/* { dg-final { scan-function indexed {return x} } } */

TEST int lengths (const char *text) { return strlen (text) * strlen (text); }
/* { dg-final { scan-function-times lengths {strlen} 1 } } */
TEST int changed (char *text) { int a = strlen (text); text[1] = 0; return a + strlen (text); }

int
main (void)
{
  int cell = 3;
  char text[] = "abc";
  CHECK (twice (&cell) == 9 && killed (&cell, &cell) == 8);
  CHECK (partly (&cell, 0) == 5 && partly (&cell, 1) == 10 && guarded (0, 0, 0) == 0);
  CHECK (supplied (1, 7) == 7 && supplied (0, 8) == 7 && indexed (&cell, 0, 6) == 6);
  CHECK (lengths (text) == 9 && changed (text) == 4);
}
