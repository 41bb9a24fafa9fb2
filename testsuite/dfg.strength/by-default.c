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

KERNEL (into_a_variable)
{
  for (int i = 0; i < n; i++)
    {
      int place = i * n;
      U[place] = 1;
    }
  return 0;
}

KERNEL (by_a_second_counter)
{
  double sum = 0;
  for (int i = 0, place = 0; i < n; i++, place += n)
    sum += a[place];
  return sum;
}

KERNEL (by_what_may_not_be_set)
{
  int step;
  if (n > 0)
    step = n;
  for (int i = 0; i < n; i++)
    U[i] = i * step;
  return 0;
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
