/* Running the passes on one function, with reports, dumps and checks between
   them.  The stages are:

   - Build the DFG, or leave the function alone if that exceeds max-size=.
   - Dump the input, make the summary, and carry out run=.
   - Run each enabled pass in the order of the table.  Whenever one has exposed
     constants, constprop runs again.
   - Repeat run=, apply keep-vars, and dump the output.

   A pass's edits drop the graphs that they outdate, and each stage asks for
   those that it needs, so none sees a stale graph.
   The passes get the lenient model at -O0, and the reports always the strict
   one; see graph/leniency.h.  */

#include "driver/pipeline.h"

#include "analysis/calls/summaries.h"
#include "graph/verify.h"
#include "passes/edit/duplication.h"
#include "passes/passes.h"
#include "reports/execution.h"
#include "reports/summaries.h"

#include <time.h>

enum
{
  CONSTPROP_ROW = 0,
  WHOLE_GRAPH = HAVE_DFG | COMPACT_WILL_DO
};

/* A function that has passed max-size= should get through all the passes,
   though they enlarge it, and some expand it.  So its graph may grow to twice
   that size and this much more.  Past that, the stages that need it are
   skipped.  */
DEFINE_LIMIT (MAX_SIZE_MARGIN, 10000,
              "statements, uses and ports beyond twice max-size");

/* constprop has to run again for each level of pointers to pointers, and the
   alias classes are found anew each time.  */
DEFINE_LIMIT (MAX_RERUNS, 8, "further runs of constprop");

struct pipeline
{
  const struct settings *settings;
  struct dfg_function function;
  struct job job;
  struct dumper dumper;
  struct statistics statistics;
  struct sibling siblings[MAX_PASSES];
  double clock;
};

/* Return the seconds since the last call.  */
static double
lap (struct pipeline *pipeline)
{
  if (!pipeline->settings->stats)
    return 0;
  struct timespec now;
  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  double before = pipeline->clock;
  pipeline->clock = (double)now.tv_sec + (double)now.tv_nsec / 1e9;
  return pipeline->clock - before;
}

/* Under the argument verify, check the graph, and have the host check its
   code.  */
static void
verify (struct pipeline *pipeline)
{
  struct dfg_function *function = &pipeline->function;
  if (!pipeline->settings->verify)
    return;
  const char *fault = NULL;
  if (function_require (function, WHOLE_GRAPH))
    fault = dfg_verify (&function->dfg, function->scratch);
  verify_edits (function, pipeline->dumper.stage, fault);
  /* Nothing is kept of a sealed function, whose every description has new
     variables.  */
  if (function->have == HAVE_DFG && !function->traits.sealed
      && (fault = function_check_update (function)))
    verify_edits (function, pipeline->dumper.stage, fault);
  /* The next pass must get just what it would without checks.  */
  function_drop (function, HAVE_REGIONS);
}

/* Dump the bare graph, as the stage called NAME.  */
static void
show_graph (struct pipeline *pipeline, const char *name)
{
  pipeline->dumper.stage = name;
  if (!is_dumping (pipeline->job.dumper))
    return;
  function_set_lenient (&pipeline->function, false);
  struct picture *picture = function_require (&pipeline->function, WHOLE_GRAPH)
                                ? new_picture (&pipeline->dumper)
                                : NULL;
  if (!picture)
    return;
  picture_add_dfg (picture, NULL, NULL);
  picture_write (picture);
}

/* Execute the graph as run= asks; WHEN is "before" or "after" optimization.
   Return whether it does ask, and with arguments that fit.  */
static bool
execute (struct pipeline *pipeline, const char *when)
{
  const struct settings *settings = pipeline->settings;
  struct dfg_function *function = &pipeline->function;
  if (!settings->run_requests
      || !is_run_requested (function, settings->run_requests))
    return false;
  function_set_lenient (function, false);
  return function_require (function, WHOLE_GRAPH) && expanded_view (function)
         && report_executions (
             expanded_view (function), settings->run_requests,
             (struct run_options){ settings->run_steps, settings->run_seed },
             when);
}

