/* A verdict that rests on a condition says so.  */
/* { dg-do compile } */
/* { dg-arguments loops } */

struct vector { long tag, item[]; };
struct matrix { long lda; double *restrict data; };

void
strides (double *a, double (*rows)[4], long n, int m, int lda, long step, long column)
{
  for (long i = 0; i < n; i++) /* { dg-loop {may be parallel: provided that step != 0$} } */
    rows[i * step][column] += 1;
  for (long i = 0; i < n; i++) /* { dg-loop {may be parallel: provided that lda >= m$} } */
    for (int j = 0; j < m; j++)
      a[i * lda + j] += 1;
  for (long i = 0; i < n; i++) /* { dg-loop {; independent provided that the ranges that they cover are apart$} } */
    a[i] = a[i + step];
  for (long i = 1; i < n; i++) /* { dg-loop {not parallel: flow dependence [^;]*$} } */
    a[i * step] = a[(i - 1) * step];
}

void
proved (int n, int m, int k, double *field, double square[m][m])
{
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel" } */
    for (int j = 0; j < m; j++) /* { dg-loop "is parallel" } */
      for (int l = 0; l < k; l++)
        field[(i * m + j) * k + l] *= 2;
  for (int i = 0; i < n; i++) /* { dg-loop "is parallel" } */
    for (int j = 0; j < i; j++)
      square[i][j] += 1;
}

/* Three times an unsigned long can be anything.  */
void
wrapping (double *a, unsigned long k, unsigned long n)
{
  for (unsigned long i = 0; i < n; i++) /* { dg-loop "may be parallel" } */
    a[3 * i] = a[3 * i + 3 * k + 1];
}
