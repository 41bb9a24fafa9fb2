/* From a place in the source to the statements where a slice starts, and from
   those that it has back to places.

   A backward slice is all that a statement depends on, through data and
   control, and a forward slice all that depends on it.
   analysis/dependence/slicing.c follows the dependences.  Without a variable,
   a slice starts from every statement of the line, and of the calls in it.
   With one, it depends on what the line does with the variable:

     1  x = a;
     2  y = b;          2:y starts at the assignment, and gives line 2
     3  z = x + y;      3:x starts at what x is read from: lines 1 and 3
     4  w = z;          4:y starts at what reaches there: lines 2 and 4
     5  f (&w);         5:w starts at what reaches there, and at the call

   Calls have been expanded, so the line may be there several times, once in
   each instance of its function.  */

#include "analysis/dependence/slicing.h"
#include "graph/print.h"
#include "reports/slices/requests.h"

#include <string.h>

struct query
{
  const struct dfg_function *function;
  struct slice_request *request;
  struct slicer slicer;
  /* By statement: is printed, though nothing is followed from it.  */
  bool *shown;
};

/* The statements of one instance that are in the line of the request; and
   all those with the statements of the calls that it makes there.  */
struct line
{
  dfg_id instance;
  id_vector own, all;
};

typedef VECTOR (struct line) line_vector;

static bool
runs_requested_line (const struct query *query, dfg_id statement)
{
  uint32_t count;
  const struct definition_site *sites
      = hidden_callees (query->function, statement, &count);
  for (uint32_t i = 0; i < count; i++)
    {
      struct position position = sites[i].start;
      if (position.line > query->request->line
          || sites[i].last_line < query->request->line)
        continue;
      position.line = query->request->line;
      if (is_requested (query->request, &position))
        return true;
    }
  return false;
}

/* A call that has not been expanded stands for all the lines that it runs.  */
static line_vector
find_lines (struct query *query)
{
  const struct dfg_function *function = query->function;
  line_vector lines = { 0 };
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, function->model.blocks[function->regions.blocks[i]])
      {
        if (runs_requested_line (query, id))
          slice_from (&query->slicer, id);
        struct position own = position_of (function, id),
                        outermost = { .instance = NO_ID };
        for (struct position position = own;;
             position = position_of_call (function, position.instance))
          {
            outermost = is_requested (query->request, &position) ? position
                                                                 : outermost;
            if (!position.instance)
              break;
          }
        if (outermost.instance == NO_ID)
          continue;
        uint32_t number = 0;
        while (number < lines.count
               && lines.items[number].instance != outermost.instance)
          number++;
        if (number == lines.count)
          PUSH (function->scratch, lines,
                (struct line){ .instance = outermost.instance });
        PUSH (function->scratch, lines.items[number].all, id);
        if (own.instance == outermost.instance)
          PUSH (function->scratch, lines.items[number].own, id);
      }
  return lines;
}

static bool
is_named (const struct query *query, struct declaration declared,
          dfg_id instance)
{
  return is_named_by (query->function, query->request, declared.name)
         && declared.position.instance == instance;
}

/* In Fortran, the name of such a VARIABLE means what it points to.  */
static bool
is_dummy (const struct dfg_function *function, dfg_id variable)
{
  return function->traits.is_fortran
         && variable < function->dfg.memory.first_variable
         && variable_has (&function->model, variable, VARIABLE_POINTER);
}

static bool
is_named_variable (const struct query *query, dfg_id variable, dfg_id instance)
{
  return variable < query->function->dfg.memory.first_variable
         && !is_dummy (query->function, variable)
         && is_named (query, variable_declaration (query->function, variable),
                      instance);
}

/* The object of INSTANCE, or else the global, that has the name; or NO_ID.  */
static dfg_id
find_object (const struct query *query, dfg_id instance)
{
  const struct model *model = &query->function->model;
  const struct memory *memory = &query->function->dfg.memory;
  for (dfg_id variable = 0; variable < memory->first_variable; variable++)
    if (is_dummy (query->function, variable)
        && is_named (query, variable_declaration (query->function, variable),
                     instance))
      return memory->pointee[variable];
  dfg_id found = NO_ID;
  for (dfg_id object = 0; object < model->objects.count; object++)
    {
      enum object_kind kind = model->objects.items[object].kind;
      struct declaration declared
          = object_declaration (query->function, object);
      if (kind == OBJECT_LOCAL && is_named (query, declared, instance))
        return object;
      if ((kind == OBJECT_GLOBAL || kind == OBJECT_CONSTANT)
          && is_named (query, declared, 0))
        found = object;
    }
  return found;
}

