/* setjmp, computed goto and nonlocal goto.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-fires constprop dce } */

#include "check.h"
#include <setjmp.h>

jmp_buf buffer;
int global;

TEST void leap (void) { longjmp (buffer, 1); }

TEST int
returns_twice (int a, int b)
{
  volatile int stage = 1;
  int before = a * b;
  global = 1;
  if (setjmp (buffer))
    return stage + global + a * b + before;
  stage = 2;
  global = 20;
  leap ();
  return -1;
}

TEST int
interpret (const char *code, int a, int b)
{
  static void *const labels[] = { &&add, &&change, &&stop };
  int sum = 0, step = 1;
  goto *labels[*code++ - '0'];
add:
  sum += step + a * b;
  goto *labels[*code++ - '0'];
change:
  step = 5;
  a++;
  goto *labels[*code++ - '0'];
stop:
  return sum + a * b;
}

/* A label keeps its address when its block goes.  */
TEST int
unreachable_label (void)
{
  int never = 0;
  if (never)
  label:
    opaque (1);
  void *volatile address = &&label;
  return address != 0;
}

TEST int
nonlocal (int p)
{
  __label__ out;
  int x = 1, y = 1;
  void escape (void) { x = 2; if (p) goto out; }
  y = 3;
  escape ();
  x = y = 4;
out:
  return 10 * x + y;
}

int
main (void)
{
  CHECK (returns_twice (3, 4) == 46);
  CHECK (interpret ("0102", 2, 3) == 7 + 14 + 9);
  CHECK (unreachable_label ());
  CHECK (nonlocal (1) == 23 && nonlocal (0) == 44);
}
