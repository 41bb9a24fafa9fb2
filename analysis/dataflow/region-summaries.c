/* Every variable that a region reads has a port where the region begins, and
   every one that it leaves behind has one where it ends.  */

#include "analysis/dataflow/region-summaries.h"

#include "passes/edit/duplication.h"

enum
{
  MAX_ARCS = 120,
  MAX_STATEMENTS = 300,
  DEAR = 4
};

static bool
add_statement (struct job *job, struct region_summary *region, dfg_id id)
{
  const struct statement *statement = statement_at (&job->model, id);
  if (has_side_effect (&job->model, id)
      || region->statements.count == MAX_STATEMENTS)
    return false;
  if (statement->kind == STATEMENT_EXPRESSION
      && statement->arithmetic != ARITHMETIC_CONVERT)
    region->work
        += statement->flags & (STATEMENT_CALLS | STATEMENT_SIGNALS) ? DEAR : 1;
  region->writes |= job->dfg.memory.writes[id] != 0;
  PUSH (&job->scratch, region->statements, id);
  return true;
}

bool
summarize_region (struct job *job, dfg_id entry, struct region_summary *region)
{
  const struct cfg *cfg = &job->cfg;
  const struct regions *regions = &job->regions;
  dfg_id exit = regions->next_in_chain[entry];
  if (!arc_opens_region (regions, entry)
      || regions->rank[exit] - regions->rank[entry] > MAX_ARCS)
    return false;
  *region = (struct region_summary){ entry, exit, .branch = NO_ID };
  if (arc_is_body (cfg, entry))
    {
      region->branch = block_branch (&job->model, arc_block (cfg, entry));
      if (region->branch == NO_ID
          || !add_statement (job, region, region->branch))
        return false;
    }
  for (uint32_t rank = regions->rank[entry]; rank <= regions->rank[exit];
       rank++)
    {
      dfg_id arc = regions->layout[rank];
      if (!arc_is_body (cfg, arc))
        {
          if (cfg->edges.items[arc].kind != CFG_NORMAL)
            return false;
          region->has_loop |= arc != exit && is_back_edge (regions, arc);
        }
      else if (arc != entry && arc != exit)
        {
          FOR_EACH_ID (statement, job->model.blocks[arc_block (cfg, arc)])
            if (!add_statement (job, region, statement))
              return false;
          PUSH (&job->scratch, region->blocks, arc_block (cfg, arc));
        }
    }

  if (!arc_is_body (cfg, exit))
    PUSH (&job->scratch, region->exits, exit);
  else
    FOR_EACH_IN (edge, edges_in (cfg, arc_block (cfg, exit)))
      PUSH (&job->scratch, region->exits, edge);
  return true;
}

bool
region_assigns (const struct job *job, const struct region_summary *region,
                dfg_id variable)
{
  struct events events = dfg_assignments (&job->dfg, variable, EVENT_KILL);
  return events_before (&events, arc_end (&job->regions, region->entry))
         != events_before (&events, arc_start (&job->regions, region->exit));
}

static void
add_input (struct job *job, struct region_summary *region, dfg_id variable,
           dfg_id source)
{
  if (variable == NO_ID || is_class (&job->dfg.memory, variable))
    return;
  PUSH (&job->scratch, region->inputs, variable);
  PUSH (&job->scratch, region->input_sources, source);
}

/* Add what the ports on ARC get from the entry.  */
static void
add_port_inputs (struct job *job, struct region_summary *region, dfg_id arc)
{
  const struct web *web = &job->dfg.web;
  FOR_EACH_ID (port, job->dfg.ports_on_arc[arc])
    for (uint32_t i = 0; i < port_inputs (web, port).count; i++)
      if (port_input_arc (web, port, i) == region->entry)
        add_input (job, region, web->ports[port].variable,
                   port_inputs (web, port).items[i]);
}

void
find_interface (struct job *job, struct region_summary *region)
{
  const struct cfg *cfg = &job->cfg;
  if (region->branch == NO_ID)
    add_port_inputs (job, region,
                     body_arc (cfg, cfg->edges.items[region->entry].to));
  else
    {
      FOR_EACH_ID (use, statement_at (&job->model, region->branch)->uses)
        add_input (job, region, used_variable (&job->model, use),
                   job->dfg.web.use_source[use]);
      FOR_EACH_IN (edge, edges_out (cfg, arc_block (cfg, region->entry)))
        add_port_inputs (job, region, edge);
    }
  FOR_EACH_ID (port, job->dfg.ports_on_arc[region->exit])
    {
      dfg_id variable = job->dfg.web.ports[port].variable;
      if (!is_class (&job->dfg.memory, variable)
          && region_assigns (job, region, variable))
        PUSH (&job->scratch, region->outputs, variable);
    }
}

dfg_id
region_statement (struct job *job, const struct region_summary *region)
{
  if (region->branch != NO_ID)
    return region->branch;
  dfg_id loop = loop_headed_by (job_nest (job),
                                job->cfg.edges.items[region->entry].to);
  dfg_id statement = loop == NO_ID ? NO_ID : loop_statement (job, loop);
  return statement == NO_ID ? region->statements.items[0] : statement;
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
bypass_region (struct job *job, const struct region_summary *region,
               struct id_list saved)
{
  dfg_id onward = cut_edge (job, region->exits.items[0]).after;
  dfg_id edge = region->entry;
  if (region->branch != NO_ID)
    {
      edge = edges_out (&job->cfg, arc_block (&job->cfg, edge)).items[0];
      job->host->resolve_branch (job->function, region->branch, edge);
    }
  edge = cut_edge (job, edge).before;
  for (uint32_t i = 0; i < saved.count; i++)
    job->host->insert_copy (job->function, edge, region->outputs.items[i],
                            variable_operand (saved.items[i]));
  job->host->redirect (job->function, edge, onward);
}
