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
   definitions.  So until web_finish (graph/web-numbering.c), a port goes by
   its place in the order of creation, marked with PORT_TAG.  */

#include "graph/web-builder.h"

uint32_t
events_before (const struct events *events, program_point point)
{
  if (events->count == 0)
    return 0;
  const program_point *low = events->points;
  for (size_t count = events->count; count > 1; count -= count / 2)
    low = low[count / 2] < point ? low + count / 2 : low;
  return (uint32_t)(low - events->points) + (*low < point);
}

void
web_builder_start (struct web_builder *builder, const struct regions *regions,
                   uint32_t port_limit, struct arena *arena)
{
  dfg_assert (port_limit <= PORT_TAG);
  *builder = (struct web_builder){
    .regions = regions,
    .ports_left = port_limit,
    .latest_port = NEW_ARRAY (arena, uint32_t, arc_count (regions->cfg)),
    .port_base = 1,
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
    .port_base = builder->port_base + builder->ports.count,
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
  return builder->latest_port[arc] >= builder->port_base + builder->first_port;
}

static dfg_id
add_port (struct web_builder *builder, dfg_id arc)
{
  const struct cfg *cfg = builder->regions->cfg;
  uint32_t inputs = arc_is_body (cfg, arc)
                        ? edges_in (cfg, arc_block (cfg, arc)).count
                        : 0;
  if (!web_afford (builder, 1 + inputs))
    return NO_ID;
  PUSH (builder->arena, builder->ports,
        (struct port){ arc, builder->variable, NO_ID });
  builder->latest_port[arc] = builder->port_base + builder->ports.count - 1;
  return (builder->ports.count - 1) | PORT_TAG;
}

/* The source that is the current variable's port on ARC, made if need be; or
   NO_ID if the builder's limits forbid that.  */
static inline dfg_id
port_on (struct web_builder *builder, dfg_id arc)
{
  if (web_has_port (builder, arc))
    return (builder->latest_port[arc] - builder->port_base) | PORT_TAG;
  return builder->regions->rank[arc] < builder->lowest_rank
             ? NO_ID
             : add_port (builder, arc);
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
