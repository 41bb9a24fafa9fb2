/* Loops over counted_by arrays are fused as those over plain ones are, except
   across a change of the count whose size is asked for.  */
/* { dg-do run } */
/* { dg-from-gcc 15 } */
/* { dg-levels -O3 } */
/* { dg-arguments pre strength } */
/* { dg-remarks fuse } */
/* { dg-fires fuse } */

#include "check.h"

#include <stdlib.h>

struct list { long count; long items[] __attribute__ ((counted_by (count))); };

TEST void
apart (struct list *restrict a, struct list *restrict b, int n)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    a->items[i] = b->items[i] + i;
  for (int i = 0; i < n; i++)
    b->items[i] += a->items[i];
}

TEST long
ahead (struct list *a, int n)
{
  long sum = 0;
  for (int i = 0; i < n; i++)
    a->items[i] = i * 3;
  for (int i = 0; i < n; i++) /* { dg-remark {flow dependence} } */
    sum += a->items[i + 1];
  return sum;
}

TEST long
growing (struct list *restrict a, long *restrict copies, int n)
{
  long sum = 0;
  for (int i = 0; i < n; i++)
    a->count = copies[i] = i + 1;
  for (int i = 0; i < n; i++) /* { dg-remark {not fused} } */
    sum += copies[i] * __builtin_dynamic_object_size (a->items, 0);
  return sum;
}

/* The count is not read anywhere else.  */
TEST long
local (int n)
{
  struct list *list = malloc (100);
  list->count = n;
  long size = __builtin_dynamic_object_size (list->items, 1);
  list->count = 0;
  free (list);
  return size;
}

int
main (void)
{
  struct list *a = calloc (6, sizeof (long)), *b = calloc (6, sizeof (long));
  long copies[4];
  a->count = b->count = 5;
  apart (a, b, 4);
  CHECK (b->items[3] == 3 && ahead (a, 4) == 18);
  CHECK (growing (a, copies, 4) == 10 * 4 * sizeof (long));
  CHECK (local (3) == 3 * sizeof (long));
}
