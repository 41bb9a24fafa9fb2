/* Dead-code elimination against dense liveness of variables and alias classes,
   in which only the reads of statements that stay count.  */

#include "testsuite/core/properties.h"

#include "analysis/dataflow/reaching-stores.h"

struct live
{
  uint64_t variables;
  class_set classes;
};

static bool
stays (const struct trial *trial, dfg_id id, struct live after)
{
  const struct statement *statement
      = statement_at (&trial->function.model, id);
  dfg_id result = toy_statement_at (&trial->program, id)->result;
  if (only_writes (statement))
    return has_class (after.classes | 1,
                      written_class (&trial->function, statement));
  return statement->flags & STATEMENT_ESSENTIAL
         || statement->kind == STATEMENT_BRANCH
         || after.variables >> result & 1
         || trial->program.variables.items[result].visible;
}

/* Whether class NUMBER is live before STEP, if it is LIVE after it.  */
static bool
class_is_live (const struct trial *trial, const struct step *step,
               dfg_id number, bool live)
{
  const struct dfg_function *function = &trial->function;
  const struct location *location
      = class_location (&function->dfg.memory, number);
  const struct object *object
      = &function->model.objects.items[location->object];
  if (step->statement != NO_ID)
    {
      const struct statement *statement
          = statement_at (&function->model, step->statement);
      return location->birth
                 == statement_point (&function->regions, &function->model,
                                     step->statement)
             || (live
                 && !(only_writes (statement)
                      && location_covers (
                          location_of (&function->dfg.memory,
                                       statement->references.end - 1),
                          location)));
    }
  if (arc_is_body (&function->cfg, step->arc))
    return live
           || (location->birth
               && location->birth
                      == arc_start (&function->regions, step->arc));
  const struct cfg_edge *edge = &function->cfg.edges.items[step->arc];
  return live
         || (edge->to == CFG_EXIT
             && (object->kind != OBJECT_LOCAL
                 || (object->escapes && edge->kind == CFG_VIRTUAL)));
}

static struct live
live_before (const struct trial *trial, dfg_id step, struct live after)
{
  const struct memory *memory = &trial->function.dfg.memory;
  struct live live = { after.variables, 0 };
  for (dfg_id number = 1; number < memory->class_count; number++)
    live.classes
        |= (class_set)class_is_live (trial, &trial->steps.items[step], number,
                                     has_class (after.classes, number))
           << number;
  dfg_id statement = trial->steps.items[step].statement;
  if (statement == NO_ID || !stays (trial, statement, after))
    return live;
  live.classes |= memory->reads[statement];
  for (dfg_id variable = 0; variable < trial->program.variables.count;
       variable++)
    {
      if (step_assigns (trial, step, variable))
        live.variables &= ~(UINT64_C (1) << variable);
      if (step_reads (trial, step, variable))
        live.variables |= UINT64_C (1) << variable;
    }
  return live;
}

const char *
check_liveness (struct trial *trial)
{
  /* At this level no branch is dead, which the oracle could not tell.  It must
     see the classes of memory that the pass will.  */
  trial->traits.level = trial->function.traits.level = LEVEL_NONE;
  function_set_lenient (&trial->function, true);
  require_graph (&trial->function, trial->seed, false);
  struct live *after
      = NEW_ARRAY (&trial->arena, struct live, trial->steps.count);
  for (bool changed = true; changed;)
    {
      changed = false;
      for (dfg_id step = trial->steps.count; step-- > 0;)
        FOR_EACH_IN (next, trial->steps.items[step].next)
          {
            struct live live = live_before (trial, next, after[next]);
            changed |= live.variables & ~after[step].variables
                       || live.classes & ~after[step].classes;
            after[step].variables |= live.variables;
            after[step].classes |= live.classes;
          }
    }

  struct host_function optimized
      = optimized_copy (trial, pass_mask ("dce"), UINT64_MAX);
  for (dfg_id statement = 0; statement < trial->program.statements.count;
       statement++)
    {
      struct toy_site site = trial->program.statements.items[statement];
      bool removed = optimized.blocks.items[site.block]
                         .statements.items[site.index]
                         .code
                     == TOY_REMOVED;
      bool needed
          = stays (trial, statement, after[trial->statement_step[statement]]);
      REQUIRE (removed != needed);
      trial->witnesses += removed;
    }
  return NULL;
}
