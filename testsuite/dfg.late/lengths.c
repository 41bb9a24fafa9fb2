/* The number of iterations that fused loops share is the true one.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options -Wall } */

#include "check.h"

#include <limits.h>
#include <stdint.h>

double ones[200];
int numbers[100];

/* These two differences wrap to a small number, but the loops never run.  */
TEST double
addresses (void *low, void *high, long n)
{
  double first = 0, second = 0;
  long k = 0;
  for (long j = 0; j < n; j++)
    first += ones[j];
  for (uintptr_t i = (uintptr_t) low; i < (uintptr_t) high; i++)
    second += ones[k++];
  return first + 1000 * second;
}

TEST double
from_the_top (long limit, long n)
{
  double first = 0, second = 0;
  long k = 0;
  for (long j = 0; j < n; j++)
    first += ones[j];
  for (long i = LONG_MAX - 40; i < limit; i++)
    second += ones[k++];
  return first + 1000 * second;
}

/* The guard computes the second bound, but not on every way to the loop.  */
TEST void
bound_in_guard (int n, int rounds, const int *xs, const int *tests, int y,
                int d, double *out)
{
  for (int k = 0; k < rounds; k++)
    {
      int x = xs[k];
      double first = 0, second;
      for (int i = 0; i < n; i++)
        first += ones[i] * x;
      if (!(tests[k] && ((x ^ y) == d || y > d + 7)))
        {
          second = ones[3];
          for (int j = 0; j < (x ^ y); j++)
            second += ones[j];
        }
      else
        second = ones[d];
      out[k] = first + 10000 * second;
    }
}

/* The copy of the first loop never runs, and draws no warning.  */
TEST int
constants (void)
{
  int tripled[50], sum = 0;
  for (int i = 0; i < 50; i++)
    tripled[i] = numbers[i] * 3;
  for (int i = 0; i < 100; i++)
    sum += numbers[i];
  return sum + tripled[49];
}

int
main (void)
{
  for (int i = 0; i < 200; i++)
    ones[i] = numbers[i / 2] = 1;
  CHECK (addresses ((void *) -1, 0, 100) == 100);
  CHECK (addresses (ones, ones + 5, 100) == 40100);
  CHECK (from_the_top (LONG_MIN, 100) == 100);
  double out[2];
  bound_in_guard (100, 2, (int[]){ 80, 40 }, (int[]){ 1, 0 }, 1, 90, out);
  CHECK (out[0] == 828000 && out[1] == 424000);
  CHECK (constants () == 103);
}
