/* The counts of the other tests are the plugin's doing.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-arguments no-pre } */
/* { dg-additional-sources counted.c } */
/* { dg-fires-with pre } */

#include "check.h"

TEST int
invariant (int n, int b, int c)
{
  int sum = 0;
  do
    sum += product (b, c);
  while (--n);
  return sum;
}

int
main (void)
{
  CHECK_COUNT (invariant (10, 2, 3), 60, 10);
}
