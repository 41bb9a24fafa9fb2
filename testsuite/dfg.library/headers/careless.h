/* A header-only library that works only because nobody has optimized it.  */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

inline int
store_both (int *integer, float *real)
{
  *integer = 1;
  *real = 0;
  return *integer;
}

inline bool
overflows (int number)
{
  int next = number + 100;
  return next < number;
}

inline int
spin (int turns)
{
  int count = 0;
  for (int i = 0x7ffffff0; i > 0 && count < turns; i++)
    count++;
  return count;
}

struct node
{
  int value;
  bool is_null () const { const node *self = this; return !self; }
};

/* The constructor counts on what its allocator has left.  */
struct zeroed
{
  int count;
  zeroed () {}
  static void *operator new (size_t size) { return memset (malloc (size), 7, size); }
  static int fresh () { return (new zeroed)->count; }
};

inline void
allocate_in_vain ()
{
  delete new int;
}

inline int
checked (int number)
{
  assert (number > 0);
  return number;
}

/* GCC warns of this only when it optimizes.  */
inline int
perhaps_unset (int number)
{
  int result;
  if (number > 1)
    result = rand ();
  return number ? result : 0;
}

/* The user writes the body.  */
#define DEFINE_TEST(name) static int test_##name ()

inline int
call_back (int (*function) (int), int times)
{
  int sum = 0;
  for (int i = 0; i < times; i++)
    sum += function (i);
  return sum;
}

inline double quotient (double first, double second) { return first / second; }
inline double third () { return quotient (1, 3); }

inline void *place_of_call () { return __builtin_return_address (0); }
inline void *wrapped_place () { return place_of_call (); }

inline const int &same (const int &number) { return number; }
inline int dangle (int number) { const int &next = same (number + 1); return next; }

inline void wait_for (const int *flag) { while (!*flag) continue; }

inline void define_label () { __asm__ ("careless_label:"); }
inline void wrapped_label () { define_label (); }

inline void release (char *buffer, bool is_own) { if (is_own) free (buffer); }

inline int apply (int (*function) (int), int number) { return function (number); }

/* GCC could decide branches of the user's by these.  */
inline bool enabled () { return false; }
inline void require (const bool holds) { if (!holds) abort (); }
inline void clear (int *number) { if (*number) *number = 0; }

#define AT_ONCE(...) [&] { __VA_ARGS__ } ()
