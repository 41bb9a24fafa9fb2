/* Running the passes, with dumps and checks between them.  */

#include "driver/pipeline.h"

#include "dump/picture.h"
#include "graph/verify.h"
#include "reports/execution.h"
#include "reports/parallel-loops.h"
#include "reports/slices.h"

#include <time.h>

enum
{
  SIZE_MARGIN = 10000,
  /* Copies of regions may add this many statements, and a quarter of the
     function.  */
  MIN_GROWTH = 600,
  /* Of constprop, which needs one for each level of pointers to pointers.  */
  MAX_RERUNS = 8
};

/* Return the seconds since *CLOCK, and reset it.  */
static double
lap (const struct job *job, double *clock)
{
  if (!job->settings->stats)
    return 0;
  struct timespec now;
  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  double before = *clock;
  *clock = (double)now.tv_sec + (double)now.tv_nsec / 1e9;
  return *clock - before;
}

static void
verify (struct job *job)
{
  if (!job->settings->verify)
    return;
  const char *fault = job_require (job, HAVE_DFG)
                          ? dfg_verify (&job->dfg, &job->scratch)
                          : NULL;
  job->host->verify (job->function, job->stage, fault);
  /* The next pass must get just what it would without checks.  */
  job_forget_graph (job);
}

/* Dump the bare graph, as the stage called NAME.  */
static void
show_graph (struct job *job, const char *name)
{
  job->stage = name;
  if (!job_is_dumped (job))
    return;
  job_set_lenient (job, false);
  if (!job_require (job, HAVE_DFG))
    return;
  struct picture *picture = picture_start (job);
  picture_add_dfg (picture, NULL, NULL);
  picture_write (picture);
}

static void
run_pass (struct job *job, unsigned index, struct statistics *statistics,
          double *clock)
{
  const struct dfg_pass *pass = &pass_table[index];
  job_set_lenient (job, true);
  if (!job_require (job, job_is_dumped (job) ? HAVE_DFG : pass->needs))
    return;
  job->stage = pass->name;
  job->requested = job->settings->passes_on & 1U << index;
  job->stage_number++;
  statistics->graph_seconds += lap (job, clock);
  uint64_t allowance = job->allowance;
  pass->run (job);
  job_commit (job);
  arena_release (&job->scratch);
  statistics->pass_seconds[index] += lap (job, clock);
  if (job->allowance != allowance)
    verify (job);
}

static void
run_passes (struct job *job, struct statistics *statistics, double *clock)
{
  unsigned passes = job->traits.frozen
                        ? 0
                        : enabled_passes (job->settings, job->traits.level);
  unsigned reruns = passes & 1U ? MAX_RERUNS : 0;
  show_graph (job, "input");
  if (job->settings->loops && job->traits.reported)
    report_loops (job);
  if (job->settings->slices && job->traits.reported)
    print_slices (job);
  bool executes
      = job->settings->run_requests && report_executions (job, "before");
  verify (job);
  /* What the reports have worked out must not change what the passes find.  */
  job->symbolic = NULL;
  for (unsigned i = 0; pass_table[i].name; i++)
    {
      if (passes & 1U << i)
        run_pass (job, i, statistics, clock);
      for (; job->exposed_constants && reruns; reruns--)
        {
          job->exposed_constants = false;
          run_pass (job, 0, statistics, clock);
        }
    }
  if (executes)
    {
      job_set_lenient (job, false);
      report_executions (job, "after");
    }
  if (job->traits.keeps_variables && job_require (job, HAVE_DFG))
    {
      job->stage = "keep-vars";
      keep_variables (job);
      job_commit (job);
      verify (job);
    }
  job->stage_number++;
  if (passes)
    show_graph (job, "output");
}

bool
optimize_function (const struct host *host, struct host_function *function,
                   const struct settings *settings,
                   const struct function_traits *traits,
                   struct statistics *totals)
{
  struct job job;
  struct statistics statistics = { 0 };
  job_start (&job, host, function, settings, traits);
  job.allowance -= totals->spent;
  double clock = 0;
  lap (&job, &clock);
  /* Unless a report comes first, the first graph can serve the first pass.  */
  job_set_lenient (&job, !settings->loops && !settings->slices
                             && !settings->run_requests
                             && !job_is_dumped (&job));
  bool fits = job_require (&job, HAVE_DFG);
  if (fits)
    {
      /* Leave room for what the passes add.  */
      job.size_limit = job.size_limit < INT32_MAX / 2 - SIZE_MARGIN
                           ? 2 * job.size_limit + SIZE_MARGIN
                           : INT32_MAX;
      if (traits->level != LEVEL_SIZE)
        job.growth = MIN_GROWTH + job.model.statements.count / 4;
      measure_graph (&statistics, &job.dfg);
      run_passes (&job, &statistics, &clock);
      statistics.graph_seconds += lap (&job, &clock);
    }

  statistics.peak_bytes = job.memory.peak;
  for (int kind = 0; kind < TRANSFORMATION_COUNT; kind++)
    statistics.transformations[kind] = job.transformations[kind];
  totals->spent = settings->limit - job.allowance;
  if (settings->stats && traits->reported && !traits->frozen)
    {
      if (fits)
        {
          struct listing_line line
              = { NO_ID, describe_function_statistics (
                             &job.scratch, traits->name, &statistics) };
          host->list (function, &line, 1);
        }
      add_statistics (totals, &statistics);
    }
  job_finish (&job);
  return fits;
}
