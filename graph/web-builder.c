/* Building a web backwards from its uses.

   Johnson and Pingali (section 3.2) lay a dependence per variable beside every
   edge, bypass regions, and delete what has died.  Here the same graph grows
   from the uses instead, so that nothing dead is ever built.

   From a head, look back along its chain for the variable's nearest event.  If
   that is on the chain itself, it is the source.  If it is inside a region,
   the source is a port on the region's exit; and if there is none, a port on
   the chain's first arc.  The inputs of a new port are heads in their turn:

     x = 1;           4. From the switch, the nearest event is x = 1.
     if (p)           3. The other input finds none: a port on the switch.
       x = 2;         2. One input of the merge finds x = 2 on its chain.
     if (q)
       y = 3;            This region has no event, and is bypassed.
     return x;        1. The nearest is in a region: a port on its merge.

   A chain and its regions cover an interval of the layout, so the nearest
   event is found by binary search, and none lies between it and the head.  An
   arc gets at most one port for each variable, which ends the search in
   cycles.

   Kills add definitions as the web grows, and ports are numbered after the
   definitions.  So until web_finish, a port goes by its place in the order of
   creation, marked with PORT_TAG.  */

#include "graph/web-builder.h"

uint32_t
events_before (const struct events *events, program_point point)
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
web_builder_start (struct web_builder *builder, const struct regions *regions,
                   uint32_t port_limit, struct arena *arena)
{
  dfg_assert (port_limit <= PORT_TAG);
  *builder = (struct web_builder){
    .regions = regions,
    .ports_left = port_limit,
    .latest_port = NEW_ARRAY (arena, dfg_id, arc_count (regions->cfg)),
  };
}

void
web_begin (struct web_builder *builder, struct web *web,
           uint32_t definition_count, uint32_t use_count, struct arena *arena)
{
  *web = (struct web){
    .regions = builder->regions,
    .definition_count = definition_count,
    .use_count = use_count,
    .use_source = new_id_map (arena, use_count),
  };
  *builder = (struct web_builder){
    .regions = builder->regions,
    .ports_left = builder->ports_left,
    .latest_port = builder->latest_port,
    .arena = arena,
    .web = web,
  };
}

void
web_begin_variable (struct web_builder *builder, dfg_id variable,
                    const struct events *events, uint32_t count)
{
  builder->variable = variable;
  builder->events = events;
  builder->event_list_count = count;
  builder->first_port = builder->ports.count;
}

bool
web_has_port (const struct web_builder *builder, dfg_id arc)
{
  dfg_id port = builder->latest_port[arc];
  return port >= builder->first_port && port < builder->ports.count
         && builder->ports.items[port].arc == arc;
}

/* The source that is the current variable's port on ARC, made if need be; or
   NO_ID if the builder's limits forbid that.  */
static inline dfg_id
port_on (struct web_builder *builder, dfg_id arc)
{
  if (web_has_port (builder, arc))
    return builder->latest_port[arc] | PORT_TAG;
  if (builder->regions->rank[arc] < builder->lowest_rank)
    return NO_ID;

  /* A merge costs as much as its inputs.  */
  const struct cfg *cfg = builder->regions->cfg;
  uint32_t cost
      = 1
        + (arc_is_body (cfg, arc) ? edges_in (cfg, arc_block (cfg, arc)).count
                                  : 0);
  if (cost >= builder->ports_left)
    {
      builder->ports_left = 0;
      return NO_ID;
    }
  builder->ports_left -= cost;
  builder->latest_port[arc] = builder->ports.count;
  PUSH (builder->arena, builder->ports,
        (struct port){ arc, builder->variable, NO_ID });
  return builder->latest_port[arc] | PORT_TAG;
}

/* The source of a head at POINT.  If that is a new port, its inputs are not
   connected yet.  */
