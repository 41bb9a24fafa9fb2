/* A distance leads from one object into another, an index from an array into the
   next member, and restrict promises nothing.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-options "-w" } */
/* { dg-fires constprop } */

#include "check.h"

int first[4], second[4];
struct record { int cells[2], count; };

TEST long distance (void *from, void *to) { return (char *) to - (char *) from; }

TEST int
between_locals (void)
{
  int from[4] = { 0 }, to[4] = { 0 };
  int *p = (int *) ((char *) &from[1] + ((char *) to - (char *) from));
  to[1] = 1;
  *p = 2;
  return to[1];
}

TEST int between_globals (long d) { second[0] = 1; *(int *) ((char *) first + d) = 2; return second[0]; }
TEST int by_index (void) { int a[2], b[2]; long d = distance (a, b) / 4; b[0] = 1; a[d] = 2; return b[0]; }
TEST int into_local (char *p) { int a; long d = distance (p, &a); a = 1; *(int *) (p + d) = 2; return a; }
TEST int next_member (struct record *r, int i) { r->count = 1; r->cells[i] = 2; return r->count; }
TEST int restricted (int *restrict p, int *restrict q) { *p = 1; *q = 2; return *p; }

/* An index into an array whose address nobody has seen stays there.  */
TEST int unrelated (int i) { second[0] = 1; first[i] = 2; return second[0]; }
/* { dg-final { scan-function unrelated {return 1} } } */

int
main (void)
{
  struct record record;
  CHECK (between_locals () == 2 && between_globals (distance (first, second)) == 2);
  CHECK (by_index () == 2 && into_local ((char *) first) == 2);
  CHECK (next_member (&record, 2) == 2 && restricted (first, first) == 2);
  CHECK (unrelated (1) == 1);
}
