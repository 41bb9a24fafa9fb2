/* Finishing a web: numbering its ports, and indexing the heads of each source.

   A builder makes the ports variable by variable.  Here they are sorted by
   node, and the nodes by the layout, so that a solver which takes them in
   order meets each port after its inputs, unless a back edge brings one.  A
   large web is most of the plugin's memory, so the ports are sorted where they
   lie.  */

#include "graph/web-builder.h"

static void
renumber (dfg_id *sources, uint32_t count, const dfg_id *final_source)
{
  for (uint32_t i = 0; i < count; i++)
    if (sources[i] != NO_ID && sources[i] & PORT_TAG)
      sources[i] = final_source[sources[i] & ~PORT_TAG];
}

/* Return the source that each port becomes.  */
static dfg_id *
number_ports (const struct web *web, struct arena *arena)
{
  const struct regions *regions = web->regions;
  uint32_t count = web->port_count;
  dfg_id *numbers = RAW_ARRAY (arena, dfg_id, count);
  for (dfg_id port = 0; port < count; port++)
    numbers[port] = regions->port_order[web->ports[port].arc];
  dfg_id *sorted = sort_by (arena, numbers, count, arc_count (regions->cfg));
  for (dfg_id port = 0; port < count; port++)
    numbers[sorted[port]] = port_source (web, port);
  arena_trim (arena, sorted, count * sizeof *sorted, 0);
  return numbers;
}

/* Move each port to its FINAL_SOURCE, along the cycles of that permutation.
   This uses the array up.  */
static void
move_ports (struct web *web, dfg_id *final_source)
{
  struct port *ports = web->ports;
  dfg_id first_source = web->definition_count;
  for (dfg_id start = 0, count = web->port_count; start < count; start++)
    {
      struct port moving = ports[start];
      for (dfg_id place = start; final_source[place] != NO_ID;)
        {
          dfg_id next = final_source[place] - first_source;
          struct port displaced = ports[next];
          final_source[place] = NO_ID;
          ports[next] = moving;
          moving = displaced;
          place = next;
        }
    }
}

static void
sort_ports (struct web *web, uint32_t input_count, struct arena *arena)
{
  uint32_t count = web->port_count;
  dfg_id *final_source = number_ports (web, arena);
  for (dfg_id port = 0; port < count; port++)
    {
      dfg_id *input = &web->ports[port].input;
      if (!port_is_merge (web, port))
        renumber (input, 1, final_source);
      else if (*input & FOLLOWS)
        *input = FOLLOWS | source_port (web, final_source[*input & ~FOLLOWS]);
    }
  renumber (web->use_source, web->use_count, final_source);
  renumber (web->merge_inputs, input_count, final_source);
  move_ports (web, final_source);
  arena_trim (arena, final_source, count * sizeof *final_source, 0);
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
      struct port_sources sources = port_sources (web, port);
      if (sources.offset == 0)
        FOR_EACH_IN (source, sources)
          if (source != NO_ID)
            add ? groups_add (&heads, source, web->use_count + port)
                : groups_announce (&heads, source);
    }
}

/* Make a multi-arc for each input of each run of followers.  */
static void
index_multi_arcs (const struct web *web, struct head_index *index)
{
  struct arena *arena = index->arena;
  id_vector routes = { 0 };
  id_vector arcs = { 0 };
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
          for (dfg_id route = source / ROUTE_WIDTH;
               route <= (source + (end - port) - 1) / ROUTE_WIDTH; route++)
            {
              PUSH (arena, routes, route);
              PUSH (arena, arcs, index->multi_arcs.count);
            }
          PUSH (arena, index->multi_arcs,
                (struct multi_arc){ source, port, end - port });
        }
    }
  if (routes.count == 0)
    return;
  index->routes = group_values (arena, routes, arcs,
                                source_count (web) / ROUTE_WIDTH + 1);
  TRIM (arena, index->multi_arcs);
  routes.count = arcs.count = 0;
  TRIM (arena, routes);
  TRIM (arena, arcs);
}

const struct head_index *
index_heads (const struct web *web)
{
  struct head_index *index = web->index;
  if (!index->arena)
    return index;
  if (web->is_compact)
    index_multi_arcs (web, index);
  struct groups heads = groups_start (index->arena, source_count (web));
  visit_heads (web, heads, false);
  groups_allocate (&heads, index->arena);
  visit_heads (web, heads, true);
  index->heads = heads;
  index->arena = NULL;
  return index;
}

void
web_finish (struct web_builder *builder)
{
  struct web *web = builder->web;
  struct arena *arena = builder->arena;
  TRIM (arena, builder->ports);
  TRIM (arena, builder->merge_inputs);
  web->port_count = builder->ports.count;
  web->ports = builder->ports.items;
  web->merge_inputs = builder->merge_inputs.count
                          ? builder->merge_inputs.items
                          : NEW_ARRAY (arena, dfg_id, 0);
  if (web->port_count)
    sort_ports (web, builder->merge_inputs.count, arena);
  web->index = RAW_ARRAY (arena, struct head_index, 1);
  *web->index = (struct head_index){ .arena = arena };
  if (!web->is_compact)
    web->heads = index_heads (web)->heads;
}
