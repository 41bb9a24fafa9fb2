/* Plain GCC gives all of these.  */
/* { dg-do compile } */
/* { dg-options "-Wall -Wextra" } */

#include <stdio.h>

int
uninitialized (int a)
{
  int x;
  return x + a; /* { dg-warning "'x' is used uninitialized" } */
}

int
invariant (int a, int n)
{
  int x, sum = 0;
  do
    sum += x * a; /* { dg-warning "'x' (is|may be) used uninitialized" } */
  while (--n);
  return sum;
}

int
member (void)
{
  struct { int first, second; } pair;
  pair.first = 1;
  return pair.second; /* { dg-warning "'pair.second' is used uninitialized" } */
}

char small[4];

void
overflow (const char *text)
{
  sprintf (small, "%d%s", 123456, text); /* { dg-warning "writing 6 bytes" } */
}

int
falls_off (int a)
{
  int one = 1;
  if (a)
    return one;
} /* { dg-warning "control reaches end" } */
