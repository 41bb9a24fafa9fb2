/* With addresses of 32 bits, GCC writes the offset of a[i - 1] as
   (i + 536870911) * 8.  That is just below a[i], and not 4 GB above it.  */
/* { dg-do compile { target x86_64-*-* i?86-*-* } } */
/* { dg-levels -O3 } */
/* { dg-options "-m32 -msse2 -mfpmath=sse" } */
/* { dg-arguments passes=interchange } */
/* { dg-remarks interchange } */

void
from_the_last_column (double *a)
{
  for (int j = 1; j < 63; j++) /* { dg-remark {keeps its order: flow dependence} } */
    for (int k = 0; k < 63; k++)
      a[k * 64 + j] = a[(k + 1) * 64 + j - 1] / 2 + 1;
}

void
from_the_same_row (double *a)
{
  for (int j = 1; j < 63; j++) /* { dg-remark {innermost} } */
    for (int k = 0; k < 63; k++)
      a[k * 64 + j] = a[k * 64 + j - 1] / 2 + a[k * 64 + j];
}
