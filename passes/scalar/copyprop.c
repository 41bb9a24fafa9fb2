/* Copy propagation (Aho et al., section 9.1.5), by value numbers.

     b = a;                          b = a;
     *p = b;           becomes       *p = a;
     c = *p;                         c = *p;
     f (c);                          f (a);

   A use reads the oldest variable that still holds the value it wants, even if
   that has gone through memory or a merge since.  If the value is a constant,
   the use gets that.  The copies in between lose their readers, and dce
   removes them.

   There are two candidates: the source at which the value first arose, if it
   is not computed from others, and the source from which the use's own
   definition copied it.  Either dominates the use and has the same value
   number.  So it can stand in if its variable is not assigned on the way.  */

#include "analysis/dataflow/warnings.h"
#include "analysis/values/value-numbering.h"
#include "dump/picture.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  USE_REPLACED
};

static const char *const counter_names[]
    = { [USE_REPLACED] = "uses replaced", NULL };

struct propagator
{
  struct job *job;
  struct values *values;
  struct inspection inspection;
  const bool *unset; /* By variable; a warning about one stays where it is.  */
  /* By SSA name: an earlier source that dominates it and has the same value,
     or NO_ID.  */
  dfg_id *copied_from;
  dfg_id *best;    /* By use: the source that it should read.  */
  uint32_t *tests; /* By value: how many branches say something about it.  */
};

/* Whether the variable of SOURCE, which dominates POINT, may be read there for
   the value of SOURCE.  */
static bool
can_stand_in (const struct dfg_function *function, dfg_id source,
              program_point point)
{
  return !variable_has (&function->model,
                        source_variable (&function->dfg, source),
                        VARIABLE_PINNED)
         && source_lasts_until (&function->dfg, source, point);
}

static dfg_id
best_source (const struct propagator *propagator, dfg_id use)
{
  const struct dfg_function *function = propagator->job->function;
  const struct value *value
      = value_at (propagator->values, propagator->values->of_use[use]);
  dfg_assert (function->dfg.web.use_source[use] != NO_ID);
  dfg_id ssa_name
      = propagator->values->ssa_names[function->dfg.web.use_source[use]];
  if (value->kind == VALUE_LEAF && value->id != ssa_name
      && can_stand_in (function, value->id, use_point (&function->dfg, use)))
    return value->id;
  dfg_id older = propagator->copied_from[ssa_name];
  return older != NO_ID
                 && can_stand_in (function, older,
                                  use_point (&function->dfg, use))
             ? older
             : ssa_name;
}

/* Visit the statements in layout order, so that each link in a chain of copies
   starts from the best source of the one before.  */
static void
find_best_sources (struct propagator *propagator)
{
  const struct dfg_function *function = propagator->job->function;
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, function->model.blocks[function->regions.blocks[i]])
      {
        const struct statement *statement
            = statement_at (&function->model, id);
        FOR_EACH_ID (use, operand_uses (&function->model, statement))
          if (used_variable (&function->model, use) != NO_ID)
            {
              propagator->best[use] = best_source (propagator, use);
              propagator->tests[propagator->values->of_use[use]]
                  += use_has (&function->model, use, USE_TESTED);
            }
        if (propagator->values->copied_use[id] != NO_ID)
          propagator->copied_from[statement->definitions.first]
              = propagator->best[propagator->values->copied_use[id]];
      }
}

static const char *
describe_value (void *context, dfg_id source)
{
  const struct propagator *propagator = context;
  return arena_format (propagator->job->function->scratch, "value %u",
                       propagator->values->of_source[source]);
}

static void
propagate_into (struct propagator *propagator, dfg_id use)
{
  struct job *job = propagator->job;
  struct dfg_function *function = job->function;
  const struct use *site = &function->model.uses.items[use];
  const struct value *value
      = value_at (propagator->values, propagator->values->of_use[use]);
  dfg_id variable = site->operand.variable;
  if (value->kind == VALUE_CONSTANT)
    {
      job->exposed_constants |= site->flags & USE_TESTED;
      if (can_substitute (
              function, use,
              constant_operands (propagator->values, site->statement))
          && begin_transformation (job, USE_REPLACED, site->statement,
                                   "replaced '%v' by %c", variable, value->id))
        {
          edit_substitute (function, use, constant_operand (value->id));
          job->exposed_constants = true;
        }
      return;
    }
  dfg_id older = source_variable (&function->dfg, propagator->best[use]);
  if (older != variable && !propagator->unset[older]
      && begin_transformation (job, USE_REPLACED, site->statement,
                               "replaced '%v' by '%v'", variable, older))
    {
      edit_substitute (function, use, variable_operand (older));
      /* Tests that now name one variable can learn from each other.  */
      job->exposed_constants
          |= site->flags & USE_TESTED
             && propagator->tests[propagator->values->of_use[use]] > 1;
    }
}

void
propagate_copies (struct job *job)
{
  const struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  if (function->traits.loses_registers)
    return;
  const struct model *model = &function->model;
  struct propagator propagator
      = { job,
          value_numbers (function),
          find_inspected (function),
          find_unset_variables (function),
          new_id_map (function->scratch, source_count (&function->dfg.web)),
          new_id_map (function->scratch, model->uses.count),
          NEW_ARRAY (function->scratch, uint32_t,
                     value_numbers (function)->table.count) };
  find_best_sources (&propagator);
  struct picture *picture = picture_start (job);
  if (picture)
    {
      picture_add_dfg (picture, describe_value, &propagator);
      picture_write (picture);
    }
  for (dfg_id use = 0; use < model->uses.count; use++)
    if (propagator.best[use] != NO_ID && !use_has (model, use, USE_FIXED)
        && !use_is_inspected (&propagator.inspection, use))
      propagate_into (&propagator, use);
}
