/* A loop with gotos, in which one path stores to the next element.  */
#include <stdio.h>

#define N 2000

float level[N], gate[N], inflow[N], rate[N], carry[N];

__attribute__ ((noinline)) void
route (void)
{
  for (int i = 0; i < N - 1; i++)
    {
      if (gate[i] < 0)
        goto closed;
      level[i] = carry[i] + inflow[i] * rate[i];
      goto done;
    closed:
      carry[i + 1] = level[i] - rate[i] * inflow[i];
    done:;
    }
}

int
main (void)
{
  for (int i = 0; i < N; i++)
    {
      gate[i] = i * 37 % 17 - 8;
      inflow[i] = i % 5;
      rate[i] = i % 3 - 1;
    }
  double checksum = 0;
  for (int step = 0; step < 2000; step++)
    {
      route ();
      checksum += level[step % N] + carry[step * 7 % N];
    }
  printf ("%.1f\n", checksum);
  return 0;
}
