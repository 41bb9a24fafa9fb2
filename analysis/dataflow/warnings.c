/* Finding what the host's later warnings depend on.

     n = 10;                  Propagating n would let GCC see the overflow, and
     memset (small, 0, n);    warn where it was silent without the plugin.

     k = 0;
     if (k) x = 1;            With the branch gone, GCC would find that x
     return x;                is surely uninitialized.

   For the first kind, the host marks the uses that it inspects, and a backward
   search spreads that mark to all that flows into them through copies and
   arithmetic.  For the second, a forward problem traces each value to the one
   definition that it comes from.  It is solved twice, with all edges and with
   those that will remain, and a use is exposed where the answers differ.

   A wrong answer here can gain or lose a warning, but cannot make code wrong.
   No answer depends on which warnings are on, so neither does the code.  */

#include "analysis/dataflow/warnings.h"

#include <string.h>

bool
result_is_inspected (const struct inspection *inspection, dfg_id statement)
{
  return inspection->facts
         && inspection->facts[statement_at (inspection->model, statement)
                                  ->definitions.first];
}

/* The uses that the host looks through on its way back from the result of
   STATEMENT.  Without optimization, it does not look through memory.  */
static struct id_range
transparent_uses (const struct model *model, const struct statement *statement)
{
  return statement->kind == STATEMENT_COPY
                 || (statement->kind == STATEMENT_EXPRESSION
                     && statement->arithmetic != ARITHMETIC_LOAD)
             ? operand_uses (model, statement)
             : (struct id_range){ 0, 0 };
}

bool
use_is_inspected (const struct inspection *inspection, dfg_id use)
{
  if (!inspection->facts)
    return false;
  const struct model *model = inspection->model;
  const struct use *site = &model->uses.items[use];
  return site->flags & USE_INSPECTED
         || (use < transparent_uses (model,
                                     statement_at (model, site->statement))
                       .end
             && result_is_inspected (inspection, site->statement));
}

static void *
mark_inspected (const struct dfg_function *function, struct arena *arena)
{
  const struct model *model = &function->model;
  id_vector uses = { 0 };
  for (dfg_id use = 0, count = model->uses.count; use < count; use++)
    if (use_has (model, use, USE_INSPECTED)
        && used_variable (model, use) != NO_ID)
      PUSH (arena, uses, use);
  return uses.count ? mark_backward (&function->dfg, list_of (uses),
                                     transparent_uses, arena)
                    : NULL;
}

struct inspection
find_inspected (const struct dfg_function *function)
{
  static const struct analysis analysis = { .compute = mark_inspected };
  return (struct inspection){ &function->model,
                              cached_analysis (function, &analysis) };
}

/* Whether DEFINITION only fills in what the program has left unset.  The host
   warns about reading such a value as if there were none.  */
static bool
is_filler (const struct model *model, dfg_id definition)
{
  return statement_at (model, model->definitions.items[definition].statement)
             ->flags
         & STATEMENT_FILLS;
}

const bool *
find_unset_variables (const struct dfg_function *function)
{
  bool *unset
      = NEW_ARRAY (function->scratch, bool, function->model.variables.count);
  FOR_EACH_ID (
      port, function->dfg.ports_on_arc[body_arc (&function->cfg, CFG_ENTRY)])
    {
      dfg_id variable = function->dfg.web.ports[port].variable;
      unset[variable]
          = variable_has (&function->model, variable, VARIABLE_UNSET);
    }
  for (dfg_id id = 0; id < function->model.definitions.count; id++)
    if (is_filler (&function->model, id)
        && group (&index_heads (&function->dfg.web)->heads, id).count)
      unset[function->model.definitions.items[id].variable] = true;
  return unset;
}

/* Where a value comes from; the definitions are numbered after these.  */
enum
{
  FROM_START = 1,
  FROM_SEVERAL,
  FIRST_DEFINITION
};

static dfg_fact
meet_sources (void *context, dfg_fact first, dfg_fact second)
{
  (void)context;
  return first == second ? first : FROM_SEVERAL;
}

struct trace
{
  const struct dfg *dfg;
  const bool *reached; /* Null for all arcs.  */
  dfg_fact *facts;
};

static dfg_fact
source_of_definition (void *context, dfg_id definition)
{
  const struct trace *trace = context;
  const struct model *model = trace->dfg->model;
  if (is_filler (model, definition))
    return FROM_START;
  const struct statement *statement
      = statement_at (model, model->definitions.items[definition].statement);
  dfg_id copied = statement->kind == STATEMENT_COPY
                      ? trace->dfg->web.use_source[statement->uses.first]
                      : NO_ID;
  return copied == NO_ID || trace->facts[copied] == FROM_START
             ? FIRST_DEFINITION + definition
             : trace->facts[copied];
}

static dfg_id
follow_reached (void *context, dfg_id branch)
{
  const struct trace *trace = context;
  return trace->reached ? only_edge_reached (
             trace->dfg->cfg, trace->reached,
             statement_at (trace->dfg->model, branch)->block)
                        : NO_ID;
}

/* Return, by source, where its value comes from along the REACHED arcs.  */
static const dfg_fact *
trace_values (const struct dfg_function *function, const bool *reached)
{
  static const struct forward_rules rules = { .unknown = FROM_START,
                                              .meet = meet_sources,
                                              .assign = source_of_definition,
                                              .decide = follow_reached };
  struct trace trace = { &function->dfg, reached,
                         NEW_ARRAY (function->scratch, dfg_fact,
                                    source_count (&function->dfg.web)) };
  solve_forward (&function->dfg, &rules, &trace, trace.facts,
                 function->scratch);
  return trace.facts;
}

id_vector
find_exposed_uses (const struct dfg_function *function, const bool *reached)
{
  id_vector exposed = { 0 };
  const bool *unset = find_unset_variables (function);
  if (!find_inspected (function).facts
      && !memchr (unset, true, function->model.variables.count))
    return exposed;
  const dfg_fact *before = trace_values (function, NULL);
  const dfg_fact *after = trace_values (function, reached);
  for (dfg_id use = 0; use < function->model.uses.count; use++)
    {
      dfg_id source = function->dfg.web.use_source[use];
      if (source == NO_ID || after[source] == before[source]
          || after[source] == NO_FACT)
        continue;
      if (function->model.uses.items[use].flags & USE_INSPECTED
          || (after[source] == FROM_START
              && unset[used_variable (&function->model, use)]))
        PUSH (function->scratch, exposed, use);
    }
  return exposed;
}
