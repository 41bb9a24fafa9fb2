/* Computations sit as late as they can, and stay put if nothing is gained.  */
/* { dg-do compile } */
/* { dg-arguments passes=pre } */

void first (void), second (void);

unsigned
late (int p, unsigned a, unsigned b)
{
  unsigned x = 0;
  first ();
  if (p)
    x = a / b;
  else
    second ();
  return x + a / b;
}
/* { dg-final { scan-function late {second \(\);\s+pre\.\d+ = a / b;} } } */
/* { dg-final { scan-function-times late {a / b} 2 } } */

unsigned
no_gain (int p, unsigned a, unsigned b)
{
  if (p)
    return a / b + 1;
  return a / b + 2;
}
/* { dg-final { scan-function-not no_gain {pre\.} } } */

long
different_types (int a, unsigned b)
{
  return (long) a * (long) b / (short) a;
}
/* { dg-final { scan-function-not different_types {pre\.} } } */

int impure (int);
int
calls (int a)
{
  return impure (a) + impure (a);
}
/* { dg-final { scan-function-times calls {impure} 2 } } */
