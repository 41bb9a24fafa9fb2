/* What must still compile, and still be checked, under keep-vars.  */

#include <string.h>

static inline __attribute__ ((always_inline)) void
immediate (int number)
{
  __asm__ volatile ("" : : "i" (number));
}

long
in_register (long given)
{
  register long held __asm__ ("r10") = given;
  immediate (3);
  __asm__ volatile ("" : "+r" (held));
  return held;
}

int
main (int count, char **arguments)
{
  char small[4];
  memcpy (small, "overflowing", count + 7);
  return small[0] != 'o';
}
