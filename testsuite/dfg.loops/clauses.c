/* Each verdict comes with all the clauses that it needs, and only then.  */
/* { dg-do compile } */
/* { dg-arguments loops } */

#include <assert.h>
#include <stdlib.h>

double a[1024], b[1024], square[64][64], total;
int bins[16], counter;
__thread double mine;

double
variables (int n, int step, double *restrict out, double x)
{
  double t, *p = out;
  int k = 0, s = 0;
  short narrow = 0;
  for (int i = 0; i < 1024; i++) /* { dg-loop {is parallel; lastprivate: t$} } */
    a[i] = t = b[i];
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; firstprivate: x; lastprivate: x$} } */
    a[i] = x = b[i];
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; linear: k \(2\)$} } */
    out[k] = 0, k += 2;
  for (int i = 0; i < n; i++) /* { dg-loop {provided that step != 0; linear: p \(step\)$} } */
    *p = 0, p += step;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: s \(\+\)$} } */
    s += 3;
  for (int i = 0; i < n; i++) /* { dg-loop {not parallel: flow dependence from s } } */
    s = (short) s + i;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: narrow \(\+\)$} } */
    narrow += i;
  for (int i = 0; i < 1024; i++) /* { dg-loop {not parallel: flow dependence from k } } */
    if (b[i] > 0)
      a[k++] = b[i];
  for (counter = 0; counter < 1024; counter++) /* { dg-loop {is parallel; lastprivate: counter$} } */
    a[counter] = 0;
  for (int i = 0; i < 1024; i++) /* { dg-loop {may be parallel: .* its own mine} } */
    a[i] = mine;
  return t + x + s + narrow;
}

void
work_arrays (int n, double *restrict scratch)
{
  double v[64], w[64], x[64] = { 0 }, y[64] = { 0 }, z[64];
  for (int i = 0; i < 64; i++) /* { dg-loop {is parallel; private: v$} } */
    {
      for (int j = 0; j < n; j++)
        v[j] = square[i][j];
      for (int j = 0; j < n; j++)
        square[i][j] = v[n - 1 - j];
    }
  for (int i = 0; i < 64; i++) /* { dg-loop {is parallel; private: w$} } */
    {
      w[0] = a[i];
      for (int j = 1; j < 64; j++)
        square[i][j] = w[j] = w[j - 1] / 2;
    }
  for (int i = 0; i < 64; i++) /* { dg-loop {is parallel; firstprivate: x$} } */
    {
      x[1] = a[i];
      b[i] = x[0] + x[1];
    }
  for (int i = 0; i < 64; i++) /* { dg-loop {not parallel: flow dependence from y\[0\]} } */
    {
      for (int j = 1; j < 64; j++)
        y[j] = square[i][j];
      for (int j = 0; j < 64; j++)
        square[i][j] = y[j];
      y[0] = a[i];
    }
  for (int i = 0; i < 64; i++) /* { dg-loop {is parallel; firstprivate: z; lastprivate: z$} } */
    for (int j = 0; j < 8; j++)
      z[j] = a[i];
  total = z[3];
  for (int i = 0; i < 64; i++) /* { dg-loop {may be parallel: each iteration fills scratch} } */
    {
      scratch[0] = a[i];
      b[i] = scratch[0];
    }
}

static void add (double *to, double x) { *to += x; }
static void add_to_total (double x) { total += x; }

/* A clause reaches only what the loop names.  */
double
reductions (int n, int m, const int *restrict bin, double *restrict y)
{
  double s = 0, r = 0, *alias = &r;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: bins \(\+\)$} } */
    bins[bin[i]]++;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: y\[0:m\] \(\+\)$} } */
    for (int j = 0; j < m; j++)
      y[j] += square[i][j];
  for (int i = 0; i < n; i++) /* { dg-loop {may be parallel: .*onto y\[bin\[i\]\].*atomic} } */
    y[bin[i]] += 1;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: s \(\+\)$} } */
    add (&s, a[i]);
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: \*alias \(\+\)$} } */
    *alias += a[i];
  for (int i = 0; i < n; i++) /* { dg-loop {may be parallel: .*onto total.*atomic} } */
    add_to_total (a[i]);
  return s + r;
}

#define MIN(x, y) ((x) < (y) ? (x) : (y))

void
bounds (int n, int nx, int ny, int nz, double *restrict field)
{
  for (int i = 0; i < 64; i++) /* { dg-loop {is parallel$} } */
    for (int j = 0; j < i; j++)
      square[i][j] = square[j][i];
  for (int i = 0; i < 64; i++) /* { dg-loop {is parallel$} } */
    for (int j = 0; j < 64; j++)
      if (j > i)
        square[i][j] = square[j][i];
  for (int t = 0; t < n; t += 16) /* { dg-loop {is parallel$} } */
    for (int i = t; i <= MIN (t + 15, n - 1); i++)
      a[i] += 1;
  for (int t = 0; t < n; t += 16) /* { dg-loop {may be parallel|reduction: a} } */
    for (int i = t; i <= MIN (t + 16, n - 1); i++)
      a[i] *= a[i];
  for (unsigned i = 0; i < 512; i++) /* { dg-loop {is parallel$} } */
    a[i + 512] = a[i];
  for (unsigned i = 0; i < 1024; i++) /* { dg-loop {may be parallel} } */
    a[(unsigned char) i] = b[i];
  /* The subscript leaves its row.  */
  for (int i = 1; i < 64; i++) /* { dg-loop {not parallel: flow} } */
    for (int j = 0; j < 64; j++)
      square[i][j] = square[i][j - 1];
  /* No two iterations get there.  */
  for (int i = 1; i < 64; i++) /* { dg-loop {may be parallel} } */
    if (i % 2)
      a[i] = a[i - 1];
}

void
exits (int n, double **rows)
{
  double *fresh = malloc (n * sizeof *fresh);
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel$} } */
    {
      assert (b[i] >= 0);
      fresh[i] = b[i];
    }
  for (int i = 0; i < n; i++) /* { dg-loop {may be parallel: provided that the call of exit .* never reached$} } */
    if (fresh[i] < 0)
      exit (1);
  for (int i = 0; i < n; i++) /* { dg-loop {provided that rows\[i\] leads to other memory in each iteration$} } */
    rows[i][0] = rows[i][1] * 2;
}
