/* A constant that needs the branch to be decided, a constant learned from a
   test, and a product that is computed twice on one path.  */

int
scale (int a, int b, int mode)
{
  int verbose = 0;
  int step = 4;
  int sum = 0;
  if (verbose)
    step = 1;
  if (mode == 7)
    sum = a * b + mode;
  return sum + a * b + step;
}
