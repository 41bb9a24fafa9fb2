/* Conditions on strides are proved, or else tested at run time.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

#include "check.h"

#include <string.h>

#define KERNEL(name, rows, columns, index)                                    \
  long name (long *a, long n, long m, long lda)                               \
  {                                                                           \
    long sum = 0;                                                             \
    for (long i = 0; i < rows; i++)                                           \
      for (long j = 0; j < columns; j++)                                      \
        a[index] += i + j;                                                    \
    for (long i = 0; i < rows; i++)                                           \
      for (long j = 0; j < columns; j++)                                      \
        sum = sum / 2 + a[index];                                             \
    return sum;                                                               \
  }

TEST KERNEL (leading, n, m, i * lda + j) /* { dg-remark {fused 2 loops.*test of the strides} {fused 2 loops} } */
TEST KERNEL (dense, n, m, i * m + j) /* { dg-remark {fused 2 loops, up to the one in line \d+$} } */
TEST KERNEL (strided, n, m, i * lda * m + j * lda) /* { dg-remark {fused 2 loops.*test of the strides} } */
__attribute__ ((no_dfg)) KERNEL (leading_as_written, n, m, i * lda + j)
__attribute__ ((no_dfg)) KERNEL (dense_as_written, n, m, i * m + j)
__attribute__ ((no_dfg)) KERNEL (strided_as_written, n, m, i * lda * m + j * lda)

typedef long kernel (long *, long, long, long);

static void
compare (kernel *fused, kernel *written)
{
  static long one[4000], other[4000];
  for (long lda = -7; lda <= 7; lda++)
    for (long m = 0; m <= 6; m++)
      {
        CHECK (fused (one + 2000, 40, m, lda) == written (other + 2000, 40, m, lda));
        CHECK (memcmp (one, other, sizeof one) == 0);
      }
}

int
main (void)
{
  compare (leading, leading_as_written);
  compare (dense, dense_as_written);
  compare (strided, strided_as_written);
}
