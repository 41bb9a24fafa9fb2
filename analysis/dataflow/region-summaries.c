/* Summarizing a single-entry single-exit region as one operation, so that a
   pass can hoist or reuse it whole.

     if (a > b)             The inputs are a and b, and the output is m.
       m = a - b;           The work is 2.
     else
       m = b - a;

   The region is an interval of the layout, so one scan lists its statements.
   It is refused if one has a side effect other than a store, or if an edge is
   not a normal one.

   The interface is read off the DFG.  A dependence cannot enter or leave a
   region but through a port (Johnson and Pingali, section 3.2).  So every
   variable that the region reads has a port where it begins, or is read by its
   first branch, and every one that it assigns and that lives on has a port
   where it ends.  Memory is left to the client.  */

#include "analysis/dataflow/region-summaries.h"

#include "analysis/loops/natural-loops.h"

/* Regions lie inside one another, and each is scanned whole, so summarizing
   all of them would be quadratic without a bound on their size.  */
DEFINE_LIMIT (MAX_SUMMARY_ARCS, 120, "arcs in a region to hoist or reuse");
DEFINE_LIMIT (MAX_SUMMARY_STATEMENTS, 300,
              "statements in a region to hoist or reuse");

/* A call or a division counts as this many plain computations.  */
enum
{
  DEAR_WORK = 4
};

static bool
add_statement (const struct dfg_function *function,
               struct region_summary *region, dfg_id id)
{
  const struct statement *statement = statement_at (&function->model, id);
  if (has_side_effect (&function->model, id)
      || FILLS (function, region->statements.count, MAX_SUMMARY_STATEMENTS))
    return false;
  if (statement->kind == STATEMENT_EXPRESSION
      && statement->arithmetic != ARITHMETIC_CONVERT)
    region->work += statement->flags & (STATEMENT_CALLS | STATEMENT_SIGNALS)
                        ? DEAR_WORK
                        : 1;
  region->writes |= function->dfg.memory.writes[id] != 0;
  PUSH (function->scratch, region->statements, id);
  return true;
}

bool
summarize_region (const struct dfg_function *function, dfg_id entry,
                  struct region_summary *region)
{
  const struct cfg *cfg = &function->cfg;
  const struct regions *regions = &function->regions;
  dfg_id exit = regions->next_in_chain[entry];
  if (!arc_opens_region (regions, entry)
      || EXCEEDS (function, regions->rank[exit] - regions->rank[entry],
                  MAX_SUMMARY_ARCS))
    return false;
  *region
      = (struct region_summary){ entry, exit, .branch = NO_ID, .call = NO_ID };
  if (arc_is_body (cfg, entry))
    {
      region->branch = block_branch (&function->model, arc_block (cfg, entry));
      if (region->branch == NO_ID
          || !add_statement (function, region, region->branch))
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
          FOR_EACH_ID (statement, function->model.blocks[arc_block (cfg, arc)])
            if (!add_statement (function, region, statement))
              return false;
          PUSH (function->scratch, region->blocks, arc_block (cfg, arc));
        }
    }

  if (!arc_is_body (cfg, exit))
    PUSH (function->scratch, region->exits, exit);
  else
    FOR_EACH_IN (edge, edges_in (cfg, arc_block (cfg, exit)))
      PUSH (function->scratch, region->exits, edge);
  return true;
}

bool
summarize_call (const struct dfg_function *function, dfg_id id,
                struct region_summary *region)
{
  const struct statement *statement = statement_at (&function->model, id);
  dfg_id arc = body_arc (&function->cfg, statement->block);
  if (!(statement->flags & STATEMENT_LOOPS)
      || has_side_effect (&function->model, id)
      || assigned_variable (&function->model, id) == NO_ID)
    return false;
  *region = (struct region_summary){ arc, arc, .branch = NO_ID, .call = id,
                                     .has_loop = true };
  return add_statement (function, region, id);
}

bool
region_assigns (const struct dfg_function *function,
                const struct region_summary *region, dfg_id variable)
{
  struct events events
      = dfg_assignments (&function->dfg, variable, EVENT_KILL);
  return events_before (&events, arc_end (&function->regions, region->entry))
         != events_before (&events,
                           arc_start (&function->regions, region->exit));
}

static void
add_input (const struct dfg_function *function, struct region_summary *region,
           dfg_id variable, dfg_id source)
{
  if (variable == NO_ID || is_class (&function->dfg.memory, variable))
    return;
  PUSH (function->scratch, region->inputs, variable);
  PUSH (function->scratch, region->input_sources, source);
}

static void
add_statement_inputs (const struct dfg_function *function,
                      struct region_summary *region, dfg_id id)
{
  FOR_EACH_ID (use, statement_at (&function->model, id)->uses)
    add_input (function, region, used_variable (&function->model, use),
               function->dfg.web.use_source[use]);
}

/* Add what the ports on ARC get from the entry.  */
static void
add_port_inputs (const struct dfg_function *function,
                 struct region_summary *region, dfg_id arc)
{
  const struct web *web = &function->dfg.web;
  FOR_EACH_ID (port, function->dfg.ports_on_arc[arc])
    for (uint32_t i = 0; i < port_inputs (web, port).count; i++)
      if (port_input_arc (web, port, i) == region->entry)
        add_input (function, region, web->ports[port].variable,
                   port_inputs (web, port).items[i]);
}

void
find_interface (const struct dfg_function *function,
                struct region_summary *region)
{
  const struct cfg *cfg = &function->cfg;
  dfg_assert (!function->dfg.web.is_compact);
  if (region->call != NO_ID)
    {
      add_statement_inputs (function, region, region->call);
      PUSH (function->scratch, region->outputs,
            assigned_variable (&function->model, region->call));
      return;
    }
  if (region->branch == NO_ID)
    add_port_inputs (function, region,
                     body_arc (cfg, cfg->edges.items[region->entry].to));
  else
    {
      add_statement_inputs (function, region, region->branch);
      FOR_EACH_IN (edge, edges_out (cfg, arc_block (cfg, region->entry)))
        add_port_inputs (function, region, edge);
    }
  FOR_EACH_ID (port, function->dfg.ports_on_arc[region->exit])
    {
      dfg_id variable = function->dfg.web.ports[port].variable;
      if (!is_class (&function->dfg.memory, variable)
          && region_assigns (function, region, variable))
        PUSH (function->scratch, region->outputs, variable);
    }
}

dfg_id
region_statement (const struct dfg_function *function,
                  const struct region_summary *region)
{
  if (region->call != NO_ID)
    return region->call;
  if (region->branch != NO_ID)
    return region->branch;
  dfg_id loop
      = loop_headed_by (function, function->cfg.edges.items[region->entry].to);
  dfg_id statement = loop == NO_ID ? NO_ID : loop_statement (function, loop);
  dfg_assert (statement != NO_ID || region->statements.count > 0);
  return statement == NO_ID ? region->statements.items[0] : statement;
}
