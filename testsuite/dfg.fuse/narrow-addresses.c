/* With addresses of 32 bits, GCC writes the offset of a[i - 1] as
   (i + 536870911) * 8.  That is just below a[i], and not 4 GB above it.  */
/* { dg-do compile { target x86_64-*-* i?86-*-* } } */
/* { dg-levels -O2 } */
/* { dg-options "-m32 -msse2 -mfpmath=sse" } */
/* { dg-remarks fuse } */

double
reads_ahead (double *a, int n)
{
  double sum = 0;
  for (int i = 1; i < n; i++)
    a[i - 1] = i;
  for (int i = 1; i < n; i++) /* { dg-remark {not fused.*dependence} } */
    sum += a[i];
  return sum;
}

double
reads_the_same (double *a, int n)
{
  double sum = 0;
  for (int i = 1; i < n; i++) /* { dg-remark {fused 2 loops} } */
    a[i - 1] = i;
  for (int i = 1; i < n; i++)
    sum += a[i - 1];
  return sum;
}
