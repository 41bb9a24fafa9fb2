/* What a program knows of the machine and the linker, against the language.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-options "-w -Wl,--defsym=table_end=table_start" } */
/* { dg-fires constprop promote } */

#include "check.h"

int table_start[1], other;
extern int table_end[];

TEST int is_empty (void) { int *p = table_start, *end = table_end; return p == end; }
TEST int holds_two (_Bool *p) { _Bool b = *p; int i = b; if (b && i == 2) return 1; return 0; }

int neighbour (void) { other = 1; table_start[1] = 2; return other; }
/* { dg-final { scan-function neighbour {= other} } } */

/* The asm might overwrite any register.  */
TEST int with_asm (int n) { int sum = 0; while (n--) { __asm__ volatile ("nop"); sum += n; } return sum; }
/* { dg-final { scan-function-not with_asm {\mn\.\d+ = n\.\d+ } } } */
TEST int without_asm (int n) { int sum = 0; while (n--) sum += n; return sum; }
/* { dg-final { scan-function without_asm {\mn\.\d+ = n\.\d+ } } } */

int
main (void)
{
  char two = 2;
  CHECK (is_empty () && holds_two ((_Bool *) &two));
  CHECK (with_asm (4) == 6 && without_asm (4) == 6);
}
