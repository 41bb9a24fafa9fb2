/* The control-flow graph of a function, without its statements.  */

#ifndef DFG_GRAPH_IR_CFG_H
#define DFG_GRAPH_IR_CFG_H

#include "graph/support/ids.h"

enum
{
  FLOW_ENTRY,
  FLOW_EXIT
}; /* The first two blocks; both are empty.  */

enum flow_edge_kind
{
  FLOW_NORMAL,
  FLOW_ABNORMAL, /* An exception or an indirect jump: cannot hold code.  */
  FLOW_VIRTUAL /* Never taken; leads a dead end or endless loop to the exit. */
};

struct flow_edge
{
  dfg_id from;
  dfg_id to;
  enum flow_edge_kind kind;
  bool if_false; /* Is taken when a comparison fails.  */
};

struct flow
{
  struct arena *arena;
  uint32_t block_count;
  VECTOR (struct flow_edge) edges;

  /* Set by flow_finish.  */
  struct groups successors; /* Edges, by block.  */
  struct groups predecessors;
  dfg_id *reverse_postorder;
};

dfg_id flow_add_edge (struct flow *flow, dfg_id from, dfg_id to,
                      enum flow_edge_kind kind);

/* Add virtual edges until every block reaches the exit, and index the edges.
   Every block but the exit must be reachable from the entry.  */
void flow_finish (struct flow *flow);

static inline struct id_list
edges_out (const struct flow *flow, dfg_id block)
{
  return group (&flow->successors, block);
}

static inline struct id_list
edges_in (const struct flow *flow, dfg_id block)
{
  return group (&flow->predecessors, block);
}

#endif
