/* The filler that a local gets for want of an initializer stays where it can
   be read, and stops neither fusion nor hoisting.  */
/* { dg-do run } */
/* { dg-from-gcc 12 } */
/* { dg-levels -O3 } */
/* { dg-options "-ftrivial-auto-var-init=pattern" } */
/* { dg-remarks fuse } */
/* { dg-fires fuse hoist } */

#include "check.h"

TEST void
scalars (int *restrict a, int *restrict b, int n)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    {
      int square;
      square = b[i] * b[i];
      a[i] = square;
    }
  for (int i = 0; i < n; i++)
    {
      int sum;
      sum = a[i] + b[i];
      b[i] = sum;
    }
}

/* Each iteration has its own filler, not the value from the one before.  */
TEST void
arrays (int *restrict a, int *restrict b, int n)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    {
      int pair[2];
      pair[i & 1] = i;
      a[i] = pair[b[i] & 1];
    }
  for (int i = 0; i < n; i++)
    {
      int pair[2];
      pair[i & 1] = a[i];
      b[i] += pair[i & 1];
    }
}

TEST void
invariant (int *restrict a, int *restrict b, int n)
{
  for (int i = 0; i < n; i++)
    {
      int sum = 1;
      for (int j = 0; j < n; j++)
        {
          int item;
          item = b[j];
          sum += item * item;
        }
      a[i] += sum;
    }
}

int
main (void)
{
  const int filler = 0xfefefefe;
  int a[3], b[3] = { 2, 4, 6 };
  scalars (a, b, 3);
  CHECK (a[2] == 36 && b[2] == 42);
  arrays (a, b, 3);
  CHECK (a[0] == 0 && a[1] == filler && a[2] == 2 && b[1] == filler + 20);
  b[1] = 1;
  invariant (a, b, 3);
  CHECK (a[2] == 2 + 1 + 36 + 1 + 44 * 44);
}
