/* A loop that GCC vectorizes only for its round number of iterations keeps them
   all, or else is left alone.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks hoist } */
/* { dg-arguments no-late } */

#include "check.h"

int cells[40], weights[40];

TEST void
restarted (void)
{
  for (int i = 0; i < 40; i++)
    {
      int sum = 0;
      for (int j = 0; j < 40; j++) /* { dg-remark {hoisted this loop} } */
        sum += weights[j];
      cells[i] += sum;
    }
}
/* Only the loop itself stores: no iteration has been peeled off.  */
/* { dg-final { scan-function-times restarted {cells\[i\] = } 1 } } */

TEST void
stores_first (void)
{
  for (int i = 0; i < 40; i++)
    {
      int sum = cells[i]++, total = 0;
      for (int j = 0; j < 40; j++) /* { dg-remark {vectorizes better} } */
        total += weights[j];
      cells[i] += sum * total;
    }
}

int
main (void)
{
  weights[3] = 2;
  restarted ();
  stores_first ();
  for (int i = 0; i < 40; i++)
    CHECK (cells[i] == 7);
}
