/* Running a pass in rounds.  The graphs do not show edits, so a round makes
   only changes that keep out of each other's way, and the next starts from a
   new graph.  Misses are explained only at the end, since what one round
   refuses a later one may do.  */

#include "passes/edit/rounds.h"

/* Each round takes a new graph.  A pass needs about one for each level of
   nested loops.  */
DEFINE_LIMIT (MAX_PASS_ROUNDS, 6, "rounds of a loop pass");

/* Run ROUND only for its remarks.  Without an allowance, it changes
   nothing.  */
static void
explain (struct job *job, void (*round) (struct job *))
{
  uint64_t allowance = job->allowance;
  uint32_t growth = job->growth;
  job->allowance = 0;
  job->explains = true;
  round (job);
  dfg_assert (!job->function->edited);
  job->explains = false;
  job->allowance = allowance;
  job->growth = growth;
}

/* On a sealed function, a round only finds out whether it would change
   anything.  If so, it runs again on the form that can be edited.  */
static void
run_round (struct job *job, void (*round) (struct job *))
{
  uint32_t growth = job->growth;
  round (job);
  if (!job->was_stopped)
    return;
  job->was_stopped = false;
  job->growth = growth;
  edit_unseal (job->function);
  if (function_require (job->function, job->needs))
    round (job);
}

void
run_in_rounds (struct job *job, void (*round) (struct job *))
{
  struct dfg_function *function = job->function;
  dfg_assert (job->round == 0 && !job->explains);
  if (function->traits.loses_registers)
    return;
  function_set_lenient (function, false);
  for (bool changed = true;
       changed && !FILLS (function, job->round, MAX_PASS_ROUNDS)
       && function_require (function, job->needs);
       job->round++)
    {
      run_round (job, round);
      changed = function->edited;
      job_commit (job);
    }
  job->round = 0;
  if (function->traits.wants_remarks
      && function_require (function, job->needs))
    explain (job, round);
}
