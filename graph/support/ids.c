/* Containers of ids: union-find forests, groups made by counting sort,
   worklists as bit sets, and a hash table with linear probing.  */

#include "graph/support/ids.h"

#include <stdlib.h>
#include <string.h>

dfg_id *
new_id_map (struct arena *arena, uint32_t count)
{
  return memset (RAW_ARRAY (arena, dfg_id, count), 0xff,
                 sizeof (dfg_id) * count);
}

dfg_id
find_set (dfg_id *parent, dfg_id id)
{
  dfg_id head = id;
  while (parent[head] != NO_ID)
    head = parent[head];
  while (id != head)
    {
      dfg_id next = parent[id];
      parent[id] = head;
      id = next;
    }
  return head;
}

struct id_range *
number_forest (struct arena *arena, const dfg_id *parent, uint32_t count)
{
  struct id_range *subtrees = NEW_ARRAY (arena, struct id_range, count);
  for (dfg_id id = count; id-- > 0;)
    if (parent[id] != NO_ID)
      {
        dfg_assert (parent[id] < id);
        subtrees[parent[id]].end += subtrees[id].end + 1;
      }

  /* END turns from the count of descendants into the next number for one.  */
  dfg_id next_root = 0;
  for (dfg_id id = 0; id < count; id++)
    {
      dfg_id *next
          = parent[id] == NO_ID ? &next_root : &subtrees[parent[id]].end;
      dfg_id first = *next;
      *next += subtrees[id].end + 1;
      subtrees[id] = (struct id_range){ first, first + 1 };
    }
  return subtrees;
}

struct groups
groups_start (struct arena *arena, uint32_t count)
{
  return (struct groups){ NEW_ARRAY (arena, uint32_t, count + 2), NULL,
                          count };
}

/* So far FIRST[G + 2] is the size of group G.  Summing the sizes makes FIRST[G
   + 1] the start of G.  Adding the members then moves that to the end of G,
   which is the start of G + 1, so that in the end FIRST[G] is the start of
   G.  */
void
groups_allocate (struct groups *groups, struct arena *arena)
{
  uint32_t total = 0;
  for (uint32_t *first = groups->first + 2, *end = first + groups->count;
       first < end; first++)
    *first = total += *first;
  groups->members = RAW_ARRAY (arena, dfg_id, total);
}

struct groups
group_by (struct arena *arena, const dfg_id *keys, uint32_t count,
          uint32_t key_count)
{
  struct groups groups = groups_start (arena, key_count);
  for (dfg_id id = 0; id < count; id++)
    if (keys[id] != NO_ID)
      groups_announce (&groups, keys[id]);
  groups_allocate (&groups, arena);
  for (dfg_id id = 0; id < count; id++)
    if (keys[id] != NO_ID)
      groups_add (&groups, keys[id], id);
  return groups;
}

struct groups
group_values (struct arena *arena, id_vector keys, id_vector values,
              uint32_t key_count)
{
  dfg_assert (keys.count == values.count);
  struct groups groups = group_by (arena, keys.items, keys.count, key_count);
  dfg_assert (groups.first[key_count] == keys.count);
  for (uint32_t i = 0; i < keys.count; i++)
    groups.members[i] = values.items[groups.members[i]];
  return groups;
}

static int
compare_pairs (const void *left, const void *right)
{
  uint64_t first = *(const uint64_t *)left;
  uint64_t second = *(const uint64_t *)right;
  return (first > second) - (first < second);
}

/* Counting takes time for every possible key, so where there are many keys for
   each id, comparing is faster.  */
static bool
are_dense_keys (uint32_t count, uint32_t key_count)
{
  return key_count / 32 < count;
}

dfg_id *
sort_by (struct arena *arena, const dfg_id *keys, uint32_t count,
         uint32_t key_count)
{
  if (are_dense_keys (count, key_count))
    return group_by (arena, keys, count, key_count).members;

  uint64_t *pairs = NEW_ARRAY (arena, uint64_t, count);
  for (dfg_id id = 0; id < count; id++)
    pairs[id] = (uint64_t)keys[id] << 32 | id;
  qsort (pairs, count, sizeof *pairs, compare_pairs);
  dfg_id *sorted = NEW_ARRAY (arena, dfg_id, count);
  for (uint32_t i = 0; i < count; i++)
    sorted[i] = (dfg_id)pairs[i];
  return sorted;
}

