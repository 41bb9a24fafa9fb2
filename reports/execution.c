/* The argument run=: parsing its requests, and reporting what the token
   machine makes of them.  A function's graph is executed before and after
   optimization, so the two lines show what the passes have saved, and that the
   result is the same.  */

#include "reports/execution.h"

#include "graph/describe.h"
#include "graph/fold.h"
#include "graph/print.h"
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
spell_call (const struct dfg_function *function,
            const struct run_request *request)
{
  const char *text = "";
  for (uint32_t i = 0; i < request->arguments.count; i++)
    text = arena_format (function->scratch, "%s%s%s", text, i ? ", " : "",
                         request->arguments.items[i]);
  return arena_format (function->scratch, "%s (%s)", function->traits.name,
                       text);
}

static bool
report_run (const struct dfg_function *function,
            const struct run_request *request, struct run_options options,
            const char *when)
{
  const char *call = spell_call (function, request);
  struct executor executor;
  const char *misfit = host_start_run (function, request->arguments.items,
                                       request->arguments.count, &executor);
  if (misfit)
    {
      print_error (function, arena_format (function->scratch,
                                           "cannot run %s: %s", call, misfit));
      return false;
    }

  struct arena arena = { 0 };
  struct execution execution = execute_dfg (
      &function->dfg, &executor, options.steps, options.seed, &arena);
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
  print_listing (function, &line, 1);
  arena_release (&arena);
  return true;
}

bool
is_run_requested (const struct dfg_function *function,
                  const struct run_requests *requests)
{
  for (uint32_t i = 0; i < requests->list.count; i++)
    if (host_is_named (function, requests->list.items[i].function))
      return true;
  return false;
}

bool
report_executions (const struct dfg_function *function,
                   struct run_requests *requests, struct run_options options,
                   const char *when)
{
  bool fit = true;
  for (uint32_t i = 0; i < requests->list.count; i++)
    {
      struct run_request *request = &requests->list.items[i];
      if (!host_is_named (function, request->function))
        continue;
      request->matched = true;
      fit &= report_run (function, request, options, when);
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
