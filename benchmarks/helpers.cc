/* Loops that lie in the standard library, in lambdas and in small classes, so
   that they meet only after inlining.  Each stands beside the form that the
   plugin should reach.  */

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

using vector = std::vector<double>;
using span = std::span<double>;

/* The body gets four spans, whose lengths the compiler cannot compare.  */
#define SPAN_KERNEL(name)                                                     \
  [[gnu::noipa]] static double name##_body (span a, span b, span c, span d);  \
  extern "C" double name (int n, double *a, double *b, double *c, double *d)  \
  {                                                                           \
    size_t size = n;                                                          \
    return name##_body ({ a, size }, { b, size }, { c, size }, { d, size });  \
  }                                                                           \
  static double name##_body (span a, span b, span c, span d)

/* Vectors own their elements, so those are copied in, when the caller has
   brought new ones; and one of each vector counts towards the result.  */
static double
with_vectors (int n, double *a, double *b, double *c, double *d,
              double (*body) (vector &, vector &, vector &, vector &))
{
  static vector own[4];
  if (own[0].size () != size_t (n) || a[0] != 0)
    {
      double *sources[] = { a, b, c, d };
      for (int i = 0; i < 4; i++)
        own[i].assign (sources[i], sources[i] + n);
      a[0] = 0;
    }
  double result = body (own[0], own[1], own[2], own[3]);
  return result + own[0][n / 2] + own[1].back () + own[2][0] + own[3].back ();
}

