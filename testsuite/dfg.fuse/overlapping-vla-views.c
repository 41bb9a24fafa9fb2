/* The views are shifted by a product that is no whole number of rows, so the
   second loop reads what later iterations of the first store.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

__attribute__ ((noipa)) double
work (double *memory, long n, long blocks, long width)
{
  typedef double row[n];
  row *a = (row *)memory;
  row *b = (row *)(memory + blocks * width);
  double sum = 0;
  for (long j = 0; j < n; j++) /* { dg-remark {fused 2 loops.*test for overlap} } */
    (*a)[j] = j;
  for (long j = 0; j < n; j++)
    sum += (*b)[j];
  return sum;
}

int
main (void)
{
  static double memory[200];
  return work (memory, 100, 1, 2) != 4949;
}
