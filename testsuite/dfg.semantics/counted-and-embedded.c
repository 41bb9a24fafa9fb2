/* counted_by still gives an array its size, and embedded bytes are constants.  */
/* { dg-do run } */
/* { dg-from-gcc 15 } */
/* { dg-levels -O0 -O2 } */
/* { dg-fires constprop } */

#include "check.h"

#include <stdlib.h>

struct list { int count; int items[] __attribute__ ((counted_by (count))); };

static const unsigned char text[] = {
#embed __FILE__
};

TEST int letter (void) { int i = 3; return text[i]; }
/* { dg-final { scan-function letter {return 99;} } } */

TEST long
resized (struct list *list)
{
  list->count = 2;
  long before = __builtin_dynamic_object_size (list->items, 0);
  list->count = 4;
  return 100 * before + __builtin_dynamic_object_size (list->items, 0);
}

int
main (void)
{
  CHECK (letter () == 'c');
  long sizes = resized (malloc (100));
#ifdef __OPTIMIZE__
  CHECK (sizes == 816);
#endif
}
