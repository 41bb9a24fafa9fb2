/* Code is copied where that decides a branch or removes a redundancy.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-arguments split } */
/* { dg-remarks split } */

#include "check.h"

TEST int
flag (int a)
{
  int found = 0;
  if (a > 3)
    found = 1;
  a = opaque (a);
  if (found) /* { dg-remark {is decided} } */
    return opaque (a + 1);
  return a;
}
/* { dg-final { scan-function-times flag {if \(} 1 } } */

TEST int
partly_redundant (int a, int first, int second)
{
  int sum = 0;
  if (first)
    sum = square (a);
  if (second)
    sum += square (a); /* { dg-remark {is redundant} } */
  return sum;
}

TEST int
unknown (int a, int b)
{
  if (a > 3)
    b = opaque (b);
  if (b)
    return opaque (a + 1);
  return a;
}

/* A copy of the test would give the loop a second entry.  */
TEST int
loop_header (int n)
{
  int first = 1, sum = 0;
  do
    {
      if (first)
        sum = opaque (10);
      first = 0;
    }
  while (++sum < n);
  return sum;
}

int
main (void)
{
  CHECK (flag (3) == 3 && flag (4) == 5);
  CHECK_COUNT (partly_redundant (3, 1, 1), 18, 1);
  CHECK_COUNT (partly_redundant (3, 0, 1), 9, 1);
  CHECK_COUNT (partly_redundant (3, 0, 0), 0, 0);
  CHECK (unknown (4, 0) == 4 && unknown (1, 1) == 2);
  CHECK (loop_header (0) == 11 && loop_header (20) == 20);
}
