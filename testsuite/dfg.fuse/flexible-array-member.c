/* A flexible array reaches past the size of its structure, so two headers in
   one block share elements.  The second loop must see all of the first.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

#include <stdlib.h>

struct vector
{
  long tag;
  long item[];
};

__attribute__ ((noipa)) double
work (struct vector *whole, long n)
{
  struct vector *tail = (struct vector *)((long *)whole + 1);
  double sum = 0;
  for (long i = 0; i < n; i++)
    whole->item[i] = i;
  for (long i = 0; i < n; i++) /* { dg-remark {flow dependence .* distance 1} } */
    sum += tail->item[i];
  return sum;
}

int
main (void)
{
  struct vector *v = calloc (1, sizeof *v + 101 * sizeof (long));
  double sum = work (v, 100);
  free (v);
  return sum != 4950;
}
