/* GCC expands a shuffle with a constant selector rightly only once its own
   folders have seen that.  */
/* { dg-do run } */
/* { dg-levels -O0 -Og -O2 } */
/* { dg-fires constprop } */

#include "check.h"

typedef unsigned char bytes __attribute__ ((vector_size (16)));

#define ACROSS { 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 0, 1, 2, 3, 4, 5 }

bytes first, second, result;

TEST int
from_memory (int i)
{
  bytes selector = ACROSS;
  int step = 1;
  result = __builtin_shuffle (first, second, selector);
  return result[i] == selector[i * step];
}

TEST void
from_variable (void)
{
  bytes selector = ACROSS, copy = selector;
  result = __builtin_shuffle (first, second, copy);
}
/* { dg-final { scan-function from_variable {VEC_PERM_EXPR <\S+, \S+, (copy|selector)>} } } */

int
main (void)
{
  for (int i = 0; i < 16; i++)
    first[i] = i, second[i] = 16 + i;
  for (int i = 0; i < 16; i++)
    CHECK (from_memory (i));
  from_variable ();
  CHECK (result[0] == 22 && result[15] == 5);
}
