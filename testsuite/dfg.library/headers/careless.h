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
