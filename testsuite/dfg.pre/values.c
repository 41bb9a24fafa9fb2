/* Equal values under other names, and redundancy in stages.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-options "-fno-tree-pre -fno-tree-fre -fno-tree-dominator-opts" } */
/* { dg-arguments passes=pre } */

#include "check.h"

TEST int copy (int a, int b) { int c = a; return product (a, b) + product (c, b); }
TEST int commuted (int a, int b) { return square (a + b) + square (b + a); }
TEST int not_commuted (int a, int b) { return square (a - b) + square (b - a); }
TEST int identity (int a, int b) { int c = a + b; c -= b; return square (a) + square (c); }
TEST int offsets (int a) { int c = a + 3; c--; return square (a + 2) + square (c); }

TEST int
merged (int p, int a, int c)
{
  int x = c, t = 0;
  if (p)
    {
      t = square (square (a));
      x = a;
    }
  return t + square (square (x));
}

#define FOUR(x) product (product (product (product (x, b), b), b), b)
#define DEEP(x) FOUR (FOUR (FOUR (FOUR (FOUR (FOUR (x))))))

TEST int
staged (int p, int q, int a, int b)
{
  int x = 0;
  if (p)
    {
      if (q)
        x = DEEP (a);
      x++;
    }
  return x + DEEP (a);
}

/* Each variable takes the other's value, so each square is the other's of the round before.  */
TEST int
swapped (int a, int b, int n)
{
  int sum = 0;
  do
    {
      sum = 10 * sum + square (a) - square (b);
      int t = a; a = b; b = t;
    }
  while (--n);
  return sum;
}

int
main (void)
{
  CHECK_COUNT (copy (2, 3), 12, 1);
  CHECK_COUNT (commuted (2, 3), 50, 1);
  CHECK_COUNT (not_commuted (2, 3), 2, 2);
  CHECK_COUNT (identity (2, 3), 8, 1);
  CHECK_COUNT (offsets (1), 18, 1);
  CHECK_COUNT (merged (1, 2, 3), 32, 2);
  CHECK_COUNT (merged (0, 2, 3), 81, 2);
  CHECK_COUNT (staged (1, 1, 2, 1), 5, 24);
  CHECK_COUNT (staged (1, 0, 2, 1), 3, 24);
  CHECK_COUNT (staged (0, 0, 2, 1), 2, 24);
  CHECK (swapped (2, 1, 3) == 273);
}
