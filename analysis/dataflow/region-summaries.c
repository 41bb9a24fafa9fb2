/* Every variable that a region reads has a port where the region begins, and
   every one that it leaves behind has one where it ends.  */

#include "analysis/dataflow/region-summaries.h"

#include "passes/edit/duplication.h"

enum
{
  MOST_ARCS = 120,
  MOST_STATEMENTS = 300,
  DEAR = 4
};

static bool
add_statement (struct job *job, struct excerpt *excerpt, dfg_id id)
{
  const struct statement *statement = statement_at (&job->model, id);
  if (has_side_effect (&job->model, id)
      || excerpt->statements.count == MOST_STATEMENTS)
    return false;
  if (statement->kind == STATEMENT_EXPRESSION
      && statement->arithmetic != ARITHMETIC_CONVERT)
    excerpt->work
        += statement->flags & (STATEMENT_CALLS | STATEMENT_SIGNALS) ? DEAR : 1;
  excerpt->writes |= job->dfg.memory.writes[id] != 0;
  PUSH (&job->scratch, excerpt->statements, id);
  return true;
}

bool
take_excerpt (struct job *job, dfg_id entry, struct excerpt *excerpt)
{
  const struct flow *flow = &job->flow;
  const struct regions *regions = &job->regions;
  dfg_id exit = regions->next_in_chain[entry];
  if (!arc_opens_region (regions, entry)
      || regions->rank[exit] - regions->rank[entry] > MOST_ARCS)
    return false;
  *excerpt = (struct excerpt){ entry, exit, .branch = NO_ID };
  if (arc_is_body (flow, entry))
    {
      excerpt->branch = block_branch (&job->model, arc_block (flow, entry));
      if (excerpt->branch == NO_ID
          || !add_statement (job, excerpt, excerpt->branch))
        return false;
    }
  for (uint32_t rank = regions->rank[entry]; rank <= regions->rank[exit];
       rank++)
    {
      dfg_id arc = regions->layout[rank];
      if (!arc_is_body (flow, arc))
        {
          if (flow->edges.items[arc].kind != FLOW_NORMAL)
            return false;
          excerpt->has_loop |= arc != exit && is_back_edge (regions, arc);
        }
      else if (arc != entry && arc != exit)
        {
          FOR_EACH_ID (statement, job->model.blocks[arc_block (flow, arc)])
            if (!add_statement (job, excerpt, statement))
              return false;
          PUSH (&job->scratch, excerpt->blocks, arc_block (flow, arc));
        }
    }

  if (!arc_is_body (flow, exit))
    PUSH (&job->scratch, excerpt->exits, exit);
  else
    FOR_EACH_IN (edge, edges_in (flow, arc_block (flow, exit)))
      PUSH (&job->scratch, excerpt->exits, edge);
  return true;
}

bool
excerpt_assigns (const struct job *job, const struct excerpt *excerpt,
                 dfg_id variable)
{
  struct events events = dfg_assignments (&job->dfg, variable, EVENT_KILL);
  return events_before (&events, arc_end (&job->regions, excerpt->entry))
         != events_before (&events, arc_start (&job->regions, excerpt->exit));
}

static void
add_input (struct job *job, struct excerpt *excerpt, dfg_id variable,
           dfg_id source)
{
  if (variable == NO_ID || is_class (&job->dfg.memory, variable))
    return;
  PUSH (&job->scratch, excerpt->inputs, variable);
  PUSH (&job->scratch, excerpt->input_sources, source);
}

/* Add what the ports on ARC get from the entry.  */
static void
add_port_inputs (struct job *job, struct excerpt *excerpt, dfg_id arc)
{
  const struct web *web = &job->dfg.web;
  FOR_EACH_ID (port, job->dfg.ports_on_arc[arc])
    for (uint32_t i = 0; i < port_inputs (web, port).count; i++)
      if (port_input_arc (web, port, i) == excerpt->entry)
        add_input (job, excerpt, web->ports[port].variable,
                   port_inputs (web, port).items[i]);
}

void
find_interface (struct job *job, struct excerpt *excerpt)
{
  const struct flow *flow = &job->flow;
  if (excerpt->branch == NO_ID)
    add_port_inputs (job, excerpt,
                     body_arc (flow, flow->edges.items[excerpt->entry].to));
  else
    {
      FOR_EACH_ID (use, statement_at (&job->model, excerpt->branch)->uses)
        add_input (job, excerpt, used_variable (&job->model, use),
                   job->dfg.web.use_source[use]);
      FOR_EACH_IN (edge, edges_out (flow, arc_block (flow, excerpt->entry)))
        add_port_inputs (job, excerpt, edge);
    }
  FOR_EACH_ID (port, job->dfg.ports_on_arc[excerpt->exit])
    {
      dfg_id variable = job->dfg.web.ports[port].variable;
      if (!is_class (&job->dfg.memory, variable)
          && excerpt_assigns (job, excerpt, variable))
        PUSH (&job->scratch, excerpt->outputs, variable);
    }
}

dfg_id
excerpt_statement (struct job *job, const struct excerpt *excerpt)
{
  if (excerpt->branch != NO_ID)
    return excerpt->branch;
  dfg_id loop = loop_headed_by (job_nest (job),
                                job->flow.edges.items[excerpt->entry].to);
  dfg_id statement = loop == NO_ID ? NO_ID : loop_statement (job, loop);
  return statement == NO_ID ? excerpt->statements.items[0] : statement;
}

id_vector
save_variables (struct job *job, struct id_list variables,
                struct id_list exits)
{
  id_vector saved = { 0 };
  FOR_EACH_IN (variable, variables)
    {
      dfg_id shadow = job->host->new_shadow (job->function, variable);
      FOR_EACH_IN (edge, exits)
        job->host->insert_copy (job->function, edge, shadow,
                                variable_operand (variable));
      PUSH (&job->scratch, saved, shadow);
    }
  return saved;
}

void
bypass_excerpt (struct job *job, const struct excerpt *excerpt,
                struct id_list saved)
{
  dfg_id onward = cut_edge (job, excerpt->exits.items[0]).after;
  dfg_id edge = excerpt->entry;
  if (excerpt->branch != NO_ID)
    {
      edge = edges_out (&job->flow, arc_block (&job->flow, edge)).items[0];
      job->host->resolve_branch (job->function, excerpt->branch, edge);
    }
  edge = cut_edge (job, edge).before;
  for (uint32_t i = 0; i < saved.count; i++)
    job->host->insert_copy (job->function, edge, excerpt->outputs.items[i],
                            variable_operand (saved.items[i]));
  job->host->redirect (job->function, edge, onward);
}
