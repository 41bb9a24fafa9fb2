/* Building a web in which a variable that merely passes through costs nothing.

   Johnson and Pingali's graph bypasses whole regions.  But in a region that
   does not decompose, it gives each variable a port at every switch and merge,
   and nearly all of them hand on what they get.  A compact web keeps only the
   others: a switch whose branch tests the variable, and a merge at which
   different sources meet.

     x = 1;
     if (p && q)        The paper's x passes both switches, and a merge of
       x = 2;           their false edges.  Here the last merge takes x = 1
     return x;          straight from the assignment.

   Those merges are the iterated dominance frontier of the assignments and
   tests (Cytron et al.).  Call a block with any of the three a site.  The
   source of a head is then at the nearest site above it in the dominator tree.
   The climb there leaves its answer at the blocks on its way, and skips the
   bands of the tree that have no site.  As in graph/web-builder.c, a port is
   made only when a head finds it, so none is dead.

   The frontier of a short-lived variable may be most of the function, and all
   dead.  But a frontier leads no deeper into the tree than its block is.  So
   the part that is as high as the highest assignment or test is put off until
   a climb gets there.

   Where many variables do meet at the same merges, their ports share their
   edges (Drozdov et al., section 3); see graph/web.h.  */

#include "graph/compact-builder.h"

/* What the variable in progress does in a block.  */
struct site
{
  uint32_t stamp;
  dfg_id arc;    /* Of the port by which it enters, or NO_ID.  */
  dfg_id source; /* With which it leaves; NO_ID if that is the port.  */
};

/* The latest ports on an arc.  */
struct slot
{
  uint32_t port_count;
  dfg_id previous; /* The one before the latest, as a source.  */
  dfg_id input;    /* For an edge into a crowd: what it last brought.  */
};

void
compact_builder_start (struct compact_builder *builder,
                       struct web_builder *web_builder,
                       const struct frontiers *frontiers, uint32_t crowd,
                       struct arena *arena)
{
  const struct cfg *cfg = web_builder->regions->cfg;
  *builder = (struct compact_builder){ .web_builder = web_builder };
  if (!frontiers)
    return;
  web_builder->web->is_compact = true;
  *builder = (struct compact_builder){
    .web_builder = web_builder,
    .frontiers = frontiers,
    .crowd = crowd,
    .sites = NEW_ARRAY (arena, struct site, cfg->block_count),
    .band_stamps
    = NEW_ARRAY (arena, uint32_t, cfg->block_count / BAND_HEIGHT + 1),
    .tested_edges = NEW_ARRAY (arena, uint32_t, cfg->edges.count),
    .pending = RAW_ARRAY (arena, dfg_id, cfg->block_count),
    .slots = NEW_ARRAY (arena, struct slot, arc_count (cfg)),
  };
}

static inline uint32_t
depth_of (const struct compact_builder *builder, dfg_id block)
{
  return builder->frontiers->blocks[block].depth;
}

static inline struct site *
add_site (struct compact_builder *builder, dfg_id block)
{
  struct site *site = &builder->sites[block];
  if (site->stamp == builder->stamp)
    return site;
  *site = (struct site){ builder->stamp, NO_ID, NO_ID };
  builder->band_stamps[depth_of (builder, block) / BAND_HEIGHT]
      = builder->stamp;
  builder->pending[builder->pending_count++] = block;
  return site;
}

/* Add the iterated frontier of the pending sites, down from the floor.  */
static void
add_frontiers (struct compact_builder *builder)
{
  const struct cfg *cfg = builder->web_builder->regions->cfg;
  dfg_id first_body = body_arc (cfg, 0);
  while (builder->pending_count)
    {
      dfg_id block = builder->pending[--builder->pending_count];
      struct id_list merges = group (&builder->frontiers->merges, block);
      if (merges.count && depth_of (builder, block) <= builder->floor)
        builder->pending[cfg->block_count - ++builder->waiting_count] = block;
      else
        FOR_EACH_IN (merge, merges)
          add_site (builder, merge)->arc = first_body + merge;
    }
}

static void
add_waiting_frontiers (struct compact_builder *builder)
{
  uint32_t end = builder->web_builder->regions->cfg->block_count;
  for (; builder->waiting_count; builder->waiting_count--)
    builder->pending[builder->pending_count++]
        = builder->pending[end - builder->waiting_count];
  builder->floor = 0;
  add_frontiers (builder);
}

static inline dfg_id
block_at (const struct regions *regions, program_point point)
{
  return regions->layout[point_rank (point)] - body_arc (regions->cfg, 0);
}

