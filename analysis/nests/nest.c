/* Describing a loop nest.

     for (i = 0; i < n; i++)            loop, n times
       {                                  s = 0
         s = 0;                           loop, as often as the outer one has
         for (k = 0; k < i; k++)          repeated
           s += a[i * n + k];               t = load from a + 8 n I + 8 K
         y[i] = s;                          s = s + t
       }                                  store s to y + 8 I

   The tree is read off the chains: the body of a loop is a chain, and each
   region on it is an inner loop or a conditional.  Then the statements that do
   work are marked, backwards from the stores, the branches and what is used
   after the nest.  The marking stops at affine addresses and at values that
   are affine in the counts, and so never reaches the counters.

   The function must have come from SSA form, so that a variable is either
   assigned once, or stands for a phi function.  */

#include "analysis/nests/nest.h"

#include "analysis/nests/rows.h"
#include "analysis/nests/scalars.h"

const char bounds_are_not_affine[]
    = "a loop in it has bounds that are not affine";

struct describer
{
  const struct dfg_function *function;
  struct nest *nest;
  uint32_t size;
  const char *obstacle;
};

dfg_id
item_of_loop (const struct nest *nest, dfg_id loop)
{
  for (dfg_id id = 0; loop != NO_ID && id < nest->items.count; id++)
    if (item_at (nest, id)->kind == ITEM_LOOP
        && item_at (nest, id)->loop == loop)
      return id;
  return NO_ID;
}

dfg_id
common_loop (const struct nest *nest, dfg_id first, dfg_id second)
{
  dfg_id loop = item_at (nest, first)->parent;
  while (!item_within (nest, second, loop))
    loop = item_at (nest, loop)->parent;
  return loop;
}

const struct nest_access *
access_of (const struct nest *nest, dfg_id reference)
{
  for (uint32_t i = 0; i < nest->accesses.count; i++)
    if (nest->accesses.items[i].access.reference == reference)
      return &nest->accesses.items[i];
  return NULL;
}

struct affine
stride_in_item (const struct nest *nest, struct affine form, dfg_id item)
{
  return affine_take_stride (&form, item_at (nest, item)->loop);
}

/* The first loop from the item FIRST up to END whose bounds change with LOOP.
 */
static dfg_id
find_uneven (const struct nest *nest, dfg_id loop, dfg_id first, dfg_id end)
{
  for (dfg_id id = first; id < end; id++)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      {
        struct affine change
            = stride_in_item (nest, item_at (nest, id)->distance, loop);
        if (!affine_is_constant (&change) || change.constant)
          return id;
      }
  return NO_ID;
}

dfg_id
first_uneven_loop (const struct nest *nest, dfg_id loop)
{
  return find_uneven (nest, loop, loop + 1, item_at (nest, loop)->end);
}

dfg_id
ragged_loop (const struct nest *nest, dfg_id loop)
{
  dfg_id inner = first_uneven_loop (nest, loop);
  if (inner == NO_ID || item_at (nest, inner)->parent != loop)
    return NO_ID;
  struct affine change
      = stride_in_item (nest, item_at (nest, inner)->distance, loop);
  return affine_is_constant (&change)
                 && find_uneven (nest, loop, inner + 1,
                                 item_at (nest, inner)->end)
                        == NO_ID
             ? inner
             : NO_ID;
}

struct term
take_base (const struct symbolic *symbolic, struct affine *form)
{
  struct term base = { 0, NO_ID, NO_ID };
  uint32_t count = 0;
  for (uint32_t i = 0; i < form->count; i++)
    if (is_address_symbol (symbolic, form->terms[i].symbol))
      {
        base = form->terms[i];
        count++;
      }
  /* The form of out + (p - q) does not say which object it points into.  */
  if (count != 1 || base.factor != 1 || base.loop != NO_ID)
    return (struct term){ 0, NO_ID, NO_ID };
  affine_add_term (form, (struct term){ -1, base.symbol, NO_ID });
  return base;
}

bool
is_affine_in (const struct nest *nest, const struct affine *form, dfg_id block)
{
  const struct symbolic *symbolic = nest->tester->symbolic;
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      if (!born_before (symbolic->function,
                        symbol_birth (symbolic, term->symbol),
                        item_at (nest, 0)->loop)
          || (term->loop != NO_ID
              && !loop_contains (symbolic->function, term->loop, block)))
        return false;
    }
  return form->valid;
}

