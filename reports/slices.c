/* From a place in the source to statements, and from a slice back to source
   lines.

   A backward slice is all that a statement depends on, through data and
   control, and a forward slice all that depends on it.
   analysis/dependence/slicing.c follows the dependences; this file chooses
   where to start.  Without a variable, that is every statement of the line.
   With one, it depends on what the line does with the variable:

     1  x = a;
     2  y = b;          2:y starts at the assignment, and gives line 2
     3  z = x + y;      3:x starts at what x is read from: lines 1 and 3
     4  w = z;          4:y starts at what reaches there: lines 2 and 4

   Functions are compiled one by one, so only at the end of the unit is it
   known that a request has matched none.  Until then it keeps its nearest
   miss, for the message.  */

#include "reports/slices.h"

#include "analysis/dependence/slicing.h"
#include "graph/print.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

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

/* Return the statements at the line of REQUEST, in layout order.  */
static id_vector
find_line (const struct dfg_function *function, struct slice_request *request)
{
  id_vector found = { 0 };
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, function->model.blocks[function->regions.blocks[i]])
      {
        int line = line_of (function, id);
        const char *file = line ? text_of (function, PRINT_FILE, id) : "";
        if (!line || !names_file (request, file))
          {
            if (request->progress == MATCHED_NOTHING)
              note_near (function, request, file);
            continue;
          }
        advance (request, line == request->line ? MATCHED_LINE : MATCHED_FILE);
        if (line == request->line)
          PUSH (function->scratch, found, id);
        else if (line < request->line && line > request->line_before)
          request->line_before = line;
        else if (line > request->line
                 && (!request->line_after || line < request->line_after))
          request->line_after = line;
      }
  return found;
}

struct query
{
  const struct dfg_function *function;
  struct slice_request *request;
  struct slicer slicer;
  /* By statement: is printed, though nothing is followed from it.  */
  bool *shown;
};

/* Whether the variable of the request is ID, a variable or a reference as WHAT
   says.  */
static bool
is_named (struct query *query, enum printable what, dfg_id id)
{
  const struct model *model = &query->function->model;
  if (what == PRINT_VARIABLE
          ? id == NO_ID || !variable_has (model, id, VARIABLE_VISIBLE)
          : !(model->references.items[id].flags
              & (REFERENCE_READS | REFERENCE_WRITES)))
    return false;
  const char *name = text_of (query->function, what, id);
  if (query->request->progress == MATCHED_LINE)
    note_near (query->function, query->request, name);
  return strcmp (name, query->request->variable) == 0;
}

static bool
touches_named (struct query *query, dfg_id id, bool writes)
{
  const struct model *model = &query->function->model;
  const struct statement *statement = statement_at (model, id);
  bool named = false;
  FOR_EACH_ID (operand, writes ? statement->definitions : statement->uses)
    named |= is_named (query, PRINT_VARIABLE,
                       writes ? model->definitions.items[operand].variable
                              : used_variable (model, operand));
  FOR_EACH_ID (reference, statement->references)
    named |= model->references.items[reference].flags
                 & (writes ? REFERENCE_WRITES : REFERENCE_READS)
             && is_named (query, PRINT_BASE, reference);
  return named;
}

/* Slice from what gives STATEMENT the named variable, and from what makes it
   run.  */
static void
slice_from_read (struct query *query, dfg_id statement)
{
  const struct dfg_function *function = query->function;
  const struct memory *memory = &function->dfg.memory;
  query->shown[statement] = true;
  slice_from (&query->slicer, control_node (function, statement));
  for (uint32_t i = 0; i < query->slicer.pdg.dependences.count; i++)
    {
      const struct data_dependence *dependence
          = &query->slicer.pdg.dependences.items[i];
      if (dependence->to != statement || dependence->from == NO_ID)
        continue;
      /* Which element is read depends on the subscripts too.  */
      bool named = is_class (memory, dependence->variable)
                   || is_named (query, PRINT_VARIABLE, dependence->variable)
                   || statement_at (&function->model, statement)->arithmetic
                          == ARITHMETIC_LOAD;
      if (named)
        slice_from (&query->slicer, dependence->from);
    }
}

/* Slice forward from the value that VARIABLE has at start.  */
static void
slice_from_start (struct query *query, dfg_id variable)
{
  for (uint32_t i = 0; i < query->slicer.pdg.dependences.count; i++)
    if (query->slicer.pdg.dependences.items[i].from == NO_ID
        && query->slicer.pdg.dependences.items[i].variable == variable)
      slice_from (&query->slicer, query->slicer.pdg.dependences.items[i].to);
}

/* Slice from the value that VARIABLE has at STATEMENT, which does not mention
   it.  */
