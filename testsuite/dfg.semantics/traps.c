/* A division moves neither above a call that may exit nor above a loop that may
   not end.  */
/* { dg-do run } */
/* { dg-arguments pre } */
/* { dg-levels -O0 -Og } */
/* { dg-additional-sources counted.c } */
/* { dg-fires pre } */

#include "check.h"
#include "signals.h"
#include <unistd.h>

TEST void stop_at_zero (int b) { if (b == 0) raise (SIGUSR1); }

TEST int
call (int a, int b, int p)
{
  int x = 0;
  if (p)
    x = a / b;
  stop_at_zero (b);
  return x + a / b;
}
/* { dg-final { scan-function call {stop_at_zero \(b\);\s+\S+ = a / b} } } */

TEST int
loop (int a, int b, int p)
{
  int x = 0;
  if (p)
    x = a / b;
again:
  if (b == 0)
    goto again;
  return x + a / b;
}
/* { dg-final { scan-function-times loop {pre\.\d+ = a / b} 0 } } */

TEST int
invariant (int a, int b, int n)
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    {
      stop_at_zero (b);
      sum += a / b;
    }
  return sum;
}

TEST int
nothing_between (int a, int b, int p)
{
  int x = 0;
  if (p)
    x = a / b;
  return x + a / b;
}
/* { dg-final { scan-function-times nothing_between {pre\.\d+ = a / b} 2 } } */

int
main (void)
{
  CHECK (RAISES (SIGUSR1, call (1, 0, 0)));
  CHECK (RAISES (SIGUSR1, invariant (1, 0, 1)) && invariant (1, 0, 0) == 0);
  CHECK (RAISES (SIGALRM, (ualarm (20000, 0), loop (1, 0, 0))));
  CHECK (nothing_between (6, 3, 1) == 4 && loop (6, 3, 1) == 4);
}
