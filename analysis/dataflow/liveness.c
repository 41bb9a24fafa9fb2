/* Finding the statements that a function needs, for dead-code elimination (Aho
   et al., section 9.1.6).

     for (i = 0; i < n; i++)      Only the return is live: s and i feed nothing
       s += i;                    but themselves and the test, and the loop is
     return n;                    known to end.

   Everything starts out dead, except what has an effect of its own.  Marks
   then spread backwards: to the definitions that a live statement reads, to
   the stores that it may read (reaching-stores.c), and to the branches that
   decide whether it runs.  What stays unmarked can influence no effect.
   Unlike live-variable analysis (section 9.2.5), this also finds cycles of
   computations that feed only each other.

   Whether and how a function ends is an effect too.  So the branches stay that
   lead to an abnormal or virtual edge, or around a cycle that may not end.
   Where a debugger reads variables from memory, all branches stay.  */

#include "analysis/dataflow/liveness.h"

#include "analysis/loops/trip-counts.h"

static void
mark_statement (struct liveness *liveness, dfg_id statement)
{
  if (statement == NO_ID || liveness->statements[statement])
    return;
  liveness->statements[statement] = true;
  PUSH (liveness->function->scratch, liveness->pending_statements, statement);
}

/* Note that it matters whether ARC runs: mark the branches that control its
   chain, and those of the chains around that.  */
static void
mark_chain (struct liveness *liveness, dfg_id arc)
{
  const struct dfg_function *function = liveness->function;
  for (; liveness->chains && arc != NO_ID
         && !liveness->chains[function->regions.chain[arc]];
       arc = function->regions.parent[function->regions.chain[arc]])
    {
      liveness->chains[function->regions.chain[arc]] = true;
      FOR_EACH_IN (edge, group (&liveness->control->controllers,
                                function->regions.chain[arc]))
        mark_statement (liveness,
                        block_branch (&function->model,
                                      function->cfg.edges.items[edge].from));
    }
}

/* Mark all that flows into USE of WEB, which is the DFG or the web of
   stores.  */
static void
mark_sources (struct liveness *liveness, const struct web *web, dfg_id use)
{
  const struct dfg_function *function = liveness->function;
  bool in_dfg = web == &function->dfg.web;
  bool *marks = in_dfg ? liveness->sources : liveness->store_sources;
  id_vector *pending = &liveness->pending_sources;
  PUSH (function->scratch, *pending, web->use_source[use]);
  while (pending->count)
    {
      dfg_id source = POP (*pending);
      if (source == NO_ID || marks[source])
        continue;
      marks[source] = true;
      if (source_port (web, source) != NO_ID)
        {
          struct port_sources inputs
              = port_sources (web, source_port (web, source));
          FOR_EACH_SOURCE (input, inputs)
            PUSH (function->scratch, *pending, input);
        }
      else if (!in_dfg)
        mark_statement (liveness, liveness->stores.writers.items[source]);
      else if (!is_class (&function->dfg.memory,
                          source_variable (&function->dfg, source)))
        mark_statement (liveness,
                        function->model.definitions.items[source].statement);
    }
}

static void
propagate (struct liveness *liveness)
{
  const struct dfg_function *function = liveness->function;
  while (liveness->pending_statements.count)
    {
      dfg_id id = POP (liveness->pending_statements);
      const struct statement *statement = statement_at (&function->model, id);
      FOR_EACH_ID (use, statement->uses)
        mark_sources (liveness, &function->dfg.web, use);
      if (liveness->stores.classes)
        FOR_EACH_IN (use, group (&liveness->store_uses, id))
          mark_sources (liveness, &liveness->stores.web, use);
      mark_chain (liveness, body_arc (&function->cfg, statement->block));
    }
}

void
keep_statement (struct liveness *liveness, dfg_id statement)
{
  mark_statement (liveness, statement);
  propagate (liveness);
}

/* Whether STATEMENT is live even if nothing reads its result.  A debugger
   counts as a reader: of variables without optimization, and of aggregates at
   -Og too.  */
