/* An algorithm that gives the same in each iteration.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-fires hoist } */
/* { dg-remarks hoist } */

#include "check.h"

#include <numeric>
#include <vector>

TEST void
shares (const std::vector<double> &all, double *out)
{
  for (std::size_t i = 0; i < all.size (); i++)
    out[i] = all[i] / std::accumulate (all.begin (), all.end (), 0.0); /* { dg-remark {hoisted this loop.*overlap} } */
}

TEST void
running (const std::vector<double> &all, double *__restrict out)
{
  for (std::size_t i = 0; i < all.size (); i++)
    out[i] = std::accumulate (all.begin (), all.begin () + i, 0.0);
}

int
main ()
{
  std::vector<double> all = { 2, 2, 4 };
  double out[3];
  shares (all, out);
  CHECK (out[0] == 0.25 && out[2] == 0.5);
  running (all, out);
  CHECK (out[1] == 2 && out[2] == 4);
  shares (all, all.data ());
  CHECK (all[0] == 0.25 && all[1] == 2 / 6.25);
}
