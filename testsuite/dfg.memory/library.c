/* A library call touches what GCC says that it does, and no more.  */
/* { dg-do run } */
/* { dg-levels -Og -O2 } */
/* { dg-fires constprop } */

#include "check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int global;

TEST int exponent (double x) { int e[2]; e[0] = e[1] = 9; global = 1; frexp (x, e); return global + e[1] + 10 * e[0]; }
/* { dg-final { scan-function-not exponent {= (global|e\[1\])} } } */
/* { dg-final { scan-function exponent {= e\[0\]} } } */

TEST int searched (int c) { char text[] = "abc"; char *hit = strpbrk (text, "bc"); text[1] = 'x'; *hit = c; return text[1]; }

/* A program may bring its own allocator.  */
TEST int freed (void *p) { global = 1; free (p); return global; }
/* { dg-final { scan-function freed {= global} } } */

int
main (void)
{
  CHECK (exponent (8) == 50 && searched ('y') == 'y' && freed (0) == 1);
}
