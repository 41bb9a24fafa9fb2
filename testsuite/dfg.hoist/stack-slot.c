/* The inner loop finds a place in buffer, which lives anew in each iteration.
   While it does, it must not share its stack slot with other.  */
/* { dg-do run } */
/* { dg-levels -O1 -O2 -O3 } */

__attribute__ ((noipa)) void
fill (int *p, int n, int value)
{
  for (int i = 0; i < n; i++)
    p[i] = value;
}

__attribute__ ((noipa)) int
work (int rounds, int steps)
{
  int sum = 0;
  for (int i = 0; i < rounds; i++)
    {
      int buffer[64];
      int *p = buffer;
      for (int j = steps; j > 1; j >>= 1)
        p++;
      fill (p, 8, 1);
      if (i > 0)
        {
          int other[64];
          fill (other, 64, 100);
        }
      sum += *p;
    }
  return sum;
}

int
main (void)
{
  return work (5, 16) != 5;
}
