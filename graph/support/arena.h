/* Memory that is released all at once, and vectors that grow in it.  */

#ifndef DFG_GRAPH_SUPPORT_ARENA_H
#define DFG_GRAPH_SUPPORT_ARENA_H

#include <stddef.h>
#include <stdint.h>

/* Bytes held by a group of arenas.  */
struct memory_meter
{
  size_t current;
  size_t peak;
};

/* Ready for use when zeroed; METER is optional.  */
struct arena
{
  struct chunk *chunks;
  char *unused;
  size_t unused_size;
  struct memory_meter *meter;
};

/* Return SIZE zeroed bytes.  Exits with a message if memory runs out.  */
void *arena_allocate (struct arena *arena, size_t size);

/* Likewise, for bytes that the caller is about to fill.  */
void *arena_reserve (struct arena *arena, size_t size);

/* Return room for twice the *CAPACITY items that ITEMS holds, with its
   contents.  */
void *arena_grow (struct arena *arena, void *items, uint32_t *capacity,
                  size_t item_size);

/* Likewise, but for at least COUNT items.  */
void *arena_extend (struct arena *arena, void *items, uint32_t *capacity,
                    uint32_t count, size_t item_size);

/* Of the SIZE bytes at ITEMS, only the first KEPT are still needed.  Return
   where they are now.  */
void *arena_trim (struct arena *arena, void *items, size_t size, size_t kept);

/* Free everything, leaving ARENA ready for use.  */
void arena_release (struct arena *arena);

char *arena_format (struct arena *arena, const char *format, ...)
    __attribute__ ((format (printf, 2, 3)));

/* Return a copy of TEXT that goes on with FORMAT.  */
char *arena_append (struct arena *arena, const char *text, const char *format,
                    ...) __attribute__ ((format (printf, 3, 4)));

#define NEW_ARRAY(arena, type, count)                                         \
  ((type *)arena_allocate (arena, sizeof (type) * (size_t)(count)))

#define RAW_ARRAY(arena, type, count)                                         \
  ((type *)arena_reserve (arena, sizeof (type) * (size_t)(count)))

#define VECTOR(type)                                                          \
  struct                                                                      \
  {                                                                           \
    type *items;                                                              \
    uint32_t count;                                                           \
    uint32_t capacity;                                                        \
  }

/* Append a value to VECTOR.  Pointers to its items do not survive this.  */
#define PUSH(arena, vector, ...)                                              \
  do                                                                          \
    {                                                                         \
      if ((vector).count == (vector).capacity)                                \
        (vector).items                                                        \
            = arena_grow (arena, (vector).items, &(vector).capacity,          \
                          sizeof *(vector).items);                            \
      (vector).items[(vector).count] = (__VA_ARGS__);                         \
      (vector).count++;                                                       \
    }                                                                         \
  while (0)

/* Add SIZE items to VECTOR, and yield the first for the caller to fill in.  */
#define EXTEND(arena, vector, size)                                           \
  ((vector).count += (size),                                                  \
   (vector).count > (vector).capacity || !(vector).items                      \
       ? (void)((vector).items                                                \
                = arena_extend (arena, (vector).items, &(vector).capacity,    \
                                (vector).count, sizeof *(vector).items))      \
       : (void)0,                                                             \
   (vector).items + (vector).count - (size))

/* Give the empty VECTOR room for SIZE items, to spare it the growing.  */
#define EXPECT(arena, vector, size)                                           \
  ((vector).capacity = (size),                                                \
   (vector).items                                                             \
   = arena_reserve (arena, (vector).capacity * sizeof *(vector).items))

/* Give back the room that VECTOR does not use; it must not grow again.  */
#define TRIM(arena, vector)                                                   \
  ((vector).items = arena_trim (arena, (vector).items,                        \
                                (vector).capacity * sizeof *(vector).items,   \
                                (vector).count * sizeof *(vector).items),     \
   (vector).capacity = (vector).count)

#define POP(vector) ((vector).items[--(vector).count])

#endif
