/* Stores that are overwritten or never read go.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-arguments passes=dce } */

#include "check.h"

int global, *kept;
TEST int peek (void) { return global + (kept ? *kept : 0); }

TEST void overwritten (int *p) { *p = 1; *p = 2; }
/* { dg-final { scan-function-not overwritten {= 1} } } */
TEST void on_both_arms (int *p, int c) { *p = 1; if (c) *p = 2; else *p = 3; }
/* { dg-final { scan-function-not on_both_arms {= 1} } } */
TEST void on_one_arm (int *p, int c) { *p = 1; if (c) *p = 2; }
TEST int read_between (int *p, int *q) { *p = 1; int seen = *q; *p = 2; return seen; }
TEST int call_between (void) { global = 1; int seen = peek (); global = 2; return seen; }
TEST int escaped (void) { int cell; kept = &cell; cell = 5; int seen = peek (); kept = 0; return seen; }
TEST void moving (int *p, int n) { do *p++ = 1; while (--n); p[-1] = 2; }

int
main (void)
{
  int cells[2] = { 0, 0 };
  on_one_arm (cells, 0);
  CHECK (cells[0] == 1);
  overwritten (cells);
  CHECK (cells[0] == 2 && read_between (cells, cells) == 1);
  on_both_arms (cells, 0);
  CHECK (cells[0] == 3 && call_between () == 1 && escaped () == 7);
  moving (cells, 2);
  CHECK (cells[0] == 1 && cells[1] == 2);
}
