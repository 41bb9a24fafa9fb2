/* Catching the signal that a statement raises.  */

#include <setjmp.h>
#include <signal.h>

static sigjmp_buf on_signal;

static void
leave_handler (int number)
{
  siglongjmp (on_signal, number);
}

#define RAISES(number, statement) \
  (signal (number, leave_handler), \
   sigsetjmp (on_signal, 1) ? 1 : ((statement), 0))