static dfg_id
source_at (struct web_builder *builder, program_point point)
{
  const struct regions *regions = builder->regions;
  uint32_t first_rank = regions->chain_start[point_rank (point)];
  program_point nearest = (program_point)first_rank << 32;
  const struct events *found = NULL;
  uint32_t index = 0;
  for (uint32_t i = 0; i < builder->event_list_count; i++)
    {
      const struct events *events = &builder->events[i];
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
    return port_on (builder, regions->layout[first_rank]);

  if (regions->chain_start[point_rank (nearest)] != first_rank)
    return port_on (
        builder,
        chain_arc_after (regions, regions->chain[regions->layout[first_rank]],
                         point_rank (nearest)));
  if (found->kind == EVENT_PORT)
    return port_on (builder, regions->layout[point_rank (nearest)]);
  if (found->kind == EVENT_DEFINITION)
    return found->ids[index];
  PUSH (builder->arena, builder->kills, nearest);
  return builder->web->definition_count++;
}

static void
connect_port (struct web_builder *builder, dfg_id port)
{
  const struct regions *regions = builder->regions;
  const struct cfg *cfg = regions->cfg;
  dfg_id arc = builder->ports.items[port].arc;
  dfg_id block = arc_block (cfg, arc);
  dfg_id input = builder->merge_inputs.count;
  if (arc_is_body (cfg, arc))
    FOR_EACH_IN (edge, edges_in (cfg, block))
      PUSH (builder->arena, builder->merge_inputs,
            source_at (builder, arc_end (regions, edge)));
  else
    input = source_at (builder, arc_end (regions, body_arc (cfg, block)));
  builder->ports.items[port].input = input;
}

void
web_connect (struct web_builder *builder, dfg_id use, program_point point)
{
  dfg_assert (use < builder->web->use_count);
  dfg_id port = builder->ports.count;
  builder->web->use_source[use] = source_at (builder, point);
  for (; port < builder->ports.count; port++)
    connect_port (builder, port);
}

static void
renumber (dfg_id *sources, uint32_t count, const dfg_id *final_source)
{
  for (uint32_t i = 0; i < count; i++)
    if (sources[i] != NO_ID && sources[i] & PORT_TAG)
      sources[i] = final_source[sources[i] & ~PORT_TAG];
}

/* Return the source that each port becomes.  Ports were made variable by
   variable, and are now sorted by node and arc.  */
static dfg_id *
number_ports (const struct web_builder *builder)
{
  const struct regions *regions = builder->regions;
  uint32_t count = builder->ports.count;
  dfg_id *numbers = RAW_ARRAY (builder->arena, dfg_id, count);
  for (dfg_id port = 0; port < count; port++)
    numbers[port] = regions->port_order[builder->ports.items[port].arc];
  dfg_id *sorted
      = sort_by (builder->arena, numbers, count, arc_count (regions->cfg));
  for (dfg_id port = 0; port < count; port++)
    numbers[sorted[port]] = port_source (builder->web, port);
  arena_trim (builder->arena, sorted, count * sizeof *sorted, 0);
  return numbers;
}

static void
sort_ports (struct web_builder *builder)
{
  struct web *web = builder->web;
  uint32_t count = web->port_count;
  dfg_id *final_source = number_ports (builder);
  web->ports = RAW_ARRAY (builder->arena, struct port, count);
  for (dfg_id old = 0; old < count; old++)
    {
      dfg_id port = final_source[old] - web->definition_count;
      web->ports[port] = builder->ports.items[old];
      if (!port_is_merge (web, port))
        renumber (&web->ports[port].input, 1, final_source);
    }
  renumber (web->use_source, web->use_count, final_source);
  renumber (web->merge_inputs, builder->merge_inputs.count, final_source);
  arena_trim (builder->arena, final_source, count * sizeof *final_source, 0);
  arena_trim (builder->arena, builder->ports.items,
              count * sizeof (struct port), 0);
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
web_finish (struct web_builder *builder)
{
  struct web *web = builder->web;
  TRIM (builder->arena, builder->ports);
  TRIM (builder->arena, builder->merge_inputs);
  web->port_count = builder->ports.count;
  web->merge_inputs = builder->merge_inputs.count
                          ? builder->merge_inputs.items
                          : NEW_ARRAY (builder->arena, dfg_id, 0);
  sort_ports (builder);
  index_heads (web, builder->arena);
}