#define VECTOR_KERNEL(name)                                                   \
  [[gnu::noipa]] static double name##_body (vector &a, vector &b, vector &c,  \
                                            vector &d);                       \
  extern "C" double name (int n, double *a, double *b, double *c, double *d)  \
  {                                                                           \
    return with_vectors (n, a, b, c, d, name##_body);                         \
  }                                                                           \
  static double name##_body (vector &a, vector &b, vector &c, vector &d)

static double
dot (const vector &x, const vector &y)
{
  double sum = 0;
  for (size_t i = 0; i < x.size (); i++)
    sum += x[i] * y[i];
  return sum;
}

static void
axpy (double alpha, const vector &x, vector &y)
{
  for (size_t i = 0; i < y.size (); i++)
    y[i] += alpha * x[i];
}

/* Cosine similarity, as three dot products.  */
VECTOR_KERNEL (similarity)
{
  return dot (a, b) / (std::sqrt (dot (a, a)) * std::sqrt (dot (b, b)));
}

VECTOR_KERNEL (similarity_wanted)
{
  double ab = 0, aa = 0, bb = 0;
  for (size_t i = 0; i < a.size (); i++)
    {
      ab += a[i] * b[i];
      aa += a[i] * a[i];
      bb += b[i] * b[i];
    }
  return ab / (std::sqrt (aa) * std::sqrt (bb));
}

VECTOR_KERNEL (gradient)
{
  axpy (1e-7, c, a);
  axpy (-1e-7, d, b);
  return dot (b, b);
}

VECTOR_KERNEL (gradient_wanted)
{
  double norm = 0;
  for (size_t i = 0; i < a.size (); i++)
    {
      a[i] += 1e-7 * c[i];
      b[i] += -1e-7 * d[i];
      norm += b[i] * b[i];
    }
  return norm;
}

VECTOR_KERNEL (variance)
{
  double sum = std::accumulate (a.begin (), a.end (), 0.0);
  double squares = std::inner_product (a.begin (), a.end (), a.begin (), 0.0);
  return (squares - sum * sum / a.size ()) / a.size ();
}

VECTOR_KERNEL (variance_wanted)
{
  double sum = 0, squares = 0;
  for (double x : a)
    {
      sum += x;
      squares += x * x;
    }
  return (squares - sum * sum / a.size ()) / a.size ();
}

VECTOR_KERNEL (transforms)
{
  std::transform (a.begin (), a.end (), b.begin (), c.begin (), std::plus ());
  std::transform (c.begin (), c.end (), a.begin (), d.begin (),
                  [] (double x, double y) { return x * y; });
  std::for_each (d.begin (), d.end (), [] (double &x) { x = 2 * x + 1; });
  return 0;
}

VECTOR_KERNEL (transforms_wanted)
{
  for (size_t i = 0; i < a.size (); i++)
    {
      c[i] = a[i] + b[i];
      d[i] = 2 * (c[i] * a[i]) + 1;
    }
  return 0;
}

VECTOR_KERNEL (ranged)
{
  double sum = 0, squares = 0;
  for (double &x : a)
    x = 1 - x;
  for (double x : a)
    sum += x;
  for (double x : b)
    squares += x * x;
  return sum + squares;
}

VECTOR_KERNEL (ranged_wanted)
{
  double sum = 0, squares = 0;
  for (size_t i = 0; i < a.size (); i++)
    {
      a[i] = 1 - a[i];
      sum += a[i];
      squares += b[i] * b[i];
    }
  return sum + squares;
}

/* A buffer is cleared, and then added to.  */
SPAN_KERNEL (cleared)
{
  std::fill (c.begin (), c.end (), 0.0);
  for (size_t i = 0; i < c.size (); i++)
    c[i] += 0.25 * a[i];
  for (size_t i = 0; i < c.size (); i++)
    c[i] += 0.75 * b[i];
  return 0;
}

SPAN_KERNEL (cleared_wanted)
{
  for (size_t i = 0; i < c.size (); i++)
    c[i] = (0.0 + 0.25 * a[i]) + 0.75 * b[i];
  return 0;
}

SPAN_KERNEL (distance)
{
  std::transform (a.begin (), a.end (), b.begin (), c.begin (), std::minus ());
  return std::sqrt (
      std::accumulate (c.begin (), c.end (), 0.0,
                       [] (double sum, double x) { return sum + x * x; }));
}

SPAN_KERNEL (distance_wanted)
{
  double sum = 0;
  for (size_t i = 0; i < a.size (); i++)
    {
      c[i] = a[i] - b[i];
      sum += c[i] * c[i];
    }
  return std::sqrt (sum);
}

/* The sum is the same in each iteration.  */
SPAN_KERNEL (shares)
{
  a = a.first (size_t (std::sqrt (a.size ())));
  for (size_t i = 0; i < a.size (); i++)
    c[i] = a[i] / std::accumulate (a.begin (), a.end (), 0.0);
  return 0;
}

SPAN_KERNEL (shares_wanted)
{
  a = a.first (size_t (std::sqrt (a.size ())));
  double sum = std::accumulate (a.begin (), a.end (), 0.0);
  for (size_t i = 0; i < a.size (); i++)
    c[i] = a[i] / sum;
  return 0;
}

class matrix
{
public:
  explicit matrix (span elements)
      : m_rows (size_t (std::sqrt (elements.size ()))),
        m_columns (elements.size () / m_rows), m_data (elements.data ())
  {
  }
  size_t rows () const { return m_rows; }
  size_t columns () const { return m_columns; }
  double &operator() (size_t i, size_t j) { return m_data[i * m_columns + j]; }

  void add (matrix &other, double factor)
  {
    for (size_t i = 0; i < rows (); i++)
      for (size_t j = 0; j < columns (); j++)
        (*this) (i, j) += factor * other (i, j);
  }

  double frobenius ()
  {
    double sum = 0;
    for (size_t i = 0; i < rows (); i++)
      for (size_t j = 0; j < columns (); j++)
        sum += (*this) (i, j) * (*this) (i, j);
    return std::sqrt (sum);
  }

private:
  size_t m_rows, m_columns;
  double *m_data;
};

SPAN_KERNEL (residual)
{
  matrix x (a), y (b), z (c);
  x.add (y, 1e-7);
  x.add (z, -1e-7);
  return x.frobenius ();
}

SPAN_KERNEL (residual_wanted)
{
  matrix x (a), y (b), z (c);
  double sum = 0;
  for (size_t i = 0; i < x.rows (); i++)
    for (size_t j = 0; j < x.columns (); j++)
      {
        x (i, j) += 1e-7 * y (i, j);
        x (i, j) += -1e-7 * z (i, j);
        sum += x (i, j) * x (i, j);
      }
  return std::sqrt (sum);
}
