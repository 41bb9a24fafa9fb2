/* Each of these holds at plain -O0.  */

#include "careless.h"
#include <fenv.h>
#include <new>
#include <signal.h>
#include <unistd.h>

static int allocations;

void *
operator new (size_t size)
{
  allocations++;
  return malloc (size);
}

static int twice (int number) { return 2 * number; }

static int has_rung;
static void ring (int) { has_rung = 1; }

static bool
rounds_upwards ()
{
  fesetround (FE_UPWARD);
  bool is_above = third () > 0x1.5555555555555p-2;
  fesetround (FE_TONEAREST);
  return is_above;
}

DEFINE_TEST (in_a_macro)
{
  int unread = 5;
  return 0;
}

int
main (int count, char **)
{
  union { int integer; float real; } cell;
  assert (store_both (&cell.integer, &cell.real) == 0);
  assert (overflows (0x7ffffff0));
  assert (spin (100) == 16);
  node *volatile nothing = nullptr;
  assert (nothing->is_null ());
  assert (zeroed::fresh () == 0x07070707);
  allocate_in_vain ();
  assert (allocations == 1);
  assert (perhaps_unset (count - 1) == 0 || count > 1);
  assert (call_back (twice, 4) == 12);
  assert (rounds_upwards ());
  assert (place_of_call () != place_of_call () && wrapped_place ());
  assert (dangle (count) == count + 1);
  signal (SIGALRM, ring);
  ualarm (1000, 0);
  wait_for (&has_rung);
  define_label ();
  wrapped_label ();
  char buffer[4] = "";
  release (buffer, count > 9);
  return test_in_a_macro () + checked (2 - count) - 1;
}
