/* Which statements of a nest do work, and how far their variables live.

     for (i = 0; i < n; i++)
       {
         s = 0;
         for (k = 0; k < m; k++)
           s += a[k] * t;
         total += s;
       }

   Here s is dead at the top of the outer loop, so each i could have an s of
   its own, but not each k.  The scope of s is the outer loop; total has none.

   A scalar carries no dependence in its scope or further out, provided that
   the new nest gives it a copy for each iteration that is under way at once.
 */

#include "analysis/nests/scalars.h"

struct marker
{
  const struct dfg_function *function;
  struct nest *nest;
  /* The statements of the nest are numbered by their places in these.  */
  id_vector statements, items;
  bool *works;
  id_vector pending;
  id_vector outputs; /* Variables that are read after the nest.  */
};

static void
mark (struct marker *marker, uint32_t place)
{
  if (!marker->works[place])
    PUSH (marker->function->scratch, marker->pending, place);
  marker->works[place] = true;
}

/* The dependence of each variable that leaves a loop has a port on its exit.
 */
static bool
leaves_loop (const struct dfg_function *function, dfg_id variable, dfg_id loop)
{
  FOR_EACH_ID (port, function->dfg.ports_on_arc[loop_exit_from (
                         function, loop, loop_at (function, loop)->header)])
    if (function->dfg.web.ports[port].variable == variable)
      return true;
  return false;
}

/* Make the statement at PLACE a preset of its loop, if it can be one.  */
static bool
take_preset (struct marker *marker, uint32_t place)
{
  const struct dfg_function *function = marker->function;
  struct nest *nest = marker->nest;
  const struct symbolic *symbolic = nest->tester->symbolic;
  dfg_id id = marker->statements.items[place];
  const struct statement *statement = statement_at (&function->model, id);
  struct item *loop
      = &nest->items.items[item_at (nest, marker->items.items[place])->parent];
  if (statement->block != loop_at (function, loop->loop)->header
      || !value_is_invariant (symbolic, result_value (symbolic->values, id),
                              item_at (nest, 0)->loop)
      || !leaves_loop (function, assigned_variable (&function->model, id),
                       loop->loop))
    return false;
  if (index_of (loop->presets, id) == loop->presets.count)
    PUSH (function->scratch, loop->presets, id);
  return true;
}

/* Return whether an item has to assign VARIABLE.  */
static bool
mark_writers (struct marker *marker, dfg_id variable)
{
  bool found = false;
  for (uint32_t place = 0; place < marker->statements.count; place++)
    if (assigned_variable (&marker->function->model,
                           marker->statements.items[place])
            == variable
        && !take_preset (marker, place))
      {
        mark (marker, place);
        found = true;
      }
  return found;
}

/* The variable that USE takes from another statement, or NO_ID.  */
static dfg_id
carried_variable (const struct nest *nest, dfg_id use)
{
  dfg_id variable = used_variable (&nest->tester->function->model, use);
  return variable == NO_ID || serves_address (nest, use)
                 || counted_form (nest, use)
             ? NO_ID
             : variable;
}

static void
mark_outputs (struct marker *marker)
{
  const struct dfg_function *function = marker->function;
  FOR_EACH_ID (port, function->dfg.ports_on_arc[marker->nest->exit])
    {
      dfg_id variable = function->dfg.web.ports[port].variable;
      if (!is_class (&function->dfg.memory, variable)
          && mark_writers (marker, variable))
        PUSH (function->scratch, marker->outputs, variable);
    }
}

static void
mark_work (struct marker *marker)
{
  const struct dfg_function *function = marker->function;
  for (uint32_t place = 0; place < marker->statements.count; place++)
    if (function->dfg.memory.writes[marker->statements.items[place]]
        || statement_at (&function->model, marker->statements.items[place])
                   ->kind
               == STATEMENT_BRANCH)
      mark (marker, place);
  mark_outputs (marker);
  while (marker->pending.count)
    {
      dfg_id id = marker->statements.items[POP (marker->pending)];
      FOR_EACH_ID (use, operand_uses (&function->model,
                                      statement_at (&function->model, id)))
        if (carried_variable (marker->nest, use) != NO_ID)
          mark_writers (marker, carried_variable (marker->nest, use));
    }
}

static void
drop_idle (struct marker *marker)
{
  struct nest *nest = marker->nest;
  for (dfg_id item = 0; item < nest->items.count; item++)
    nest->items.items[item].statements.count = 0;
  for (uint32_t place = 0; place < marker->statements.count; place++)
    if (marker->works[place])
      PUSH (marker->function->scratch,
            nest->items.items[marker->items.items[place]].statements,
            marker->statements.items[place]);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < nest->accesses.count; i++)
    if (marker->works[index_of (
            marker->statements,
            access_statement (marker->function,
                              &nest->accesses.items[i].access))])
      nest->accesses.items[kept++] = nest->accesses.items[i];
  nest->accesses.count = kept;
}

static struct scalar *
scalar_of (struct nest *nest, dfg_id variable)
{
  for (uint32_t i = 0; i < nest->scalars.count; i++)
    if (nest->scalars.items[i].variable == variable)
      return &nest->scalars.items[i];
  return NULL;
}

static void
add_once (struct arena *arena, id_vector *items, dfg_id item)
{
  if (!items->count || items->items[items->count - 1] != item)
    PUSH (arena, *items, item);
}

