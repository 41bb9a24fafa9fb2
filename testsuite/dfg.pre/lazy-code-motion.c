/* The shapes of Aho et al., section 9.5, with the evaluations on each path.  */
/* { dg-do run } */
/* { dg-arguments passes=pre } */
/* { dg-additional-sources counted.c } */

#include "check.h"

/* Figure 9.30 (a): a common subexpression.  */
TEST int
common (int p, int b, int c)
{
  int a;
  if (p)
    a = product (b, c);
  else
    b = 7, a = product (b, c);
  return a + product (b, c);
}

/* Figure 9.30 (b): an invariant.  */
TEST int
invariant (int n, int b, int c)
{
  int sum = 0;
  do
    sum += product (b, c);
  while (--n);
  return sum;
}

/* Figure 9.30 (c): a partial redundancy, here on a critical edge.  */
TEST int
partial (int p, int b, int c)
{
  int a = 0;
  if (p)
    a = product (b, c);
  return a + product (b, c);
}

/* Only copying code could help, so no path may pay for another.  */
TEST int
needs_copying (int p, int q, int b, int c)
{
  int a = 0;
  if (p)
    a = product (b, c);
  if (q)
    a += product (b, c);
  return a;
}

/* A loop that may run zero times keeps its invariant.  */
TEST int
top_tested (int n, int b, int c)
{
  int sum = 0;
  while (n--)
    sum += product (b, c);
  return sum;
}

TEST int
killed (int p, int b, int c)
{
  int a = product (b, c);
  if (p)
    c++;
  return a + product (b, c);
}

TEST int
kills_itself (int b)
{
  b = square (b);
  return square (b);
}

TEST int
two_entries (int n, int b)
{
  int sum = 0;
  if (n & 1)
    goto second;
first:
  sum += square (b);
second:
  sum += square (b);
  if (n-- > 0)
    goto first;
  return sum;
}

TEST int
multiway (int x, int b)
{
  int a = 0;
  switch (x)
    {
    case 0:
      a = square (b);
      break;
    case 1:
      return -1;
    case 2:
      b++;
    }
  return a + square (b);
}

int
main (void)
{
  CHECK_COUNT (common (1, 2, 3), 12, 1);
  CHECK_COUNT (common (0, 2, 3), 42, 1);
  CHECK_COUNT (invariant (10, 2, 3), 60, 1);
  CHECK_COUNT (partial (1, 2, 3), 12, 1);
  CHECK_COUNT (partial (0, 2, 3), 6, 1);
  CHECK_COUNT (needs_copying (0, 0, 2, 3), 0, 0);
  CHECK_COUNT (needs_copying (0, 1, 2, 3), 6, 1);
  CHECK_COUNT (top_tested (0, 2, 3), 0, 0);
  CHECK_COUNT (killed (0, 2, 3), 12, 1);
  CHECK_COUNT (killed (1, 2, 3), 14, 2);
  CHECK_COUNT (kills_itself (2), 16, 2);
  CHECK_COUNT (two_entries (2, 3), 54, 1);
  CHECK_COUNT (two_entries (3, 3), 63, 1);
  CHECK_COUNT (multiway (0, 3), 18, 1);
  CHECK_COUNT (multiway (1, 3), -1, 0);
  CHECK_COUNT (multiway (2, 3), 16, 1);
  CHECK_COUNT (multiway (3, 3), 9, 1);
}
/* { dg-final { scan-function-times common {product} 2 } } */
/* { dg-final { scan-function-times needs_copying {product} 2 } } */
/* { dg-final { scan-function-not top_tested {pre\.} } } */
