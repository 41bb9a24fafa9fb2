/* The control-flow graph of a function, without its statements.  */

#ifndef DFG_GRAPH_IR_CFG_H
#define DFG_GRAPH_IR_CFG_H

#include "graph/support/ids.h"

enum
{
  CFG_ENTRY,
  CFG_EXIT
}; /* The first two blocks; both are empty.  */

enum cfg_edge_kind
{
  CFG_NORMAL,
  CFG_ABNORMAL, /* An exception or an indirect jump: cannot hold code.  */
  CFG_VIRTUAL /* Never taken; leads a dead end or endless loop to the exit. */
};

struct cfg_edge
{
  dfg_id from;
  dfg_id to;
  enum cfg_edge_kind kind;
  bool if_false; /* Is taken when a comparison fails.  */
};

struct cfg
{
  struct arena *arena;
  uint32_t block_count;
  VECTOR (struct cfg_edge) edges;

  /* Set by cfg_finish.  */
  struct groups successors; /* Edges, by block.  */
  struct groups predecessors;
  dfg_id *reverse_postorder;
};

dfg_id cfg_add_edge (struct cfg *cfg, dfg_id from, dfg_id to,
                     enum cfg_edge_kind kind);

/* Add virtual edges until every block reaches the exit, and index the edges.
   Every block but the exit must be reachable from the entry.  */
void cfg_finish (struct cfg *cfg);

static inline struct id_list
edges_out (const struct cfg *cfg, dfg_id block)
{
  return group (&cfg->successors, block);
}

static inline struct id_list
edges_in (const struct cfg *cfg, dfg_id block)
{
  return group (&cfg->predecessors, block);
}

/* The other edge that leaves the block of EDGE, which has two.  */
static inline dfg_id
other_edge (const struct cfg *cfg, dfg_id edge)
{
  struct id_list edges = edges_out (cfg, cfg->edges.items[edge].from);
  dfg_assert (edges.count == 2);
  return edges.items[edges.items[0] == edge];
}

#endif