static void
slice_from_bystander (struct query *query, dfg_id variable, dfg_id statement)
{
  const struct dfg_function *function = query->function;
  struct web_builder web_builder;
  struct web web;
  struct events assignments
      = dfg_assignments (&function->dfg, variable, EVENT_DEFINITION);
  web_builder_start (&web_builder, &function->regions, INT32_MAX,
                     function->scratch);
  web_begin (&web_builder, &web, function->model.definitions.count, 1,
             function->scratch);
  web_begin_variable (&web_builder, variable, &assignments, 1);
  web_connect (
      &web_builder, 0,
      statement_point (&function->regions, &function->model, statement));
  web_finish (&web_builder);
  query->shown[statement] = true;
  for (uint32_t i = 0; i < assignments.count; i++)
    if (group (&web.heads, assignments.ids[i]).count)
      slice_from (
          &query->slicer,
          function->model.definitions.items[assignments.ids[i]].statement);
  if (!query->request->forward)
    slice_from (&query->slicer, control_node (function, statement));
  else if (web.port_count && port_block (&web, 0) == CFG_ENTRY)
    slice_from_start (query, variable);
}

/* Start the slice at the variable of the request, in the STATEMENTS of its
   line.  A line that assigns it is asked about the new value; any other, about
   the one it has.  Return false if there is no such variable.  */
static bool
slice_from_variable (struct query *query, id_vector statements)
{
  for (int writes = 1; writes >= 0; writes--)
    {
      bool found = false;
      FOR_EACH_IN (statement, statements)
        if (touches_named (query, statement, writes))
          {
            found = true;
            if (writes || query->request->forward)
              slice_from (&query->slicer, statement);
            else
              slice_from_read (query, statement);
          }
      if (found)
        return true;
    }
  bool found = false;
  for (dfg_id variable = 0;
       variable < query->function->dfg.memory.first_variable; variable++)
    if (is_named (query, PRINT_VARIABLE, variable))
      {
        found = true;
        if (statements.count)
          slice_from_bystander (query, variable, statements.items[0]);
        else if (query->request->forward)
          slice_from_start (query, variable);
      }
  return found;
}

struct source_line
{
  const char *file;
  int line;
  dfg_id statement;
};

static int
compare_lines (const void *left, const void *right)
{
  const struct source_line *first = left;
  const struct source_line *second = right;
  int order = strcmp (first->file, second->file);
  return order ? order : first->line - second->line;
}

static void
print_lines (const struct query *query)
{
  const struct dfg_function *function = query->function;
  const struct slice_request *request = query->request;
  VECTOR (struct source_line) lines = { 0 };
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    if ((query->slicer.included[id] || query->shown[id])
        && line_of (function, id))
      PUSH (function->scratch, lines,
            (struct source_line){ text_of (function, PRINT_FILE, id),
                                  line_of (function, id), id });
  if (lines.count)
    qsort (lines.items, lines.count, sizeof *lines.items, compare_lines);
  VECTOR (struct listing_line) listing = { 0 };
  const char *heading = arena_format (
      function->scratch, "dfg: %s slice%s%s from line %d of %s, in %s:",
      request->forward ? "forward" : "backward",
      request->variable ? " of " : "",
      request->variable ? request->variable : "", request->line, request->file,
      function->traits.name);
  PUSH (function->scratch, listing, (struct listing_line){ NO_ID, heading });
  for (uint32_t i = 0; i < lines.count; i++)
    if (i == 0 || compare_lines (&lines.items[i - 1], &lines.items[i]) != 0)
      PUSH (function->scratch, listing,
            (struct listing_line){
                lines.items[i].statement,
                text_of (function, PRINT_LINE, lines.items[i].statement) });
  print_listing (function, listing.items, listing.count);
}

void
print_slices (const struct dfg_function *function,
              struct slice_requests *requests)
{
  dfg_assert (function->have == HAVE_DFG);
  for (uint32_t i = 0; i < requests->list.count; i++)
    {
      struct slice_request *request = &requests->list.items[i];
      id_vector statements = find_line (function, request);
      bool at_heading = request->variable
                        && request->line == function->traits.line
                        && names_file (request, function->traits.source_file);
      if (!statements.count && !at_heading)
        continue;
      advance (request, MATCHED_LINE);
      struct query query
          = { function, request, slicer_start (function, request->forward),
              NEW_ARRAY (function->scratch, bool,
                         function->model.statements.count) };
      if (!request->variable)
        FOR_EACH_IN (statement, statements)
          slice_from (&query.slicer, statement);
      else if (!slice_from_variable (&query, statements))
        continue;
      advance (request, MATCHED_ALL);
      print_lines (&query);
    }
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
