/* The loop assigns the variable that held the stride when it started.  */
/* { dg-do run } */
/* { dg-arguments strength } */

__attribute__ ((noipa)) int
fill (int *a, int n, int s)
{
  int k = s;
  for (int i = 0; i < n; i++) { a[i] = i * k; s = a[i] + 7; }
  return s;
}

int main (void) { int a[4]; fill (a, 4, 3); return a[3] != 9; }
