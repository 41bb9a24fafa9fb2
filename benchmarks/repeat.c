/* Calls a kernel often, which a script could not do fast enough.  */

typedef double kernel (int, double *, double *, double *, double *);

double
repeat (kernel *function, int times, int n, double *a, double *b, double *c,
        double *d)
{
  double result = 0;
  for (int i = 0; i < times; i++)
    result = function (n, a, b, c, d);
  return result;
}
