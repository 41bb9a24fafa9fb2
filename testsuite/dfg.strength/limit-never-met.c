/* With another exit, i != n may hold for ever.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-arguments strength } */

__attribute__((noipa)) int f (int *a, int n)
{
  int s = 0;
  for (int i = 0; i != n; i++) { if (!a[i]) break; s += a[i]; }
  return s;
}
int main (void) { int a[] = { 1, 2, 3, 0 }; if (f (a, -1) != 6) __builtin_abort (); }
