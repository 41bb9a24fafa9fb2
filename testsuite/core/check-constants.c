/* Sparse constant propagation against the dense algorithm, which keeps a
   vector of all variables at every step (Johnson and Pingali, section 4.1).

   That knows nothing of ranges and symbols, so the two agree exactly only
   under a host that offers neither.  Otherwise the sparse one may find more,
   and check-ranges.c sees whether that is true.  */

#include "testsuite/core/properties.h"

#include "analysis/dataflow/constants.h"

#include <string.h>

struct dense
{
  struct trial *trial;
  uint32_t width;
  dfg_id **before; /* By step: a constant or NO_ID per variable; null if
                      unreached.  */
  bool changed;
};

static void
flow_into (struct dense *dense, dfg_id step, const dfg_id *values)
{
  dfg_id **known = &dense->before[step];
  if (!*known)
    {
      *known = memcpy (NEW_ARRAY (&dense->trial->arena, dfg_id, dense->width),
                       values, dense->width * sizeof *values);
      dense->changed = true;
    }
  for (dfg_id variable = 0; variable < dense->width; variable++)
    if ((*known)[variable] != values[variable] && (*known)[variable] != NO_ID)
      {
        (*known)[variable] = NO_ID;
        dense->changed = true;
      }
}

static dfg_id
value_of (struct operand operand, const dfg_id *values)
{
  return operand.variable == NO_ID ? operand.constant
                                   : values[operand.variable];
}

static void
flow_along (struct dense *dense, const struct step *step, dfg_id next,
            dfg_id *values)
{
  struct host_function *program = &dense->trial->program;
  const struct cfg *cfg = &dense->trial->function.cfg;
  if (next < cfg->edges.count && cfg->edges.items[next].kind == CFG_VIRTUAL)
    return;
  if (step->statement != NO_ID)
    {
      const struct toy_statement *toy
          = toy_statement_at (program, step->statement);
      const struct statement *statement
          = statement_at (program->model, step->statement);
      dfg_id operands[TOY_OPERANDS] = { NO_ID, NO_ID, NO_ID };
      for (unsigned i = 0; i < toy->operand_count; i++)
        operands[i] = value_of (toy->operands[i], values);

      dfg_id result = NO_ID;
      if (toy->code == TOY_LOAD)
        result
            = values[used_variable (program->model, statement->uses.end - 1)];
      else if (toy->code == TOY_COPY || toy_is_expression (toy))
        result = toy_fold (program, step->statement, operands, false);
      for (dfg_id variable = 0; variable < dense->width; variable++)
        if (step_assigns (dense->trial,
                          dense->trial->statement_step[step->statement],
                          variable))
          values[variable] = result;
      if (toy->code == TOY_STORE && !toy_is_indexed (toy)
          && result_variable (program->model, statement)
                 > dense->trial->function.dfg.memory.first_variable)
        values[result_variable (program->model, statement)]
            = operands[toy->operand_count > 1];
      if (statement->kind == STATEMENT_BRANCH)
        {
          dfg_id taken = toy_decide (program, step->statement, operands);
          if (taken != NO_ID && taken != next)
            return;
          for (unsigned i = 0; i < toy->operand_count; i++)
            {
              dfg_id learned = toy_learn (program, statement->uses.first + i,
                                          next, operands);
              if (operands[i] == NO_ID && !is_range (learned))
                values[toy->operands[i].variable] = learned;
            }
        }
    }
  flow_into (dense, next, values);
}

static struct dense
solve_densely (struct trial *trial)
{
  struct dfg_function *function = &trial->function;
  struct dense dense
      = { trial, function->model.variables.count,
          NEW_ARRAY (&trial->arena, dfg_id *, trial->steps.count), false };
  dfg_id *values = new_id_map (&trial->arena, dense.width);
  flow_into (&dense, body_arc (&function->cfg, CFG_ENTRY), values);
  while (dense.changed)
    {
      dense.changed = false;
      for (dfg_id step = 0; step < trial->steps.count; step++)
        if (dense.before[step])
          FOR_EACH_IN (next, trial->steps.items[step].next)
            flow_along (&dense, &trial->steps.items[step], next,
                        memcpy (values, dense.before[step],
                                dense.width * sizeof *values));
    }
  return dense;
}

/* Hide what the statements mean, so that nothing is learned through them.  */
static void
describe_vaguely (struct host_function *program, struct model *model)
{
  toy_host.describe->code (program, model);
  for (dfg_id id = 0; id < model->statements.count; id++)
    {
      struct statement *statement = &model->statements.items[id];
      if (statement->kind == STATEMENT_COPY
          && used_variable (model, statement->uses.first) != NO_ID)
        statement->kind = STATEMENT_EXPRESSION;
      if (statement->arithmetic != ARITHMETIC_LOAD)
        statement->arithmetic = ARITHMETIC_OTHER;
    }
}

static dfg_id
fold_to_constant (struct host_function *program, dfg_id id,
                  const dfg_id *operands, bool ranges)
{
  (void)ranges;
  return toy_fold (program, id, operands, false);
}

static dfg_id
learn_constant (struct host_function *program, dfg_id use, dfg_id edge,
                const dfg_id *operands)
{
  dfg_id learned = toy_learn (program, use, edge, operands);
  return is_range (learned) ? NO_ID : learned;
}

static dfg_id
join_to_nothing (struct host_function *program, dfg_id first, dfg_id second,
                 bool widen)
{
  (void)program, (void)first, (void)second, (void)widen;
  return NO_ID;
}

/* FUNCTION must find all that DENSE has; if EXACTLY, no more.  */
static const char *
compare (const struct dense *dense, struct dfg_function *function,
         bool exactly)
{
  struct trial *trial = dense->trial;
  struct constants sparse;
  find_constants (&sparse, function);
  for (dfg_id arc = 0; arc < arc_count (&function->cfg); arc++)
    if (exactly || !dense->before[arc])
      REQUIRE (sparse.reached[arc] == (dense->before[arc] != NULL));
  for (dfg_id use = 0; use < function->model.uses.count; use++)
    {
      const struct use *site = &function->model.uses.items[use];
      dfg_id step = trial->statement_step[site->statement];
      const dfg_id *known = dense->before[step];
      if (!sparse.reached[trial->steps.items[step].arc]
          || (!exactly && value_of (site->operand, known) == NO_ID))
        continue;
      REQUIRE (constant_at_use (&sparse, use)
               == value_of (site->operand, known));
      trial->witnesses += exactly && site->operand.variable != NO_ID
                          && known[site->operand.variable] != NO_ID;
    }
  return NULL;
}

const char *
check_constants (struct trial *trial)
{
  struct dense dense = solve_densely (trial);
  struct describe_hooks describe = *toy_host.describe;
  struct fold_hooks fold = *toy_host.fold;
  describe.code = describe_vaguely;
  fold.fold = fold_to_constant;
  fold.learn = learn_constant;
  fold.join = join_to_nothing;
  struct host vague = { &describe, &fold, toy_host.print, toy_host.edit };

  struct host_function copy = toy_copy (&trial->program, &trial->arena);
  struct dfg_function function;
  function_start (&function, &vague, &copy, &trial->traits);
  require_graph (&function, trial->seed, trial->seed % 4 != 0);
  const char *failure = compare (&dense, &function, true);
  function_finish (&function);
  return failure ? failure : compare (&dense, &trial->function, false);
}
