/* The argument keep-vars, which keeps variables readable in optimized code.

     x = a + b;                      x = a + b;  slot = x;
     f (x);            becomes       f (x);
     x = a + b;                      x = a + b;

   Every assignment to one of the user's variables is also stored to a stack
   slot that the optimizers cannot touch, and the debugger reads that.  The
   host makes the slots and the stores.  This file tells it two things that
   save time.

   One is which stores would change nothing, as the second above.  They are
   those where all the assignments that reach them have the same value number.
   The other, at -Og, is which uses had better read the slot than keep a
   register across a call.  That is right since the slot always has the
   variable's value.  */

#include "analysis/dataflow/lazy-code-motion.h"
#include "analysis/dataflow/live-ranges.h"
#include "analysis/dataflow/warnings.h"
#include "analysis/values/value-numbering.h"
#include "passes/passes.h"

/* Whether every path to DEFINITION has left the same value in its
   variable.  */
static bool
changes_nothing (const struct dfg_function *function, struct placer *placer,
                 dfg_id definition)
{
  const struct values *values = value_numbers (function);
  struct events assignments = dfg_assignments (
      &function->dfg, function->model.definitions.items[definition].variable,
      EVENT_DEFINITION);
  struct arena arena = temporary_arena (function);
  id_vector found = { 0 };
  bool same = find_suppliers (
      placer, assignments, (struct events){ .kind = EVENT_KILL },
      source_point (&function->dfg, definition), &found, &arena);
  FOR_EACH_IN (earlier, found)
    same &= values->of_source[earlier] == values->of_source[definition];
  arena_release (&arena);
  return same;
}

/* Return, by use, whether it is better read back from its slot.  A value that
   outlives a call needs a saved register or a second slot, which a few uses do
   not pay for.  */
static const bool *
choose_reloads (const struct dfg_function *function)
{
  const struct web *web = &function->dfg.web;
  const bool *unset = find_unset_variables (function);
  struct inspection inspection = find_inspected (function);
  struct live_ranges ranges;
  find_live_ranges (&ranges, function);
  bool *reloads = NEW_ARRAY (function->scratch, bool, web->use_count);
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      dfg_id source = web->use_source[use];
      if (source == NO_ID || ranges.whole[source] == NO_ID
          || use_has (&function->model, use, USE_FIXED)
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
  struct dfg_function *function = job->function;
  const struct model *model = &function->model;
  if (!model->statements.count
      || !begin_transformation (job, 0, 0,
                                "variables are written through to memory"))
    return;
  const struct values *values = value_numbers (function);
  struct placer placer;
  placer_start (&placer, &function->dfg, function->scratch);
  bool *idle = NEW_ARRAY (function->scratch, bool, model->definitions.count);
  for (dfg_id variable = 0; variable < function->dfg.memory.first_variable;
       variable++)
    {
      struct events assignments
          = dfg_assignments (&function->dfg, variable, EVENT_DEFINITION);
      /* A value that is born after the previous assignment in the layout is
         not worth the search.  */
      for (uint32_t i = 1; i < assignments.count
                           && variable_has (model, variable, VARIABLE_VISIBLE);
           i++)
        if (value_at (values, values->of_source[assignments.ids[i]])->birth
            <= assignments.points[i - 1])
          idle[assignments.ids[i]]
              = changes_nothing (function, &placer, assignments.ids[i]);
    }
  edit_keep_variables (function, idle,
                       function->traits.level == LEVEL_DEBUG
                               && !function->traits.loses_registers
                           ? choose_reloads (function)
                           : NULL);
}
