/* Builtins and switches of which only a range is known.  */
/* { dg-do run } */

#include "check.h"

TEST int counted (unsigned x) { return __builtin_popcount (x) > 32 ? 77 : 1; }
/* { dg-final { scan-function-not counted 77 } } */
TEST int may_be_full (unsigned x) { return __builtin_popcount (x) > 31 ? 77 : 1; }
/* { dg-final { scan-function may_be_full 77 } } */

/* The machine decides.  */
TEST int no_bits (void) { unsigned x = 0; return __builtin_clz (x); }
/* { dg-final { scan-function no_bits __builtin_clz } } */

TEST int
labelled (unsigned x)
{
  switch (x % 4 + 10)
    {
    case 10 ... 11: case 12: case 13: case 20: return 1;
    case 30: return 77;
    default: return 78;
    }
}
/* { dg-final { scan-function-not labelled switch } } */

TEST int
with_a_gap (unsigned x)
{
  switch (x % 4 + 10)
    {
    case 10 ... 11: case 13: return 1;
    default: return 78;
    }
}
/* { dg-final { scan-function with_a_gap 78 } } */

TEST int
shifted_far (unsigned x, int n)
{
  return (x >> (n & 63)) > 0x7fffffff && n ? 77 : 1;
}
/* { dg-final { scan-function shifted_far 77 } } */

static inline __attribute__ ((always_inline)) int inlined (void) { return 5; }
TEST int through_pointer (void) { int (*call) (void) = inlined; return call (); }
/* { dg-final { scan-function-not through_pointer {inlined \(} } } */

int
main (void)
{
  CHECK (counted (-1) == 1 && may_be_full (-1) == 77);
  for (unsigned x = 0; x < 4; x++)
    CHECK (labelled (x) == 1 && with_a_gap (x) == (x == 2 ? 78 : 1));
  CHECK (through_pointer () == 5);
}
