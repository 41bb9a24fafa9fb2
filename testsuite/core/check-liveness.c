/* Dead-code elimination against dense liveness, in which only the reads of
   statements that stay count.  */

#include "testsuite/core/properties.h"

static bool
stays (const struct trial *trial, dfg_id statement, uint64_t live_after)
{
  dfg_id result = toy_statement_at (&trial->program, statement)->result;
  bool debugging = trial->seed % 2 == 0;
  return statement_at (&trial->job.model, statement)->flags
             & STATEMENT_ESSENTIAL
         || live_after >> result & 1 || (debugging && result == 0);
}

static uint64_t
live_before (const struct trial *trial, dfg_id step, uint64_t live)
{
  dfg_id statement = trial->steps.items[step].statement;
  if (statement == NO_ID || !stays (trial, statement, live))
    return live;
  for (dfg_id variable = 0; variable < trial->program.variable_count;
       variable++)
    {
      if (step_assigns (trial, step, variable))
        live &= ~(UINT64_C (1) << variable);
      if (step_reads (trial, step, variable))
        live |= UINT64_C (1) << variable;
    }
  return live;
}

const char *
check_liveness (struct trial *trial)
{
  uint64_t *live_after
      = NEW_ARRAY (&trial->arena, uint64_t, trial->steps.count);
  for (bool changed = true; changed;)
    {
      changed = false;
      for (dfg_id step = 0; step < trial->steps.count; step++)
        FOR_EACH_IN (next, trial->steps.items[step].next)
          {
            uint64_t live = live_before (trial, next, live_after[next]);
            changed |= (live & ~live_after[step]) != 0;
            live_after[step] |= live;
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
      REQUIRE (removed
               != stays (trial, statement,
                         live_after[trial->statement_step[statement]]));
      trial->witnesses += removed;
    }
  return NULL;
}
