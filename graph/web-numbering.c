/* Finishing a web: numbering its ports, and indexing the heads of each source.

   A builder makes the ports in the order of their variables.  Here they are
   sorted by node, and the nodes by the layout, so that a solver which takes
   them in order meets each port after its inputs, unless a back edge brings
   one.  */

#include "graph/web-builder.h"

static inline dfg_id
final_number (dfg_id source, const dfg_id *final_source)
{
  bool is_port = source - PORT_TAG < NO_ID - PORT_TAG;
  return select_id (is_port,
                    final_source[select_id (is_port, source - PORT_TAG, 0)],
                    source);
}

static void
renumber (dfg_id *sources, uint32_t count, const dfg_id *final_source)
{
  for (uint32_t i = 0; i < count; i++)
    sources[i] = final_number (sources[i], final_source);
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
  rank_by (arena, numbers, count, arc_count (regions->cfg),
           port_source (web, 0));
  return numbers;
}

/* PORT of WEB, with the final number of any port that it names.  */
static inline struct port
final_port (const struct web *web, struct port port,
            const dfg_id *final_source)
{
  if (!arc_is_body (web->regions->cfg, port.arc))
    port.input = final_number (port.input, final_source);
  else if (port.input & FOLLOWS)
    port.input
        = FOLLOWS | source_port (web, final_source[port.input & ~FOLLOWS]);
  return port;
}

static void
copy_ports (struct web *web, const dfg_id *final_source, struct arena *arena)
{
  uint32_t count = web->port_count;
  struct port *ports = RAW_ARRAY (arena, struct port, count);
  for (dfg_id port = 0; port < count; port++)
    ports[final_source[port] - web->definition_count]
        = final_port (web, web->ports[port], final_source);
  arena_trim (arena, web->ports, count * sizeof *ports, 0);
  web->ports = ports;
}

/* The same in place, along the cycles of the permutation.  This is slower, and
   uses FINAL_SOURCE up.  */
static void
move_ports (struct web *web, dfg_id *final_source)
{
  struct port *ports = web->ports;
  uint32_t count = web->port_count;
  for (dfg_id port = 0; port < count; port++)
    ports[port] = final_port (web, ports[port], final_source);
  for (dfg_id start = 0; start < count; start++)
    {
      struct port moving = ports[start];
      for (dfg_id place = start; final_source[place] != NO_ID;)
        {
          dfg_id next = source_port (web, final_source[place]);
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
  dfg_id *final_source = number_ports (web, arena);
  renumber (web->use_source, web->use_count, final_source);
  renumber (web->merge_inputs, input_count, final_source);
  /* Where edges are shared, the ports are most of the plugin's memory.  */
  if (web->has_followers)
    move_ports (web, final_source);
  else
    copy_ports (web, final_source, arena);
  arena_trim (arena, final_source, web->port_count * sizeof *final_source, 0);
}

/* Announce each head of WEB to its sources, or if ADD, add it.  */
static inline __attribute__ ((always_inline)) void
visit_heads (struct web web, struct groups heads, bool add)
{
  struct cfg cfg = *web.regions->cfg;
  for (dfg_id use = 0; use < web.use_count; use++)
    if (web.use_source[use] != NO_ID)
      add ? groups_add (&heads, web.use_source[use], use)
          : groups_announce (&heads, web.use_source[use]);
  for (dfg_id port = 0; port < web.port_count; port++)
    {
      const struct port *slot = &web.ports[port];
      struct id_list sources = { &slot->input, 1 };
      if (arc_is_body (&cfg, slot->arc))
        {
          if (slot->input & FOLLOWS)
            continue;
          sources.items = web.merge_inputs + slot->input;
          sources.count = edges_in (&cfg, arc_block (&cfg, slot->arc)).count;
        }
      FOR_EACH_IN (source, sources)
        if (source != NO_ID)
          add ? groups_add (&heads, source, web.use_count + port)
              : groups_announce (&heads, source);
    }
}

const struct head_index *
index_heads (const struct web *web)
{
  struct head_index *index = web->index;
  if (index->heads.first)
    return index;
  struct groups heads = groups_start (index->arena, source_count (web));
  visit_heads (*web, heads, false);
  groups_allocate (&heads, index->arena);
  visit_heads (*web, heads, true);
  index->heads = heads;
  return index_multi_arcs (web);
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
  builder->ports.items = web->ports;
  web->index = RAW_ARRAY (arena, struct head_index, 1);
  *web->index = (struct head_index){ .arena = arena };
  if (!web->is_compact)
    web->heads = index_heads (web)->heads;
}
