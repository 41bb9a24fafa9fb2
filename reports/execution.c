/* Asking for runs of a DFG, and reporting on them.  */

#include "reports/execution.h"

#include "reports/token-machine.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The colon before the arguments; those of a qualified name come in pairs.  */
static const char *
find_separator (const char *text)
{
  const char *colon = strchr (text, ':');
  while (colon && colon[1] == ':')
    colon = strchr (colon + 2, ':');
  return colon ? colon : text + strlen (text);
}

static bool
is_number (const char *text)
{
  char *end;
  (void)strtod (text, &end);
  return end != text && !*end && *text > ' ';
}

const char *
add_run_request (struct run_requests *requests, const char *text,
                 struct arena *arena)
{
  const char *next = find_separator (text);
  struct run_request request
      = { .function = arena_format (arena, "%.*s", (int)(next - text), text) };
  if (next == text)
    return text;
  while (*next && strcmp (next, ":") != 0)
    {
      size_t length = strcspn (++next, ",");
      const char *argument = arena_format (arena, "%.*s", (int)length, next);
      if (!is_number (argument))
        return argument;
      PUSH (arena, request.arguments, argument);
      next += length;
    }
  PUSH (arena, requests->list, request);
  return NULL;
}

static const char *
spell_call (struct job *job, const struct run_request *request)
{
  const char *text = "";
  for (uint32_t i = 0; i < request->arguments.count; i++)
    text = arena_format (&job->scratch, "%s%s%s", text, i ? ", " : "",
                         request->arguments.items[i]);
  return arena_format (&job->scratch, "%s (%s)", job->traits.name, text);
}

static bool
report_run (struct job *job, const struct run_request *request,
            const char *when)
{
  const char *call = spell_call (job, request);
  struct executor executor;
  const char *misfit
      = job->host->start_run (job->function, request->arguments.items,
                              request->arguments.count, &executor);
  if (misfit)
    {
      job->host->report_error (
          job->function,
          arena_format (&job->scratch, "cannot run %s: %s", call, misfit));
      return false;
    }

  struct arena arena = { 0 };
  struct execution execution
      = execute_dfg (&job->dfg, &executor, job->settings->run_steps,
                     job->settings->run_seed, &arena);
  struct listing_line line = { NO_ID, NULL };
  if (execution.fault)
    line = (struct listing_line){
      execution.statement,
      arena_format (&arena, "run %s %s optimization: stopped: %s", call, when,
                    execution.fault)
    };
  else
    line.text
        = arena_format (&arena,
                        "dfg: run %s %s optimization: result %s, %" PRIu64
                        " operations fired, critical path %" PRIu32,
                        call, when, executor.returned (executor.context),
                        execution.operations, execution.critical_path);
  job->host->list (job->function, &line, 1);
  arena_release (&arena);
  return true;
}

bool
report_executions (struct job *job, const char *when)
{
  struct run_requests *requests = job->settings->run_requests;
  bool fit = true;
  for (uint32_t i = 0; i < requests->list.count; i++)
    {
      struct run_request *request = &requests->list.items[i];
      if (!job->host->is_named (job->function, request->function)
          || !job_require (job, HAVE_DFG))
        continue;
      request->matched = true;
      fit &= report_run (job, request, when);
    }
  return fit;
}

const char *
explain_missing_run (struct arena *arena, const struct run_request *request)
{
  return request->matched
             ? NULL
             : arena_format (arena,
                             "dfg: run: no function '%s' has a graph in this "
                             "unit; GCC drops "
                             "an unused static or inline function before that",
                             request->function);
}
