// What C++23 brings to GIMPLE, and the clobbers that begin an object's life.
// { dg-do run }
// { dg-from-gcc 15 }
// { dg-levels -O0 -Og -O2 }
// { dg-options "-std=c++23" }
// { dg-arguments pre split strength }
// { dg-fires constprop }

#include "check.h"

#include <new>

struct grid
{
  int cells[2][2];
  int &operator[] (this grid &self, int i, int j) { return self.cells[i][j]; }
  static int operator() (int x) { return x + 1; }
};

struct noted
{
  int *log, values[2];
  ~noted () { *log = 7; }
  const auto &range () const { return values; }
};

extern "C" TEST int
members (int x)
{
  int scale = 2;
  grid g = {};
  g[1, 0] = g (x);
  return g.cells[1][0] * (scale + 1);
}
// { dg-final { scan-function members {\* 3} } }

// The temporary lives until the loop ends.
TEST int
extended ()
{
  int log = 0, sum = 0;
  for (int value : noted{ &log, { 1, 2 } }.range ())
    sum += value + log;
  return sum * 10 + log;
}

TEST int
reborn (int n)
{
  int scalar = 1, row[4] = { 1, 1, 1, 1 };
  for (int i = 1; i < n; i++)
    {
      int before = scalar;
      new (&scalar) int (before + row[i - 1]);
      new (&row[i]) int (scalar);
    }
  return row[0] + row[n - 1];
}

int
main ()
{
  CHECK (members (1) == 6 && extended () == 37 && reborn (4) == 9);
}
