/* Dead-code elimination: computations, stores, branches and finite loops on
   which nothing live depends.

   When optimizing, the host is told where each removed statement got its
   operands, so that it can still describe the result to a debugger.  */

#include "analysis/dataflow/liveness.h"
#include "dump/picture.h"
#include "graph/solver.h"
#include "passes/passes.h"

/* Return the dead statements, last first.  */
static id_vector
list_dead_statements (const struct liveness *liveness)
{
  struct job *job = liveness->job;
  id_vector dead = { 0 };
  for (uint32_t i = job->cfg.block_count; i-- > 0;)
    {
      struct id_range statements = job->model.blocks[job->regions.blocks[i]];
      for (dfg_id statement = statements.end; statement-- > statements.first;)
        if (!liveness->statements[statement])
          PUSH (&job->scratch, dead, statement);
    }
  return dead;
}

/* Whether BLOCK may now run more or less often than before.  */
static bool
is_adrift (const struct liveness *liveness, dfg_id block)
{
  return liveness->chains
         && !liveness->chains[liveness->job->regions.chain[body_arc (
             &liveness->job->cfg, block)]];
}

/* Origins, as facts; a removed statement is numbered after these.  */
enum
{
  KEPT = 1,
  LOST,
  FIRST_REMOVED
};

static dfg_fact
meet_producers (void *context, dfg_fact first, dfg_fact second)
{
  (void)context;
  return first == second ? first : LOST;
}

/* Return, by use, where its value comes from, as the host's remove wants
   it.  */
static const dfg_id *
trace_operands (const struct liveness *liveness, id_vector dead)
{
  static const struct forward_rules rules
      = { .unknown = KEPT, .meet = meet_producers };
  struct job *job = liveness->job;
  const struct web *web = &job->dfg.web;
  dfg_fact *facts = NEW_ARRAY (&job->scratch, dfg_fact, source_count (web));
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    facts[definition] = KEPT;
  class_set stale = 0;
  FOR_EACH_IN (id, dead)
    {
      const struct statement *statement = statement_at (&job->model, id);
      stale |= job->dfg.memory.writes[id];
      FOR_EACH_ID (definition, statement->definitions)
        facts[definition]
            = only_writes (statement) || is_adrift (liveness, statement->block)
                  ? LOST
                  : FIRST_REMOVED + id;
    }
  solve_web_forward (web, &rules, NULL, facts, &job->scratch);

  dfg_id *producers = NEW_ARRAY (&job->scratch, dfg_id, web->use_count);
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      dfg_fact fact
          = web->use_source[use] == NO_ID ? KEPT : facts[web->use_source[use]];
      if (use_has (&job->model, use, USE_MEMORY)
          && has_class (stale, used_variable (&job->model, use)
                                   - job->dfg.memory.first_variable))
        fact = LOST;
      producers[use] = fact == KEPT   ? VALUE_KEPT
                       : fact == LOST ? VALUE_LOST
                                      : fact - FIRST_REMOVED;
    }
  return producers;
}

/* Return, by block, the nearest one that all paths from there reach, and that
   runs as before.  */
static const dfg_id *
find_moorings (const struct liveness *liveness)
{
  struct job *job = liveness->job;
  dfg_id *parents = new_id_map (&job->scratch, job->cfg.block_count);
  for (dfg_id block = 0; block < job->cfg.block_count; block++)
    if (is_adrift (liveness, block))
      parents[block] = liveness->control.post_dominators.parent[block];
  for (dfg_id block = 0; block < job->cfg.block_count; block++)
    find_set (parents, block);
  return parents;
}

static void
remove_statements (const struct liveness *liveness, id_vector dead)
{
  struct job *job = liveness->job;
  const struct model *model = &job->model;
  const dfg_id *producers
      = job_keeps_variables (job) ? NULL : trace_operands (liveness, dead);
  const dfg_id *moorings = find_moorings (liveness);
  FOR_EACH_IN (id, dead)
    {
      const struct statement *statement = statement_at (model, id);
      bool is_branch = statement->kind == STATEMENT_BRANCH;
      begin_transformation (
          job, is_branch ? DID_REMOVE_DEAD_BRANCH : DID_REMOVE_DEAD_STATEMENT,
          id, "removed dead '%s'", id);
      if (is_branch)
        {
          job->host->resolve_branch (
              job->function, id,
              liveness->control.post_dominators.homeward[statement->block]);
          continue;
        }
      bool described = producers && !only_writes (statement)
                       && !is_adrift (liveness, statement->block);
      job->host->remove (job->function, id,
                         described ? producers + statement->uses.first : NULL);
      if (is_adrift (liveness, statement->block) && !only_writes (statement)
          && variable_has (model, result_variable (model, statement),
                           VARIABLE_VISIBLE))
        job->host->forget (job->function, result_variable (model, statement),
                           moorings[statement->block]);
    }
}

static const char *
describe_fact (void *context, dfg_id source)
{
  return ((const struct liveness *)context)->sources[source] ? "live" : "dead";
}

void
eliminate_dead_code (struct job *job)
{
  /* Trip counts, which only dead loops call for, may come from memory.  */
  if (!job_require (job, job_keeps_variables (job) || !job_has_cycles (job)
                             ? HAVE_SCALARS
                             : HAVE_DFG))
    return;
  struct liveness liveness;
  find_liveness (&liveness, job);
  id_vector dead = list_dead_statements (&liveness);
  struct picture *picture = picture_start (job);
  if (picture)
    {
      picture_add_dfg (picture, describe_fact, &liveness);
      FOR_EACH_IN (statement, dead)
        picture->statement_notes[statement] = "dead";
      picture_write (picture);
    }

  /* What limit= spares must keep the statements that it needs.  Those use up
     their allowance too, so that no later transformation jumps the queue.  */
  if (dead.count > job->allowance)
    {
      for (uint64_t i = job->allowance; i < dead.count; i++)
        keep_statement (&liveness, dead.items[i]);
      dead = list_dead_statements (&liveness);
      job->allowance = dead.count;
    }
  if (dead.count)
    remove_statements (&liveness, dead);
}
