/* Partial-redundancy elimination (Johnson and Pingali, section 5.2; Aho et
   al., section 9.5).

     if (p)                          if (p)
       x = a + b;      becomes         { t = a + b;  x = t; }
     y = a + b;                      else
                                       t = a + b;
                                     y = t;

   A computation that is redundant on some paths is inserted on the others, and
   can then read a temporary.  Common subexpressions and loop invariants are
   special cases.  analysis/dataflow/lazy-code-motion.c inserts only where
   every path would have computed the expression anyway, so no path gets
   longer.

   There are two stages, with different ideas of "the same expression".  The
   second, by-value.c, shares equal values however they are spelled, and takes
   nested expressions of any depth at once.  But a value ends where assignments
   to an operand merge.  So the first, by-name.c, shares equal spellings across
   such merges, computing them again on just the paths that assign an
   operand.  */

#include "passes/pre/pre.h"

#include "passes/passes.h"

static const char *const counter_names[]
    = { [EXPRESSION_SHARED] = "expressions shared", NULL };

bool
may_be_shared (const struct job *job, const struct inspection *inspection,
               dfg_id id)
{
  const struct dfg_function *function = job->function;
  const struct statement *statement = statement_at (&function->model, id);
  if (statement->kind != STATEMENT_EXPRESSION
      || statement->flags & STATEMENT_ANCHORED
      || is_in_huge_block (function, statement)
      || (job_spares_loops (job) && is_in_cycle (function, statement)))
    return false;
  /* The host's warnings follow an address only through its own computation,
     and would see more if two loads were one.  */
  return !result_is_inspected (inspection, id)
         || (statement->arithmetic != ARITHMETIC_LOAD
             && !variable_has (&function->model,
                               result_variable (&function->model, statement),
                               VARIABLE_POINTER));
}

struct placement
list_computations (const struct job *job, struct id_list statements,
                   struct arena *arena)
{
  const struct dfg_function *function = job->function;
  program_point *computations
      = NEW_ARRAY (arena, program_point, statements.count);
  struct placement placement = { .computations = computations };
  FOR_EACH_IN (statement, statements)
    {
      computations[placement.computation_count++]
          = statement_point (&function->regions, &function->model, statement);
      placement.may_trap |= (statement_at (&function->model, statement)->flags
                             & STATEMENT_MAY_TRAP)
                            != 0;
    }
  /* A crash must come on its own line, and after the assignments before it. */
  placement.stays_put = placement.may_trap && job_keeps_order (job);
  return placement;
}

dfg_id
begin_sharing (struct job *job, struct id_list statements,
               const struct placement *placement)
{
  dfg_assert (placement->redundant_count > 0
              && placement->computation_count == statements.count);
  dfg_id first = 0;
  while (!is_redundant (placement, first))
    first++;
  dfg_id example = statements.items[first];
  return begin_transformation (job, EXPRESSION_SHARED, example,
                               "'%e' is redundant: %u deleted, %u inserted",
                               example, placement->redundant_count,
                               placement->insertions.count)
             ? example
             : NO_ID;
}

void
eliminate_partial_redundancies (struct job *job)
{
  struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  if (function->traits.loses_registers
      || (job_spares_loops (job) && function->traits.may_join_loop))
    return;
  share_by_name (job);
  job_commit (job);
  if (function_require (function, HAVE_DFG | COMPACT_WILL_DO))
    share_by_value (job);
}
