/* Loops with known verdicts.  */
/* { dg-do compile } */
/* { dg-arguments loops } */

#define R restrict
double g[100][100], v[1000];
void effect (int);
int pure (int) __attribute__ ((const));
struct point { double x, y; };
struct node { struct node *next; int key; };

void
subscripts (int n, int m, double *R a, double *R b, const int *R index)
{
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel$" } */
    a[i] = b[i] + a[i] + pure (i);
  for (int i = 1; i < n; i++) /* { dg-loop {not parallel: flow dependence from a\[i\] \(line 18\) to a\[i - 1\] \(line 18\), distance 1} } */
    a[i] = a[i - 1] + 1;
  for (int i = 0; i < n; i++) /* { dg-loop {anti dependence from a\[i \+ 3\].* distance 3} } */
    a[i] = a[i + 3];
  for (int i = n; i > 1; i--) /* { dg-loop {anti dependence .* distance 2} } */
    a[i] = a[i - 2];
  for (int i = 0; i < n; i++) /* { dg-loop {output dependence from a\[0\]} } */
    a[0] = b[i];
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel" } */
    a[2 * i] = a[4 * i + 1];
  for (int i = 0; i < 10; i++) /* { dg-loop "is parallel" } */
    a[i] = a[i + 10];
  for (int i = 0; i <= 10; i++) /* { dg-loop "distance 10" } */
    a[i] = a[i + 10];
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel" } */
    a[i] = a[i + n];
  for (int i = 0; i < n; i++) /* { dg-loop "may be parallel: possible.*ranges that they cover are apart" } */
    a[i] = a[i + m];
  for (int i = 1; i < n; i++) /* { dg-loop "is parallel" } */
    a[i] = a[0];
  for (int i = 0; i < n; i++) /* { dg-loop "may be parallel: possible" } */
    a[i] = a[n - i];
  for (int i = 0; i < n; i++) /* { dg-loop "may be parallel: provided that m != 0" } */
    a[i * m] = 0;
  for (int i = 0; i < n; i++) /* { dg-loop {may be parallel: provided that no two iterations have the same index\[i\]} } */
    a[index[i]] = b[i];
  for (unsigned long i = 0; i != n; i++) /* { dg-loop "is parallel" } */
    a[i] = b[index[i]];
  for (unsigned char i = 0; i != n; i += 2) /* { dg-loop "may be parallel" } */
    a[i] = 0;
}

void
dimensions (int n, int m, double *R flat, double rows[R n][m], struct point *R points)
{
  for (int i = 1; i < n; i++) /* { dg-loop {flow dependence from g\[i\]\[j\].* distance 1} } */
    for (int j = 0; j < m; j++) /* { dg-loop "is parallel" } */
      g[i][j] = g[i - 1][j + 1];
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel$" } */
    for (int j = 1; j < m; j++) /* { dg-loop "distance 1" } */
      g[i][j] = g[i][j - 1];
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel" } */
    for (int j = 0; j < m; j++) /* { dg-loop "is parallel" } */
      flat[i * m + j] += rows[i][j]++;
  for (int i = 0; i < n; i++) /* { dg-loop "may be parallel" } */
    for (int j = 0; j <= m; j++) /* { dg-loop "is parallel" } */
      flat[i * m + j] += 1;
  for (int i = 1; i < n; i++) /* { dg-loop "is parallel" } */
    points[i].x = points[i - 1].y;
}

void
pointers (double *a, double *b, double *end, int n)
{
  for (int i = 0; i < n; i++) /* { dg-loop "a and b may overlap; restrict would settle it" } */
    a[i] = b[i];
  for (double *p = a; p < end; p++) /* { dg-loop "is parallel" } */
    *p *= 2;
  for (double *p = a; p != end; p++) /* { dg-loop "flow dependence .* distance 1" } */
    p[1] = *p;
}

double
scalars (int n, const double *R a, double *R b, double *R total, struct node *list)
{
  double sum = 0, most = 0, last = 0, t;
  int where = 0;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: sum \(\+\); private: t} } */
    { t = a[i] * 2; if (t > 0) sum += t * t; }
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: most \(max\)} } */
    if (a[i] > most) most = a[i];
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel; reduction: \*total \(\+\)} } */
    *total += a[i];
  for (int i = 0; i < n; i++) /* { dg-loop {flow dependence from sum .* distance 1} } */
    b[i] = sum += a[i];
  for (int i = 0; i < n; i++) /* { dg-loop {flow dependence from sum} } */
    sum = sum * 2 + a[i];
  for (int i = 0; i < n; i++) /* { dg-loop {flow dependence from last} } */
    { b[i] = last; last = a[i]; }
  for (int i = 0; i < n; i++) /* { dg-loop {output dependence from where} } */
    if (a[i] == 0) where = i;
  for (int i = 0; i < n; i++) /* { dg-loop {is parallel$} } */
    { double pair[2] = { a[i], 1 }; b[i] = pair[i & 1]; }
  for (; list; list = list->next) /* { dg-loop {flow dependence from list} } */
    where += list->key;
  for (int i = 0; i < n; i++) /* { dg-loop {the call of effect} } */
    effect (i);
  for (int i = 0; i < n; i++) /* { dg-loop {may leave the loop early} } */
    if (a[i] < 0) break;
  return sum + most + last + where;
}

/* Ferrante et al., figure 8.  */
void
ferrante (double *R a, double *R b, double *R c, double *R d)
{
  for (int i = 1; i <= 100; i++) /* { dg-loop {not parallel: control dependence} } */
    {
      a[i + 1] = b[i] + 10;
      if (a[i] != 0)
        break;
      c[i] = d[i];
    }
}

/* Aho et al., examples 9.56 to 9.58.  */
void
aho (int x)
{
  int y = x - 1, z = y - 1;
  for (int i = 0; i < 9; i += 3) /* { dg-loop "is parallel" } */
    v[i + x] = v[i + y] + v[i + z];
  for (int m = 10; m < 20; m++) /* { dg-loop "is parallel; private: x" } */
    { x = m * 3; v[x] = 0; }
  int a = 0;
  for (int f = 100; f < 190; f++) /* { dg-loop "is parallel" } */
    {
      a = a + 1;
      int b = 10 * a, c = 0;
      for (int h = 10; h < 20; h++) /* { dg-loop {is parallel; linear: c \(1\)} } */
        { int d = b + c; c = c + 1; v[d] = 0; }
    }
}
