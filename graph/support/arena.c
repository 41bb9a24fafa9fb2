/* An arena is a list of chunks from malloc.  Small requests are cut from
   shared chunks, and are never freed singly.  A request of over LARGE bytes
   gets a chunk of its own, which realloc can grow or shrink, so that a large
   vector leaves no copies of itself behind.  The size of a request is thus
   enough to tell which kind it is.  */

#include "graph/support/arena.h"

#include "graph/support/assert.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
enum
{
  LARGE = 0
}; /* Let the sanitizer see the bounds of every array.  */
#else
enum
{
  LARGE = 8192
};
#endif

enum
{
  SHARED_CHUNK_SIZE = 32768,
  FIRST_CAPACITY = 16,
  /* Past this many bytes, a vector that is extended gets only a quarter to
     spare.  More would show in the peak of a web that is built in batches.  */
  HUGE_VECTOR = 262144
};

struct chunk
{
  struct chunk *next;
  struct chunk **link; /* The pointer that leads here.  */
  size_t size;
  alignas (uint64_t) char bytes[];
};

static void
account (struct arena *arena, size_t freed, size_t taken)
{
  struct memory_meter *meter = arena->meter;
  if (!meter)
    return;
  meter->current += taken - freed;
  if (meter->current > meter->peak)
    meter->peak = meter->current;
}

/* Resize CHUNK to SIZE bytes, or make a new one if it is null.  */
static char *
resize_chunk (struct arena *arena, struct chunk *chunk, size_t size)
{
  struct chunk header
      = chunk ? *chunk : (struct chunk){ arena->chunks, &arena->chunks, 0 };
  chunk = realloc (chunk, sizeof *chunk + size);
  if (!chunk)
    {
      fprintf (stderr, "dfg: out of memory allocating %zu bytes\n", size);
      exit (EXIT_FAILURE);
    }
  account (arena, header.size, size);
  header.size = size;
  *chunk = header;
  *chunk->link = chunk;
  if (chunk->next)
    chunk->next->link = &chunk->next;
  return chunk->bytes;
}

void *
arena_reserve (struct arena *arena, size_t size)
{
  if (size == 0)
    size = 1;
  if (size > LARGE)
    return resize_chunk (arena, NULL, size);
  size = (size + sizeof (uint64_t) - 1) & ~(sizeof (uint64_t) - 1);
  if (size > arena->unused_size)
    {
      arena->unused = resize_chunk (arena, NULL, SHARED_CHUNK_SIZE);
      arena->unused_size = SHARED_CHUNK_SIZE;
    }
  arena->unused += size;
  arena->unused_size -= size;
  return arena->unused - size;
}

void *
arena_allocate (struct arena *arena, size_t size)
{
  return memset (arena_reserve (arena, size), 0, size);
}

/* The chunk of ITEMS, which were a request of over LARGE bytes.  */
static struct chunk *
own_chunk (void *items)
{
  return (struct chunk *)((char *)items - offsetof (struct chunk, bytes));
}

void *
arena_trim (struct arena *arena, void *items, size_t size, size_t kept)
{
  dfg_assert (kept <= size);
  return size > LARGE ? resize_chunk (arena, own_chunk (items), kept) : items;
}

void *
arena_grow (struct arena *arena, void *items, uint32_t *capacity,
            size_t item_size)
{
  size_t old_size = *capacity * item_size;
  *capacity = *capacity ? *capacity * 2 : FIRST_CAPACITY;
  size_t size = *capacity * item_size;
  if (old_size > LARGE)
    return resize_chunk (arena, own_chunk (items), size);
  void *moved = arena_reserve (arena, size);
  return old_size ? memcpy (moved, items, old_size) : moved;
}

void *
arena_extend (struct arena *arena, void *items, uint32_t *capacity,
              uint32_t count, size_t item_size)
{
  if (*capacity * item_size >= HUGE_VECTOR)
    {
      *capacity = count + count / 4;
      return resize_chunk (arena, own_chunk (items), *capacity * item_size);
    }
  do
    items = arena_grow (arena, items, capacity, item_size);
  while (*capacity < count);
  return items;
}

void
arena_release (struct arena *arena)
{
  for (struct chunk *chunk = arena->chunks, *next; chunk; chunk = next)
    {
      next = chunk->next;
      account (arena, chunk->size, 0);
      free (chunk);
    }
  *arena = (struct arena){ .meter = arena->meter };
}

static char *
append_formatted (struct arena *arena, const char *start, const char *format,
                  va_list arguments)
{
  va_list again;
  va_copy (again, arguments);
  size_t length = strlen (start);
  size_t size = (size_t)vsnprintf (NULL, 0, format, arguments) + 1;
  char *text = arena_reserve (arena, length + size);
  memcpy (text, start, length + 1);
  vsnprintf (text + length, size, format, again);
  va_end (again);
  return text;
}

char *
arena_format (struct arena *arena, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  char *text = append_formatted (arena, "", format, arguments);
  va_end (arguments);
  return text;
}

char *
arena_append (struct arena *arena, const char *text, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  char *longer = append_formatted (arena, text, format, arguments);
  va_end (arguments);
  return longer;
}
