/* The partition step of Aho et al., section 9.1, with the redundancies of 9.1.4 to 9.1.6.  */
/* { dg-do run } */
/* { dg-levels -Og -O2 } */
/* { dg-arguments pre rotate no-combine } */
/* { dg-additional-sources counted.c } */
/* { dg-fires pre } */

#include "check.h"

TEST int
partition (int *a, long m, long n)
{
  long i = m - 1, j = n;
  int v = a[n], x;
  for (;;)
    {
      do i = i + 1; while (a[i] < v);
      do j = j - 1; while (a[j] > v);
      if (i >= j)
        break;
      x = a[i]; a[i] = a[j]; a[j] = x;
    }
  x = a[i]; a[i] = a[n]; a[n] = x;
  return i;
}
/* One product for each index.  Only the last a[n] is loaded again, as a store may have hit it.  */
/* { dg-final { scan-function-times partition {\* 4} 3 } } */
/* { dg-final { scan-function-times partition {= \*} 4 } } */
/* { dg-final { scan-function-times partition {\*\S+ = } 4 } } */

int
main (void)
{
  int a[] = { 0, 5, 2, 8, 1, 4 };
  CHECK (partition (a, 1, 5) == 3 && a[3] == 4 && a[1] == 1 && a[5] == 8);
}
