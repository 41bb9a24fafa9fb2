/* The only part of the C++ library that the plugin would need; see the
   Makefile.  GCC deletes some of what is made here, and its own operators are
   malloc and free too.  */

#include "plugin/gcc.h"

void *
operator new (size_t size)
{
  return xmalloc (size);
}

void
operator delete (void *memory) noexcept
{
  free (memory);
}

void
operator delete (void *memory, size_t) noexcept
{
  free (memory);
}
