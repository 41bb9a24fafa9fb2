/* Counting transformations, and putting them into words.  */

#include "passes/edit/job.h"

#include <stdarg.h>
#include <string.h>

void
name_counters (struct job *job, const char *const *names)
{
  for (unsigned i = 0; names[i]; i++)
    dfg_assert (i < MAX_COUNTERS);
  job->counters->names = names;
}

const struct sibling *
find_sibling (const struct job *job, const char *name)
{
  const struct sibling *sibling = job->siblings;
  while (sibling->name && strcmp (sibling->name, name) != 0)
    sibling++;
  dfg_assert (sibling->name);
  return sibling;
}

const struct sibling *
work_for (struct job *job, const struct sibling *sibling)
{
  const struct sibling *before = find_sibling (job, job->pass);
  job->pass = sibling->name;
  job->counters = sibling->counters;
  return before;
}

static const char *
expand_directive (const struct dfg_function *function, char directive,
                  dfg_id id)
{
  switch (directive)
    {
    case 's':
      return text_of (function, PRINT_STATEMENT, id);
    case 'e':
      return text_of (function, PRINT_EXPRESSION, id);
    case 'v':
      /* After inlining, the number of an SSA name would mean nothing.  */
      return function->traits.after_inlining
                     && *text_of (function, PRINT_NAME, id) != '?'
                 ? text_of (function, PRINT_NAME, id)
                 : text_of (function, PRINT_VARIABLE, id);
    case 'c':
      return text_of (function, PRINT_CONSTANT, id);
    case 'l':
      return arena_format (function->scratch, "%d", line_of (function, id));
    default:
      dfg_assert (directive == 'u');
      return arena_format (function->scratch, "%u", id);
    }
}

static const char *
expand_format (const struct dfg_function *function, const char *format,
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
                               : expand_directive (function, *format,
                                                   va_arg (arguments, dfg_id));
        text = arena_append (function->scratch, text, "%.*s%s", length,
                             literal, expansion);
        literal = format + 1;
      }
  return arena_append (function->scratch, text, "%s", literal);
}

static void
remark (const struct job *job, dfg_id statement, const char *text)
{
  const struct dfg_function *function = job->function;
  struct dumper *dumper = job->dumper;
  if (function->traits.wants_remarks)
    print_remark (
        function, statement,
        function->traits.after_inlining
            ? arena_format (function->scratch, "dfg %s: %s, in %s", job->pass,
                            text, function->traits.name)
            : arena_format (function->scratch, "dfg %s: %s", job->pass, text),
        job->explains);
  if (lists_changes (dumper) && !job->explains)
    PUSH (&dumper->arena, dumper->changes,
          (struct change){ job->pass,
                           arena_format (&dumper->arena, "%s", text),
                           line_of (function, statement),
                           column_of (function, statement) });
}

bool
begin_transformation (struct job *job, unsigned counter, dfg_id statement,
                      const char *format, ...)
{
  if (job->allowance == 0)
    return false;
  dfg_assert (counter < MAX_COUNTERS && !job->explains);
  job->was_stopped = job->function->traits.sealed;
  if (job->was_stopped)
    return false;
  job->allowance--;
  job->counters->counts[counter]++;
  job->function->edited = true;
  if (job->function->traits.wants_remarks || lists_changes (job->dumper))
    {
      va_list arguments;
      va_start (arguments, format);
      remark (job, statement,
              expand_format (job->function, format, arguments));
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
      remark (job, statement,
              expand_format (job->function, format, arguments));
      va_end (arguments);
    }
  return false;
}

void
job_commit (struct job *job)
{
  if (!job->function->edited)
    return;
  if (job->dumper)
    job->dumper->undumped.end = job->dumper->changes.count;
  edit_commit (job->function);
}

void
picture_marked (const struct job *job, const char *variant,
                struct id_list statements, const char *note)
{
  bool optional = variant || job->round > 0;
  struct picture *picture = job->explains || (optional && !statements.count)
                                ? NULL
                                : picture_start (job);
  if (!picture)
    return;
  picture->variant = variant ? variant : "";
  if (job->round > 0)
    picture->variant = arena_format (job->function->scratch, "%s-%u",
                                     picture->variant, job->round + 1);
  picture_add_dfg (picture, NULL, NULL);
  FOR_EACH_IN (statement, statements)
    picture->statement_notes[statement] = note;
  picture_write (picture);
}
