/* A nest that appears only when the operators have been inlined.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options "-ffp-contract=off -g" } */
/* { dg-remarks interchange } */

#include <cstdlib>
#include <vector>

struct matrix
{
  std::size_t side;
  std::vector<double> cells;
  explicit matrix (std::size_t n) : side (n), cells (n * n) {}
  double &operator() (std::size_t i, std::size_t j) { return cells[i * side + j]; }
};

__attribute__ ((noipa)) static void
multiply (matrix &a, matrix &b, matrix &c)
{
  for (std::size_t i = 0; i < c.side; i++)
    for (std::size_t j = 0; j < c.side; j++) /* { dg-remark {innermost.*overlap} } */
      {
        double sum = 0;
        for (std::size_t k = 0; k < c.side; k++)
          sum += a (i, k) * b (k, j);
        c (i, j) = sum;
      }
}

__attribute__ ((no_dfg)) static void
multiply_as_written (matrix &a, matrix &b, matrix &c)
{
  for (std::size_t cell = 0; cell < c.cells.size (); cell++)
    {
      double sum = 0;
      for (std::size_t k = 0; k < c.side; k++)
        sum += a (cell / c.side, k) * b (k, cell % c.side);
      c.cells[cell] = sum;
    }
}

__attribute__ ((no_dfg)) int
main ()
{
  for (std::size_t side : { 0, 1, 7, 45 })
    {
      matrix a (side), c (side), wanted (side);
      for (double &cell : a.cells)
        cell = 1 / (1.0 + std::rand () % 1000);
      multiply (a, a, c);
      multiply_as_written (a, a, wanted);
      /* In place, the test for overlap fails.  */
      multiply (a, c, c);
      multiply_as_written (a, wanted, wanted);
      if (c.cells != wanted.cells)
        std::abort ();
    }
}
