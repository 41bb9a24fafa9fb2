/* Finding what the host's warnings depend on.  No answer depends on which
   warnings are on, so neither does the code.  */

#include "passes/warnings.h"

#include "graph/solver.h"

enum
{
  INSPECTED = 1
};

struct inspection
{
  const struct model *model;
  dfg_fact *facts;
};

static dfg_fact
inspected_at_use (void *context, dfg_id use)
{
  const struct inspection *inspection = context;
  const struct use *site = &inspection->model->uses.items[use];
  const struct statement *statement
      = statement_at (inspection->model, site->statement);
  if (site->flags & USE_INSPECTED)
    return INSPECTED;
  return statement->kind == STATEMENT_COPY
                 || statement->kind == STATEMENT_EXPRESSION
             ? inspection->facts[statement->definitions.first]
             : NO_FACT;
}

const bool *
find_inspected_uses (struct job *job)
{
  static const struct backward_rules rules = { .dead = NO_FACT,
                                               .saturated = INSPECTED,
                                               .from_use = inspected_at_use,
                                               .along_multiedge = fact_union,
                                               .across_switch = fact_union };
  const struct model *model = &job->model;
  bool *inspected = NEW_ARRAY (&job->scratch, bool, model->uses.count);
  bool any = false;
  for (dfg_id use = 0; use < model->uses.count; use++)
    any |= model->uses.items[use].flags & USE_INSPECTED
           && used_variable (model, use) != NO_ID;
  if (!any)
    return inspected;

  struct inspection inspection
      = { model,
          NEW_ARRAY (&job->scratch, dfg_fact, source_count (&job->dfg.web)) };
  solve_backward (&job->dfg, &rules, &inspection, inspection.facts,
                  &job->scratch);
  for (dfg_id use = 0; use < model->uses.count; use++)
    inspected[use] = inspected_at_use (&inspection, use) == INSPECTED;
  return inspected;
}

const bool *
find_unset_variables (struct job *job)
{
  bool *unset = NEW_ARRAY (&job->scratch, bool, job->model.variables.count);
  FOR_EACH_ID (port, job->dfg.ports_on_arc[body_arc (&job->flow, FLOW_ENTRY)])
    {
      dfg_id variable = job->dfg.web.ports[port].variable;
      unset[variable] = job->model.variables.items[variable] & VARIABLE_UNSET;
    }
  return unset;
}

enum
{
  FROM_START = 1,
  FROM_ASSIGNMENT = 2
};

/* Return, by source, where its values come from along the REACHED arcs.  */
static const dfg_fact *
trace_values (struct job *job, const bool *reached)
{
  static const struct forward_rules rules
      = { .unknown = FROM_START, .meet = meet_by_union };
  const struct web *web = &job->dfg.web;
  dfg_fact *facts = NEW_ARRAY (&job->scratch, dfg_fact, source_count (web));
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    facts[definition] = FROM_ASSIGNMENT;
  solve_web_forward (web, reached, &rules, NULL, facts, &job->scratch);
  return facts;
}

void
excuse_orphans (struct job *job, const bool *reached)
{
  const bool *unset = find_unset_variables (job);
  const dfg_fact *before = NULL;
  const dfg_fact *after = NULL;
  for (dfg_id use = 0; use < job->model.uses.count; use++)
    {
      dfg_id source = job->dfg.web.use_source[use];
      if (source == NO_ID || !unset[used_variable (&job->model, use)])
        continue;
      if (!before)
        {
          before = trace_values (job, NULL);
          after = trace_values (job, reached);
        }
      if (after[source] == FROM_START && before[source] != FROM_START)
        job->host->excuse (job->function, use);
    }
}
