/* &a[n] may point one past the end of a, so end[-1] is a[0].  */
/* { dg-do run } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-fires any } */

__attribute__ ((noipa)) int
last (int n)
{
  int a[1];
  int *end = &a[n];
  a[0] = 1;
  end[-1] = 2;
  return a[0];
}

/* With a constant subscript, the place is known.  */
int
known (void)
{
  int a[1];
  int *end = &a[1];
  a[0] = 1;
  end[-1] = 2;
  return a[0];
}
/* { dg-final { scan-function known {return 2} } } */

int
main (void)
{
  return last (1) != 2 || known () != 2;
}
