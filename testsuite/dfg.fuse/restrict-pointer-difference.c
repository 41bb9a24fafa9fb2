/* base + (p - base) is based on p, so it may reach what p does.  The second
   loop must see all that the first has stored.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

__attribute__ ((noipa)) double
work (double *restrict p, double *base, long n)
{
  long offset = p - base;
  double sum = 0;
  for (long i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*test for overlap} } */
    p[i] = i;
  for (long i = 0; i < n; i++)
    sum += base[offset + i + 1];
  return sum;
}

int
main (void)
{
  static double pool[200];
  return work (pool + 10, pool, 100) != 4950;
}
