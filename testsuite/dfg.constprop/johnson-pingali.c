/* All-paths and possible-paths constants: figure 3 of Johnson and Pingali.  */
/* { dg-do run } */
/* { dg-arguments passes=constprop } */

#include "check.h"

TEST int
all_paths (int p)
{
  int x, z;
  if (p)
    z = 1, x = z + 2;
  else
    z = 2, x = z + 1;
  return x;
}
/* { dg-final { scan-function all_paths {return 3;} } } */

TEST int
possible_paths (void)
{
  int p = 1, x;
  if (p)
    x = 1;
  else
    x = 2;
  return x;
}
/* { dg-final { scan-function possible_paths {return 1;} } } */
/* { dg-final { scan-function-not possible_paths {if |x = 2} } } */

TEST int
paths_disagree (int p)
{
  int x = 1;
  if (p)
    x = 2;
  return x;
}
/* { dg-final { scan-function-not paths_disagree {return \d} } } */

int
main (void)
{
  CHECK (all_paths (0) == 3 && all_paths (1) == 3);
  CHECK (possible_paths () == 1);
  CHECK (paths_disagree (0) == 1 && paths_disagree (1) == 2);
}
