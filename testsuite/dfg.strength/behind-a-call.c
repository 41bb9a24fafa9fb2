/* A load does not move above a call that does not return.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-arguments strength } */

#include <stdlib.h>
int out[100];
static const int tab[4] = { 1, 2, 3, 4 };
__attribute__((noipa)) void check (long k) { if (k > 3) exit (0); }
__attribute__((noipa)) void f (long k, int n)
{
  int i = 0;
  do { check (k); out[i] = i * tab[k]; } while (++i < n);
}
/* Without the call, it does.  */
__attribute__((noipa)) void g (long k, int n)
{
  int i = 0;
  do out[i] = i * tab[k]; while (++i < n);
}
int main (void) { f (1L << 40, 10); abort (); }
