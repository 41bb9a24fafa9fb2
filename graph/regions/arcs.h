/* The control-flow graph as Johnson and Pingali draw it, with joining and
   branching set apart from computation.  Each block is split into a merge
   node and a switch node.  An arc is either an edge, which runs from a switch
   to a merge, or the body of a block, which runs from its merge to its
   switch.  */

#ifndef DFG_GRAPH_REGIONS_ARCS_H
#define DFG_GRAPH_REGIONS_ARCS_H

#include "graph/ir/cfg.h"

static inline uint32_t
arc_count (const struct cfg *cfg)
{
  return cfg->edges.count + cfg->block_count;
}

/* An edge and its arc have the same id; the bodies follow.  */
static inline dfg_id
body_arc (const struct cfg *cfg, dfg_id block)
{
  return cfg->edges.count + block;
}

static inline bool
arc_is_body (const struct cfg *cfg, dfg_id arc)
{
  return arc >= cfg->edges.count;
}

/* The block whose merge or switch ARC leaves.  */
static inline dfg_id
arc_block (const struct cfg *cfg, dfg_id arc)
{
  return arc_is_body (cfg, arc) ? arc - cfg->edges.count
                                : cfg->edges.items[arc].from;
}

static inline dfg_id
merge_node (dfg_id block)
{
  return 2 * block;
}

static inline dfg_id
switch_node (dfg_id block)
{
  return 2 * block + 1;
}

static inline dfg_id
arc_tail (const struct cfg *cfg, dfg_id arc)
{
  dfg_id block = arc_block (cfg, arc);
  return arc_is_body (cfg, arc) ? merge_node (block) : switch_node (block);
}

static inline dfg_id
arc_head (const struct cfg *cfg, dfg_id arc)
{
  return arc_is_body (cfg, arc) ? switch_node (arc_block (cfg, arc))
                                : merge_node (cfg->edges.items[arc].to);
}

#endif
