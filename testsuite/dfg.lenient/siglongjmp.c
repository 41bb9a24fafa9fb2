/* The local is not volatile, but unoptimized code keeps it on the stack, so it
   has its latest value after the jump out of the handler.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-fires-with -O1 } */

#include <setjmp.h>
#include <signal.h>

static sigjmp_buf recovery;

static void
on_signal (int number)
{
  siglongjmp (recovery, 1);
}

int
main (void)
{
  int stage = 0;
  signal (SIGUSR1, on_signal);
  if (sigsetjmp (recovery, 1))
    return stage != 1;
  stage = 1;
  raise (SIGUSR1);
  return 2;
}
