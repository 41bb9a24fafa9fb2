/* Finding the function that a request for a slice is about.

   Only when all have been looked at is it known that a request has matched
   none.  Until then it keeps its nearest miss, for the message.  */

#include "reports/slices/requests.h"

#include "graph/print.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* They are listed in one line of a message.  */
DEFINE_LIMIT (MAX_SLICE_SUGGESTIONS, 12,
              "names kept to suggest if a slice is not found");

static bool
parse_line (const char *text, int *line)
{
  long number = strtol (text, NULL, 10);
  *line = (int)number;
  return text[strspn (text, "0123456789")] == '\0' && number > 0
         && number <= INT_MAX;
}

bool
add_slice_request (struct slice_requests *requests, const char *text,
                   bool forward)
{
  char *file = arena_format (&requests->arena, "%s", text);
  struct slice_request request
      = { .arena = &requests->arena, .file = file, .forward = forward };
  for (int field = 0; field < 2; field++)
    {
      char *colon = strrchr (file, ':');
      if (!colon || colon == file || !colon[1])
        return false;
      *colon = '\0';
      if (parse_line (colon + 1, &request.line))
        {
          PUSH (&requests->arena, requests->list, request);
          return true;
        }
      request.variable = colon + 1;
    }
  return false;
}

/* Whether PATH ends in the whole components of TAIL.  */
static bool
ends_in (const char *path, const char *tail)
{
  while (strncmp (tail, "./", 2) == 0)
    tail += 2;
  size_t excess = strlen (path) - strlen (tail);
  return strlen (path) >= strlen (tail) && strcmp (path + excess, tail) == 0
         && (excess == 0 || path[excess - 1] == '/');
}

static bool
names_file (const struct slice_request *request, const char *file)
{
  return ends_in (file, request->file) || ends_in (request->file, file);
}

/* Note that REQUEST has matched as far as PROGRESS.  The names gathered for a
   lesser match are of no more use.  */
static void
advance (struct slice_request *request, enum slice_progress progress)
{
  if (progress <= request->progress)
    return;
  request->progress = progress;
  request->near.count = 0;
}

/* Keep NAME as a suggestion, in case REQUEST never matches.  */
static void
note_near (const struct dfg_function *function, struct slice_request *request,
           const char *name)
{
  for (uint32_t i = 0; i < request->near.count; i++)
    if (strcmp (request->near.items[i], name) == 0)
      return;
  struct arena *arena = request->arena;
  if (*name && !FILLS (function, request->near.count, MAX_SLICE_SUGGESTIONS))
    PUSH (arena, request->near, arena_format (arena, "%s", name));
}

bool
is_requested (const struct slice_request *request,
              const struct position *position)
{
  return position->line == request->line && position->file
         && names_file (request, position->file);
}

/* Whether FUNCTION has code in the line of REQUEST.  */
static bool
has_line (const struct dfg_function *function, struct slice_request *request)
{
  bool found = false;
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    {
      struct position position = position_of (function, id);
      int line = position.line;
      if (!position.file || !names_file (request, position.file))
        {
          if (position.file && request->progress == MATCHED_NOTHING)
            note_near (function, request, position.file);
          continue;
        }
      advance (request, line == request->line ? MATCHED_LINE : MATCHED_FILE);
      found |= line == request->line;
      if (line < request->line && line > request->line_before)
        request->line_before = line;
      else if (line > request->line
               && (!request->line_after || line < request->line_after))
        request->line_after = line;
    }
  return found;
}

bool
is_named_by (const struct dfg_function *function,
             const struct slice_request *request, const char *name)
{
  return name
         && (function->traits.is_fortran ? strcasecmp
                                         : strcmp) (name, request->variable)
                == 0;
}

/* Whether FUNCTION has the variable of REQUEST; if AT_LINE, declared there. */
static bool
has_variable (const struct dfg_function *function,
              struct slice_request *request, bool at_line)
{
  uint32_t variables = function->dfg.memory.first_variable;
  bool found = false;
  for (dfg_id id = 0; id < variables + function->model.objects.count; id++)
    {
      struct declaration declared
          = id < variables ? variable_declaration (function, id)
                           : object_declaration (function, id - variables);
      if (!declared.name
          || (at_line && !is_requested (request, &declared.position)))
        continue;
      advance (request, MATCHED_LINE);
      if (request->progress == MATCHED_LINE)
        note_near (function, request, declared.name);
      found |= is_named_by (function, request, declared.name);
    }
  return found;
}

bool
match_requests (const struct dfg_function *function,
                struct slice_requests *requests)
{
  bool starts = false;
  for (struct slice_request *request = requests->list.items;
       request < requests->list.items + requests->list.count; request++)
    {
      bool has_code = has_line (function, request);
      bool is_heading = request->line == function->traits.line
                        && names_file (request, function->traits.source_file);
      if (!request->variable ? !has_code
                             : !((has_code || is_heading)
                                     ? has_variable (function, request, false)
                                     : has_variable (function, request, true)))
        continue;
      advance (request, MATCHED_ALL);
      if (!request->function)
        request->function
            = arena_format (request->arena, "%s", function->traits.name);
      request->is_fortran = function->traits.is_fortran;
      starts = true;
    }
  return starts;
}

const char *
explain_missing_slice (struct arena *arena,
                       const struct slice_request *request)
{
  if (request->progress == MATCHED_ALL)
    return NULL;
  const char *text = "dfg: no slice: ";
  if (request->progress == MATCHED_FILE)
    {
      text = arena_append (
          arena, text, "line %d of %s has no code; the nearest is at line %d",
          request->line, request->file,
          request->line_before ? request->line_before : request->line_after);
      if (request->line_before && request->line_after)
        text = arena_append (arena, text, " and line %d", request->line_after);
    }
  else if (request->progress == MATCHED_LINE)
    text = arena_append (arena, text,
                         "no variable '%s' is used near line %d of %s",
                         request->variable, request->line, request->file);
  else
    text = arena_append (arena, text, "no code comes from a file named '%s'",
                         request->file);
  for (uint32_t i = 0; i < request->near.count; i++)
    text = arena_append (arena, text, "%s'%s'",
                         i                         ? ", "
                         : request->near.count > 1 ? "; there are "
                                                   : "; there is ",
                         request->near.items[i]);
  return text;
}
