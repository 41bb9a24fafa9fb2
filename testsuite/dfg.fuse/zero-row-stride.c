/* With a step of zero, all iterations use one row: the first loop is not
   parallel, and the second must read the final count each time.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

__attribute__ ((noipa)) double
work (double (*rows)[4], long step, long column, long n)
{
  double sum = 0;
  for (long i = 0; i < n; i++) /* { dg-remark {fused 2 loops.*test of the strides} } */
    rows[i * step][column] += 1;
  for (long i = 0; i < n; i++)
    sum += rows[i * step][column];
  return sum;
}

int
main (void)
{
  double rows[1][4] = { { 0 } };
  return work (rows, 0, 1, 100) != 100 * 100;
}
