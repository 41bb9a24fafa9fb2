/* When optimizing, unread locals, branches and finite loops go too.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O2 } */
/* { dg-options "-g -fcompare-debug" } */
/* { dg-arguments passes=dce } */

#include "check.h"

TEST int unread (int i) { int cells[4]; cells[i] = i * 3; return i; }
/* { dg-final { scan-function-not unread {cells\[|\* 3} } } */

TEST int branch (int p) { int x; if (p > 3) x = 1; else x = 2; return p; }
/* { dg-final { scan-function-not branch {if} } } */

TEST int shared_join (int p, int q) { int x; if (p) { opaque (p); if (q) x = 1; } return p; }
/* { dg-final { scan-function-times shared_join {if \(} 1 } } */

TEST int
counted (int n, unsigned long m)
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    for (unsigned long j = m; j > 0; j--)
      sum += i;
  return n;
}
/* { dg-final { scan-function-not counted {if} } } */

TEST int counter_used (int n) { int i; for (i = 0; i < n; i++) ; return i; }
TEST int may_not_end (unsigned n) { for (unsigned i = 0; i <= n; i++) ; return 0; }
/* { dg-final { scan-function may_not_end {if} } } */
TEST int may_skip_its_limit (unsigned n) { for (unsigned i = 0; i != n; i += 2) ; return 0; }
/* { dg-final { scan-function may_skip_its_limit {if} } } */

int
main (void)
{
  CHECK (unread (1) + branch (2) + shared_join (3, 1) + counted (4, 2) == 10);
  CHECK (counter_used (3) == 3 && may_not_end (1) + may_skip_its_limit (2) == 0);
}
