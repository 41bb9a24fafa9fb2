/* keep-vars: every assignment to one of the user's variables is also stored to
   a slot that the optimizers cannot touch.  The host does that; the graph
   tells which stores would change nothing.  */

#include "graph/placement.h"
#include "graph/values.h"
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
  job->host->keep_variables (job->function, idle);
}
