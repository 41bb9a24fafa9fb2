/* An offset that has wrapped is not the distance between its operands.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

#include <stddef.h>
__attribute__((noipa)) double f (double *x, size_t tail, size_t head)
{
  double s = 0, q = 0, *end = x + (head - tail);
  for (double *p = x; p < end; p++) s += *p; /* { dg-remark {test of their lengths.*after inlining} } */
  for (size_t i = tail; i < head; i++) q += x[i - tail] * x[i - tail]; /* { dg-remark "not fused" } */
  return s + q;
}
int main (void)
{
  double x[40];
  for (int i = 0; i < 40; i++) x[i] = 1;
  if (f (x, -30, 10) != 40) __builtin_abort ();
}