const struct affine *
counted_form (const struct nest *nest, dfg_id use)
{
  struct symbolic *symbolic = nest->tester->symbolic;
  const struct model *model = &symbolic->function->model;
  dfg_id variable = used_variable (model, use);
  if (variable == NO_ID || use_has (model, use, USE_MEMORY | USE_FIXED)
      || model->variables.items[variable].precision < 2
      || model->variables.items[variable].precision
             > symbolic->function->traits.address_bits)
    return NULL;
  const struct affine *form
      = value_form (symbolic, symbolic->values->of_use[use]);
  struct affine rest = *form;
  if (!is_affine_in (
          nest, form,
          statement_at (model, model->uses.items[use].statement)->block)
      || (variable_has (model, variable, VARIABLE_POINTER)
          && !take_base (symbolic, &rest).factor))
    return NULL;
  for (uint32_t i = 0; i < form->count; i++)
    if (item_of_loop (nest, form->terms[i].loop) != NO_ID)
      return form;
  return NULL;
}

bool
serves_address (const struct nest *nest, dfg_id use)
{
  const struct model *model = &nest->tester->function->model;
  const struct statement *statement
      = statement_at (model, model->uses.items[use].statement);
  bool is_stored = statement->kind == STATEMENT_STORE
                   && use + 1 == operand_uses (model, statement).end;
  const struct nest_access *access
      = statement->references.first < statement->references.end
            ? access_of (nest, statement->references.first)
            : NULL;
  return access && access->access.address.valid && !is_stored;
}

static bool
refuse (struct describer *describer, const char *obstacle)
{
  describer->obstacle = obstacle;
  return false;
}

static dfg_id
add_item (struct describer *describer, enum item_kind kind, dfg_id parent)
{
  struct nest *nest = describer->nest;
  struct item item = { kind, parent,
                       parent == NO_ID ? 0 : item_at (nest, parent)->depth + 1,
                       nest->items.count + 1, .loop = NO_ID };
  PUSH (describer->function->scratch, nest->items, item);
  return nest->items.count - 1;
}

/* Only a plain load or store gets an address.  */
static void
add_access (struct describer *describer, dfg_id reference, dfg_id item)
{
  const struct dfg_function *function = describer->function;
  struct nest *nest = describer->nest;
  struct nest_access added
      = { describe_access (nest->tester, reference, item_at (nest, 0)->loop),
          item,
          .writes = function->model.references.items[reference].flags
                    & REFERENCE_WRITES,
          .table = NO_ID };
  const struct statement *statement = statement_at (
      &function->model, access_statement (function, &added.access));
  struct affine *address = &added.access.address;
  struct affine rest = *address;
  added.base = take_base (nest->tester->symbolic, &rest);
  rest.valid = (statement->kind == STATEMENT_STORE
                || statement->arithmetic == ARITHMETIC_LOAD)
               && added.base.factor
               && is_affine_in (nest, &rest, statement->block);
  address->valid
      = rest.valid && is_affine_in (nest, address, statement->block);
  if (!address->valid)
    added.in_row = rest;
  PUSH (function->scratch, nest->accesses, added);
}

static bool
add_statement (struct describer *describer, dfg_id id, dfg_id item)
{
  const struct dfg_function *function = describer->function;
  const struct statement *statement = statement_at (&function->model, id);
  if (has_side_effect (&function->model, id)
      || statement->flags & STATEMENT_UNIQUE
      || (statement->kind == STATEMENT_BRANCH
          && statement->operation == NO_ID))
    return refuse (describer, "it has a call, a switch or a volatile access");
  if (statement->flags & STATEMENT_SIGNALS)
    return refuse (describer, "it has a division or a call that may trap");
  FOR_EACH_ID (reference, statement->references)
    if (function->model.references.items[reference].flags
        & (REFERENCE_READS | REFERENCE_WRITES))
      add_access (describer, reference, item);
  PUSH (function->scratch, describer->nest->items.items[item].statements, id);
  return !(EXCEEDS (function, ++describer->size, MAX_NEST_STATEMENTS)
           || EXCEEDS (function, describer->nest->accesses.count,
                       MAX_NEST_ACCESSES))
         || refuse (describer, "it is too large");
}

/* Add the region that BRANCH opens, which ends at the arc EXIT.  */
static bool
add_conditional (struct describer *describer, dfg_id branch, dfg_id exit,
                 dfg_id parent)
{
  const struct dfg_function *function = describer->function;
  const struct regions *regions = &function->regions;
  dfg_id item = add_item (describer, ITEM_CONDITIONAL, parent);
  if (exit == NO_ID || !arc_is_body (&function->cfg, exit))
    return refuse (describer,
                   "a conditional in it does not end within an iteration");
  if (!add_statement (describer, branch, item))
    return false;
  for (uint32_t rank
       = block_rank (regions, statement_at (&function->model, branch)->block)
         + 1;
       rank < regions->rank[exit]; rank++)
    {
      dfg_id arc = regions->layout[rank];
      if (!arc_is_body (&function->cfg, arc))
        {
          if (is_back_edge (regions, arc)
              || function->cfg.edges.items[arc].kind != CFG_NORMAL)
            return refuse (describer,
                           "a loop in it runs only under a condition");
          continue;
        }
      PUSH (function->scratch, describer->nest->items.items[item].blocks,
            arc_block (&function->cfg, arc));
      FOR_EACH_ID (id, function->model.blocks[arc_block (&function->cfg, arc)])
        if (!add_statement (describer, id, item))
          return false;
    }
  return true;
}

