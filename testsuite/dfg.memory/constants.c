/* Constants through branches, loops, copies, const objects, pointers to functions and builtins.  */
/* { dg-do run } */
/* { dg-levels -Og -O2 } */
/* { dg-additional-sources counted.c } */

#include "check.h"

#include <math.h>
#include <string.h>

int global, other;
static const short primes[] = { 2, 3, 5, 7 };
const int replaceable __attribute__ ((weak)) = 4;
struct triple { int a, b, c; };

TEST int branches (int p) { if (p) global = 4; else global = 4; return global; }
/* { dg-final { scan-function branches {return 4} } } */
TEST int one_branch (int p) { global = 4; if (p) global = 5; return global; }

TEST int
loop (int n)
{
  global = 4;
  while (n--)
    if (global != 4)
      global = opaque (n);
  return global;
}
/* { dg-final { scan-function loop {return 4} } } */

TEST int copied (void) { struct triple x = { 0 }, y; x.b = 6; y = x; return y.b + y.c; }
/* { dg-final { scan-function copied {return 6} } } */
TEST int copied_before (void) { struct triple x = { 1, 2, 3 }, y = x; x.b = 6; return y.b; }

TEST int object (void) { int i = 2; return primes[i]; }
/* { dg-final { scan-function object {return 5} } } */
TEST int literal (void) { const char *text = "abc"; return text[1]; }
/* { dg-final { scan-function literal {return 98} } } */
TEST int weak (void) { const int *p = &replaceable; return *p; }

TEST int indirect (int a) { int (*f) (int) = opaque; return f (a); }
/* { dg-final { scan-function indirect {opaque \(a\)} } } */

TEST int length (void) { const char *text = "abc"; return strlen (text); }
/* { dg-final { scan-function length {return 3} } } */
TEST int bits (void) { unsigned x = 0xf0; return __builtin_popcount (x); }
/* { dg-final { scan-function bits {return 4} } } */
TEST double root (void) { double x = 2.25; return sqrt (x); }
/* { dg-final { scan-function-not root {sqrt} } } */
TEST double domain_error (void) { double x = -1; return sqrt (x); }
/* { dg-final { scan-function domain_error {sqrt} } } */

int
main (void)
{
  CHECK (branches (1) == 4 && one_branch (1) == 5 && loop (3) == 4);
  CHECK (copied () == 6 && copied_before () == 2);
  CHECK (object () == 5 && literal () == 'b' && weak () == 4 && indirect (3) == 3);
  CHECK (length () == 3 && bits () == 4 && root () == 1.5 && isnan (domain_error ()));
}
