/* Liveness flows backwards from the essential statements along data, memory
   and control dependences, so a cycle of computations that feed only each
   other is dead.  */

#include "analysis/dataflow/liveness.h"

#include "analysis/loops/trip-counts.h"

static void
mark_statement (struct liveness *liveness, dfg_id statement)
{
  if (statement == NO_ID || liveness->statements[statement])
    return;
  liveness->statements[statement] = true;
  PUSH (&liveness->job->scratch, liveness->pending_statements, statement);
}

static void
mark_chain (struct liveness *liveness, dfg_id arc)
{
  const struct job *job = liveness->job;
  for (; liveness->chains && arc != NO_ID
         && !liveness->chains[job->regions.chain[arc]];
       arc = job->regions.parent[job->regions.chain[arc]])
    {
      liveness->chains[job->regions.chain[arc]] = true;
      FOR_EACH_IN (edge, group (&liveness->control.controllers,
                                job->regions.chain[arc]))
        mark_statement (
            liveness,
            block_branch (&job->model, job->cfg.edges.items[edge].from));
    }
}

/* Mark all that flows into USE of WEB, which is the DFG or the web of
   stores.  */
static void
mark_sources (struct liveness *liveness, const struct web *web, dfg_id use)
{
  struct job *job = liveness->job;
  bool in_dfg = web == &job->dfg.web;
  bool *marks = in_dfg ? liveness->sources : liveness->store_sources;
  id_vector *pending = &liveness->pending_sources;
  PUSH (&job->scratch, *pending, web->use_source[use]);
  while (pending->count)
    {
      dfg_id source = POP (*pending);
      if (source == NO_ID || marks[source])
        continue;
      marks[source] = true;
      if (source_port (web, source) != NO_ID)
        {
          struct id_list inputs = port_inputs (web, source_port (web, source));
          FOR_EACH_IN (input, inputs)
            PUSH (&job->scratch, *pending, input);
        }
      else if (!in_dfg)
        mark_statement (liveness, liveness->stores.writers.items[source]);
      else if (!is_class (&job->dfg.memory,
                          source_variable (&job->dfg, source)))
        mark_statement (liveness,
                        job->model.definitions.items[source].statement);
    }
}

static void
propagate (struct liveness *liveness)
{
  const struct job *job = liveness->job;
  while (liveness->pending_statements.count)
    {
      dfg_id id = POP (liveness->pending_statements);
      const struct statement *statement = statement_at (&job->model, id);
      FOR_EACH_ID (use, statement->uses)
        mark_sources (liveness, &job->dfg.web, use);
      if (liveness->stores.classes)
        FOR_EACH_IN (use, group (&liveness->store_uses, id))
          mark_sources (liveness, &liveness->stores.web, use);
      mark_chain (liveness, body_arc (&job->cfg, statement->block));
    }
}

void
keep_statement (struct liveness *liveness, dfg_id statement)
{
  mark_statement (liveness, statement);
  propagate (liveness);
}

/* A debugger reads variables from their slots without optimization, and
   aggregates at -Og too.  */
static bool
must_stay (const struct liveness *liveness, const struct statement *statement)
{
  const struct job *job = liveness->job;
  if (statement->kind == STATEMENT_BRANCH)
    return !liveness->chains;
  if (statement->flags & STATEMENT_ESSENTIAL)
    return true;
  if (only_writes (statement))
    return !has_class (liveness->stores.classes,
                       written_class (job, statement))
           || (job_spares_loops (job) && is_in_cycle (job, statement))
           || ((job->traits.level == LEVEL_DEBUG || job_keeps_variables (job))
               && job->model.objects
                      .items[location_of (&job->dfg.memory,
                                          statement->references.end - 1)
                                 ->object]
                      .visible);
  return job_keeps_variables (job)
         && variable_has (&job->model,
                          result_variable (&job->model, statement),
                          VARIABLE_VISIBLE);
}

static bool
surely_ends (struct job *job, dfg_id back_edge)
{
  dfg_id loop = loop_closed_by (job_nest (job), back_edge);
  return loop != NO_ID && job->nest->loops.items[loop].exit_count > 0
         && (loop_has (job, loop, LOOP_FINITE)
             || find_trip (job_symbolic (job), loop).finite);
}

/* Whether a function ends, and how, is an effect too.  */
static void
keep_endings (struct liveness *liveness)
{
  struct job *job = liveness->job;
  for (dfg_id edge = 0; edge < job->cfg.edges.count; edge++)
    if (job->cfg.edges.items[edge].kind != CFG_NORMAL)
      {
        mark_chain (liveness, edge);
        mark_chain (liveness,
                    body_arc (&job->cfg, job->cfg.edges.items[edge].from));
        mark_statement (
            liveness,
            block_branch (&job->model, job->cfg.edges.items[edge].from));
      }
  propagate (liveness);
  for (dfg_id edge = 0; edge < job->cfg.edges.count; edge++)
    if (is_back_edge (&job->regions, edge)
        && !liveness->chains[job->regions.chain[edge]]
        && !surely_ends (job, edge))
      mark_chain (liveness, edge);
  propagate (liveness);
}

void
find_liveness (struct liveness *liveness, struct job *job)
{
  struct arena *arena = &job->scratch;
  const struct model *model = &job->model;
  *liveness = (struct liveness){
    .job = job,
    .statements = NEW_ARRAY (arena, bool, model->statements.count),
    .sources = NEW_ARRAY (arena, bool, source_count (&job->dfg.web))
  };
  if (!job_keeps_variables (job) && job->regions.chains.count > 1)
    {
      liveness->control = find_control_dependences (&job->regions, arena);
      liveness->chains = NEW_ARRAY (arena, bool, job->regions.chains.count);
      liveness->chains[0] = true;
    }
  struct store_web *stores = &liveness->stores;
  find_reaching_stores (stores, job);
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
