/* Addresses are folded into loads and stores, and tests into branches.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-levels -O0 } */
/* { dg-fires combine } */

#include "check.h"

struct __attribute__ ((packed)) record { char tag; int value; unsigned bit : 1; };

TEST char offset (char *p, long i) { return p[i]; }
/* { dg-final { scan-function offset {MEM\[.*p \+ .*\]} } } */
TEST int constant (int *p) { return p[3]; }
/* { dg-final { scan-function constant {MEM\[.*p \+ 12B\]} } } */
TEST int packed (struct record *p) { return p[1].value + p[1].bit; }

TEST int moved_on (int *p) { int *q = p + 1; p += 2; return *q + *p; }

TEST int both (int a, int b) { if ((a < 3) & (b > 4)) return 1; return 0; }
/* { dg-final { scan-function-not both {&} } } */
TEST int either (int a, int b) { if ((a < 3) | (b > 4)) return 1; return 0; }
/* { dg-final { scan-function-not either {\|} } } */
TEST int
not_spilled (char c)
{
  opaque (c);
  return opaque (c);
}
/* { dg-final { scan-function-times not_spilled {\(int\) c} 2 } } */
TEST int changed (int a, int b) { if ((a++ < 3) & (b > 4)) return a; return 0; }

int
main (void)
{
  int cells[] = { 1, 2, 3, 4 };
  struct record records[2] = { { 0 }, { 0, 6, 1 } };
  CHECK (offset ("abc", 2) == 'c' && constant (cells) == 4 && packed (records) == 7);
  CHECK (moved_on (cells) == 5 && not_spilled (2) == 2);
  CHECK (both (2, 5) && !both (3, 5) && !both (2, 4));
  CHECK (either (3, 5) && either (2, 4) && !either (3, 4) && changed (2, 5) == 3);
}

/* GCC cannot take a complex number apart behind such an address.  */
float
parts (const _Complex float *cells, long i)
{
  _Complex float z = cells[i];
  return __real__ (z * z);
}
