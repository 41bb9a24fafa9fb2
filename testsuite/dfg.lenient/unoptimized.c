/* What works only because GCC does not optimize keeps working.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 } */
/* { dg-options "-w" } */

#include "check.h"

#include <errno.h>
#include <math.h>
#include <string.h>

TEST int cosine (double x) { errno = 0; double y = cos (x); return errno == EDOM ? -1 : y; }

struct __attribute__ ((scalar_storage_order ("big-endian"))) wire { int number; };
static const struct wire packet = { 0x01020304 };
TEST int first_byte (void) { const unsigned char *p = (const void *) &packet; return *p; }

union padded { long double number; unsigned char bytes[sizeof (long double)]; };
TEST void clean (union padded *p) { *p = (union padded){ .bytes = { 0 } }; p->number = 0; }

TEST int
relative (void)
{
  int target = 1;
  long offset;
  long *volatile holder = &offset;
  char *from = (char *) &offset, *to = (char *) &target;
  offset = to - from;
  *(int *) ((char *) holder + *holder) = 2;
  return target;
}

TEST int
overflows (unsigned char small)
{
  int sum = small + 0x7fffff80;
  return sum < 0 ? 1 : opaque (0);
}

int table[2][2];
TEST int flat (int i) { table[1][0] = 1; table[0][i] = 2; return table[1][0]; }

int
main (void)
{
  union padded value;
  memset (&value, -1, sizeof value);
  clean (&value);
  CHECK (value.bytes[sizeof value - 1] == 0);
  CHECK (cosine (INFINITY) == -1 && first_byte () == 1 && relative () == 2);
  CHECK (overflows (200) && flat (2) == 2);
}
