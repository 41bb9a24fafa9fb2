/* With optimization, binds take the place of dead assignments.  */
/* { dg-do compile } */
/* { dg-levels -Og -O2 } */
/* { dg-options "-g -fcompare-debug" } */
/* { dg-arguments passes=dce } */

int
f (int a, int b)
{
  int simple = a * 3;
  int nested = (a ^ b) + 1;
  return a;
}
/* { dg-final { scan-function f {DEBUG simple => a \* 3} } } */
/* { dg-final { scan-function f {DEBUG D#\d+ => a \^ b\s+# DEBUG nested => D#\d+ \+ 1} } } */
/* { dg-final { scan-function-not f { = a [*^]} } } */
