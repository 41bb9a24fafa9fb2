/* Without optimization, only temporaries go.  */
/* { dg-do compile } */
/* { dg-levels -O0 } */
/* { dg-arguments passes=constprop,dce } */

int
f (int a)
{
  int unused = a * 3, two = 2;
  a = 9;
  return two * 4 + 1;
}
/* { dg-final { scan-function f {unused = a \* 3;} } } */
/* { dg-final { scan-function f {two = 2;\s+a = 9;} } } */
/* { dg-final { scan-function-not f {= 8;} } } */
