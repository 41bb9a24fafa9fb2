/* Debug builds keep their loops.  */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-arguments keep-vars } */
/* { dg-remarks fuse } */
/* { dg-fires-with fuse } */

void
two (int n, double *restrict a, double *restrict b)
{
  for (int i = 0; i < n; i++)
    a[i] += b[i];
  for (int i = 0; i < n; i++)
    b[i] *= a[i];
}
