/* With another exit, i != n does not mean i < n.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks hoist } */

__attribute__((noipa)) int f (int *a, int n, int most)
{
  int r = 0;
  for (int i = 0; i != n; i++)
    {
      int s = 0;
      for (int j = 0; j < 8; j++) s += a[n + j]; /* { dg-remark "not hoisted" } */
      r += s;
      a[i] = 1;
      if (r >= most) break;
    }
  return r;
}
int main (void) { int a[64] = { 0 }; a[3] = 1; if (f (a + 4, -1, 8) != 10) __builtin_abort (); }