void
rank_by (struct arena *arena, dfg_id *keys, uint32_t count, uint32_t key_count,
         dfg_id first)
{
  if (!are_dense_keys (count, key_count))
    {
      const dfg_id *sorted = sort_by (arena, keys, count, key_count);
      for (uint32_t place = 0; place < count; place++)
        keys[sorted[place]] = first + place;
      return;
    }
  dfg_id *next = NEW_ARRAY (arena, dfg_id, key_count + 1);
  for (dfg_id id = 0; id < count; id++)
    next[keys[id] + 1]++;
  for (dfg_id key = 0; key < key_count; key++)
    next[key] = first += next[key];
  for (dfg_id id = 0; id < count; id++)
    keys[id] = next[keys[id]]++;
  arena_trim (arena, next, (key_count + 1) * sizeof *next, 0);
}

struct worklist
worklist_start (struct arena *arena, uint32_t count)
{
  return (struct worklist){ .words
                            = NEW_ARRAY (arena, uint64_t, count / 64 + 1),
                            .next_sweep = { NO_ID, 0 } };
}

void
worklist_add_range (struct worklist *worklist, struct id_range ids)
{
  if (ids.first == ids.end)
    return;
  dfg_id last = ids.end - 1;
  for (dfg_id word = ids.first / 64; word <= last / 64; word++)
    worklist->words[word]
        |= UINT64_MAX << (word == ids.first / 64 ? ids.first % 64 : 0)
           & UINT64_MAX >> (word == last / 64 ? 63 - last % 64 : 0);
  /* These widen the sweeps to take in the rest.  */
  worklist_add (worklist, ids.first);
  worklist_add (worklist, last);
  if (ids.first < worklist->cursor && worklist->cursor <= last)
    worklist_add (worklist, worklist->cursor - 1);
}

dfg_id
worklist_search (struct worklist *worklist)
{
  for (;;)
    {
      while (worklist->cursor < worklist->sweep_end)
        {
          uint64_t ahead = worklist->words[worklist->cursor / 64]
                           >> worklist->cursor % 64;
          if (ahead)
            {
              dfg_id id = worklist->cursor + (dfg_id)__builtin_ctzll (ahead);
              worklist->words[id / 64] &= ~(UINT64_C (1) << id % 64);
              worklist->cursor = id + 1;
              return id;
            }
          worklist->cursor = (worklist->cursor | 63) + 1;
        }
      if (worklist->next_sweep.first == NO_ID)
        {
          worklist->cursor = worklist->sweep_end;
          return NO_ID;
        }
      worklist->cursor = worklist->next_sweep.first;
      worklist->sweep_end = worklist->next_sweep.end;
      worklist->next_sweep = (struct id_range){ NO_ID, 0 };
    }
}

/* Return the bucket that holds WORDS, or the empty one where they belong.  */
static inline dfg_id *
find_bucket (const struct interner *interner, struct id_list words)
{
  uint64_t hash = words.count;
  FOR_EACH_IN (word, words)
    hash = (hash + word) * UINT64_C (0x9e3779b97f4a7c15);
  for (uint32_t index = (uint32_t)(hash >> 32);; index++)
    {
      dfg_id *bucket
          = &interner->buckets[index & (interner->bucket_count - 1)];
      if (*bucket == NO_ID)
        return bucket;
      struct id_list known = interned_words (interner, *bucket);
      uint32_t same = 0;
      if (known.count != words.count)
        continue;
      while (same < words.count && known.items[same] == words.items[same])
        same++;
      if (same == words.count)
        return bucket;
    }
}

void
interner_expect (struct interner *interner, uint32_t count,
                 uint32_t word_count)
{
  dfg_assert (interned_count (interner) == 0);
  for (interner->bucket_count = 16; interner->bucket_count / 2 <= count;)
    interner->bucket_count *= 2;
  interner->buckets = new_id_map (interner->arena, interner->bucket_count);
  EXPECT (interner->arena, interner->ends, count);
  EXPECT (interner->arena, interner->words, word_count);
}

dfg_id
intern (struct interner *interner, const uint32_t *words, uint32_t count)
{
  if (interned_count (interner) >= interner->bucket_count / 2)
    {
      interner->bucket_count
          = interner->bucket_count ? interner->bucket_count * 4 : 64;
      interner->buckets = new_id_map (interner->arena, interner->bucket_count);
      for (dfg_id id = 0; id < interned_count (interner); id++)
        *find_bucket (interner, interned_words (interner, id)) = id;
    }
  dfg_id *bucket = find_bucket (interner, (struct id_list){ words, count });
  if (*bucket == NO_ID)
    {
      *bucket = interned_count (interner);
      dfg_id *copy = EXTEND (interner->arena, interner->words, count);
      for (uint32_t i = 0; i < count; i++)
        copy[i] = words[i];
      PUSH (interner->arena, interner->ends, interner->words.count);
    }
  return *bucket;
}

dfg_id
find_interned (const struct interner *interner, const uint32_t *words,
               uint32_t count)
{
  return interner->bucket_count
             ? *find_bucket (interner, (struct id_list){ words, count })
             : NO_ID;
}
