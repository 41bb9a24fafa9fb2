/* Types tell accesses apart only under -fstrict-aliasing.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-options "-fstrict-aliasing" } */

#include "check.h"

struct pair { int left, right; };

TEST int types (int *p, float *q) { *p = 1; *q = 0; return *p; }
/* { dg-final { scan-function types {return 1} } } */
TEST int members (struct pair *p, struct pair *q) { p->left = 1; q->right = 2; return p->left; }
/* { dg-final { scan-function members {return 1} } } */
TEST int bytes (int *p, char *q) { *p = -1; *q = 0; return *p; }

int
main (void)
{
  struct pair p;
  float real;
  CHECK (types (&p.left, &real) == 1 && members (&p, &p) == 1);
  CHECK (bytes (&p.left, (char *) &p.left) != -1);
}