static void
list_scalars (struct marker *marker)
{
  const struct model *model = &marker->function->model;
  struct arena *arena = marker->function->scratch;
  struct nest *nest = marker->nest;
  for (uint32_t place = 0; place < marker->statements.count; place++)
    {
      dfg_id variable
          = assigned_variable (model, marker->statements.items[place]);
      if (!marker->works[place] || variable == NO_ID)
        continue;
      if (!scalar_of (nest, variable))
        PUSH (arena, nest->scalars,
              (struct scalar){ .variable = variable, .continues = NO_ID });
      add_once (arena, &scalar_of (nest, variable)->writers,
                marker->items.items[place]);
    }
  for (uint32_t place = 0; place < marker->statements.count; place++)
    FOR_EACH_ID (
        use, operand_uses (
                 model, statement_at (model, marker->statements.items[place])))
      {
        struct scalar *scalar
            = marker->works[place]
                  ? scalar_of (nest, carried_variable (nest, use))
                  : NULL;
        if (scalar)
          add_once (arena, &scalar->readers, marker->items.items[place]);
      }
}

static dfg_id
last_mention (const struct scalar *scalar)
{
  dfg_id last = scalar->writers.items[scalar->writers.count - 1];
  FOR_EACH_IN (reader, scalar->readers)
    last = reader > last ? reader : last;
  return last;
}

/* The first of ITEMS after the item PLACE, or NO_ID.  */
static dfg_id
next_after (id_vector items, dfg_id place)
{
  FOR_EACH_IN (item, items)
    if (item > place)
      return item;
  return NO_ID;
}

/* The scalar that SCALAR starts as a copy of, if that is dead from there until
   the same iteration assigns it anew, when SCALAR is dead.  */
static dfg_id
find_continued (struct nest *nest, const struct scalar *scalar)
{
  const struct model *model = &nest->tester->function->model;
  dfg_id start = scalar->writers.items[0];
  const struct item *item = item_at (nest, start);
  const struct statement *copy
      = statement_at (model, item->statements.items[0]);
  const struct scalar *source
      = copy->kind == STATEMENT_COPY && scalar->scope == item->parent
            ? scalar_of (nest, carried_variable (nest, copy->uses.first))
            : NULL;
  if (!source || source == scalar
      || (scalar->readers.count && scalar->readers.items[0] <= start)
      || model->variables.items[source->variable].type
             != model->variables.items[scalar->variable].type)
    return NO_ID;
  dfg_id revived = next_after (source->writers, start);
  return revived != NO_ID && revived >= last_mention (scalar)
                 && revived < next_after (source->readers, start)
                 && item_at (nest, revived)->parent == item->parent
                 && item_at (nest, revived)->kind == ITEM_STATEMENT
                 && item_at (nest,
                             scalar->writers.items[scalar->writers.count - 1])
                            ->parent
                        != item->parent
             ? (dfg_id)(source - nest->scalars.items)
             : NO_ID;
}

/* The innermost loop around all the items that mention SCALAR, or NO_ID if it
   is read after the nest.  */
static dfg_id
loop_of_mentions (const struct marker *marker, const struct scalar *scalar)
{
  const struct nest *nest = marker->nest;
  if (index_of (marker->outputs, scalar->variable) < marker->outputs.count)
    return NO_ID;
  dfg_id first = scalar->writers.items[0];
  FOR_EACH_IN (reader, scalar->readers)
    first = reader < first ? reader : first;
  return common_loop (nest, first, last_mention (scalar));
}

/* Whether SCALAR, which is mentioned within the loop AROUND, gets a value from
   the last run of a header, which the new nest will not make.  */
static bool
leaves_header (const struct marker *marker, const struct scalar *scalar,
               dfg_id around)
{
  const struct dfg_function *function = marker->function;
  FOR_EACH_IN (writer, scalar->writers)
    {
      const struct item *item = item_at (marker->nest, writer);
      if (item->parent != around
          && statement_at (&function->model, item->statements.items[0])->block
                 == loop_at (function,
                             item_at (marker->nest, item->parent)->loop)
                        ->header)
        return true;
    }
  return false;
}

const char *
find_scalars (struct nest *nest)
{
  const struct dfg_function *function = nest->tester->function;
  struct marker marker = { .function = function, .nest = nest };
  for (dfg_id item = 0; item < nest->items.count; item++)
    FOR_EACH_IN (id, item_at (nest, item)->statements)
      {
        PUSH (function->scratch, marker.statements, id);
        PUSH (function->scratch, marker.items, item);
      }
  marker.works = NEW_ARRAY (function->scratch, bool, marker.statements.count);
  mark_work (&marker);
  drop_idle (&marker);
  list_scalars (&marker);

  for (uint32_t i = 0; i < nest->scalars.count; i++)
    {
      struct scalar *scalar = &nest->scalars.items[i];
      dfg_id scope = loop_of_mentions (&marker, scalar);
      if (leaves_header (&marker, scalar, scope))
        return "a value from the test of a loop is used after that";
      while (scope != NO_ID
             && is_live_into (function, item_at (nest, scope)->loop,
                              scalar->variable))
        scope = item_at (nest, scope)->parent;
      scalar->scope = scope;
      scalar->continues = find_continued (nest, scalar);
    }
  return NULL;
}
