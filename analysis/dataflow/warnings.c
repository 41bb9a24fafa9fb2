/* Finding what the host's warnings depend on.  No answer depends on which
   warnings are on, so neither does the code.  */

#include "analysis/dataflow/warnings.h"

enum
{
  INSPECTED = 1
};

bool
result_is_inspected (const struct inspection *inspection, dfg_id statement)
{
  return inspection->facts
         && inspection->facts[statement_at (inspection->model, statement)
                                  ->definitions.first];
}

/* Without optimization, the host does not look through memory.  */
bool
use_is_inspected (const struct inspection *inspection, dfg_id use)
{
  if (!inspection->facts)
    return false;
  const struct use *site = &inspection->model->uses.items[use];
  const struct statement *statement
      = statement_at (inspection->model, site->statement);
  bool passes_on = statement->kind == STATEMENT_COPY
                   || (statement->kind == STATEMENT_EXPRESSION
                       && statement->arithmetic != ARITHMETIC_LOAD
                       && !(site->flags & USE_MEMORY));
  return site->flags & USE_INSPECTED
         || (passes_on && result_is_inspected (inspection, site->statement));
}

static dfg_fact
inspected_at_use (void *context, dfg_id use)
{
  return use_is_inspected (context, use) ? INSPECTED : NO_FACT;
}

struct inspection
find_inspected (struct job *job)
{
  static const struct backward_rules rules = { .dead = NO_FACT,
                                               .saturated = INSPECTED,
                                               .from_use = inspected_at_use,
                                               .along_multiedge = fact_union,
                                               .across_switch = fact_union };
  const struct model *model = &job->model;
  struct inspection inspection = { model, NULL };
  for (dfg_id use = 0; use < model->uses.count && !inspection.facts; use++)
    if (use_has (model, use, USE_INSPECTED)
        && used_variable (model, use) != NO_ID)
      {
        inspection.facts = NEW_ARRAY (&job->scratch, dfg_fact,
                                      source_count (&job->dfg.web));
        solve_backward (&job->dfg, &rules, &inspection, inspection.facts,
                        &job->scratch);
      }
  return inspection;
}

/* The host warns about reading such a value as if there were none.  */
static bool
is_filler (const struct model *model, dfg_id definition)
{
  return statement_at (model, model->definitions.items[definition].statement)
             ->flags
         & STATEMENT_FILLS;
}

const bool *
find_unset_variables (struct job *job)
{
  bool *unset = NEW_ARRAY (&job->scratch, bool, job->model.variables.count);
  FOR_EACH_ID (port, job->dfg.ports_on_arc[body_arc (&job->cfg, CFG_ENTRY)])
    {
      dfg_id variable = job->dfg.web.ports[port].variable;
      unset[variable] = variable_has (&job->model, variable, VARIABLE_UNSET);
    }
  for (dfg_id id = 0; id < job->model.definitions.count; id++)
    if (is_filler (&job->model, id) && group (&job->dfg.web.heads, id).count)
      unset[job->model.definitions.items[id].variable] = true;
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
trace_values (struct job *job, const bool *reached)
{
  static const struct forward_rules rules = { .unknown = FROM_START,
                                              .meet = meet_sources,
                                              .assign = source_of_definition,
                                              .decide = follow_reached };
  struct trace trace
      = { &job->dfg, reached,
          NEW_ARRAY (&job->scratch, dfg_fact, source_count (&job->dfg.web)) };
  solve_forward (&job->dfg, &rules, &trace, trace.facts, &job->scratch);
  return trace.facts;
}

void
excuse_exposed_uses (struct job *job, const bool *reached)
{
  const bool *unset = find_unset_variables (job);
  const dfg_fact *before = trace_values (job, NULL);
  const dfg_fact *after = trace_values (job, reached);
  for (dfg_id use = 0; use < job->model.uses.count; use++)
    {
      dfg_id source = job->dfg.web.use_source[use];
      if (source == NO_ID || after[source] == before[source]
          || after[source] == NO_FACT)
        continue;
      if (job->model.uses.items[use].flags & USE_INSPECTED
          || (after[source] == FROM_START
              && unset[used_variable (&job->model, use)]))
        job->host->excuse (job->function, use);
    }
}
