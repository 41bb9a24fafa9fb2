/* A stored constant reaches its load past what cannot touch it, and no further.  */
/* { dg-do run } */
/* { dg-levels -Og -O2 } */
/* { dg-additional-sources counted.c } */

#include "check.h"

#include <string.h>

int first, second, table[4], *escaped;
extern int other_name __attribute__ ((alias ("first")));
int only;
struct pair { int left, right; };
union either { int whole; short half; };
int look (void) __attribute__ ((pure));
int look (void) { return second; }
TEST void poke (void) { if (escaped) *escaped = 9; only = 9; }

TEST int declarations (void) { only = 1; second = 2; return only; }
/* { dg-final { scan-function declarations {return 1} } } */
TEST int alias (void) { first = 1; other_name = 2; return first; }

TEST int fields (struct pair *p) { p->left = 1; p->right = 2; return p->left; }
/* { dg-final { scan-function fields {return 1} } } */
TEST int members (union either *p) { p->whole = -1; p->half = 0; return p->whole; }

TEST int indices (void) { int i = 1; table[i] = 1; table[2] = 2; return table[1]; }
/* { dg-final { scan-function indices {return 1} } } */
TEST int any_index (int i) { table[1] = 1; table[i] = 2; return table[1]; }

TEST int
private (int *p)
{
  int cells[2], *inside = cells;
  inside[1] = 1;
  *p = 2;
  poke ();
  return cells[1];
}
/* { dg-final { scan-function private {return 1} } } */

TEST int
shown (void)
{
  int cell;
  escaped = &cell;
  cell = 1;
  poke ();
  escaped = 0;
  return cell;
}

TEST int either_local (int p) { int a = 1, b = 1, *q = p ? &a : &b; *q = 2; return a; }

TEST int restricted (int *restrict p, int *q) { *p = 1; *q = 2; return *p; }
/* { dg-final { scan-function restricted {return 1} } } */
TEST int derived (int *restrict p, int i) { int *q = p + i; *p = 1; *q = 2; return *p; }
TEST int plain (int *p, int *q) { *p = 1; *q = 2; return *p; }

TEST int calls (int a) { only = 1; second = square (a); second = look (); return only; }
/* { dg-final { scan-function calls {return 1} } } */
TEST int writer (void) { only = 1; poke (); return only; }

TEST int
strings (char *text, unsigned n)
{
  struct { char name[8]; int size; } record;
  record.size = 1;
  only = 2;
  memcpy (record.name, text, 7);
  second = strlen (text);
  return record.size + only + 0 * n;
}
/* { dg-final { scan-function strings {return 3} } } */

TEST int overrun (unsigned n) { struct pair p = { 1, 1 }; memset (&p, 0, n); return p.right; }

TEST int
walked (struct pair *p, int n)
{
  p->right = 1;
  for (struct pair *q = p; n--; q = (struct pair *) &q->right)
    q->left = 2;
  return p->right;
}

int
main (void)
{
  struct pair pairs[2];
  union either u;
  int a, b;
  CHECK (declarations () == 1 && alias () == 2);
  CHECK (fields (pairs) == 1 && members (&u) != -1);
  CHECK (indices () == 1 && any_index (1) == 2);
  CHECK (private (&a) == 1 && shown () == 9 && either_local (1) == 2);
  CHECK (restricted (&a, &b) == 1 && derived (&a, 0) == 2 && plain (&a, &a) == 2);
  CHECK (calls (2) == 1 && writer () == 9);
  CHECK (strings ("1234567", 0) == 3 && overrun (sizeof *pairs) == 0);
#ifndef __OPTIMIZE__
  CHECK (walked (pairs, 2) == 2);
#endif
}
