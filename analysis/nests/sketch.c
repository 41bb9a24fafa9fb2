/* Sketching a loop, so that its accesses can be compared as in a nest.

   A nest that is to be written anew must have a plain shape (nest.c).  To ask
   about dependences it is enough to know, for each access, the loops around it
   and a bound on each.  Conditions and early exits only make it run less
   often.  So a sketch has an item for each loop and one for each access.  */

#include "analysis/nests/sketch.h"

/* Whether the test of LOOP, which is counted, comes last in an iteration.  */
static bool
tests_last (struct access_tester *tester, dfg_id loop)
{
  const struct dfg_function *function = tester->function;
  const struct cfg_edge *edges = function->cfg.edges.items;
  return edges[trip_of (tester, loop)->exit].from
         == edges[loop_at (function, loop)->latch].from;
}

static bool
is_behind_test (struct access_tester *tester, dfg_id loop, dfg_id block)
{
  const struct dfg_function *function = tester->function;
  dfg_id test = function->cfg.edges.items[trip_of (tester, loop)->exit].from;
  return block != test && block_dominates (function, test, block);
}

bool
runs_within_bounds (const struct nest *nest, dfg_id loop, dfg_id block)
{
  const struct item *item = item_at (nest, loop);
  return !item->distance.valid
         || is_behind_test (nest->tester, item->loop, block);
}

static dfg_id
add_item (struct nest *nest, enum item_kind kind, dfg_id parent)
{
  struct item item = { kind, parent,
                       parent == NO_ID ? 0 : item_at (nest, parent)->depth + 1,
                       .loop = NO_ID, .step = 1 };
  PUSH (nest->tester->function->scratch, nest->items, item);
  return nest->items.count - 1;
}

/* Add LOOP, unless it lies too deep or in a loop that has been left out.  A
   loop that tests last runs once whatever its bounds, so those say nothing. */
static void
add_loop (struct nest *nest, dfg_id loop)
{
  const struct dfg_function *function = nest->tester->function;
  const struct natural_loop *shape = loop_at (function, loop);
  dfg_id parent = item_of_loop (nest, shape->outer);
  if (nest->items.count
      && (parent == NO_ID
          || FILLS (function, item_at (nest, parent)->depth + 1,
                    MAX_NEST_DEPTH)))
    return;
  /* An inner loop in front of the test runs once more than the bounds say.  */
  if (parent != NO_ID && !runs_within_bounds (nest, parent, shape->header))
    nest->items.items[parent].distance.valid = false;
  dfg_id id = add_item (nest, ITEM_LOOP, parent);
  struct item *item = &nest->items.items[id];
  const struct trip *trip = trip_of (nest->tester, loop);
  item->loop = loop;
  if (trip->counted && !tests_last (nest->tester, loop)
      && is_affine_in (nest, &trip->distance, shape->header))
    {
      item->distance = trip->distance;
      item->step = trip->step;
    }
}

static bool
counts_with (const struct affine *form, dfg_id loop)
{
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].loop == loop)
      return true;
  return false;
}

/* An access goes into the innermost loop whose bounds hold for it, and is not
   affine if it moves with one further in.  */
static void
add_access (struct nest *nest, const struct access *access)
{
  const struct dfg_function *function = nest->tester->function;
  dfg_id block = access_block (function, access);
  struct nest_access added
      = { *access,
          .writes = access_flags (function, access) & REFERENCE_WRITES,
          .table = NO_ID };
  struct affine *address = &added.access.address;
  struct affine rest = *address;
  added.base = take_base (nest->tester->symbolic, &rest);
  address->valid = added.base.factor && !is_section (access)
                   && access->path.size > 0
                   && is_affine_in (nest, address, block);
  dfg_id parent = 0;
  for (dfg_id loop = innermost_loop (function, block);;
       loop = loop_at (function, loop)->outer)
    {
      parent = item_of_loop (nest, loop);
      if (parent != NO_ID && runs_within_bounds (nest, parent, block))
        break;
      address->valid &= !counts_with (address, loop);
      if (parent == 0)
        break;
    }
  added.item = add_item (nest, ITEM_STATEMENT, parent);
  PUSH (function->scratch, nest->accesses, added);
}

struct nest *
sketch_nest (struct access_tester *tester, dfg_id loop, access_vector accesses)
{
  const struct dfg_function *function = tester->function;
  struct nest *nest = NEW_ARRAY (function->scratch, struct nest, 1);
  nest->tester = tester;
  for (dfg_id inner = loop; inner < loop_count (function); inner++)
    if (loop_encloses (function, loop, inner))
      add_loop (nest, inner);
  for (uint32_t i = 0; i < accesses.count; i++)
    add_access (nest, &accesses.items[i]);
  return nest;
}
