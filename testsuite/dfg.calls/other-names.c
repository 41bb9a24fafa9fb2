/* A global with an alias or an assembler name is shared memory in a summary.  */
/* { dg-do run } */
/* { dg-levels -O1 -O2 } */
/* { dg-fires pre } */

#include "check.h"

#define CALLED __attribute__ ((noinline)) static

int counter __asm__ ("renamed_counter"), real, plain;
extern int other __attribute__ ((alias ("real")));

CALLED int next (void) { return ++counter; }
CALLED int read_other (void) { return other; }
CALLED int read_plain (void) { return plain; }
CALLED int read_either (int *p, int which) { return *(which ? p : &counter); }

int
main (void)
{
  int first = next (), second = next ();
  CHECK (first == 1 && second == 2);
  real = 1;
  first = read_other ();
  real = 2;
  CHECK (first == 1 && read_other () == 2);
  int local = 5;
  first = read_either (&local, 1);
  local = 6;
  CHECK (first == 5 && read_either (&local, 1) == 6);
  CHECK (read_plain () == read_plain ());
}
