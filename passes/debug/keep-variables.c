/* keep-vars: every assignment to one of the user's variables is also stored to
   a slot that the optimizers cannot touch.  The host does that; the graph
   tells which stores would change nothing.  */

#include "analysis/dataflow/lazy-code-motion.h"
#include "analysis/dataflow/live-ranges.h"
#include "analysis/dataflow/warnings.h"
#include "analysis/values/value-numbering.h"
#include "passes/passes.h"

/* Whether every path to DEFINITION has left the same value in its
   variable.  */
static bool
changes_nothing (struct job *job, struct placer *placer, dfg_id definition)
{
  const struct values *values = job_values (job);
  struct events assignments = dfg_assignments (
      &job->dfg, job->model.definitions.items[definition].variable,
      EVENT_DEFINITION);
  struct arena arena = { .meter = &job->memory };
  id_vector found = { 0 };
  bool same = find_suppliers (
      placer, assignments, (struct events){ .kind = EVENT_KILL },
      source_point (&job->dfg, definition), &found, &arena);
  FOR_EACH_IN (earlier, found)
    same &= values->of_source[earlier] == values->of_source[definition];
  arena_release (&arena);
  return same;
}

/* Return, by use, whether it is better read back from its slot.  A value that
   outlives a call needs a saved register or a second slot, which a few uses do
   not pay for.  */
static const bool *
choose_reloads (struct job *job)
{
  const struct web *web = &job->dfg.web;
  const bool *unset = find_unset_variables (job);
  struct inspection inspection = find_inspected (job);
  struct live_ranges ranges;
  find_live_ranges (&ranges, job);
  bool *reloads = NEW_ARRAY (&job->scratch, bool, web->use_count);
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      dfg_id source = web->use_source[use];
      if (source == NO_ID || ranges.whole[source] == NO_ID
          || use_has (&job->model, use, USE_FIXED)
          || use_is_inspected (&inspection, use))
        continue;
      const struct live_range *range
          = &ranges.list.items[ranges.whole[source]];
      reloads[use] = range->crosses_call
                     && range->gain < (int64_t)SAVE_COST * ENTRY_FREQUENCY
                     && !unset[range->variable] && ranges.behind_call[use];
    }
  return reloads;
}

void
keep_variables (struct job *job)
{
  const struct model *model = &job->model;
  if (!model->statements.count
      || !begin_transformation (job, DID_KEEP_VARIABLES, 0,
                                "variables are written through to memory"))
    return;
  const struct values *values = job_values (job);
  struct placer placer;
  placer_start (&placer, &job->dfg, &job->scratch);
  bool *idle = NEW_ARRAY (&job->scratch, bool, model->definitions.count);
  for (dfg_id variable = 0; variable < job->dfg.memory.first_variable;
       variable++)
    {
      struct events assignments
          = dfg_assignments (&job->dfg, variable, EVENT_DEFINITION);
      for (uint32_t i = 1; i < assignments.count
                           && variable_has (model, variable, VARIABLE_VISIBLE);
           i++)
        if (value_at (values, values->of_source[assignments.ids[i]])->birth
            <= assignments.points[i - 1])
          idle[assignments.ids[i]]
              = changes_nothing (job, &placer, assignments.ids[i]);
    }
  job->host->keep_variables (job->function, idle,
                             job->traits.level == LEVEL_DEBUG
                                     && !job->traits.loses_registers
                                 ? choose_reloads (job)
                                 : NULL);
}
