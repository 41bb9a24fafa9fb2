/* What -fhardened adds still works: locals start as zero, and the size of an
   allocation is known to the checks.  */
/* { dg-do run } */
/* { dg-from-gcc 14 } */
/* { dg-levels -Og -O2 } */
/* { dg-options "-fhardened -Wno-hardened" } */
/* { dg-arguments pre split strength } */
/* { dg-fires constprop } */

#include "check.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

TEST int
cleared (int n)
{
  int total = 0, scale = 2;
  for (int i = 0; i < n; i++)
    {
      int array[4];
      total += array[i & 3] + i * (scale + 1);
      array[(i + 1) & 3] = 100;
    }
  return total;
}
/* { dg-final { scan-function cleared {array = .DEFERRED_INIT} } } */

TEST void *
overflow (size_t length)
{
  char *block = malloc (8);
  return memset (block + 1, 1, length);
}

static void
caught (int number)
{
  _Exit (0);
}

int
main (void)
{
  CHECK (cleared (4) == 18 && overflow (7));
  signal (SIGABRT, caught);
  overflow (8);
  return 1;
}
