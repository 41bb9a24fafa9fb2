/* At -Og the pass is on by default, where it surely pays.  It leaves the
   counter for the debugger.  */
/* { dg-do run } */
/* { dg-levels -Og } */
/* { dg-options "-ffp-contract=off" } */
/* { dg-remarks strength } */

#include "kernels.h"

KERNEL (along_a_column)
{
  double sum = 0;
  for (int i = 0; i < n / 3; i++)
    sum += ((double (*)[3]) a)[i][0]; /* { dg-remark {to an addition} } */
  return sum;
}
/* { dg-final { scan-function along_a_column {\mi = } } } */

KERNEL (along_a_row)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += a[i];
  return sum;
}

KERNEL (in_an_outer_loop)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    {
      int start = i * 3;
      for (int j = start; j < n; j++)
        sum += a[j];
    }
  return sum;
}

#include "kernels.h"
