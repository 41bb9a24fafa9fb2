/* Rows behind pointers, as in double ** or a vector of vectors.

     for (j = 0; j < n; j++)
       for (k = 0; k < n; k++)
         c[j] += b[k][j];

   The address of b[k][j] is not affine, but that of b[k] is, and so is the
   place within the row.  The rows may lie anywhere, so the test before the
   nest has to look at each.  It may load only such entries of the table as the
   nest surely does, or as lie between those, and finds there what the nest
   will.

   The rows that a[i] and a[i - 1] lead to are one set.  Comparing each with
   each would take as long as the nest, so where rows are written the test asks
   that they ascend, as they do if they were allocated one after the other.  */

#include "analysis/nests/rows.h"

#include "analysis/nests/subscripts.h"

#include <stdlib.h>

enum
{
  /* The test goes through the entries in between, too.  */
  MAX_ENTRIES_APART = 16
};

dfg_id
loop_of_table (const struct nest *nest, const struct nest_access *access)
{
  dfg_id found = NO_ID;
  for (uint32_t i = 0; i < access->access.address.count; i++)
    {
      dfg_id loop = item_of_loop (nest, access->access.address.terms[i].loop);
      if (loop != NO_ID && found != NO_ID && loop != found)
        return NO_ID;
      found = loop == NO_ID ? found : loop;
    }
  return found;
}

int64_t
pitch_of_table (const struct nest *nest, const struct nest_access *access)
{
  dfg_id loop = loop_of_table (nest, access);
  if (loop == NO_ID)
    return 0;
  struct affine stride = stride_in_item (nest, access->access.address, loop);
  return affine_is_constant (&stride) ? llabs (stride.constant) : 0;
}

/* Whether ACCESS loads POINTER from a table that the nest leaves alone, and
   goes through all of that, provided that each loop around it runs.  A header
   would go one further.  */
static bool
loads_row (const struct nest *nest, const struct nest_access *access,
           dfg_id pointer)
{
  const struct symbolic *symbolic = nest->tester->symbolic;
  const struct dfg_function *function = symbolic->function;
  dfg_id root = item_at (nest, 0)->loop;
  dfg_id id = access_statement (function, &access->access);
  const struct item *item = item_at (nest, access->item);
  if (access->writes || !access->access.address.valid
      || item->kind != ITEM_STATEMENT
      || loop_headed_by (function, statement_at (&function->model, id)->block)
             != NO_ID
      || result_value (symbolic->values, id) != pointer
      || !value_is_invariant (
          symbolic,
          symbolic->values
              ->of_use[statement_at (&function->model, id)->uses.end - 1],
          root))
    return false;
  for (dfg_id loop = item->parent; loop != NO_ID;
       loop = item_at (nest, loop)->parent)
    if (!form_is_invariant (symbolic, &item_at (nest, loop)->distance, root))
      return false;
  return pitch_of_table (nest, access) >= access->access.path.size;
}

/* Roughly, if the loop has a step.  */
static struct affine
lowest_entry (const struct nest *nest, const struct nest_access *table)
{
  struct assumptions ignored = { 0 };
  return range_in_nest (nest, table->item, &table->access.address, &ignored)
      .low;
}

/* Whether the loads FIRST and SECOND go through much the same entries.  */
static bool
load_one_set (const struct nest *nest, const struct nest_access *first,
              const struct nest_access *second)
{
  int64_t pitch = pitch_of_table (nest, first);
  struct affine lows[]
      = { lowest_entry (nest, first), lowest_entry (nest, second) };
  struct affine gap = affine_difference (&lows[0], &lows[1]);
  struct affine apart
      = affine_difference (&first->access.address, &second->access.address);
  return pitch > 0 && pitch == pitch_of_table (nest, second)
         && affine_is_constant (&gap) && apart.valid
         && affine_divisor (&apart, apart.constant) % pitch == 0
         && llabs (gap.constant) / pitch <= MAX_ENTRIES_APART;
}

static dfg_id
find_table (const struct nest *nest, const struct nest_access *access)
{
  for (dfg_id table = 0; access->in_row.valid && table < nest->accesses.count;
       table++)
    if (loads_row (nest, &nest->accesses.items[table], access->base.symbol)
        && item_within (nest, access->item,
                        loop_of_table (nest, &nest->accesses.items[table])))
      return table;
  return NO_ID;
}

void
find_rows (struct nest *nest)
{
  struct nest_access *accesses = nest->accesses.items;
  for (struct nest_access *access = accesses;
       access < accesses + nest->accesses.count; access++)
    {
      access->table = find_table (nest, access);
      const struct nest_access *first = accesses;
      while (access->table != NO_ID && first < access
             && (first->table == NO_ID
                 || !load_one_set (nest, &accesses[first->table],
                                   &accesses[access->table])))
        first++;
      if (access->table != NO_ID)
        access->base = first->base;
    }
}
