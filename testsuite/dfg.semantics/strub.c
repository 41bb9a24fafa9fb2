/* Functions that scrub their stacks, or check their paths, are optimized and
   still do.  */
/* { dg-do run } */
/* { dg-from-gcc 14 } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-arguments keep-vars split } */
/* { dg-options "-fharden-control-flow-redundancy" } */
/* { dg-fires constprop } */

#include "check.h"

typedef int __attribute__ ((strub ("at-calls"))) scrubbed (int);

int __attribute__ ((strub)) secret = 5;

__attribute__ ((noinline, strub ("at-calls"))) int
at_calls (int x)
{
  int scale = 2;
  return x * (scale + 1);
}
/* { dg-final { scan-function at_calls {\* 3} } } */

__attribute__ ((noinline, strub ("at-calls"))) int
indirect (int x)
{
  scrubbed *callee = at_calls;
  return callee (x) + callee (x + 1);
}

/* Reading the secret is enough.  */
__attribute__ ((noinline)) int
internal (int n)
{
  int sum = 0, tracing = 0;
  for (int i = 0; i < n; i++)
    sum += tracing ? 0 : secret;
  return sum;
}

int
main (void)
{
  CHECK (indirect (1) == 9 && internal (3) == 15);
}
