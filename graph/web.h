/* A web of dependences: the structure of a dependence flow graph.

   A dependence runs along one chain, from a source to a head, and skips the
   regions on the way.  A source is a definition or a port; a head is a use or
   a port's input.  All dependences that leave one source form a multiedge.

   A port is one variable's slot in a merge or a switch.  The nodes themselves
   are those of the control-flow graph, and so are shared by all variables
   (Drozdov et al., section 3): a port only names the arc on which it leaves
   its node.  The ports of a node are numbered consecutively, by arc and then
   by variable.

   A compact web (graph/compact-builder.c) has no port where a variable merely
   passes through, so its dependences also lead into and out of regions.  And
   at a crowded merge its edges are shared as well.  A port "follows" the one
   before it if each of its inputs comes from the port after the one that
   feeds that:

                 x   y   z          Only x, the leader, stores its inputs.
     merge A:    7   8   9          Those of y and z are two multi-arcs: from
     merge B:   20  21  22          8 and from 21, both of width 2.
     merge C:   31  32  33          (C has edges from A and B.)  */

#ifndef DFG_GRAPH_WEB_H
#define DFG_GRAPH_WEB_H

#include "graph/regions/regions.h"

struct port
{
  dfg_id arc;
  dfg_id variable;
  /* For a switch, the source.  For a merge, an index into MERGE_INPUTS, or
     FOLLOWS and its leader.  */
  dfg_id input;
};

#define FOLLOWS UINT32_C (0x80000000)

/* Dependences from WIDTH consecutive sources to as many consecutive ports.  */
struct multi_arc
{
  dfg_id source;
  dfg_id port;
  uint32_t width;
};

/* Multi-arcs are looked up for this many sources at a time.  */
enum
{
  ROUTE_WIDTH = 64
};

/* The way from sources to their heads.  */
struct head_index
{
  struct arena *arena;
  struct groups heads; /* By source, but for the ports that follow.  */
  struct multi_arc *multi_arcs;
  uint32_t multi_arc_count;
  /* If there are any: by source / ROUTE_WIDTH, those that may leave it.  */
  struct groups routes;
};

/* Sources are numbered with the definitions first and the ports after them,
   and heads with the uses first.  Where nothing flows in, a source is
   NO_ID.  */
struct web
{
  const struct regions *regions;
  uint32_t definition_count;
  uint32_t use_count;
  uint32_t port_count;
  dfg_id *use_source;
  struct port *ports;
  dfg_id *merge_inputs;
  /* By source, in ascending order.  A compact web has only index_heads.  */
  struct groups heads;
  struct head_index *index;
  bool is_compact;
  bool has_followers;
};

/* Most passes only go back from uses, so this is made at the first call.  */
const struct head_index *index_heads (const struct web *web);

/* Likewise, but it may lack the heads.  */
const struct head_index *index_multi_arcs (const struct web *web);

static inline uint32_t
source_count (const struct web *web)
{
  return web->definition_count + web->port_count;
}

/* The port that SOURCE is, or NO_ID for a definition.  */
static inline dfg_id
source_port (const struct web *web, dfg_id source)
{
  return source < web->definition_count ? NO_ID
                                        : source - web->definition_count;
}

static inline dfg_id
port_source (const struct web *web, dfg_id port)
{
  return web->definition_count + port;
}

/* The port that HEAD enters, or NO_ID for a use.  */
static inline dfg_id
head_port (const struct web *web, dfg_id head)
{
  return head < web->use_count ? NO_ID : head - web->use_count;
}

/* Start counts as a merge without inputs.  */
static inline bool
port_is_merge (const struct web *web, dfg_id port)
{
  return arc_is_body (web->regions->cfg, web->ports[port].arc);
}

static inline dfg_id
port_block (const struct web *web, dfg_id port)
{
  return arc_block (web->regions->cfg, web->ports[port].arc);
}

/* Sources, each of which is OFFSET more than its item.  */
struct port_sources
{
  const dfg_id *items;
  uint32_t count;
  uint32_t offset;
};

/* The sources of PORT, at a merge of COUNT edges.  */
static inline struct port_sources
merge_sources (const struct web *web, dfg_id port, uint32_t count)
{
  dfg_id input = web->ports[port].input;
  dfg_id leader = input & FOLLOWS ? input & ~FOLLOWS : port;
  struct port_sources sources
      = { web->merge_inputs + web->ports[leader].input, count, port - leader };
  return sources;
}

/* The sources of PORT: one for a switch, one per incoming edge for a
   merge.  */
static inline struct port_sources
port_sources (const struct web *web, dfg_id port)
{
  if (port_is_merge (web, port))
    return merge_sources (
        web, port, edges_in (web->regions->cfg, port_block (web, port)).count);
  struct port_sources sources = { &web->ports[port].input, 1, 0 };
  return sources;
}

static inline dfg_id
nth_source (struct port_sources sources, uint32_t index)
{
  return sources.items[index] + sources.offset;
}

#define FOR_EACH_SOURCE(source, sources)                                      \
  for (dfg_id source, source##_index = 0;                                     \
       source##_index < (sources).count                                       \
       && (source = nth_source (sources, source##_index), true);              \
       source##_index++)

/* The same as a plain list, for a web that is not compact.  */
static inline struct id_list
port_inputs (const struct web *web, dfg_id port)
{
  dfg_assert (!web->is_compact);
  struct port_sources sources = port_sources (web, port);
  struct id_list inputs = { sources.items, sources.count };
  return inputs;
}

/* The arc at whose end input number INDEX of PORT arrives.  */
static inline dfg_id
port_input_arc (const struct web *web, dfg_id port, uint32_t index)
{
  const struct cfg *cfg = web->regions->cfg;
  dfg_id block = port_block (web, port);
  return port_is_merge (web, port) ? edges_in (cfg, block).items[index]
                                   : body_arc (cfg, block);
}

/* Whether the heads FIRST and SECOND are outputs of one switch.  */
static inline bool
heads_share_switch (const struct web *web, dfg_id first, dfg_id second)
{
  first = head_port (web, first);
  second = head_port (web, second);
  return first != NO_ID && second != NO_ID && !port_is_merge (web, first)
         && !port_is_merge (web, second)
         && port_block (web, first) == port_block (web, second);
}

#endif
