/* Loop nests on a matrix class, and on vectors of vectors; see nests.c.  */

#include <cstddef>
#include <vector>

class matrix
{
public:
  matrix (double *data, size_t side)
      : m_data (data), m_rows (side), m_columns (side)
  {
  }
  size_t rows () const { return m_rows; }
  size_t columns () const { return m_columns; }
  double &operator() (size_t i, size_t j) { return m_data[i * m_columns + j]; }
  double operator() (size_t i, size_t j) const
  {
    return m_data[i * m_columns + j];
  }

private:
  double *m_data;
  size_t m_rows, m_columns;
};

#define KERNEL(name)                                                          \
  [[gnu::noipa]] static void name##_body (const matrix &a, const matrix &b,   \
                                          matrix &c);                         \
  extern "C" double name (int n, double *a, double *b, double *c, double *)   \
  {                                                                           \
    matrix result (c, n);                                                     \
    name##_body ({ a, size_t (n) }, { b, size_t (n) }, result);               \
    return 0;                                                                 \
  }                                                                           \
  static void name##_body (const matrix &a, const matrix &b, matrix &c)

KERNEL (multiply)
{
  for (size_t i = 0; i < a.rows (); i++)
    for (size_t j = 0; j < b.columns (); j++)
      {
        c (i, j) = 0;
        for (size_t k = 0; k < a.columns (); k++)
          c (i, j) += a (i, k) * b (k, j);
      }
}

KERNEL (multiply_wanted)
{
  for (size_t i = 0; i < a.rows (); i++)
    {
      for (size_t j = 0; j < b.columns (); j++)
        c (i, j) = 0;
      for (size_t k = 0; k < a.columns (); k++)
        {
          double factor = a (i, k);
          for (size_t j = 0; j < b.columns (); j++)
            c (i, j) += factor * b (k, j);
        }
    }
}

KERNEL (means)
{
  for (size_t j = 0; j < a.columns (); j++)
    {
      double sum = 0;
      for (size_t i = 0; i < a.rows (); i++)
        sum += a (i, j) * b (i, j);
      c (0, j) = sum / a.rows ();
    }
}

KERNEL (means_wanted)
{
  for (size_t j = 0; j < a.columns (); j++)
    c (0, j) = 0;
  for (size_t i = 0; i < a.rows (); i++)
    for (size_t j = 0; j < a.columns (); j++)
      c (0, j) += a (i, j) * b (i, j);
  for (size_t j = 0; j < a.columns (); j++)
    c (0, j) /= a.rows ();
}

/* Each row is reached through a pointer.  */
using rows = std::vector<double *>;

#define ROWS_KERNEL(name)                                                     \
  [[gnu::noipa]] static void name##_body (const rows &a, const rows &b,       \
                                          const rows &c);                     \
  extern "C" double name (int n, double *a, double *b, double *c, double *)   \
  {                                                                           \
    rows all[3];                                                              \
    for (int i = 0; i < n; i++)                                               \
      {                                                                       \
        all[0].push_back (a + i * n);                                         \
        all[1].push_back (b + i * n);                                         \
        all[2].push_back (c + i * n);                                         \
      }                                                                       \
    name##_body (all[0], all[1], all[2]);                                     \
    return 0;                                                                 \
  }                                                                           \
  static void name##_body (const rows &a, const rows &b, const rows &c)

ROWS_KERNEL (jagged)
{
  for (size_t i = 0; i < a.size (); i++)
    for (size_t j = 0; j < c.size (); j++)
      {
        double sum = 0;
        for (size_t k = 0; k < b.size (); k++)
          sum += a[i][k] * b[k][j];
        c[i][j] = sum;
      }
}

ROWS_KERNEL (jagged_wanted)
{
  for (size_t i = 0; i < a.size (); i++)
    {
      for (size_t j = 0; j < c.size (); j++)
        c[i][j] = 0;
      for (size_t k = 0; k < b.size (); k++)
        {
          double factor = a[i][k];
          for (size_t j = 0; j < c.size (); j++)
            c[i][j] += factor * b[k][j];
        }
    }
}
