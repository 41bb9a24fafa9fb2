/* Dead-code elimination (Aho et al., section 9.1.6), with control dependences
   (Ferrante et al., section 3.1).

     s = 0;
     for (i = 0; i < n; i++)         becomes         return n;
       s += i;
     return n;

   analysis/dataflow/liveness.c marks the statements that have an effect, and
   all that those depend on through data, memory or control.  This file removes
   the rest: computations, stores, branches, and thereby loops that are known
   to end.  A dead branch is replaced by an edge towards its post-dominator.
   Nothing live depends on which way it goes, so that way is as good as any.

   Most of the file is for the debugger.  Unless that reads variables from
   memory, the host is told where each removed statement got its operands, so
   that it can still describe the result.  A variable that was assigned under a
   dead branch cannot be described, and is declared unknown from where the
   paths meet.  */

#include "analysis/dataflow/liveness.h"
#include "dump/picture.h"
#include "graph/solver.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  STATEMENT_REMOVED,
  BRANCH_REMOVED
};

static const char *const counter_names[]
    = { [STATEMENT_REMOVED] = "statements removed",
        [BRANCH_REMOVED] = "branches removed",
        NULL };

/* Return the dead statements, last first.  */
static id_vector
list_dead_statements (const struct liveness *liveness)
{
  const struct dfg_function *function = liveness->function;
  id_vector dead = { 0 };
  for (uint32_t i = function->cfg.block_count; i-- > 0;)
    {
      struct id_range statements
          = function->model.blocks[function->regions.blocks[i]];
      for (dfg_id statement = statements.end; statement-- > statements.first;)
        if (!liveness->statements[statement])
          PUSH (function->scratch, dead, statement);
    }
  return dead;
}

/* Whether BLOCK may now run more or less often than before.  */
static bool
is_under_dead_branch (const struct liveness *liveness, dfg_id block)
{
  return liveness->chains
         && !liveness->chains[liveness->function->regions.chain[body_arc (
             &liveness->function->cfg, block)]];
}

/* Where a value comes from, as a fact for the solver: from statements that all
   stay, from somewhere that a debugger cannot follow, or from the removed
   statement number N, as FIRST_REMOVED + N.  */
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

/* Return, by use, where its value comes from once the statements DEAD are
   gone, as edit_remove wants it.  */
static const dfg_id *
trace_operands (const struct liveness *liveness, id_vector dead)
{
  static const struct forward_rules rules
      = { .unknown = KEPT, .meet = meet_producers };
  const struct dfg_function *function = liveness->function;
  const struct web *web = &function->dfg.web;
  dfg_fact *facts
      = NEW_ARRAY (function->scratch, dfg_fact, source_count (web));
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    facts[definition] = KEPT;
  class_set stale = 0; /* The alias classes that lose a store.  */
  FOR_EACH_IN (id, dead)
    {
      const struct statement *statement = statement_at (&function->model, id);
      stale |= function->dfg.memory.writes[id];
      FOR_EACH_ID (definition, statement->definitions)
        facts[definition]
            = only_writes (statement)
                      || is_under_dead_branch (liveness, statement->block)
                  ? LOST
                  : FIRST_REMOVED + id;
    }
  solve_web_forward (web, &rules, NULL, facts, function->scratch);

  dfg_id *producers = NEW_ARRAY (function->scratch, dfg_id, web->use_count);
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      dfg_fact fact
          = web->use_source[use] == NO_ID ? KEPT : facts[web->use_source[use]];
      if (use_has (&function->model, use, USE_MEMORY)
          && has_class (stale, used_variable (&function->model, use)
                                   - function->dfg.memory.first_variable))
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
find_live_post_dominators (const struct liveness *liveness)
{
  const struct dfg_function *function = liveness->function;
  dfg_id *parents = new_id_map (function->scratch, function->cfg.block_count);
  for (dfg_id block = 0; block < function->cfg.block_count; block++)
    if (is_under_dead_branch (liveness, block))
      parents[block] = liveness->control->post_dominators->parent[block];
  for (dfg_id block = 0; block < function->cfg.block_count; block++)
    find_set (parents, block);
  return parents;
}

static void
remove_statements (struct job *job, const struct liveness *liveness,
                   id_vector dead)
{
  struct dfg_function *function = job->function;
  const struct model *model = &function->model;
  const dfg_id *producers = debugger_reads_memory (function)
                                ? NULL
                                : trace_operands (liveness, dead);
  const dfg_id *meeting_points = find_live_post_dominators (liveness);
  FOR_EACH_IN (id, dead)
    {
      const struct statement *statement = statement_at (model, id);
      bool is_branch = statement->kind == STATEMENT_BRANCH;
      begin_transformation (job,
                            is_branch ? BRANCH_REMOVED : STATEMENT_REMOVED, id,
                            "removed dead '%s'", id);
      if (is_branch)
        {
          dfg_assert (liveness->control);
          edit_resolve_branch (
              function, id,
              liveness->control->post_dominators->homeward[statement->block]);
          continue;
        }
      bool described = producers && !only_writes (statement)
                       && !is_under_dead_branch (liveness, statement->block);
      edit_remove (function, id,
                   described ? producers + statement->uses.first : NULL);
      if (is_under_dead_branch (liveness, statement->block)
          && !only_writes (statement)
          && variable_has (model, result_variable (model, statement),
                           VARIABLE_VISIBLE))
        edit_forget (function, result_variable (model, statement),
                     meeting_points[statement->block]);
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
  struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  /* Trip counts, which only dead loops call for, may come from memory.  */
  enum graph_level level
      = job_keeps_order (job) ? HAVE_VARIABLES
        : debugger_reads_memory (function) || !has_cycles (function)
            ? HAVE_SCALARS
            : HAVE_DFG;
  if (!function_require (function, level | COMPACT_WILL_DO))
    return;
  struct liveness liveness;
  /* A debugger may look at any store before the next overwrites it.  */
  find_liveness (&liveness, function,
                 job_keeps_order (job)    ? SPARE_ALL_STORES
                 : job_spares_loops (job) ? SPARE_STORES_IN_CYCLES
                                          : SPARE_NO_STORES);
  id_vector dead = list_dead_statements (&liveness);
  struct picture *picture = picture_start (job);
  if (picture)
    {
      picture_add_dfg (picture, describe_fact, &liveness);
      FOR_EACH_IN (statement, dead)
        picture->statement_notes[statement] = "dead";
      picture_write (picture);
    }

  /* If limit= does not allow all removals, the statements that stay keep
     alive what they need.  Fewer may then go than were allowed.  The rest of
     the allowance is given up, so that no later transformation is made
     ahead of those left out here.  */
  if (dead.count > job->allowance)
    {
      for (uint64_t i = job->allowance; i < dead.count; i++)
        keep_statement (&liveness, dead.items[i]);
      dead = list_dead_statements (&liveness);
      dfg_assert (dead.count <= job->allowance);
      job->allowance = dead.count;
    }
  if (dead.count)
    remove_statements (job, &liveness, dead);
}
