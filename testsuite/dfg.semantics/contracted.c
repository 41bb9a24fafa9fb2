/* With -ffp-contract=on, the front end makes the fused multiply-adds.  They
   are shared and moved like other arithmetic, but are not a product and a
   sum.  */
/* { dg-do run } */
/* { dg-from-gcc 14 } */
/* { dg-levels -O3 } */
/* { dg-options "-ffp-contract=on" } */
/* { dg-remarks fuse } */
/* { dg-fires fuse } */

#include "check.h"

#ifdef __x86_64__
#define FUSING __attribute__ ((target ("fma")))
#define CAN_RUN __builtin_cpu_supports ("fma")
#else
#define FUSING
#define CAN_RUN 1
#endif

TEST FUSING void
loops (double *a, double *b, int n)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    a[i] = b[i] * b[i] + 2;
  for (int i = 0; i < n; i++)
    b[i] = a[i] * b[i] + 1;
}

TEST FUSING void
variants (double x, double y, double z, double *out)
{
  double product = x * y;
  out[0] = x * y + z;
  out[1] = x * y + z;
  out[2] = x * y - z;
  out[3] = product + z;
}
/* { dg-final { scan-function-times variants {\.FMA \(x, y, z\)} 1 } } */

int
main (void)
{
  if (!CAN_RUN)
    return 0;
  double a[2], b[2] = { 1, 3 }, out[4];
  loops (a, b, 2);
  CHECK (a[1] == 11 && b[1] == 34);
  variants (1 + 0x1p-30, 1 - 0x1p-30, -1, out);
  CHECK (out[0] == -0x1p-60 && out[1] == out[0] && out[2] == 2 && out[3] == 0);
}
