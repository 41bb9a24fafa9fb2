/* The loop report sees through calls, at every level.  */
/* { dg-do compile } */
/* { dg-arguments loops } */
/* { dg-fires none } */

int calls;
static void scale (int n, double *row) { while (n-- > 0) *row++ *= 2; }
static void clear (int n, double *row) { for (int i = 0; i < n; i++) row[i] = 0; }
static double square (double x) { return x * x; }
static double counted (double x) { calls++; return x; }

void
kernels (int n, int lda, double *a)
{
  for (int i = 0; i < n; i++) /* { dg-loop {loop is parallel} } */
    a[i] = square (a[i]);
  for (int i = 0; i < n; i++) /* { dg-loop {may be parallel.*accumulate onto calls .line 10.; an atomic update} } */
    a[i] = counted (a[i]);
  for (int i = 0; i < n; i++) /* { dg-loop {loop is parallel} } */
    clear (n, a + (long) i * n);
  for (int i = 0; i < n; i++) /* { dg-loop {provided that lda >= n} } */
    clear (n, a + (long) i * lda);
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: a\[0:2 \* n - 1\] \(\*\)} } */
    scale (n, a + i);
}