static bool
must_stay (const struct liveness *liveness, const struct statement *statement)
{
  const struct dfg_function *function = liveness->function;
  if (statement->kind == STATEMENT_BRANCH)
    return !liveness->chains;
  if (statement->flags & STATEMENT_ESSENTIAL)
    return true;
  if (only_writes (statement))
    return !liveness->stores.classes
           || !has_class (liveness->stores.classes,
                          written_class (function, statement))
           || (liveness->spared == SPARE_STORES_IN_CYCLES
               && is_in_cycle (function, statement))
           || ((function->traits.level == LEVEL_DEBUG
                || debugger_reads_memory (function))
               && function->model.objects
                      .items[location_of (&function->dfg.memory,
                                          statement->references.end - 1)
                                 ->object]
                      .visible);
  return debugger_reads_memory (function)
         && variable_has (&function->model,
                          result_variable (&function->model, statement),
                          VARIABLE_VISIBLE);
}

static bool
surely_ends (struct liveness *liveness, dfg_id back_edge)
{
  const struct dfg_function *function = liveness->function;
  dfg_id loop = loop_closed_by (function, back_edge);
  if (loop == NO_ID || loop_at (function, loop)->exit_count == 0)
    return false;
  if (loop_has (function, loop, LOOP_FINITE))
    return true;
  if (!liveness->symbolic)
    liveness->symbolic = start_symbolic (function);
  return find_trip (liveness->symbolic, loop).finite;
}

/* Whether a live branch leads straight back along EDGE, as in a do loop, so
   that the cycle stays in any case.  */
static bool
is_taken_by_live_branch (const struct liveness *liveness, dfg_id edge)
{
  const struct dfg_function *function = liveness->function;
  dfg_id branch
      = block_branch (&function->model, function->cfg.edges.items[edge].from);
  return branch != NO_ID && liveness->statements[branch]
         && group (&function->regions.chains, function->regions.chain[edge])
                    .count
                == 1;
}

/* Mark the branches that decide whether the function ends, and how.  */
static void
keep_endings (struct liveness *liveness)
{
  const struct dfg_function *function = liveness->function;
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    if (function->cfg.edges.items[edge].kind != CFG_NORMAL)
      {
        mark_chain (liveness, edge);
        mark_chain (liveness, body_arc (&function->cfg,
                                        function->cfg.edges.items[edge].from));
        mark_statement (liveness,
                        block_branch (&function->model,
                                      function->cfg.edges.items[edge].from));
      }
  propagate (liveness);
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    if (is_back_edge (&function->regions, edge)
        && !liveness->chains[function->regions.chain[edge]]
        && (is_taken_by_live_branch (liveness, edge)
            || !surely_ends (liveness, edge)))
      mark_chain (liveness, edge);
  propagate (liveness);
}

void
find_liveness (struct liveness *liveness, const struct dfg_function *function,
               enum spared_stores spared)
{
  dfg_assert (function->have
              >= (spared == SPARE_ALL_STORES ? HAVE_VARIABLES : HAVE_SCALARS));
  struct arena *arena = function->scratch;
  const struct model *model = &function->model;
  *liveness = (struct liveness){
    .function = function,
    .spared = spared,
    .statements = NEW_ARRAY (arena, bool, model->statements.count),
    .sources = NEW_ARRAY (arena, bool, source_count (&function->dfg.web))
  };
  if (!debugger_reads_memory (function) && function->regions.chains.count > 1)
    {
      liveness->control = control_dependences (function);
      liveness->chains
          = NEW_ARRAY (arena, bool, function->regions.chains.count);
      liveness->chains[0] = true;
    }
  struct store_web *stores = &liveness->stores;
  if (spared != SPARE_ALL_STORES)
    find_reaching_stores (stores, function);
  if (stores->classes)
    {
      liveness->store_sources
          = NEW_ARRAY (arena, bool, source_count (&stores->web));
      liveness->store_uses
          = group_by (arena, stores->readers.items, stores->readers.count,
                      model->statements.count);
    }

  for (dfg_id use = 0; use < stores->readers.count; use++)
    if (stores->readers.items[use] == NO_ID)
      mark_sources (liveness, &stores->web, use);
  for (dfg_id id = 0; id < model->statements.count; id++)
    if (must_stay (liveness, statement_at (model, id)))
      mark_statement (liveness, id);
  propagate (liveness);
  if (liveness->chains)
    keep_endings (liveness);
}
