/* Edges that variables share (Drozdov et al., section 3).

   In a region that does not decompose, most variables meet at most merges, and
   come there by the same ways.  A port whose inputs lie just beside those of
   its neighbour need not store them; graph/web.h has a picture.  This file
   finds those followers, and the way to them from their sources.  */

#include "graph/batch.h"

/* Whether each of the COUNT INPUTS is the port OFFSET places after that among
   the inputs of a LEADER, at the same node.  */
static bool
can_follow (const struct port *ports, const dfg_id *inputs,
            const dfg_id *leader, uint32_t offset, uint32_t count)
{
  for (uint32_t i = 0; i < count; i++)
    if (inputs[i] != leader[i] + offset || !(leader[i] & PORT_TAG)
        || ports[unfinished_port (inputs[i])].arc
               != ports[unfinished_port (leader[i])].arc)
      return false;
  return true;
}

static bool
has_crowd (const struct batch *batch, uint32_t crowd)
{
  FOR_EACH_IN (arc, batch->arcs_with_ports)
    if (arc != body_arc (batch->cfg, CFG_ENTRY)
        && count_members (batch->arcs[arc].ports) > crowd)
      return true;
  return false;
}

void
batch_share_edges (const struct batch *batch, struct web_builder *builder,
                   uint32_t crowd, uint32_t first_input)
{
  if (!has_crowd (batch, crowd))
    return;
  struct port *ports = builder->ports.items;
  dfg_id *inputs = builder->merge_inputs.items;
  /* The inputs were laid out in the order of this list, so they can move down
     in place.  */
  uint32_t end = first_input;
  FOR_EACH_IN (arc, batch->arcs_with_ports)
    {
      if (!arc_is_body (batch->cfg, arc))
        continue;
      uint32_t count
          = edges_in (batch->cfg, arc_block (batch->cfg, arc)).count;
      uint32_t width = count_members (batch->arcs[arc].ports);
      dfg_id first = batch->arcs[arc].first_port;
      for (dfg_id port = first, leader = first; port < first + width; port++)
        {
          uint32_t own = ports[port].input;
          if (port > first && width > crowd && count
              && can_follow (ports, inputs + own, inputs + ports[leader].input,
                             port - leader, count))
            {
              ports[port].input = FOLLOWS | leader;
              builder->web->has_followers = true;
              continue;
            }
          leader = port;
          ports[port].input = end;
          for (uint32_t i = 0; i < count; i++)
            inputs[end++] = inputs[own + i];
        }
    }
  builder->merge_inputs.count = end;
}

/* There is a multi-arc for each input of each run of followers.  Count those
   in INDEX and announce them to its routes, or if ADD, add them.  */
static void
visit_multi_arcs (const struct web *web, struct head_index *index, bool add)
{
  index->multi_arc_count = 0;
  for (dfg_id port = 0, end; port < web->port_count; port = end)
    {
      end = port + 1;
      if (!(web->ports[port].input & FOLLOWS))
        continue;
      struct port_sources sources = port_sources (web, port);
      while (end < web->port_count
             && web->ports[end].arc == web->ports[port].arc
             && web->ports[end].input == web->ports[port].input)
        end++;
      FOR_EACH_SOURCE (source, sources)
        {
          dfg_id id = index->multi_arc_count++;
          if (add)
            index->multi_arcs[id]
                = (struct multi_arc){ source, port, end - port };
          for (dfg_id route = source / ROUTE_WIDTH;
               route <= (source + (end - port) - 1) / ROUTE_WIDTH; route++)
            add ? groups_add (&index->routes, route, id)
                : groups_announce (&index->routes, route);
        }
    }
}

const struct head_index *
index_multi_arcs (const struct web *web)
{
  struct head_index *index = web->index;
  if (!web->has_followers || index->multi_arcs)
    return index;
  index->routes
      = groups_start (index->arena, source_count (web) / ROUTE_WIDTH + 1);
  visit_multi_arcs (web, index, false);
  groups_allocate (&index->routes, index->arena);
  index->multi_arcs
      = RAW_ARRAY (index->arena, struct multi_arc, index->multi_arc_count);
  visit_multi_arcs (web, index, true);
  return index;
}