static void
run_pass (struct pipeline *pipeline, unsigned row)
{
  const struct dfg_pass *pass = &pass_table[row];
  struct pass_statistics *statistics = &pipeline->statistics.passes[row];
  struct job *job = &pipeline->job;
  function_set_lenient (job->function, true);
  job->needs = pass->needs;
  if ((is_dumping (job->dumper)
       && !function_require (job->function, WHOLE_GRAPH))
      || !function_require (job->function, pass->needs))
    return;
  job->pass = pipeline->dumper.stage = pass->name;
  job->requested = pipeline->settings->passes_on & 1U << row;
  job->counters = &statistics->counters;
  pipeline->dumper.stage_number++;
  pipeline->statistics.graph_seconds += lap (pipeline);

  uint64_t allowance = job->allowance;
  run_with_version_1 (job, pass->run);
  job_commit (job);
  arena_release (job->function->scratch);
  statistics->seconds += lap (pipeline);
  if (job->allowance != allowance)
    verify (pipeline);
}

/* Run PASSES, a mask, and constprop again whenever one has exposed work for
   it.  */
static void
run_passes (struct pipeline *pipeline, unsigned passes)
{
  struct job *job = &pipeline->job;
  unsigned reruns = 0;
  job->siblings = pipeline->siblings;
  for (unsigned row = 0; pass_table[row].name; row++)
    {
      dfg_assert (row + 1 < MAX_PASSES);
      pipeline->siblings[row]
          = (struct sibling){ pass_table[row].name, passes & 1U << row,
                              pipeline->settings->passes_on & 1U << row,
                              &pipeline->statistics.passes[row].counters };
    }
  for (unsigned row = 0; pass_table[row].name; row++)
    {
      if (passes & 1U << row)
        run_pass (pipeline, row);
      for (; job->exposed_constants && passes & 1U << CONSTPROP_ROW
             && !FILLS (job->function, reruns, MAX_RERUNS);
           reruns++)
        {
          job->exposed_constants = false;
          run_pass (pipeline, CONSTPROP_ROW);
        }
    }
}

static void
run_keep_variables (struct pipeline *pipeline)
{
  struct job *job = &pipeline->job;
  struct pass_counters unreported = { 0 };
  job->pass = pipeline->dumper.stage = "keep-vars";
  job->counters = &unreported;
  keep_variables (job);
  job_commit (job);
  job->counters = NULL;
  verify (pipeline);
}

/* A summary is about the function as it is written.  */
static void
summarize (struct pipeline *pipeline)
{
  const struct settings *settings = pipeline->settings;
  struct dfg_function *function = &pipeline->function;
  function_set_lenient (function, false);
  function_use_summaries (function, true);
  if (function_require (function, WHOLE_GRAPH))
    {
      summarize_function (function);
      if (function->traits.reported && settings->summaries)
        report_summary (function);
    }
  function_use_summaries (
      function, passes_use_summaries (settings, function->traits.level));
}

/* Do all that follows the building of the first DFG.  */
static void
run_stages (struct pipeline *pipeline)
{
  const struct settings *settings = pipeline->settings;
  struct dfg_function *function = &pipeline->function;
  const struct function_traits *traits = &function->traits;
  unsigned passes = traits->frozen ? 0
                    : traits->after_inlining
                        ? late_passes (settings, traits->level)
                        : early_passes (settings, traits->level);

  show_graph (pipeline, "input");
  if (traits->summary)
    summarize (pipeline);
  bool executes = !traits->after_inlining && execute (pipeline, "before");
  verify (pipeline);

  run_passes (pipeline, passes);

  if (executes)
    execute (pipeline, "after");
  if (traits->keeps_variables && function_require (function, HAVE_DFG))
    run_keep_variables (pipeline);
  pipeline->dumper.stage_number++;
  if (passes)
    show_graph (pipeline, "output");
}

