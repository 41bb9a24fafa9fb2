/* A region that needs only the results of a hoisted one is hoisted with it.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks hoist } */

#include "kernels.h"

KERNEL (deviation)
{
  for (int i = 0; i < n; i++)
    {
      double sum = 0, squares = 0;
      for (int j = 0; j < n; j++) /* { dg-remark {hoisted this loop.*test for overlap} } */
	sum += b[j];
      double mean = sum / n;
      for (int j = 0; j < n; j++) /* { dg-remark {hoisted this loop.*test for overlap} } */
	squares += (c[j] - mean) * (c[j] - mean);
      a[i] = squares / 64;
    }
  return 0;
}

KERNEL (moving_mean)
{
  for (int i = 0; i < n; i++)
    {
      double sum = 0, squares = 0;
      for (int j = 0; j < n; j++) /* { dg-remark {hoisted this loop} } */
	sum += B[j];
      double mean = sum / n + i;
      for (int j = 0; j < n; j++) /* { dg-remark {not hoisted: it depends on 'mean'} } */
	squares += (C[j] - mean) * (C[j] - mean);
      A[i] = squares;
    }
  return 0;
}

#include "kernels.h"
