/* Building a web in which a variable that merely passes through has no port.

   Johnson and Pingali's graph bypasses whole regions.  But in a region that
   does not decompose, it gives each variable a port at every switch and merge,
   and nearly all of them hand on what they get.  A compact web keeps only the
   others: a switch whose branch tests the variable, and a merge at which
   different sources meet.

     x = 1;
     if (p && q)        The paper's x passes both switches, and a merge of
       x = 2;           their false edges.  Here the last merge takes x = 1
     return x;          straight from the assignment.

   The variables are gathered into batches.  For each of those:

   - graph/batch.c places the ports, except for a variable that keeps the ones
     it had before an edit.
   - graph/batch-renaming.c connects the heads.
   - graph/multi-arcs.c lets the ports of a crowded merge share their edges. */

#include "graph/compact-builder.h"

void
compact_builder_start (struct compact_builder *builder,
                       struct web_builder *web_builder,
                       const struct frontiers *frontiers,
                       struct compact_widths widths, struct arena *arena)
{
  builder->web_builder = web_builder;
  builder->widths = widths;
  builder->member_count = 0;
  web_builder->web->is_compact = frontiers != NULL;
  if (frontiers)
    batch_start (&builder->batch, web_builder->regions, frontiers, arena);
}

static uint32_t
add_member (struct compact_builder *builder, dfg_id variable)
{
  if (builder->member_count == builder->widths.batch)
    compact_flush (builder);
  builder->variables[builder->member_count] = variable;
  builder->kept_ports[builder->member_count] = (struct id_list){ 0 };
  return builder->member_count++;
}

void
compact_begin_variable (struct compact_builder *builder, dfg_id variable,
                        const struct events events[2])
{
  struct web_builder *web_builder = builder->web_builder;
  web_begin_variable (web_builder, variable, events, events[1].count ? 2 : 1);
  if (!web_builder->web->is_compact)
    return;
  uint32_t member = add_member (builder, variable);
  batch_add_definitions (&builder->batch, member, &events[0]);
  batch_add_tests (&builder->batch, member,
                   (struct id_list){ events[1].ids, events[1].count });
}

void
compact_connect_exposed (struct compact_builder *builder, struct id_list uses,
                         const dfg_id *blocks)
{
  batch_add_uses (&builder->batch, builder->member_count - 1, uses, blocks);
}

void
compact_connect (struct compact_builder *builder, dfg_id use,
                 program_point point)
{
  struct web_builder *web_builder = builder->web_builder;
  if (!web_builder->web->is_compact)
    {
      web_connect (web_builder, use, point);
      return;
    }
  const struct events *definitions = web_builder->events;
  dfg_id block = point_block (web_builder->regions, point);
  dfg_assert (block < builder->batch.cfg->block_count && block != CFG_EXIT);
  uint32_t before
      = builder->batch.blocks[block].defined >> (builder->member_count - 1) & 1
            ? events_before (definitions, point)
            : 0;
  if (before
      && point_rank (definitions->points[before - 1]) == point_rank (point))
    web_builder->web->use_source[use] = definitions->ids[before - 1];
  else
    compact_connect_exposed (builder, (struct id_list){ &use, 1 }, &block);
}

static inline dfg_id
kept_arc (const struct former_web *former, dfg_id port)
{
  dfg_id arc = former->web->ports[port].arc;
  return former->arcs ? former->arcs[arc] : arc;
}

void
compact_keep_ports (struct compact_builder *builder, dfg_id variable,
                    struct id_list ports)
{
  uint32_t member = add_member (builder, variable);
  builder->kept_ports[member] = ports;
  FOR_EACH_IN (port, ports)
    {
      dfg_id arc = kept_arc (&builder->former, port);
      dfg_assert (arc != NO_ID);
      batch_add_ports (&builder->batch, arc, (member_set)1 << member);
    }
}

/* Make the ports that have been placed, with room for their inputs, or return
   false if there are too many.  */
static bool
make_ports (struct compact_builder *builder)
{
  struct web_builder *web_builder = builder->web_builder;
  struct batch *batch = &builder->batch;
  FOR_EACH_IN (arc, batch->arcs_with_ports)
    {
      struct id_list edges = { 0 };
      if (arc_is_body (batch->cfg, arc))
        edges = edges_in (batch->cfg, arc_block (batch->cfg, arc));
      uint32_t count = count_members (batch->arcs[arc].ports);
      if (!web_afford (web_builder, (uint64_t)count * (1 + edges.count)))
        return false;
      uint32_t input = web_builder->merge_inputs.count;
      for (uint32_t i = 0; i < edges.count; i++)
        batch->arcs[edges.items[i]].first_input = input + i;
      batch->arcs[arc].first_port = web_builder->ports.count;
      uint32_t input_count = count * edges.count;
      (void)EXTEND (web_builder->arena, web_builder->merge_inputs,
                    input_count);
      struct port *port
          = EXTEND (web_builder->arena, web_builder->ports, count);
      FOR_EACH_MEMBER (member, batch->arcs[arc].ports)
        {
          *port++ = (struct port){ arc, builder->variables[member], input };
          input += edges.count;
        }
    }
  return true;
}

/* Give the kept ports of MEMBER their former inputs.  */
static void
connect_kept_ports (struct compact_builder *builder, uint32_t member)
{
  const struct former_web *former = &builder->former;
  struct web_builder *web_builder = builder->web_builder;
  struct id_list ports = builder->kept_ports[member];
  member_set lower = ((member_set)1 << member) - 1;
  FOR_EACH_IN (port, ports)
    {
      const struct batch_arc *arc
          = &builder->batch.arcs[kept_arc (former, port)];
      former->sources[port_source (former->web, port)]
          = (arc->first_port + count_members (arc->ports & lower)) | PORT_TAG;
    }
  FOR_EACH_IN (port, ports)
    {
      struct port *copy = &web_builder->ports.items[unfinished_port (
          former->sources[port_source (former->web, port)])];
      dfg_id *input = port_is_merge (former->web, port)
                          ? web_builder->merge_inputs.items + copy->input
                          : &copy->input;
      struct port_sources sources = port_sources (former->web, port);
      FOR_EACH_SOURCE (source, sources)
        *input++ = former->sources[source];
    }
}

static void
build_batch (struct compact_builder *builder)
{
  struct web_builder *web_builder = builder->web_builder;
  struct batch *batch = &builder->batch;
  uint32_t first_input = web_builder->merge_inputs.count;
  batch_place_ports (batch);
  if (!make_ports (builder))
    return;
  batch_connect_heads (batch, web_builder);
  for (uint32_t member = 0; member < builder->member_count; member++)
    connect_kept_ports (builder, member);
  if (builder->member_count > builder->widths.crowd)
    batch_share_edges (batch, web_builder, builder->widths.crowd, first_input);
  batch_clear (batch);
}

void
compact_flush (struct compact_builder *builder)
{
  /* A web with too many ports will be given up.  */
  if (builder->member_count && builder->web_builder->ports_left)
    build_batch (builder);
  builder->member_count = 0;
}
