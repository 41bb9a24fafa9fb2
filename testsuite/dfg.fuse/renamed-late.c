/* A statement that sinks reads what the gap assigned, though a later loop reuses
   the variable.  */
/* { dg-do run } */
/* { dg-levels -O2 } */

__attribute__((noipa)) double f (double *x, int n, double a, double b)
{
  double sum = 0, sq = 0, t, m;
  for (int i = 0; i < n; i++) sum += x[i];
  t = a / b;
  m = sum * t;
  for (int i = 0; i < n; i++) { t = x[i] * x[i]; sq += t; }
  return m + sq;
}
int main (void)
{
  double x[40];
  for (int i = 0; i < 40; i++) x[i] = 1;
  if (f (x, 40, 6, 2) != 160) __builtin_abort ();
}
