/* Checks that are cheap enough for any function.

   Each region must have one entry and one exit, and cover an interval of the
   layout.  Each dependence must go forwards along one chain, and pass no
   assignment to its variable; that makes it an edge in the sense of Johnson
   and Pingali's definition 6.  Each port must have a head.

   This shows that the graph is sound.  That its regions are also the smallest
   is for the property tests.  */

#include "graph/verify.h"

/* If every node is in one region, whichever arc it is seen from, then nothing
   enters or leaves a region except through its entry and exit.  */
static const char *
verify_regions (const struct regions *regions, struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  dfg_id *region_of_node = NEW_ARRAY (arena, dfg_id, 2 * cfg->block_count);
  bool *seen = NEW_ARRAY (arena, bool, 2 * cfg->block_count);
  for (dfg_id chain = 0; chain < regions->chains.count; chain++)
    {
      struct id_list arcs = group (&regions->chains, chain);
      dfg_id parent = regions->parent[chain];
      for (uint32_t i = 0; i < arcs.count; i++)
        {
          dfg_id arc = arcs.items[i];
          uint32_t rank = regions->rank[arc];
          if (regions->chain[arc] != chain || regions->layout[rank] != arc)
            return "an arc is misfiled";
          if (i && rank <= regions->rank[arcs.items[i - 1]])
            return "a chain is out of order";
          if (parent != NO_ID
              && (rank <= regions->rank[parent]
                  || rank >= regions->rank[regions->next_in_chain[parent]]))
            return "a chain is laid out outside its region";

          dfg_id nodes[] = { arc_tail (cfg, arc), arc_head (cfg, arc) };
          dfg_id around[] = { i ? arcs.items[i - 1] : parent,
                              i + 1 < arcs.count ? arc : parent };
          for (int end = 0; end < 2; end++)
            {
              if (seen[nodes[end]]
                  && region_of_node[nodes[end]] != around[end])
                return "a region has a second entry or exit";
              seen[nodes[end]] = true;
              region_of_node[nodes[end]] = around[end];
            }
        }
    }
  return NULL;
}

static const char *
verify_dependence (const struct dfg *dfg, dfg_id variable, dfg_id source,
                   program_point head)
{
  const struct regions *regions = dfg->regions;
  if (source >= source_count (&dfg->web))
    return "a head has no source";
  if (source_variable (dfg, source) != variable
      && !(is_class (&dfg->memory, variable)
           && source_variable (dfg, source) == dfg->memory.first_variable))
    return "a dependence changes its variable";

  program_point tail = source_point (dfg, source);
  if (tail >= head
      || regions->chain[regions->layout[point_rank (tail)]]
             != regions->chain[regions->layout[point_rank (head)]])
    return "a dependence does not follow a chain";
  struct events assignments
      = dfg_assignments (dfg, variable, EVENT_DEFINITION);
  if (events_before (&assignments, tail + 1)
      != events_before (&assignments, head))
    return "a dependence bypasses an assignment to its variable";
  return NULL;
}

static const char *
verify_port (const struct dfg *dfg, dfg_id port)
{
  const struct web *web = &dfg->web;
  const struct port *slot = &web->ports[port];
  struct id_range siblings = dfg->ports_on_arc[slot->arc];
  if (port < siblings.first || port >= siblings.end
      || (port > siblings.first && slot[-1].variable >= slot->variable))
    return "the ports of a node are out of order";
  if (group (&web->heads, port_source (web, port)).count == 0)
    return "a port is dead";

  struct id_list inputs = port_inputs (web, port);
  const char *fault = NULL;
  for (uint32_t i = 0; i < inputs.count && !fault; i++)
    fault = verify_dependence (
        dfg, slot->variable, inputs.items[i],
        arc_end (dfg->regions, port_input_arc (web, port, i)));
  return fault;
}

const char *
dfg_verify (const struct dfg *dfg, struct arena *arena)
{
  const struct model *model = dfg->model;
  const char *fault = verify_regions (dfg->regions, arena);
  for (dfg_id use = 0; use < model->uses.count && !fault; use++)
    if (used_variable (model, use) != NO_ID)
      fault
          = verify_dependence (dfg, used_variable (model, use),
                               dfg->web.use_source[use], use_point (dfg, use));
  for (dfg_id port = 0; port < dfg->web.port_count && !fault; port++)
    fault = verify_port (dfg, port);
  return fault;
}
