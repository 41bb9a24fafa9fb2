/* The notes name accesses and reductions as the source does.  */
/* { dg-do compile } */
/* { dg-levels -O0 } */
/* { dg-arguments loops } */

struct box { double *cells; _Complex double z[9]; };

void
spelled (int n, int *restrict a, struct box *restrict box, volatile int *port,
	 void (*hook) (void), const double *restrict x)
{
  for (int i = 0; i < n; i++) /* { dg-loop {a\[2 \* i \+ 2\].* to a\[2 \* i\].*distance 1} } */
    a[2 * i + 2] = a[2 * i];
  for (unsigned long i = 0; i < n; i++) /* { dg-loop {a\[i << 1\].*distance 1} } */
    a[(i << 1) + 2] = a[i << 1];
  for (int i = 0; i < 8; i++) /* { dg-loop {loop is parallel} } */
    __imag__ box->z[i] = __real__ box->z[i + 1];
  for (int i = 0; i < n; i++) /* { dg-loop {volatile access or asm} } */
    a[i] = *port;
  for (int i = 0; i < n; i++) /* { dg-loop {call of hook} } */
    hook ();
  int mask = -1;
  double top = 0;
  for (int i = 0; i < n; i++) /* { dg-loop {mask \(&\)} } */
    mask &= a[i];
  for (int i = 0; i < n; i++) /* { dg-loop {top \(max\)} } */
    top = __builtin_fmax (top, x[i]);
  *port = mask + top;
}
