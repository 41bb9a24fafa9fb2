/* Building graphs on demand, and keeping count of transformations.  */

#include "passes/edit/job.h"

#include "analysis/loops/natural-loops.h"

#include <stdarg.h>

void
job_start (struct job *job, const struct host *host,
           struct host_function *function, const struct settings *settings,
           const struct function_traits *traits)
{
  *job = (struct job){ .host = host,
                       .function = function,
                       .settings = settings,
                       .traits = *traits,
                       .allowance = settings->limit,
                       .size_limit = settings->max_size };
  job->cfg_arena.meter = job->code_arena.meter = job->scratch.meter
      = &job->memory;
}

void
job_finish (struct job *job)
{
  arena_release (&job->scratch);
  arena_release (&job->code_arena);
  arena_release (&job->cfg_arena);
  arena_release (&job->arena);
}

void
job_forget_graph (struct job *job)
{
  arena_release (&job->code_arena);
  job->have = job->have < HAVE_REGIONS ? job->have : HAVE_REGIONS;
  job->values = NULL;
  job->symbolic = NULL;
}

void
job_set_lenient (struct job *job, bool lenient)
{
  lenient &= job->traits.level == LEVEL_NONE;
  if (lenient != job->lenient)
    job_forget_graph (job);
  job->lenient = lenient;
}

bool
job_require (struct job *job, enum analysis analysis)
{
  if (job->have < HAVE_REGIONS && analysis >= HAVE_REGIONS)
    {
      job->cfg = (struct cfg){ .arena = &job->cfg_arena };
      job->host->describe_cfg (job->function, &job->cfg);
      cfg_finish (&job->cfg);
      regions_build (&job->regions, &job->cfg, &job->cfg_arena);
      job->have = HAVE_REGIONS;
    }
  if (job->have < analysis)
    {
      job_forget_graph (job);
      struct model previous = job->model;
      model_start (&job->model, job->cfg.block_count, &job->code_arena);
      model_expect (&job->model, &previous);
      job->model.lenient = job->lenient;
      job->host->describe_code (job->function, &job->model);
      uint64_t size
          = (uint64_t)job->model.statements.count + job->model.uses.count;
      if (size > job->size_limit
          || !dfg_build (&job->dfg, &job->regions, &job->model, job->host,
                         job->function, job->size_limit - (uint32_t)size + 1,
                         analysis == HAVE_DFG, &job->code_arena))
        return false;
      job->have = analysis;
    }
  return true;
}

const struct nest *
job_nest (struct job *job)
{
  if (!job->nest)
    {
      job->nest = NEW_ARRAY (&job->cfg_arena, struct nest, 1);
      nest_build (job->nest, &job->regions, &job->cfg_arena);
    }
  return job->nest;
}

dfg_id
loop_statement (struct job *job, dfg_id loop)
{
  const struct nest *nest = job_nest (job);
  dfg_id first = NO_ID;
  FOR_EACH_IN (block, loop_blocks (nest, loop))
    {
      if (nest->innermost[block] != loop && first != NO_ID)
        break;
      if (nest->innermost[block] == loop
          && loop_exit_from (nest, loop, block) != NO_ID
          && job_line (job, block_branch (&job->model, block)))
        return block_branch (&job->model, block);
      FOR_EACH_ID (statement, job->model.blocks[block])
        if (first == NO_ID && job_line (job, statement))
          first = statement;
    }
  return first;
}

bool
is_live_into (const struct job *job, dfg_id loop, dfg_id variable)
{
  FOR_EACH_ID (port, job->dfg.ports_on_arc[body_arc (
                         &job->cfg, job->nest->loops.items[loop].header)])
    if (job->dfg.web.ports[port].variable == variable)
      return true;
  return false;
}

const char *
job_print (struct job *job, enum printable what, dfg_id id)
{
  const struct memory *memory = &job->dfg.memory;
  if (what == PRINT_VARIABLE && is_class (memory, id))
    {
      const struct location *location
          = class_location (memory, id - memory->first_variable);
      if (!location || location->anywhere)
        return location ? "memory" : "all memory";
      what = PRINT_REFERENCE;
      id = location->example;
    }
  return arena_format (&job->scratch, "%s",
                       job->host->print (job->function, what, id));
}

static const char *
expand_directive (struct job *job, char directive, dfg_id id)
{
  switch (directive)
    {
    case 's':
      return job_print (job, PRINT_STATEMENT, id);
    case 'e':
      return job_print (job, PRINT_EXPRESSION, id);
    case 'v':
      return job_print (job, PRINT_VARIABLE, id);
    case 'c':
      return job_print (job, PRINT_CONSTANT, id);
    case 'l':
      return arena_format (&job->scratch, "%d", job_line (job, id));
    default:
      return arena_format (&job->scratch, "%u", id);
    }
}

static bool
lists_changes (const struct job *job)
{
  return job->settings->dump_formats & 1U << DUMP_JSON && job->traits.reported;
}

static void
remark (struct job *job, dfg_id statement, const char *format,
        va_list arguments)
{
  const char *text = "";
  const char *literal = format;
  for (; *format; format++)
    if (*format == '%')
      {
        int length = (int)(format - literal);
        const char *expansion
            = *++format == 't' ? va_arg (arguments, const char *)
                               : expand_directive (job, *format,
                                                   va_arg (arguments, dfg_id));
        text = arena_format (&job->scratch, "%s%.*s%s", text, length, literal,
                             expansion);
        literal = format + 1;
      }
  text = arena_format (&job->scratch, "%s%s", text, literal);

  if (job->traits.wants_remarks)
    job->host->remark (
        job->function, statement,
        arena_format (&job->scratch, "dfg %s: %s", job->stage, text),
        job->explains);
  if (lists_changes (job) && !job->explains)
    PUSH (&job->arena, job->changes,
          (struct change){ job->stage, arena_format (&job->arena, "%s", text),
                           job_line (job, statement),
                           statement == NO_ID ? 0
                                              : job->host->column (
                                                  job->function, statement) });
}

bool
begin_transformation (struct job *job, enum transformation kind,
                      dfg_id statement, const char *format, ...)
{
  if (job->allowance == 0)
    return false;
  job->allowance--;
  job->transformations[kind]++;
  job->edited = true;
  if (job->traits.wants_remarks || lists_changes (job))
    {
      va_list arguments;
      va_start (arguments, format);
      remark (job, statement, format, arguments);
      va_end (arguments);
    }
  return true;
}

bool
explain_miss (struct job *job, dfg_id statement, const char *format, ...)
{
  if (job->explains)
    {
      va_list arguments;
      va_start (arguments, format);
      remark (job, statement, format, arguments);
      va_end (arguments);
    }
  return false;
}

void
job_commit (struct job *job)
{
  if (!job->edited)
    return;
  job->edited = false;
  job->undumped.end = job->changes.count;
  job->have = job->host->commit (job->function) ? HAVE_NOTHING : HAVE_REGIONS;
  job_forget_graph (job);
  if (job->have == HAVE_NOTHING)
    {
      arena_release (&job->cfg_arena);
      job->nest = NULL;
    }
}
