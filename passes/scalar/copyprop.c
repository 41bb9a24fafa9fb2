/* Copy propagation by value: a use reads the oldest variable that still holds
   what it wants, even if that has gone through memory or a merge since.  */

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
  /* By origin: an earlier source that dominates it and has the same value, or
     NO_ID.  */
  dfg_id *elders;
  dfg_id *best; /* By use: the source that it should read.  */
};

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
  dfg_id ssa_name
      = propagator->values->ssa_names[function->dfg.web.use_source[use]];
  if (value->kind == VALUE_LEAF && value->id != ssa_name
      && can_stand_in (function, value->id, use_point (&function->dfg, use)))
    return value->id;
  dfg_id elder = propagator->elders[ssa_name];
  return elder != NO_ID
                 && can_stand_in (function, elder,
                                  use_point (&function->dfg, use))
             ? elder
             : ssa_name;
}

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
            propagator->best[use] = best_source (propagator, use);
        if (propagator->values->copied_use[id] != NO_ID)
          propagator->elders[statement->definitions.first]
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
  dfg_id elder = source_variable (&function->dfg, propagator->best[use]);
  if (elder != variable && !propagator->unset[elder]
      && begin_transformation (job, USE_REPLACED, site->statement,
                               "replaced '%v' by '%v'", variable, elder))
    {
      edit_substitute (function, use, variable_operand (elder));
      /* Tests that now name one variable can learn from each other.  */
      job->exposed_constants |= site->flags & USE_TESTED;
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
          new_id_map (function->scratch, model->uses.count) };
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
