/* Every comparison, behind every other, at the ends of several types.  The
   operands are volatile in the copy that gives the right answers.  */
/* { dg-do run } */

#include "check.h"

#define INNER(x, y) \
  (((x) < (y)) + 2 * ((x) <= (y)) + 4 * ((x) == (y)) + 8 * ((x) != (y)) \
   + 16 * ((y) < (x)) + 32 * ((y) <= (x)))
#define ALL(x) (INNER (x, low) + 64 * INNER (x, high) + 4096 * INNER (x, one))
#define ARM(x, test) sum = sum * 31 + (test ? ALL (x) : 7 * ALL (x));
#define BODY(x) \
  unsigned sum = 0; \
  ARM (x, x < one) ARM (x, x <= low) ARM (x, x != high) ARM (x, one < x) \
  ARM (x, x == one) ARM (x, x >= high) ARM (x, (x & 6) == 4) \
  ARM (x, x > low && x != one && x < high) \
  return sum;

#define CASES(name, type, least, greatest) \
  static unsigned name##_known (type x) \
  { type low = least, high = greatest, one = 1; BODY (x) } \
  static unsigned name##_hidden (volatile type x) \
  { volatile type low = least, high = greatest, one = 1; BODY (x) } \
  static void name (void) \
  { \
    static const type values[] \
      = { least, least + 1, -1, 0, 1, 2, 4, 5, greatest - 1, greatest }; \
    for (unsigned i = 0; i < sizeof values / sizeof *values; i++) \
      CHECK (name##_known (values[i]) == name##_hidden (values[i])); \
  }

CASES (tiny, signed char, -128, 127)
CASES (byte, unsigned char, 0, 255)
CASES (word, int, -__INT_MAX__ - 1, __INT_MAX__)
CASES (wide, long long, -__LONG_LONG_MAX__ - 1, __LONG_LONG_MAX__)
CASES (huge, unsigned long long, 0, -1ULL)

int
main (void)
{
  tiny (), byte (), word (), wide (), huge ();
}
