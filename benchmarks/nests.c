/* Loop nests as people write them: plain pointers, leading dimensions, size_t,
   sums in scalars.  Each stands beside a form made by hand, which gives the
   same bits.  The matrices have N rows and columns.  */

#include <math.h>
#include <stddef.h>

/* The body gets its leading dimension apart from its size.  */
#define KERNEL(name)                                                          \
  __attribute__ ((noipa)) static void name##_body (                           \
      size_t n, size_t lda, const double *R a, const double *R b,             \
      double *R c, double *R d);                                              \
  double name (int n, double *a, double *b, double *c, double *d)             \
  {                                                                           \
    name##_body (n, n, a, b, c, d);                                           \
    return 0;                                                                 \
  }                                                                           \
  static void name##_body (size_t n, size_t lda, const double *R a,           \
                           const double *R b, double *R c, double *R d)

#define R

KERNEL (product)
{
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++)
      {
        double sum = 0;
        for (size_t k = 0; k < n; k++)
          sum += a[i * lda + k] * b[k * lda + j];
        c[i * lda + j] = sum;
      }
}

/* Of the columns of A.  */
KERNEL (gram)
{
  for (size_t i = 0; i < n; i++)
    for (size_t j = i; j < n; j++)
      {
        double sum = 0;
        for (size_t k = 0; k < n; k++)
          sum += a[k * lda + i] * a[k * lda + j];
        c[i * lda + j] = sum;
      }
}

/* Between the rows of A and those of B.  */
KERNEL (distances)
{
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++)
      {
        double sum = 0;
        for (size_t k = 0; k < n; k++)
          {
            double difference = a[i * lda + k] - b[j * lda + k];
            sum += difference * difference;
          }
        c[i * lda + j] = sqrt (sum);
      }
}

KERNEL (filter)
{
  for (size_t i = 0; i < n * n - n; i++)
    {
      double sum = 0;
      for (size_t k = 0; k < n; k++)
        sum += b[k] * a[i + k];
      c[i] = sum;
    }
}

KERNEL (convolution)
{
  size_t side = n / 32 + 3;
  for (size_t i = 0; i + side < n; i++)
    for (size_t j = 0; j + side < n; j++)
      {
        double sum = 0;
        for (size_t u = 0; u < side; u++)
          for (size_t v = 0; v < side; v++)
            sum += b[u * side + v] * a[(i + u) * lda + j + v];
        c[i * lda + j] = sum;
      }
}

/* A lower triangular system, with a right-hand side in each column of B.  */
KERNEL (solves)
{
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i < n; i++)
      {
        double x = b[i * lda + j];
        for (size_t k = 0; k < i; k++)
          x -= a[i * lda + k] * c[k * lda + j];
        c[i * lda + j] = x / (a[i * lda + i] + n);
      }
}

/* Likewise, with one right-hand side.  */
KERNEL (solve)
{
  for (size_t i = 0; i < n; i++)
    {
      double x = b[i];
      for (size_t k = 0; k < i; k++)
        x -= a[i * lda + k] * c[k];
      c[i] = x / (a[i * lda + i] + n);
    }
}

/* A running average down each column.  */
KERNEL (smoothing)
{
  for (size_t j = 0; j < n; j++)
    {
      double average = 0;
      for (size_t i = 0; i < n; i++)
        c[i * lda + j] = average = 0.9 * average + 0.1 * a[i * lda + j];
    }
}

/* The polynomial B at each point of A, by Horner's rule.  */
KERNEL (horner)
{
  for (size_t i = 0; i < n; i++)
    {
      double value = 0;
      for (size_t k = 0; k < n; k++)
        value = value * a[i] + b[k];
      c[i] = value;
    }
}

/* By hand, with the promise that the plugin has to test.  D is room to work
   in.  */
#undef R
#define R restrict

KERNEL (product_wanted)
{
  for (size_t i = 0; i < n; i++)
    {
      for (size_t j = 0; j < n; j++)
        c[i * lda + j] = 0;
      for (size_t k = 0; k < n; k++)
        for (size_t j = 0; j < n; j++)
          c[i * lda + j] += a[i * lda + k] * b[k * lda + j];
    }
}

KERNEL (gram_wanted)
{
  for (size_t i = 0; i < n; i++)
    {
      for (size_t j = i; j < n; j++)
        c[i * lda + j] = 0;
      for (size_t k = 0; k < n; k++)
        for (size_t j = i; j < n; j++)
          c[i * lda + j] += a[k * lda + i] * a[k * lda + j];
    }
}

KERNEL (distances_wanted)
{
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j += 4)
      {
        double sums[4] = { 0 };
        size_t rows[4];
        for (size_t l = 0; l < 4; l++)
          rows[l] = j + l < n ? j + l : j;
        for (size_t k = 0; k < n; k++)
          for (size_t l = 0; l < 4; l++)
            {
              double difference = a[i * lda + k] - b[rows[l] * lda + k];
              sums[l] += difference * difference;
            }
        for (size_t l = 0; l < 4; l++)
          c[i * lda + rows[l]] = sqrt (sums[l]);
      }
}

KERNEL (filter_wanted)
{
  for (size_t start = 0; start < n * n - n; start += n)
    {
      for (size_t i = start; i < start + n; i++)
        c[i] = 0;
      for (size_t k = 0; k < n; k++)
        for (size_t i = start; i < start + n; i++)
          c[i] += b[k] * a[i + k];
    }
}

KERNEL (convolution_wanted)
{
  size_t side = n / 32 + 3;
  for (size_t i = 0; i + side < n; i++)
    {
      for (size_t j = 0; j < n - side; j++)
        c[i * lda + j] = 0;
      for (size_t u = 0; u < side; u++)
        for (size_t v = 0; v < side; v++)
          for (size_t j = 0; j < n - side; j++)
            c[i * lda + j] += b[u * side + v] * a[(i + u) * lda + j + v];
    }
}

KERNEL (solves_wanted)
{
  for (size_t i = 0; i < n; i++)
    {
      for (size_t j = 0; j < n; j++)
        d[j] = b[i * lda + j];
      for (size_t k = 0; k < i; k++)
        for (size_t j = 0; j < n; j++)
          d[j] -= a[i * lda + k] * c[k * lda + j];
      for (size_t j = 0; j < n; j++)
        c[i * lda + j] = d[j] / (a[i * lda + i] + n);
    }
}

KERNEL (solve_wanted)
{
  for (size_t i = 0; i < n; i += 4)
    {
      double x[4];
      size_t rows[4];
      for (size_t l = 0; l < 4; l++)
        x[l] = b[rows[l] = i + l < n ? i + l : i];
      for (size_t k = 0; k < i; k++)
        for (size_t l = 0; l < 4; l++)
          x[l] -= a[rows[l] * lda + k] * c[k];
      for (size_t l = 0; l < 4 && i + l < n; l++)
        {
          double rest = x[l];
          for (size_t k = i; k < i + l; k++)
            rest -= a[(i + l) * lda + k] * c[k];
          c[i + l] = rest / (a[(i + l) * lda + i + l] + n);
        }
    }
}

KERNEL (smoothing_wanted)
{
  for (size_t j = 0; j < n; j++)
    d[j] = 0;
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++)
      c[i * lda + j] = d[j] = 0.9 * d[j] + 0.1 * a[i * lda + j];
}

KERNEL (horner_wanted)
{
  for (size_t i = 0; i < n; i++)
    c[i] = 0;
  for (size_t k = 0; k < n; k++)
    for (size_t i = 0; i < n; i++)
      c[i] = c[i] * a[i] + b[k];
}