void
compact_begin_variable (struct compact_builder *builder, dfg_id variable,
                        const struct events events[2])
{
  web_begin_variable (builder->web_builder, variable, events,
                      events[1].count ? 2 : 1);
  if (!builder->frontiers)
    return;
  const struct events *definitions = &events[0];
  struct id_list tested = { events[1].ids, events[1].count };
  const struct regions *regions = builder->web_builder->regions;
  const struct cfg *cfg = regions->cfg;
  const struct dominated_block *blocks = builder->frontiers->blocks;
  dfg_id first_body = body_arc (cfg, 0);
  builder->stamp++;
  builder->waiting_count = 0;
  builder->sites[CFG_ENTRY]
      = (struct site){ builder->stamp, first_body + CFG_ENTRY, NO_ID };
  builder->band_stamps[0] = builder->stamp;

  FOR_EACH_IN (edge, tested)
    {
      dfg_id to = cfg->edges.items[edge].to;
      builder->tested_edges[edge] = builder->stamp;
      struct site *site = add_site (builder, to);
      site->arc = blocks[to].entry == edge && site->arc != first_body + to
                      ? edge
                      : first_body + to;
    }
  for (uint32_t i = 0; i < definitions->count; i++)
    {
      dfg_id block = block_at (regions, definitions->points[i]);
      struct site *site = add_site (builder, block);
      site->source = definitions->ids[i];
      if (blocks[block].heads_loop)
        site->arc = first_body + block;
    }
  builder->floor = UINT32_MAX;
  for (uint32_t i = 0; i < builder->pending_count; i++)
    if (depth_of (builder, builder->pending[i]) < builder->floor)
      builder->floor = depth_of (builder, builder->pending[i]);
  add_frontiers (builder);
}

/* The source that is the current variable's port on ARC, made if need be.  */
static dfg_id
port_on (struct compact_builder *builder, dfg_id arc)
{
  struct web_builder *web_builder = builder->web_builder;
  struct slot *slot = &builder->slots[arc];
  dfg_id latest = web_builder->latest_port[arc];
  if (slot->port_count && latest >= web_builder->first_port)
    return latest | PORT_TAG;
  dfg_id source = web_add_port (web_builder, arc);
  slot->previous = slot->port_count ? latest | PORT_TAG : NO_ID;
  slot->port_count += source != NO_ID;
  return source;
}

/* The next dominator of BLOCK that may be a site.  */
static inline dfg_id
climb (const struct compact_builder *builder, dfg_id block)
{
  const struct dominated_block *place = &builder->frontiers->blocks[block];
  return builder->band_stamps[place->depth / BAND_HEIGHT] == builder->stamp
             ? place->parent
             : place->band_parent;
}

/* Whether BLOCK may yet turn out to be a merge of the frontier.  */
static inline bool
is_unsettled (const struct compact_builder *builder, dfg_id block)
{
  return builder->waiting_count && depth_of (builder, block) <= builder->floor;
}

static inline dfg_id
nearest_site (const struct compact_builder *builder, dfg_id block)
{
  while (builder->sites[block].stamp != builder->stamp)
    block = climb (builder, block);
  return block;
}

/* The source at the end of BLOCK.  */
static inline dfg_id
source_after (struct compact_builder *builder, dfg_id block)
{
  struct site *sites = builder->sites;
  uint32_t stamp = builder->stamp;
  dfg_id top = nearest_site (builder, block);
  if (sites[top].source == NO_ID)
    {
      if (is_unsettled (builder, top))
        {
          add_waiting_frontiers (builder);
          top = nearest_site (builder, block);
        }
      sites[top].source = port_on (builder, sites[top].arc);
    }
  dfg_id source = sites[top].source;
  /* If there are too many ports, the web will be given up.  */
  for (; block != top && source != NO_ID; block = climb (builder, block))
    sites[block] = (struct site){ stamp, NO_ID, source };
  return source;
}

static inline dfg_id
source_on_edge (struct compact_builder *builder, dfg_id edge)
{
  return builder->tested_edges[edge] == builder->stamp
             ? port_on (builder, edge)
             : source_after (
                 builder,
                 builder->web_builder->regions->cfg->edges.items[edge].from);
}

