/* errno stops a fusion only where its last value could change.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-arguments no-late } */
/* { dg-remarks fuse } */

#include "check.h"

#include <errno.h>
#include <math.h>

enum { LENGTH = 40 };
double x[LENGTH], y[LENGTH];

TEST void
roots (int n)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    x[i] = sqrt (x[i]);
  for (int i = 0; i < n; i++)
    y[i] = sqrt (x[i] + y[i]);
}

TEST void
mixed (int n)
{
  for (int i = 0; i < n; i++)
    x[i] = sqrt (x[i]);
  for (int i = 0; i < n; i++) /* { dg-remark {different values in errno} } */
    y[i] = exp (x[i] * y[i]);
}

TEST void
beside_integers (int n, int *counts)
{
  for (int i = 0; i < n; i++) /* { dg-remark {fused 2 loops} } */
    x[i] = log (x[i]);
  for (int i = 0; i < n; i++)
    counts[i] = counts[i] / 2 + (x[i] > 0);
}

TEST int
watched (int n, int *error)
{
  int seen = 0;
  for (int i = 0; i < n; i++)
    x[i] = sqrt (x[i]);
  for (int i = 0; i < n; i++) /* { dg-remark {not fused} } */
    seen = seen / 2 + (*error == EDOM) * 100 + (x[i] < 0), y[i] = seen;
  return y[0];
}

/* Only the last root fails.  */
__attribute__ ((no_dfg)) static void
reset (void)
{
  for (int i = 0; i < LENGTH; i++)
    x[i] = y[i] = 1;
  x[LENGTH - 1] = -1;
  errno = 0;
}

int
main (void)
{
  int counts[LENGTH] = { 0 };
  reset (), roots (LENGTH);
  CHECK (errno == EDOM);
  reset (), y[0] = 1e6, mixed (LENGTH);
  CHECK (errno == ERANGE);
  reset (), beside_integers (LENGTH, counts);
  CHECK (errno == EDOM);
  reset (), x[0] = -1, beside_integers (1, &errno);
  CHECK (errno == EDOM / 2);
  reset ();
  CHECK (watched (LENGTH, &errno) == 100);
}
