/* Invariants leave while and for loops, and a loop that does not run evaluates nothing.  */
/* { dg-do run } */
/* { dg-arguments rotate pre } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 -Og } */

#include "check.h"

TEST int
chain (int a, int b, int n)
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum += square (product (a, b) + 1) + i;
  return sum;
}

TEST int
two_tests (const int *cells, int a, int n)
{
  int sum = 0;
  for (int i = 0; i < n && cells[i]; i++)
    sum += square (a);
  return sum;
}

TEST int
nested (int a, int n, int m)
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < m; j++)
      sum += product (a, i);
  return sum;
}

TEST int divides (int a, int b, int n) { int sum = 0; while (n--) sum += a / b; return sum; }
/* { dg-final { scan-function-times divides {if \(} 2 } } */

TEST int no_invariant (int n) { int sum = 0; while (n--) sum += square (n); return sum; }
/* { dg-final { scan-function-times no_invariant {if \(} 1 } } */

TEST int
sometimes (int a, int n)
{
  int sum = 0;
  while (n--)
    if (n == 100)
      sum += square (a);
  return sum;
}
/* { dg-final { scan-function-times sometimes {if \(} 2 } } */

int
main (void)
{
  int cells[] = { 1, 1, 0 };
  CHECK_COUNT (chain (1, 2, 3), 30, 2);
  CHECK_COUNT (chain (1, 2, 0), 0, 0);
  CHECK_COUNT (two_tests (cells, 3, 9), 18, 1);
  CHECK_COUNT (two_tests (cells + 2, 3, 9), 0, 0);
  CHECK_COUNT (nested (2, 3, 4), 24, 3);
  CHECK_COUNT (nested (2, 3, 0), 0, 0);
  CHECK (divides (1, 0, 0) == 0 && divides (6, 3, 2) == 4);
  CHECK_COUNT (no_invariant (3), 5, 3);
  CHECK_COUNT (sometimes (2, 5), 0, 0);
}