/* Add the statements of BLOCK, but for a branch.  */
static bool
add_block (struct describer *describer, dfg_id block, dfg_id parent)
{
  const struct model *model = &describer->function->model;
  FOR_EACH_ID (id, model->blocks[block])
    if (id != block_branch (model, block)
        && !add_statement (describer, id,
                           add_item (describer, ITEM_STATEMENT, parent)))
      return false;
  return true;
}

static bool add_loop (struct describer *describer, dfg_id loop, dfg_id parent);

/* Add what lies on the chain from the edge ARC to the latch of PARENT.  */
static bool
add_body (struct describer *describer, dfg_id arc, dfg_id parent)
{
  const struct dfg_function *function = describer->function;
  const struct cfg *cfg = &function->cfg;
  dfg_id latch
      = loop_at (function, item_at (describer->nest, parent)->loop)->latch;
  for (; arc != latch; arc = function->regions.next_in_chain[arc])
    {
      if (arc == NO_ID
          || (!arc_is_body (cfg, arc)
              && cfg->edges.items[arc].kind != CFG_NORMAL))
        return refuse (describer, "a loop in it is not well nested");
      dfg_id exit = function->regions.next_in_chain[arc];
      if (arc_is_body (cfg, arc))
        {
          dfg_id branch
              = block_branch (&function->model, arc_block (cfg, arc));
          if (!add_block (describer, arc_block (cfg, arc), parent)
              || (branch != NO_ID
                  && !add_conditional (describer, branch, exit, parent)))
            return false;
          continue;
        }
      dfg_id inner = loop_headed_by (function, cfg->edges.items[arc].to);
      if (inner == NO_ID ? arc_opens_region (&function->regions, arc)
                         : loop_at (function, inner)->entry != arc)
        return refuse (describer, "a loop in it is not well nested");
      if (inner != NO_ID && !add_loop (describer, inner, parent))
        return false;
    }
  return true;
}

static bool
add_loop (struct describer *describer, dfg_id loop, dfg_id parent)
{
  const struct dfg_function *function = describer->function;
  struct nest *nest = describer->nest;
  const struct natural_loop *shape = loop_at (function, loop);
  dfg_id exit = loop_exit_from (function, loop, shape->header);
  if (shape->entry == NO_ID || shape->latch == NO_ID || shape->exit_count != 1
      || exit == NO_ID)
    return refuse (describer,
                   "a loop in it does not end only at a test on top");
  if (loop_has (function, loop, LOOP_ANNOTATED | LOOP_FALLBACK))
    return refuse (
        describer,
        "a loop in it has a pragma, or has been transformed already");

  dfg_id id = add_item (describer, ITEM_LOOP, parent);
  const struct trip *trip = trip_of (nest->tester, loop);
  nest->items.items[id].loop = loop;
  nest->items.items[id].distance = trip->distance;
  nest->items.items[id].step = trip->step;
  if (!trip->counted || !is_affine_in (nest, &trip->distance, shape->header))
    return refuse (describer, bounds_are_not_affine);
  if (FILLS (function, item_at (nest, id)->depth, MAX_NEST_DEPTH))
    return refuse (describer, "it is too deep");

  /* A header runs once more than the body, but the new loop will not.  */
  FOR_EACH_ID (statement, function->model.blocks[shape->header])
    if (function->dfg.memory.writes[statement])
      return refuse (describer,
                     "a loop in it does not end only at a test on top");
  if (!add_block (describer, shape->header, id)
      || !add_body (describer, other_edge (&function->cfg, exit), id))
    return false;
  nest->items.items[id].end = nest->items.count;
  return true;
}

const char *
describe_nest (struct access_tester *tester, dfg_id loop, struct nest *nest)
{
  const struct dfg_function *function = tester->function;
  *nest = (struct nest){
    tester, .entry = loop_at (function, loop)->entry,
    .exit = loop_exit_from (function, loop, loop_at (function, loop)->header)
  };
  struct describer describer = { .function = function, .nest = nest };
  if (!add_loop (&describer, loop, NO_ID))
    return describer.obstacle;
  if (function->cfg.edges.items[nest->entry].kind != CFG_NORMAL)
    return "it starts at a handler";
  const char *obstacle = find_scalars (nest);
  if (!obstacle)
    find_rows (nest);
  return obstacle;
}

bool
describe_neighbours (struct access_tester *tester, dfg_id first, dfg_id second,
                     struct nest *nest)
{
  *nest = (struct nest){ .tester = tester };
  struct describer describer = { .function = tester->function, .nest = nest };
  return add_loop (&describer, first, NO_ID)
         && add_loop (&describer, second, NO_ID);
}
