/* Sequences of calls to helpers in the style of the BLAS, whose loops meet
   only after inlining.  Each stands beside the form that the plugin should
   reach.  */

#include <math.h>
#include <stddef.h>

#define KERNEL(name)                                                          \
  double name (int n, double *a, double *b, double *c, double *d)

static inline double
dot (int n, const double *x, const double *y)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += x[i] * y[i];
  return sum;
}

static inline double
nrm2 (int n, const double *x)
{
  return sqrt (dot (n, x, x));
}

/* With the early return of the reference BLAS.  */
static inline void
axpy (int n, double alpha, const double *x, double *y)
{
  if (n <= 0 || alpha == 0)
    return;
  for (int i = 0; i < n; i++)
    y[i] += alpha * x[i];
}

static inline void
scal (size_t n, double alpha, double *x)
{
  while (n--)
    *x++ *= alpha;
}

static inline void
copy (int n, const double *x, double *y)
{
  for (int i = 0; i < n; i++)
    y[i] = x[i];
}

/* Guarded, and tested at the bottom.  */
static inline double
asum (int n, const double *x)
{
  double sum = 0;
  const double *end = x + n;
  if (n > 0)
    do
      sum += fabs (*x++);
    while (x != end);
  return sum;
}

KERNEL (cosine) { return dot (n, a, b) / (nrm2 (n, a) * nrm2 (n, b)); }

KERNEL (cosine_wanted)
{
  double ab = 0, aa = 0, bb = 0;
  for (int i = 0; i < n; i++)
    {
      ab += a[i] * b[i];
      aa += a[i] * a[i];
      bb += b[i] * b[i];
    }
  return ab / (sqrt (aa) * sqrt (bb));
}

/* The update step of conjugate gradients.  */
KERNEL (cg_step)
{
  double alpha = 1e-3 / n;
  axpy (n, alpha, c, a);
  axpy (n, -alpha, d, b);
  return dot (n, b, b);
}

KERNEL (cg_step_wanted)
{
  double alpha = 1e-3 / n, norm = 0;
  for (int i = 0; i < n; i++)
    {
      a[i] += alpha * c[i];
      b[i] += -alpha * d[i];
      norm += b[i] * b[i];
    }
  return norm;
}

/* The new direction of conjugate gradients.  */
KERNEL (direction)
{
  scal (n, 0.5, c);
  axpy (n, 1, b, c);
  return 0;
}

KERNEL (direction_wanted)
{
  for (int i = 0; i < n; i++)
    c[i] = c[i] * 0.5 + b[i];
  return 0;
}

KERNEL (difference)
{
  copy (n, a, c);
  axpy (n, -1, b, c);
  return nrm2 (n, c);
}

KERNEL (difference_wanted)
{
  double sum = 0;
  for (int i = 0; i < n; i++)
    {
      c[i] = a[i] - b[i];
      sum += c[i] * c[i];
    }
  return sqrt (sum);
}

KERNEL (norms) { return asum (n, a) + asum (n, b) + nrm2 (n, a); }

KERNEL (norms_wanted)
{
  double s = 0, t = 0, u = 0;
  for (int i = 0; i < n; i++)
    {
      s += fabs (a[i]);
      t += fabs (b[i]);
      u += a[i] * a[i];
    }
  return s + t + sqrt (u);
}

/* The norm is the same in each iteration.  */
KERNEL (unit)
{
  n = (int)sqrt (n);
  for (int i = 0; i < n; i++)
    c[i] = a[i] / nrm2 (n, a);
  return 0;
}

KERNEL (unit_wanted)
{
  n = (int)sqrt (n);
  double norm = nrm2 (n, a);
  for (int i = 0; i < n; i++)
    c[i] = a[i] / norm;
  return 0;
}
