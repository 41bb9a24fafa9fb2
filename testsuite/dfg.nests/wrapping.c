/* Counters and indices that could wrap.  Where one does, the nest must run as
   it is written.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options -ffp-contract=off } */
/* { dg-arguments passes=interchange } */
/* { dg-fires interchange } */
/* { dg-remarks interchange } */

#include "kernels.h"
#include <stddef.h>

KERNEL (unsigned_indices)
{
  unsigned side = n < 0 ? 0 : n;
  for (unsigned j = 0; j < side; j++) /* { dg-remark {innermost} } */
    {
      double sum = 0;
      for (unsigned i = 0; i < side; i++)
        sum += a[i * side + j];
      c[j] = sum;
    }
  return 0;
}

KERNEL (window)
{
  size_t length = n < 0 ? 0 : n, width = length / 3;
  for (size_t j = 0; j + width <= length; j++) /* { dg-remark {innermost} } */
    {
      double sum = 0;
      for (size_t i = 0; i < width; i++)
        sum += a[i * length + j];
      c[j] = sum;
    }
  return 0;
}

/* With 40 columns the index goes round, and with 9 it does not.  */
KERNEL (index_goes_round)
{
  for (int j = 0; j < n; j++) /* { dg-remark {innermost} } */
    for (int i = 0; i < n; i++)
      A[(unsigned char) (j + 7 * n)] += M[i][j];
  return 0;
}

/* In eight bits, this is also j - 26, which is out of range from the start.  */
KERNEL (index_starts_high)
{
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      A[(unsigned char) (j + 230)] += M[i][j];
  return 0;
}

/* With 40, the sum goes round just where the loop would have ended, and it
   goes on.  */
KERNEL (test_goes_round)
{
  signed char limit = n < 40 ? 107 : 127, step = n < 40 ? 1 : 2;
  __asm__ ("" : "+r" (limit));
  for (int j = 0; (signed char) (3 * j + 76 + step) < limit; j++) /* { dg-remark {innermost} } */
    for (int i = 0; i < n; i++)
      A[j] += a[i * 64 + j];
  return 0;
}

KERNEL (bumped_pointer)
{
  for (int k = 0; k < n; k++)
    for (int j = 0; j < n - 2; j++) /* { dg-remark {innermost} } */
      {
        double sum = 0;
        for (int i = 0; i < n; i++)
          sum += M[i][j] * N[k][i];
        *c++ = sum;
      }
  return c - a;
}

/* The width is read in the test of the inner loop, and used behind that.  */
#ifndef SECOND_TIME
static struct { int rows; } shape;
#endif

KERNEL (size_from_a_test)
{
  shape.rows = n;
  __asm__ ("" : : "r" (&shape) : "memory");
  for (int j = 0; j < n; j++) /* { dg-remark {innermost} } */
    {
      double sum = 0;
      for (int i = 0; i < shape.rows; i++)
        sum += M[i][j];
      A[j] = sum / shape.rows;
    }
  return 0;
}

/* Three loops add to one sum, whose phi functions share their lanes.  */
KERNEL (nested_sums)
{
  for (int j = 0; j < n - 8; j++) /* { dg-remark {innermost} } */
    {
      double sum = 1, before = 0;
      for (int u = 0; u < n / 8; u++)
        {
          before = sum;
          for (int v = 0; v < n / 4; v++)
            sum += M[v][j + u];
          sum -= before / 4;
        }
      A[j] = sum + before;
    }
  return 0;
}

#include "kernels.h"
