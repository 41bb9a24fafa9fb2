/* Each round rebuilds the graph, so their number is bounded.  */

#include "passes/edit/rounds.h"

enum
{
  MAX_ROUNDS = 6
};

/* Without an allowance, a round changes nothing.  */
static void
explain (struct job *job, void (*round) (struct job *))
{
  uint64_t allowance = job->allowance;
  uint32_t growth = job->growth;
  job->allowance = 0;
  job->explains = true;
  round (job);
  job->explains = false;
  job->allowance = allowance;
  job->growth = growth;
}

void
run_in_rounds (struct job *job, void (*round) (struct job *))
{
  if (job->traits.loses_registers)
    return;
  job_set_lenient (job, false);
  for (bool changed = true;
       changed && job->round < MAX_ROUNDS && job_require (job, HAVE_DFG);
       job->round++)
    {
      round (job);
      changed = job->edited;
      job_commit (job);
    }
  job->round = 0;
  if (job->traits.wants_remarks && job_require (job, HAVE_DFG))
    explain (job, round);
  /* What it has worked out must not change what later passes find.  */
  job->symbolic = NULL;
}
