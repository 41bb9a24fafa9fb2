/* Flags that are not volatile are still read, and written, in every round.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-fires constprop pre } */

#include "check.h"

#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

struct mailbox { int ready; char text[4]; } box;
int ticks, request, answer, *cell;
long version, payload;

static void
on_tick (int number)
{
  if (++ticks == 5000)
    _exit (1);
  box.ready = 1;
  box.text[0] = 'x';
  answer = request;
  if (cell)
    *cell = 1;
}

TEST void after_a_store (void) { box.ready = 0; while (!box.ready) ; }
TEST void through_a_pointer (struct mailbox *p) { p->ready = 0; do ; while (!p->ready); }
TEST void by_a_library_call (void) { box.text[0] = 0; while (strlen (box.text) == 0) ; }
TEST void escaped_local (void) { int done = 0; cell = &done; while (!done) ; cell = 0; }
TEST void by_goto (void) { box.ready = 0; again: if (!box.ready) goto again; }
TEST void handshake (void) { answer = 0; request = 7; while (answer != 7) ; request = 0; }

/* The loop itself does not look at the counter.  */
TEST int
across_a_delay (void)
{
  int before = ticks;
  for (long i = 0; i < 1000000; i++)
    ;
  return ticks - before;
}

TEST long
second_look (void)
{
  long seen = version, copy = payload;
  return seen == version ? copy : -1;
}
/* { dg-final { scan-function-times second_look {= version;} 2 } } */

/* What nobody else can reach is still optimized, and so is straight code.  */
TEST int private (int n) { int a[2]; a[0] = 4; while (n--) a[1] = n; return a[0]; }
/* { dg-final { scan-function private {return 4} } } */
TEST int straight (struct mailbox *p) { return p->ready * p->ready; }
/* { dg-final { scan-function-times straight {->ready} 1 } } */

int
main (void)
{
  struct itimerval every = { { 0, 2000 }, { 0, 2000 } };
  signal (SIGALRM, on_tick);
  setitimer (ITIMER_REAL, &every, 0);
  after_a_store ();
  through_a_pointer (&box);
  by_a_library_call ();
  escaped_local ();
  by_goto ();
  handshake ();
  while (!across_a_delay ())
    ;
  CHECK (second_look () == 0 && private (3) == 4 && straight (&box) == 1);
}
