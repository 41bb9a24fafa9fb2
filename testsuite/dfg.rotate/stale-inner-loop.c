/* The inner loop never repeats, and starts the body of a loop that is rotated.
   This must compile, and the sum is 10 * 3 * 4.  */
/* { dg-do run } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-arguments rotate } */

__attribute__ ((noipa)) int
total (int n, int a, int b)
{
  int retry = 0, sum = 0, i = 0;
  while (i < n)
    {
      do
        sum += a * b;
      while (retry);
      i++;
    }
  return sum;
}

int
main (void)
{
  return total (10, 3, 4) != 120;
}
