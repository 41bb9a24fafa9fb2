/* Johnson and Pingali lay a dependence per variable beside every edge, bypass
   regions, and delete what has died.  Here the same graph grows backwards from
   the uses instead, so that nothing dead is ever built.

   From a head, look back along its chain for the variable's nearest event.  If
   that is on the chain itself, it is the source.  If it is inside a region,
   the source is a port on the region's exit; and if there is none, a port on
   the chain's first arc.  The inputs of a new port are heads in their
   turn.  */

#include "graph/weaver.h"

uint32_t
events_before (const struct events *events, flow_point point)
{
  uint32_t low = 0;
  for (uint32_t high = events->count; low < high;)
    {
      uint32_t middle = (low + high) / 2;
      if (events->points[middle] < point)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

void
weaver_start (struct weaver *weaver, const struct regions *regions,
              uint32_t port_limit, struct arena *arena)
{
  *weaver = (struct weaver){
    .regions = regions,
    .ports_left = port_limit,
    .latest_port = NEW_ARRAY (arena, dfg_id, arc_count (regions->flow)),
  };
}

void
weaver_begin_web (struct weaver *weaver, struct web *web,
                  uint32_t definition_count, uint32_t use_count,
                  struct arena *arena)
{
  *web = (struct web){
    .regions = weaver->regions,
    .definition_count = definition_count,
    .use_count = use_count,
    .use_source = new_id_map (arena, use_count),
  };
  *weaver = (struct weaver){
    .regions = weaver->regions,
    .ports_left = weaver->ports_left,
    .latest_port = weaver->latest_port,
    .arena = arena,
    .web = web,
  };
}

void
weaver_begin_variable (struct weaver *weaver, dfg_id variable,
                       const struct events *events, uint32_t count)
{
  weaver->variable = variable;
  weaver->events = events;
  weaver->event_list_count = count;
  weaver->first_port = weaver->ports.count;
}

bool
weaver_has_port (const struct weaver *weaver, dfg_id arc)
{
  dfg_id port = weaver->latest_port[arc];
  return port >= weaver->first_port && port < weaver->ports.count
         && weaver->ports.items[port].arc == arc;
}

static dfg_id
port_on (struct weaver *weaver, dfg_id arc)
{
  if (weaver_has_port (weaver, arc))
    return weaver->latest_port[arc] | PORT_TAG;
  if (weaver->regions->rank[arc] < weaver->lowest_rank)
    return NO_ID;

  /* A merge costs as much as its inputs.  */
  const struct flow *flow = weaver->regions->flow;
  uint32_t cost = 1
                  + (arc_is_body (flow, arc)
                         ? edges_in (flow, arc_block (flow, arc)).count
                         : 0);
  if (cost >= weaver->ports_left)
    {
      weaver->ports_left = 0;
      return NO_ID;
    }
  weaver->ports_left -= cost;
  weaver->latest_port[arc] = weaver->ports.count;
  PUSH (weaver->arena, weaver->ports,
        (struct port){ arc, weaver->variable, NO_ID });
  return weaver->latest_port[arc] | PORT_TAG;
}

static dfg_id
source_at (struct weaver *weaver, flow_point point)
{
  const struct regions *regions = weaver->regions;
  dfg_id chain = regions->chain[regions->layout[point_rank (point)]];
  dfg_id first_arc = chain_first_arc (regions, chain);

  flow_point nearest = arc_start (regions, first_arc);
  const struct events *found = NULL;
  uint32_t index = 0;
  for (uint32_t i = 0; i < weaver->event_list_count; i++)
    {
      const struct events *events = &weaver->events[i];
      uint32_t before = events_before (events, point);
      if (before && events->points[before - 1] >= nearest)
        {
          found = events;
          index = before - 1;
          nearest = events->points[index];
        }
    }
  if (!found)
    return port_on (weaver, first_arc);

  dfg_id arc = regions->layout[point_rank (nearest)];
  if (regions->chain[arc] != chain)
    return port_on (weaver,
                    chain_arc_after (regions, chain, point_rank (nearest)));
  if (found->kind == EVENT_PORT)
    return port_on (weaver, arc);
  if (found->kind == EVENT_DEFINITION)
    return found->ids[index];
  PUSH (weaver->arena, weaver->kills, nearest);
  return weaver->web->definition_count++;
}

static void
connect_port (struct weaver *weaver, dfg_id port)
{
  const struct regions *regions = weaver->regions;
  const struct flow *flow = regions->flow;
  dfg_id arc = weaver->ports.items[port].arc;
  dfg_id block = arc_block (flow, arc);
  dfg_id input = weaver->merge_inputs.count;
  if (arc_is_body (flow, arc))
    FOR_EACH_IN (edge, edges_in (flow, block))
      PUSH (weaver->arena, weaver->merge_inputs,
            source_at (weaver, arc_end (regions, edge)));
  else
    input = source_at (weaver, arc_end (regions, body_arc (flow, block)));
  weaver->ports.items[port].input = input;
}

void
weaver_connect (struct weaver *weaver, dfg_id use, flow_point point)
{
  dfg_id port = weaver->ports.count;
  weaver->web->use_source[use] = source_at (weaver, point);
  for (; port < weaver->ports.count; port++)
    connect_port (weaver, port);
}

static void
renumber (dfg_id *sources, uint32_t count, const dfg_id *final_source)
{
  for (uint32_t i = 0; i < count; i++)
    if (sources[i] != NO_ID && sources[i] & PORT_TAG)
      sources[i] = final_source[sources[i] & ~PORT_TAG];
}

/* Gather the ports of each node, which were made variable by variable.  */
static void
sort_ports (struct weaver *weaver)
{
  struct web *web = weaver->web;
  const struct regions *regions = weaver->regions;
  uint32_t count = web->port_count;
  dfg_id *keys = NEW_ARRAY (weaver->arena, dfg_id, count);
  for (dfg_id port = 0; port < count; port++)
    keys[port] = regions->port_order[weaver->ports.items[port].arc];
  const dfg_id *sorted
      = sort_by (weaver->arena, keys, count, arc_count (regions->flow));

  dfg_id *final_source = keys;
  for (dfg_id port = 0; port < count; port++)
    final_source[sorted[port]] = port_source (web, port);
  web->ports = NEW_ARRAY (weaver->arena, struct port, count);
  for (dfg_id port = 0; port < count; port++)
    {
      web->ports[port] = weaver->ports.items[sorted[port]];
      if (!port_is_merge (web, port))
        renumber (&web->ports[port].input, 1, final_source);
    }
  renumber (web->use_source, web->use_count, final_source);
  renumber (web->merge_inputs, weaver->merge_inputs.count, final_source);
}

static inline struct id_list
head_sources (const struct web *web, dfg_id head)
{
  dfg_id port = head_port (web, head);
  return port == NO_ID ? (struct id_list){ &web->use_source[head], 1 }
                       : port_inputs (web, port);
}

static void
index_heads (struct web *web, struct arena *arena)
{
  uint32_t head_count = web->use_count + web->port_count;
  web->heads = groups_start (arena, source_count (web));
  for (dfg_id head = 0; head < head_count; head++)
    {
      struct id_list sources = head_sources (web, head);
      FOR_EACH_IN (source, sources)
        if (source != NO_ID)
          groups_announce (&web->heads, source);
    }
  groups_allocate (&web->heads, arena);
  for (dfg_id head = 0; head < head_count; head++)
    {
      struct id_list sources = head_sources (web, head);
      FOR_EACH_IN (source, sources)
        if (source != NO_ID)
          groups_add (&web->heads, source, head);
    }
}

void
weaver_finish_web (struct weaver *weaver)
{
  struct web *web = weaver->web;
  web->port_count = weaver->ports.count;
  web->merge_inputs = weaver->merge_inputs.count
                          ? weaver->merge_inputs.items
                          : NEW_ARRAY (weaver->arena, dfg_id, 0);
  sort_ports (weaver);
  index_heads (web, weaver->arena);
}
