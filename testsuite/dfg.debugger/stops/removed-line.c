/* A breakpoint in a branch that never runs does not slide to a later line. */
#include <stdio.h>

int price(int count)
{
  int verbose = 0;
  int total = count * 3;
  if (verbose)
    printf("so far %d\n", total);
  total += 10;
  return total;
}

int main(void)
{
  int total = price(4);
  printf("%d\n", total);
  return 0;
}