/* Whether statement ID reads, or WRITES, the named variable, or what that
   points to.  */
static bool
touches_named (const struct query *query, dfg_id id, dfg_id instance,
               bool writes)
{
  const struct dfg_function *function = query->function;
  const struct model *model = &function->model;
  const struct statement *statement = statement_at (model, id);
  bool named = false;
  FOR_EACH_ID (operand, writes ? statement->definitions : statement->uses)
    named |= is_named_variable (
        query,
        writes ? model->definitions.items[operand].variable
               : used_variable (model, operand),
        instance);
  FOR_EACH_ID (reference, statement->references)
    named |= model->references.items[reference].flags
                 & (writes ? REFERENCE_WRITES : REFERENCE_READS)
             && !(model->references.items[reference].flags
                  & (REFERENCE_ENDS_LIFE | REFERENCE_IN_CALLEE))
             && is_named_by (function, query->request,
                             text_of (function, PRINT_BASE, reference));
  return named;
}

/* Slice from what gives STATEMENT the named variable, and from what makes it
   run.  Which element a load reads depends on the subscripts too.  */
static void
slice_from_read (struct query *query, dfg_id statement, dfg_id instance)
{
  const struct dfg_function *function = query->function;
  bool reads_variable = false;
  FOR_EACH_ID (use, statement_at (&function->model, statement)->uses)
    reads_variable |= is_named_variable (
        query, used_variable (&function->model, use), instance);
  query->shown[statement] = true;
  slice_from (&query->slicer, control_node (function, statement));
  for (const struct data_dependence *dependence
       = query->slicer.pdg.dependences.items;
       dependence < query->slicer.pdg.dependences.items
                        + query->slicer.pdg.dependences.count;
       dependence++)
    if (dependence->to == statement && dependence->from != NO_ID
        && (statement_at (&function->model, statement)->arithmetic
                == ARITHMETIC_LOAD
            || (is_class (&function->dfg.memory, dependence->variable)
                    ? !reads_variable
                    : is_named_variable (query, dependence->variable,
                                         instance))))
      slice_from (&query->slicer, dependence->from);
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

/* What a statement does to a variable or an object.  */
enum effect_on_named
{
  LEAVES,
  MAY_WRITE,
  OVERWRITES
};

/* One of VARIABLE and OBJECT is NO_ID.  */
static enum effect_on_named
effect_of (const struct dfg_function *function, dfg_id id, dfg_id variable,
           dfg_id object)
{
  const struct model *model = &function->model;
  enum effect_on_named effect = LEAVES;
  FOR_EACH_ID (definition, statement_at (model, id)->definitions)
    if (variable != NO_ID
        && model->definitions.items[definition].variable == variable)
      return OVERWRITES;
  FOR_EACH_ID (reference, statement_at (model, id)->references)
    {
      const struct reference *write = &model->references.items[reference];
      if (object == NO_ID || !(write->flags & REFERENCE_WRITES)
          || write->flags & REFERENCE_ERRNO)
        continue;
      const struct location *place
          = location_of (&function->dfg.memory, reference);
      struct location whole
          = { .object = object, .base = NO_ID, .type = NO_ID };
      if (write->pointer == NO_ID && write->object == object
          && write->flags & REFERENCE_EXACT && write->start == 0
          && write->end == model->objects.items[object].size)
        return OVERWRITES;
      if (locations_may_share_object (&function->dfg.memory, place, &whole))
        effect = MAY_WRITE;
    }
  return effect;
}

/* Slice from the writes of VARIABLE or OBJECT that reach STATEMENT.  Return
   whether its value at start does.  */
static bool
slice_from_reaching (struct query *query, dfg_id statement, dfg_id variable,
                     dfg_id object)
{
  const struct dfg_function *function = query->function;
  bool *is_seen
      = NEW_ARRAY (function->scratch, bool, function->cfg.block_count);
  id_vector stack = { 0 };
  dfg_id block = statement_at (&function->model, statement)->block;
  for (dfg_id id = statement;;
       block = POP (stack), id = function->model.blocks[block].end)
    {
      enum effect_on_named effect = LEAVES;
      while (effect != OVERWRITES
             && id-- > function->model.blocks[block].first)
        if ((effect = effect_of (function, id, variable, object)) != LEAVES)
          slice_from (&query->slicer, id);
      FOR_EACH_IN (edge, edges_in (&function->cfg, block))
        {
          dfg_id from = function->cfg.edges.items[edge].from;
          if (effect != OVERWRITES && !is_seen[from])
            PUSH (function->scratch, stack, from);
          is_seen[from] |= effect != OVERWRITES;
        }
      if (!stack.count)
        return is_seen[CFG_ENTRY];
    }
}

/* Whether LINE passes on the address of OBJECT.  */
static bool
takes_address (const struct query *query, const struct line *line,
               dfg_id object)
{
  const struct dfg_function *function = query->function;
  const struct model *model = &function->model;
  const char *address = arena_format (
      function->scratch, "&%s",
      object > ARGUMENT_OBJECT ? text_of (function, PRINT_OBJECT, object)
                               : "");
  FOR_EACH_IN (id, line->own)
    {
      FOR_EACH_ID (reference, statement_at (model, id)->references)
        if (model->references.items[reference].flags & REFERENCE_ADDRESS
            && model->references.items[reference].object == object)
          return true;
      FOR_EACH_ID (use, operand_uses (model, statement_at (model, id)))
        {
          if (is_dummy (function, used_variable (model, use))
              && !use_has (model, use, USE_CONTAINED)
              && function->dfg.memory.pointee[used_variable (model, use)]
                     == object)
            return true;
          dfg_id constant = model->uses.items[use].operand.constant;
          const char *text
              = constant == NO_ID
                    ? ""
                    : text_of (function, PRINT_CONSTANT, constant);
          if (strncmp (text, address, strlen (address)) == 0
              && strchr (".[", text[strlen (address)]))
            return true;
        }
    }
  return false;
}

/* Slice from the value that the variable has at LINE, or after the calls that
   get its address there.  */
static void
slice_from_value (struct query *query, const struct line *line)
{
  const struct dfg_function *function = query->function;
  dfg_id first = line->all.items[0];
  dfg_id object = find_object (query, line->instance);
  bool is_variable = false;
  query->shown[first] = true;
  if (!query->request->forward)
    slice_from (&query->slicer, control_node (function, first));
  for (dfg_id variable = 0; variable < function->dfg.memory.first_variable;
       variable++)
    if (is_named_variable (query, variable, line->instance))
      {
        is_variable = true;
        if (slice_from_reaching (query, first, variable, NO_ID)
            && query->request->forward)
          slice_from_start (query, variable);
      }
  if (is_variable || object == NO_ID)
    return;
  bool is_written = false;
  if (takes_address (query, line, object))
    FOR_EACH_IN (id, line->all)
      if (effect_of (function, id, NO_ID, object) != LEAVES)
        {
          is_written = true;
          slice_from (&query->slicer, id);
        }
  if (!is_written || !query->request->forward)
    slice_from_reaching (query, first, NO_ID, object);
}

/* A line that assigns the variable is asked about the new value; any other,
   about the one it has.  */
static void
slice_from_variable (struct query *query, const struct line *line)
{
  for (int writes = 1; writes >= 0; writes--)
    {
      bool found = false;
      FOR_EACH_IN (statement, line->own)
        if (touches_named (query, statement, line->instance, writes))
          {
            found = true;
            if (writes || query->request->forward)
              slice_from (&query->slicer, statement);
            else
              slice_from_read (query, statement, line->instance);
          }
      if (found)
        return;
    }
  slice_from_value (query, line);
}

/* Slice from the parameters that the line declares, or from those of the
   function that it is the heading of.  */
static void
slice_from_parameters (struct query *query)
{
  const struct dfg_function *function = query->function;
  for (dfg_id variable = 0; variable < function->dfg.memory.first_variable;
       variable++)
    {
      struct declaration declared = variable_declaration (function, variable);
      struct position heading = declared.position;
      heading.line = function->traits.line;
      if (!is_named_by (function, query->request, declared.name)
          || !(is_requested (query->request, &declared.position)
               || (!heading.instance
                   && is_requested (query->request, &heading))))
        continue;
      if (!heading.instance && query->request->forward)
        slice_from_start (query, variable);
      struct events assignments
          = dfg_assignments (&function->dfg, variable, EVENT_DEFINITION);
      for (uint32_t i = 0; i < assignments.count; i++)
        {
          dfg_id statement
              = function->model.definitions.items[assignments.ids[i]]
                    .statement;
          if (position_of (function, statement).instance != heading.instance)
            slice_from (&query->slicer, statement);
        }
    }
}

static void
add_mark (struct slice_request *request, struct mark mark)
{
  if (mark.position.file)
    PUSH (request->arena, request->marks, mark);
}

static void
mark_declaration (struct slice_request *request, struct declaration declared)
{
  if (declared.name)
    add_mark (request, (struct mark){ MARK_DECLARATION,
                                      .position = declared.position });
}

static void
mark_statement (const struct query *query, dfg_id id)
{
  const struct dfg_function *function = query->function;
  const struct model *model = &function->model;
  const struct statement *statement = statement_at (model, id);
  struct slice_request *request = query->request;
  FOR_EACH_ID (reference, statement->references)
    if (model->references.items[reference].flags & REFERENCE_ENDS_LIFE)
      return;
  struct position position = position_of (function, id);
  add_mark (request,
            (struct mark){ MARK_STATEMENT, position,
                           .code = arena_format (
                               request->arena, "%s",
                               text_of (function, PRINT_STATEMENT, id)) });
  while (position.instance)
    {
      position = position_of_call (function, position.instance);
      add_mark (request,
                (struct mark){ MARK_STATEMENT, .position = position });
    }
  uint32_t count;
  const struct definition_site *sites = hidden_callees (function, id, &count);
  for (uint32_t i = 0; i < count && query->slicer.included[id]; i++)
    add_mark (request, (struct mark){ MARK_FUNCTION, sites[i].start,
                                      .last_line = sites[i].last_line });

  FOR_EACH_ID (definition, statement->definitions)
    if (model->definitions.items[definition].variable
        < function->dfg.memory.first_variable)
      mark_declaration (
          request,
          variable_declaration (
              function, model->definitions.items[definition].variable));
  FOR_EACH_ID (reference, statement->references)
    if (model->references.items[reference].pointer == NO_ID
        && model->objects.items[model->references.items[reference].object].kind
               == OBJECT_LOCAL)
      mark_declaration (
          request, object_declaration (
                       function, model->references.items[reference].object));
}

/* A call that never returns is a jump too.  Show it where the slice has the
   branch that leads to it.  */
static void
show_dead_ends (struct query *query)
{
  const struct dfg_function *function = query->function;
  const struct cfg *cfg = &function->cfg;
  for (dfg_id block = CFG_EXIT + 1; block < cfg->block_count; block++)
    {
      struct id_list out = edges_out (cfg, block);
      dfg_id call = deciding_statement (function, out.items[0]);
      bool returns = false;
      FOR_EACH_IN (edge, out)
        returns |= cfg->edges.items[edge].kind == CFG_NORMAL;
      if (returns || call == NO_ID || !*text_of (function, PRINT_CALLEE, call))
        continue;
      FOR_EACH_IN (edge, edges_in (cfg, block))
        {
          dfg_id branch
              = block_branch (&function->model, cfg->edges.items[edge].from);
          query->shown[call]
              |= branch != NO_ID && query->slicer.included[branch];
        }
    }
}

static void
find_slice (const struct dfg_function *function, struct slice_request *request)
{
  struct query query
      = { function, request, slicer_start (function, request->forward),
          NEW_ARRAY (function->scratch, bool,
                     function->model.statements.count) };
  line_vector lines = find_lines (&query);
  for (const struct line *line = lines.items; line < lines.items + lines.count;
       line++)
    if (request->variable)
      slice_from_variable (&query, line);
    else
      FOR_EACH_IN (statement, line->all)
        slice_from (&query.slicer, statement);
  if (request->variable && !lines.count)
    slice_from_parameters (&query);
  if (!request->forward)
    show_dead_ends (&query);
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    if (query.slicer.included[id] || query.shown[id])
      mark_statement (&query, id);
}

void
find_slices (const struct dfg_function *function,
             struct slice_requests *requests)
{
  dfg_assert (function->have == HAVE_DFG);
  for (uint32_t i = 0; i < requests->list.count; i++)
    if (requests->list.items[i].progress == MATCHED_ALL)
      find_slice (function, &requests->list.items[i]);
}
