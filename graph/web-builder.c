/* Johnson and Pingali lay a dependence per variable beside every edge, bypass
   regions, and delete what has died.  Here the same graph grows backwards from
   the uses instead, so that nothing dead is ever built.

   From a head, look back along its chain for the variable's nearest event.  If
   that is on the chain itself, it is the source.  If it is inside a region,
   the source is a port on the region's exit; and if there is none, a port on
   the chain's first arc.  The inputs of a new port are heads in their
   turn.  */

#include "graph/web-builder.h"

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

static inline dfg_id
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
  uint32_t first_rank = regions->chain_start[point_rank (point)];
  flow_point nearest = (flow_point)first_rank << 32;
  const struct events *found = NULL;
  uint32_t index = 0;
  for (uint32_t i = 0; i < weaver->event_list_count; i++)
    {
      const struct events *events = &weaver->events[i];
      if (!events->count || events->points[events->count - 1] < nearest)
        continue;
      uint32_t before = events_before (events, point);
      if (before && events->points[before - 1] >= nearest)
        {
          found = events;
          index = before - 1;
          nearest = events->points[index];
        }
    }
  if (!found)
    return port_on (weaver, regions->layout[first_rank]);

  if (regions->chain_start[point_rank (nearest)] != first_rank)
    return port_on (
        weaver,
        chain_arc_after (regions, regions->chain[regions->layout[first_rank]],
                         point_rank (nearest)));
  if (found->kind == EVENT_PORT)
    return port_on (weaver, regions->layout[point_rank (nearest)]);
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

/* Return the source that each port becomes, once those of each node have been
   gathered; they were made variable by variable.  */
static dfg_id *
number_ports (const struct weaver *weaver)
{
  const struct regions *regions = weaver->regions;
  uint32_t count = weaver->ports.count;
  dfg_id *numbers = RAW_ARRAY (weaver->arena, dfg_id, count);
  for (dfg_id port = 0; port < count; port++)
    numbers[port] = regions->port_order[weaver->ports.items[port].arc];
  dfg_id *sorted
      = sort_by (weaver->arena, numbers, count, arc_count (regions->flow));
  for (dfg_id port = 0; port < count; port++)
    numbers[sorted[port]] = port_source (weaver->web, port);
  arena_trim (weaver->arena, sorted, count * sizeof *sorted, 0);
  return numbers;
}

static void
sort_ports (struct weaver *weaver)
{
  struct web *web = weaver->web;
  uint32_t count = web->port_count;
  dfg_id *final_source = number_ports (weaver);
  web->ports = RAW_ARRAY (weaver->arena, struct port, count);
  for (dfg_id old = 0; old < count; old++)
    {
      dfg_id port = final_source[old] - web->definition_count;
      web->ports[port] = weaver->ports.items[old];
      if (!port_is_merge (web, port))
        renumber (&web->ports[port].input, 1, final_source);
    }
  renumber (web->use_source, web->use_count, final_source);
  renumber (web->merge_inputs, weaver->merge_inputs.count, final_source);
  arena_trim (weaver->arena, final_source, count * sizeof *final_source, 0);
  arena_trim (weaver->arena, weaver->ports.items, count * sizeof (struct port),
              0);
}

/* Announce each head of WEB to its sources, or if ADD, add it.  */
static inline void
visit_heads (const struct web *web, struct groups heads, bool add)
{
  for (dfg_id use = 0, count = web->use_count; use < count; use++)
    if (web->use_source[use] != NO_ID)
      add ? groups_add (&heads, web->use_source[use], use)
          : groups_announce (&heads, web->use_source[use]);
  for (dfg_id port = 0, count = web->port_count; port < count; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      FOR_EACH_IN (source, inputs)
        if (source != NO_ID)
          add ? groups_add (&heads, source, web->use_count + port)
              : groups_announce (&heads, source);
    }
}

static void
index_heads (struct web *web, struct arena *arena)
{
  web->heads = groups_start (arena, source_count (web));
  visit_heads (web, web->heads, false);
  groups_allocate (&web->heads, arena);
  visit_heads (web, web->heads, true);
}

void
weaver_finish_web (struct weaver *weaver)
{
  struct web *web = weaver->web;
  TRIM (weaver->arena, weaver->ports);
  TRIM (weaver->arena, weaver->merge_inputs);
  web->port_count = weaver->ports.count;
  web->merge_inputs = weaver->merge_inputs.count
                          ? weaver->merge_inputs.items
                          : NEW_ARRAY (weaver->arena, dfg_id, 0);
  sort_ports (weaver);
  index_heads (web, weaver->arena);
}
