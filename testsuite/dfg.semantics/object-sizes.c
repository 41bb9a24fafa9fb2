/* _FORTIFY_SOURCE sees the same objects, neither smaller nor unknown.  */
/* { dg-do run } */
/* { dg-levels -O2 } */
/* { dg-fires constprop } */

#include "check.h"

union { char tag[4]; char text[32]; } shared;
struct { char mark[0]; char text[32]; int end; } marked;
char *volatile sink;

static inline __attribute__ ((always_inline)) unsigned
room (char *pointer)
{
  return __builtin_object_size (pointer, 1);
}

TEST unsigned
members (void)
{
  char *tag = &shared.tag[0], *text = &shared.text[0];
  char *mark = &marked.mark[0], *rest = &marked.text[0];
  sink = tag;
  sink = mark;
  return room (text) + room (rest);
}

TEST unsigned
partly_redundant (int p)
{
  char *block = __builtin_malloc (16);
  if (p)
    sink = block + 4;
  return room (block + 4);
}

int
main (void)
{
  CHECK (members () == 64 && partly_redundant (0) == 12);
}
