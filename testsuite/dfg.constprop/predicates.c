/* What a branch teaches, and what it only seems to.  */
/* { dg-do run } */
/* { dg-arguments passes=constprop } */

#include "check.h"

TEST int
equal (int x)
{
  if (x == 7)
    return x * 6;
  return x * 5;
}
/* { dg-final { scan-function equal {= 42;} } } */
/* { dg-final { scan-function equal {x \* 5} } } */

TEST int
unequal (int x)
{
  if (x != 7)
    x = 7;
  return x;
}
/* { dg-final { scan-function unequal {return 7;} } } */

TEST int
labels (int x)
{
  switch (x)
    {
    case 1:
      return x + 100;
    case 2:
    case 4:
      return x + 200;
    case 6 ... 7:
      return x + 300;
    case 9:
    default:
      return x + 400;
    }
}
/* { dg-final { scan-function labels {= 101;} } } */
/* { dg-final { scan-function-times labels {x \+ [234]00} 3 } } */

TEST int
known_switch (void)
{
  int x = 6;
  switch (x)
    {
    case 1:
      return 10;
    case 5 ... 8:
      return 20;
    }
  return 30;
}
/* { dg-final { scan-function-not known_switch {switch|10;|30;} } } */

TEST double
real (double x)
{
  return x == 1.5 ? x * 4 : 0;
}
/* { dg-final { scan-function real {= 6.0e\+0;} } } */

TEST int
signed_zero (double x)
{
  return x == 0.0 ? __builtin_copysign (1, x) : 0;
}
/* { dg-final { scan-function signed_zero {copysign \(1.0e\+0, x\)} } } */

/* P may point just past another object.  */
int object;
TEST int
provenance (int *p)
{
  return p == &object ? p[-1] : 0;
}
/* { dg-final { scan-function-times provenance {&object} 1 } } */

int
main (void)
{
  CHECK (equal (7) == 42 && equal (8) == 40 && unequal (3) == 7);
  CHECK (labels (1) == 101 && labels (4) == 204 && labels (7) == 307);
  CHECK (labels (9) == 409 && labels (10) == 410 && known_switch () == 20);
  CHECK (real (1.5) == 6 && signed_zero (-0.0) == -1);
}