/* Build the first graph, and if that fits run all stages.  */
static bool
run_pipeline (struct pipeline *pipeline)
{
  const struct settings *settings = pipeline->settings;
  struct dfg_function *function = &pipeline->function;
  lap (pipeline);
  /* Unless a report comes first, the first graph can serve the first pass.  */
  function_set_lenient (function,
                        !settings->run_requests && !pipeline->job.dumper);
  function_use_summaries (
      function, passes_use_summaries (settings, function->traits.level));
  function->size_limit = settings->max_size;
  if (!function_require (function, WHOLE_GRAPH))
    return false;

  function->size_limit = function->size_limit < INT32_MAX / 2 - MAX_SIZE_MARGIN
                             ? 2 * function->size_limit + MAX_SIZE_MARGIN
                             : INT32_MAX;
  pipeline->job.growth = growth_budget (function);
  if (settings->stats)
    measure_graph (&pipeline->statistics, &function->dfg);
  run_stages (pipeline);
  if (*function->outgrown)
    (void)LIMIT_REACHED (function, MAX_SIZE_MARGIN);
  pipeline->statistics.graph_seconds += lap (pipeline);
  return true;
}

static void
remark_on_limits (const struct dfg_function *function)
{
  const struct limit_log *log = function->limits;
  for (uint32_t i = 0; log && i < log->records.count; i++)
    print_remark (function, NO_ID,
                  arena_format (function->scratch, "dfg: %s",
                                describe_limit (function->scratch,
                                                log->records.items[i].limit)),
                  true);
}

static void
report_statistics (struct pipeline *pipeline, bool fits,
                   struct statistics *totals)
{
  const struct dfg_function *function = &pipeline->function;
  struct statistics *statistics = &pipeline->statistics;
  statistics->peak_bytes = function->storage.meter.peak;
  for (int i = 0; i < GRAPH_COUNT_KINDS; i++)
    statistics->graph_counts[i] = function->counts[i];
  if (function->limits)
    statistics->limits = *function->limits;
  if (fits)
    {
      struct listing_line line
          = { NO_ID, describe_function_statistics (function->scratch,
                                                   function->traits.name,
                                                   statistics) };
      print_listing (function, &line, 1);
    }
  add_statistics (totals, statistics);
}

bool
optimize_function (const struct host *host, struct host_function *handle,
                   const struct settings *settings,
                   const struct function_traits *traits,
                   struct statistics *totals)
{
  struct pipeline pipeline
      = { .settings = settings,
          .job = { .function = &pipeline.function,
                   .allowance = settings->limit - totals->spent },
          .dumper
          = { .options = &settings->dump, .function = &pipeline.function } };
  if (settings->dump.formats && traits->reported)
    pipeline.job.dumper = &pipeline.dumper;
  function_start (&pipeline.function, host, handle, traits);

  bool fits = run_pipeline (&pipeline);

  totals->spent = settings->limit - pipeline.job.allowance;
  totals->outgrown += fits && *pipeline.function.outgrown;
  if (traits->wants_remarks)
    remark_on_limits (&pipeline.function);
  if (settings->stats && traits->selected && !traits->frozen)
    report_statistics (&pipeline, fits, totals);
  arena_release (&pipeline.dumper.arena);
  function_finish (&pipeline.function);
  return fits;
}

bool
summarize_alone (const struct host *host, struct host_function *handle,
                 const struct settings *settings,
                 const struct function_traits *traits)
{
  struct dfg_function function;
  function_start (&function, host, handle, traits);
  function_use_summaries (&function, true);
  function.size_limit = settings->max_size;
  bool fits = function_require (&function, WHOLE_GRAPH);
  if (fits)
    summarize_function (&function);
  function_finish (&function);
  return fits;
}
