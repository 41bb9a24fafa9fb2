// The report sees through the standard library and inline functions.
// { dg-do compile }
// { dg-arguments loops }

#include <algorithm>
#include <array>
#include <vector>

using numbers = std::vector<double>;

struct mesh
{
  numbers m_x, m_v;
  double &x (int i) { return m_x[i]; }
  double &v (int i) { return m_v[i]; }
};

template <typename T>
void
shift (T *data, int n)
{
  for (int i = 0; i < n; i++) // { dg-loop {is parallel$} }
    data[i] += 1;
}

template void shift (int *, int);
template void shift (float *, int);

double
one_vector (numbers &v, std::array<double, 9> &fixed)
{
  double sum = 0, most = 0;
  for (std::size_t i = 0; i < v.size (); i++) // { dg-loop {is parallel$} }
    v[i] *= 2;
  for (double &x : v) // { dg-loop {is parallel$} }
    x *= x;
  for (auto next = v.begin (); next != v.end (); ++next) // { dg-loop {is parallel; reduction: sum \(\+\)$} }
    sum += *next;
  for (double x : fixed) // { dg-loop {is parallel; reduction: most \(max\)$} }
    most = std::max (most, x);
  for (std::size_t i = 1; i < v.size (); i++) // { dg-loop {not parallel: flow dependence from v\[i\] .* to v\[i - 1\] } }
    v[i] += v[i - 1];
  for (int i = 0; i < 9; i++) // { dg-loop {may be parallel: the call of push_back } }
    v.push_back (i);
  return sum + most;
}

numbers
two_vectors (numbers &p, const numbers &q, mesh &m, int n)
{
  numbers in (n), out (n);
  for (int i = 1; i < n; i++) // { dg-loop {is parallel$} }
    out[i] = in[i - 1];
  for (int i = 1; i < n; i++) // { dg-loop {is parallel$} }
    m.x (i) += m.v (i - 1);
  for (int i = 1; i < n; i++) // { dg-loop {may be parallel: provided that p and q are different vectors$} }
    p[i] = q[i - 1];
  const double *before = in.data ();
  in.swap (out);
  for (int i = 1; i < n; i++) // { dg-loop {may be parallel|not parallel} }
    out[i] = before[i - 1];
  return out;
}