static dfg_id
source_at (struct compact_builder *builder, program_point point)
{
  const struct regions *regions = builder->web_builder->regions;
  dfg_id arc = regions->layout[point_rank (point)];
  dfg_id block = arc_block (regions->cfg, arc);
  if (!arc_is_body (regions->cfg, arc))
    return source_on_edge (builder, arc);
  const struct site *site = &builder->sites[block];
  /* Unless the block leaves a definition, the source is the same all over.  */
  if (site->stamp != builder->stamp || site->source & PORT_TAG)
    return source_after (builder, block);

  const struct events *definitions = builder->web_builder->events;
  uint32_t before = events_before (definitions, point);
  if (before
      && point_rank (definitions->points[before - 1]) == point_rank (point))
    return definitions->ids[before - 1];
  if (is_unsettled (builder, block))
    add_waiting_frontiers (builder);
  return site->arc == NO_ID
             ? source_after (builder, builder->frontiers->blocks[block].parent)
             : port_on (builder, site->arc);
}

/* PORT, at a crowded merge, has just got its inputs.  Give them back if it can
   follow the port before it.  */
static void
share_inputs (struct compact_builder *builder, dfg_id port)
{
  struct web_builder *web_builder = builder->web_builder;
  const struct cfg *cfg = web_builder->regions->cfg;
  struct port *ports = web_builder->ports.items;
  const struct slot *slot = &builder->slots[ports[port].arc];
  struct id_list edges = edges_in (cfg, arc_block (cfg, ports[port].arc));
  const dfg_id *input = web_builder->merge_inputs.items + ports[port].input;
  bool follows = slot->port_count > builder->crowd && edges.count;
  FOR_EACH_IN (edge, edges)
    {
      dfg_id *last = &builder->slots[edge].input;
      follows = follows && *input != NO_ID && *input & PORT_TAG
                && *last != NO_ID
                && builder->slots[ports[unfinished_port (*input)].arc].previous
                       == *last;
      *last = *input++;
    }
  if (!follows)
    return;
  dfg_id previous = unfinished_port (slot->previous);
  web_builder->merge_inputs.count = ports[port].input;
  ports[port].input = ports[previous].input & FOLLOWS ? ports[previous].input
                                                      : FOLLOWS | previous;
}

/* Return the room for the COUNT inputs of the merge PORT.  */
static inline dfg_id *
reserve_inputs (struct web_builder *web_builder, dfg_id port, uint32_t count)
{
  web_builder->ports.items[port].input = web_builder->merge_inputs.count;
  return EXTEND (web_builder->arena, web_builder->merge_inputs, count);
}

static void
connect_port (struct compact_builder *builder, dfg_id port)
{
  struct web_builder *web_builder = builder->web_builder;
  const struct cfg *cfg = web_builder->regions->cfg;
  dfg_id arc = web_builder->ports.items[port].arc;
  if (!arc_is_body (cfg, arc))
    {
      dfg_id source = source_after (builder, arc_block (cfg, arc));
      web_builder->ports.items[port].input = source;
      return;
    }
  struct id_list edges = edges_in (cfg, arc_block (cfg, arc));
  dfg_id *input = reserve_inputs (web_builder, port, edges.count);
  FOR_EACH_IN (edge, edges)
    *input++ = source_on_edge (builder, edge);
  if (builder->slots[arc].port_count >= builder->crowd)
    share_inputs (builder, port);
}

void
compact_connect (struct compact_builder *builder, dfg_id use,
                 program_point point)
{
  struct web_builder *web_builder = builder->web_builder;
  if (!builder->frontiers)
    {
      web_connect (web_builder, use, point);
      return;
    }
  dfg_id port = web_builder->ports.count;
  web_builder->web->use_source[use] = source_at (builder, point);
  for (; port < web_builder->ports.count; port++)
    connect_port (builder, port);
}

void
compact_copy_ports (struct compact_builder *builder, dfg_id variable,
                    const struct web *former, struct id_list ports,
                    const dfg_id *arcs, dfg_id *sources)
{
  struct web_builder *web_builder = builder->web_builder;
  web_begin_variable (web_builder, variable, NULL, 0);
  FOR_EACH_IN (port, ports)
    {
      dfg_id arc = former->ports[port].arc;
      arc = arcs ? arcs[arc] : arc;
      dfg_assert (arc != NO_ID);
      sources[port_source (former, port)] = port_on (builder, arc);
    }
  for (uint32_t i = 0; i < ports.count && web_builder->ports_left; i++)
    {
      dfg_id port = web_builder->first_port + i;
      struct port *copy = &web_builder->ports.items[port];
      struct port_sources inputs = port_sources (former, ports.items[i]);
      if (!port_is_merge (former, ports.items[i]))
        {
          copy->input = sources[nth_source (inputs, 0)];
          continue;
        }
      dfg_id *input = reserve_inputs (web_builder, port, inputs.count);
      FOR_EACH_SOURCE (source, inputs)
        *input++ = sources[source];
      if (builder->slots[copy->arc].port_count >= builder->crowd)
        share_inputs (builder, port);
    }
}
