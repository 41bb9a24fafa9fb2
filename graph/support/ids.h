/* Everything in the core is named by a 32-bit index into a flat array.  These
   are the few containers of such indices that all the algorithms share.  */

#ifndef DFG_GRAPH_SUPPORT_IDS_H
#define DFG_GRAPH_SUPPORT_IDS_H

#include "graph/support/arena.h"
#include "graph/support/assert.h"

#include <stdbool.h>

typedef uint32_t dfg_id;
#define NO_ID UINT32_MAX

typedef VECTOR (dfg_id) id_vector;

/* The ids from FIRST up to, but not including, END.  */
struct id_range
{
  dfg_id first;
  dfg_id end;
};

/* A view of COUNT ids that lie elsewhere.  */
struct id_list
{
  const dfg_id *items;
  uint32_t count;
};

static inline struct id_list
list_of (id_vector vector)
{
  struct id_list list = { vector.items, vector.count };
  return list;
}

#define FOR_EACH_ID(id, range)                                                \
  for (dfg_id id = (range).first, id##_end = (range).end; id < id##_end; id++)

#define FOR_EACH_IN(id, list)                                                 \
  for (dfg_id id, id##_index = 0, id##_count = (list).count;                  \
       id##_index < id##_count && (id = (list).items[id##_index], true);      \
       id##_index++)

/* The place of ID in the short LIST, or else its length.  */
static inline uint32_t
index_of (id_vector list, dfg_id id)
{
  uint32_t index = 0;
  while (index < list.count && list.items[index] != id)
    index++;
  return index;
}

/* CONDITION ? FIRST : SECOND, for hot loops in which the condition is as good
   as random.  A compiler would make a jump of that, which the processor would
   often mispredict.  */
static inline dfg_id
select_id (bool condition, dfg_id first, dfg_id second)
{
  return second ^ ((first ^ second) & -(dfg_id)condition);
}

/* Return an array of COUNT ids, all NO_ID.  */
dfg_id *new_id_map (struct arena *arena, uint32_t count);

/* Return the head of the set that holds ID, in a forest whose roots have NO_ID
   for PARENT.  Shortens the path.  */
dfg_id find_set (dfg_id *parent, dfg_id id);

/* Number a forest in preorder, and return the numbers in each node's subtree.
   A node's PARENT has a lower id, or is NO_ID.  */
struct id_range *number_forest (struct arena *arena, const dfg_id *parent,
                                uint32_t count);

/* Ids sorted into numbered groups.  To fill one, announce every member, call
   groups_allocate, and add the same members in the order they should have.  */
struct groups
{
  uint32_t *first;
  dfg_id *members;
  uint32_t count;
};

struct groups groups_start (struct arena *arena, uint32_t count);
void groups_allocate (struct groups *groups, struct arena *arena);

static inline void
groups_announce (struct groups *groups, dfg_id group)
{
  groups->first[group + 2]++;
}

static inline void
groups_add (struct groups *groups, dfg_id group, dfg_id member)
{
  groups->members[groups->first[group + 1]++] = member;
}

static inline struct id_list
group (const struct groups *groups, dfg_id number)
{
  const uint32_t *first = groups->first + number;
  struct id_list list = { groups->members + first[0], first[1] - first[0] };
  return list;
}

/* Group the ids below COUNT by KEYS, leaving out those whose key is NO_ID.  */
struct groups group_by (struct arena *arena, const dfg_id *keys,
                        uint32_t count, uint32_t key_count);

/* Group VALUES by the KEYS beside them, none of which is NO_ID.  */
struct groups group_values (struct arena *arena, id_vector keys,
                            id_vector values, uint32_t key_count);

/* Return the ids below COUNT in the order of their KEYS, which are less than
   KEY_COUNT.  Equal keys keep their order.  */
dfg_id *sort_by (struct arena *arena, const dfg_id *keys, uint32_t count,
                 uint32_t key_count);

/* Replace each of those KEYS by FIRST and its place in that order.  */
void rank_by (struct arena *arena, dfg_id *keys, uint32_t count,
              uint32_t key_count, dfg_id first);

/* A set of ids that is emptied in ascending sweeps: an id added behind the
   current one waits for the next sweep.  If nodes are numbered in the order
   that facts travel, one with many inputs is thus visited once for all of
   them.  */
struct worklist
{
  uint64_t *words;
  dfg_id cursor;
  dfg_id sweep_end;
  struct id_range next_sweep;
};

struct worklist worklist_start (struct arena *arena, uint32_t count);

/* Add ID if CONDITION holds, which may be as good as random.  */
static inline void
worklist_add_if (struct worklist *worklist, dfg_id id, bool condition)
{
  worklist->words[id / 64] |= (uint64_t)condition << id % 64;
  if (id >= worklist->cursor)
    worklist->sweep_end
        = id < worklist->sweep_end ? worklist->sweep_end : id + 1;
  else if (condition)
    {
      struct id_range *next = &worklist->next_sweep;
      next->first = id < next->first ? id : next->first;
      next->end = id < next->end ? next->end : id + 1;
    }
}

static inline void
worklist_add (struct worklist *worklist, dfg_id id)
{
  worklist_add_if (worklist, id, true);
}

void worklist_add_range (struct worklist *worklist, struct id_range ids);

/* Let the next sweep of the empty WORKLIST start from zero.  */
static inline void
worklist_rewind (struct worklist *worklist)
{
  worklist->cursor = worklist->sweep_end = 0;
}

/* The slow path of worklist_take.  */
dfg_id worklist_search (struct worklist *worklist);

/* Remove and return the next id, or NO_ID if there is none.  */
static inline dfg_id
worklist_take (struct worklist *worklist)
{
  uint64_t *word = &worklist->words[worklist->cursor / 64];
  uint64_t ahead = *word & UINT64_MAX << worklist->cursor % 64;
  if (!ahead)
    return worklist->cursor >= worklist->sweep_end
                   && worklist->next_sweep.first == NO_ID
               ? NO_ID
               : worklist_search (worklist);
  dfg_id id = (worklist->cursor & ~63U) + (dfg_id)__builtin_ctzll (ahead);
  *word ^= ahead & -ahead;
  worklist->cursor = id + 1;
  return id;
}

/* Numbers sequences of words from zero, so that equal sequences get equal
   ids.  Ready for use when zeroed but for ARENA.  */
struct interner
{
  struct arena *arena;
  id_vector words;
  id_vector ends; /* Where each sequence ends in WORDS.  */
  dfg_id *buckets;
  uint32_t bucket_count;
};

/* Make room in the empty INTERNER for COUNT sequences.  Optional.  */
void interner_expect (struct interner *interner, uint32_t count,
                      uint32_t word_count);

/* Return the id of the COUNT WORDS.  If they are new, it is the next unused
   one.  */
dfg_id intern (struct interner *interner, const uint32_t *words,
               uint32_t count);

/* Return the id that WORDS have already, or NO_ID.  */
dfg_id find_interned (const struct interner *interner, const uint32_t *words,
                      uint32_t count);

static inline struct id_list
interned_words (const struct interner *interner, dfg_id id)
{
  uint32_t first = id ? interner->ends.items[id - 1] : 0;
  struct id_list words
      = { interner->words.items + first, interner->ends.items[id] - first };
  return words;
}

static inline uint32_t
interned_count (const struct interner *interner)
{
  return interner->ends.count;
}

#endif
