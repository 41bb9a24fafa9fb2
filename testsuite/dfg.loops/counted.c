/* The notes name an array that has counted_by, and its count, as the source
   does.  */
/* { dg-do compile } */
/* { dg-from-gcc 15 } */
/* { dg-levels -O0 } */
/* { dg-arguments loops } */

struct list
{
  int count;
  int items[] __attribute__ ((counted_by (count)));
};

void
spelled (struct list *a, struct list *b, int n)
{
  for (int i = 0; i < n; i++) /* { dg-loop {parallel: a and b may overlap} } */
    a->items[i] = b->items[i];
  for (int i = 0; i < n; i++) /* { dg-loop {from a->count \(line 20\) to a->count} } */
    a->count = a->items[i];
}
