/* The backward solver against a search of the steps.  The problem is one whose
   facts go back through statements: which values can steer a branch?  */

#include "testsuite/core/properties.h"

#include "graph/solver.h"

enum
{
  STEERS = 1
};

struct problem
{
  const struct model *model;
  dfg_fact *facts; /* By source.  */
};

static dfg_fact
from_use (void *context, dfg_id use)
{
  const struct problem *problem = context;
  const struct model *model = problem->model;
  const struct statement *statement
      = statement_at (model, model->uses.items[use].statement);
  if (use_has (model, use, USE_MEMORY))
    return NO_FACT;
  dfg_fact fact = statement->kind == STATEMENT_BRANCH ? STEERS : NO_FACT;
  FOR_EACH_ID (definition, statement->definitions)
    fact |= problem->facts[definition];
  return fact;
}

/* Whether a use that DEFINITION reaches has the fact, by PROBLEM as it
   stands.  */
static bool
reaches_steering_use (struct trial *trial, struct problem *problem,
                      dfg_id definition)
{
  const struct model *model = problem->model;
  struct definition assigned = model->definitions.items[definition];
  if (assigned.variable >= trial->function.dfg.memory.first_variable)
    return false;
  const bool *reached = steps_reached (
      trial, trial->statement_step[assigned.statement], assigned.variable);
  for (dfg_id use = 0; use < model->uses.count; use++)
    if (used_variable (model, use) == assigned.variable
        && reached[trial->statement_step[model->uses.items[use].statement]]
        && from_use (problem, use))
      return true;
  return false;
}

const char *
check_backward (struct trial *trial)
{
  static const struct backward_rules rules = { .dead = NO_FACT,
                                               .saturated = STEERS,
                                               .from_use = from_use,
                                               .along_multiedge = fact_union,
                                               .across_switch = fact_union };
  const struct dfg *dfg = &trial->function.dfg;
  uint32_t count = source_count (&dfg->web);
  struct problem sparse
      = { dfg->model, NEW_ARRAY (&trial->arena, dfg_fact, count) };
  struct problem dense
      = { dfg->model, NEW_ARRAY (&trial->arena, dfg_fact, count) };
  solve_backward (dfg, &rules, &sparse, sparse.facts, &trial->arena);

  for (bool changed = true; changed;)
    {
      changed = false;
      for (dfg_id id = dfg->web.definition_count; id-- > 0;)
        if (!dense.facts[id] && reaches_steering_use (trial, &dense, id))
          {
            dense.facts[id] = STEERS;
            changed = true;
          }
    }
  for (dfg_id id = 0; id < dfg->web.definition_count; id++)
    {
      REQUIRE (sparse.facts[id] == dense.facts[id]);
      trial->witnesses += dense.facts[id];
    }
  return NULL;
}
