/* Addresses whose affine forms could mislead.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options -ffp-contract=off } */
/* { dg-arguments interchange } */
/* { dg-remarks interchange } */

#include "kernels.h"
#include <stdint.h>

/* The form has three pointers, and only one is the object.  */
KERNEL (corresponding_place)
{
  char cells[CELLS] = { 0 };
  char *place = cells + ((char *) c - (char *) b);
  if (c != b + 1)
    return 0;
  for (int j = 0; j < n; j++)
    for (int i = 0; i < 32; i++)
      place[i * 64 + j] = i + j + 1;
  return cells[73];
}

KERNEL (through_an_integer)
{
  char cells[CELLS] = { 0 };
  uintptr_t distance = (uintptr_t) cells - (uintptr_t) a;
  __asm__ ("" : "+r" (distance));
  for (int j = 0; j < n; j++)
    for (int i = 0; i < 32; i++)
      *(char *) ((uintptr_t) ((char *) a + i * 64 + j) + distance) = i + j + 1;
  return cells[65];
}

KERNEL (stride_between_rows)
{
  unsigned char *first = (unsigned char *) a;
  long stride = (unsigned char *) b - first;
  if (stride > 400 || stride < 0)
    return 0;
  for (int i = 0; i < n; i++)
    {
      double sum = 0;
      for (int j = 0; j < n; j++)
        sum += first[i * stride + j];
      A[i] = sum;
    }
  return 0;
}

/* Each access is based on CELLS, although that cancels out of the form.  */
#ifndef SECOND_TIME
TEST static int
add_at (char *restrict cells, char *place, const char *restrict rows, long n)
{
  long distance = place - cells;
  cells[5] = 1;
  for (long j = 0; j < n; j++)
    for (long k = 0; k < n; k++)
      cells[distance + j] += rows[k * n + j];
  return cells[5];
}
#endif

KERNEL (cancelled_base)
{
  static char cells[SIDE + 2], rows[SIDE * SIDE];
  memset (rows, 1, sizeof rows);
  CHECK (add_at (cells, cells + 2, rows, 40) == 41);
  return 0;
}

/* Three times OFFSET is -4, so each element needs the one before.  */
KERNEL (wrapped_product)
{
  uint64_t offset = -4 * 0xAAAAAAAAAAAAAAABu;
  __asm__ ("" : "+r" (offset));
  for (int j = 2; j < n; j++) /* { dg-remark {innermost} } */
    {
      double sum = 0;
      for (int i = 0; i < n; i++)
        sum += M[i][j];
      A[3 * j] = A[3 * (uint64_t) j + 1 + 3 * offset] + sum;
    }
  return 0;
}

#include "kernels.h"
