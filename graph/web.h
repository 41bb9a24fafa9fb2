/* A web of dependences: the structure of a dependence flow graph.

   A dependence runs along one chain, from a source to a head, and skips the
   regions on the way.  A source is a definition or a port; a head is a use or
   a port's input.  All dependences that leave one source form a multiedge.

   A port is one variable's slot in a merge or a switch.  The nodes themselves
   are those of the control-flow graph, and so are shared by all variables
   (Drozdov et al., section 3): a port only names the arc on which it leaves
   its node.  The ports of a node are numbered consecutively, by arc and then
   by variable.  */

#ifndef DFG_GRAPH_WEB_H
#define DFG_GRAPH_WEB_H

#include "graph/regions/regions.h"

struct port
{
  dfg_id arc;
  dfg_id variable;
  /* For a switch, the source; for a merge, an index into MERGE_INPUTS.  */
  dfg_id input;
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
  struct groups heads; /* By source, in ascending order.  */
};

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

/* The sources of PORT: one for a switch, one per incoming edge for a
   merge.  */
static inline struct id_list
port_inputs (const struct web *web, dfg_id port)
{
  struct id_list inputs = { &web->ports[port].input, 1 };
  if (port_is_merge (web, port))
    {
      inputs.items = web->merge_inputs + web->ports[port].input;
      inputs.count
          = edges_in (web->regions->cfg, port_block (web, port)).count;
    }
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
