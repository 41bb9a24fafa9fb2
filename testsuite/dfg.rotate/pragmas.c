/* Pragmas stay with a rotated loop.  */
/* { dg-do compile } */
/* { dg-levels -O2 } */
/* { dg-arguments rotate pre } */
/* { dg-options "-fopt-info-loop-optimized -fno-tree-vectorize" } */

int use (int);

void
unrolled (int a, int b, int n)
{
#pragma GCC unroll 4
  for (int i = 0; i < n; i++) /* { dg-warning "optimized: loop unrolled 3 times" } */
    use (a * b + i);
}
/* { dg-final { scan-function-times unrolled {if \(} 2 } } */
