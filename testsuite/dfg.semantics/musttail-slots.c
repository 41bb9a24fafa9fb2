/* A slot for the debugger is no address that may escape to a musttail
   call.  */
/* { dg-do compile } */
/* { dg-from-gcc 15 } */
/* { dg-levels -Og -O2 } */
/* { dg-arguments keep-vars } */
/* { dg-options "-Wextra" } */
/* { dg-fires constprop } */

int next (int);

int
step (int count)
{
  struct { int low, high; } pair = { count, 1 };
  int scale = 4;
  __attribute__ ((musttail)) return next (pair.low * (scale + 1));
}
