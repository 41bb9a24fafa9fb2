/* Two views of one matrix may be shifted by a row and a column.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-remarks fuse } */

#include <stdlib.h>
__attribute__((noipa)) double f (double *buf, int n)
{
  double (*A)[8] = (double (*)[8]) buf, (*B)[8] = (double (*)[8]) (buf + 9);
  double s = 0;
  for (int i = 0; i < n; i++) A[i][1] = i;
  for (int i = 0; i < n; i++) s += B[i][0]; /* { dg-remark "not fused" } */
  return s;
}
int main (void) { if (f (calloc (1000, 8), 40) != 780) abort (); }
