/* Where the paths from one block first meet paths that have avoided it.  */

#ifndef DFG_GRAPH_REGIONS_FRONTIERS_H
#define DFG_GRAPH_REGIONS_FRONTIERS_H

#include "graph/regions/regions.h"

struct dominated_block
{
  dfg_id parent; /* Its immediate dominator; NO_ID for the entry.  */
  /* Its place in the preorder of the dominator tree, and the end of its
     subtree there.  */
  uint32_t order, end;
  dfg_id entry;    /* The edge into it that dominates it, or NO_ID.  */
  bool heads_loop; /* It is in its own frontier.  */
};

struct frontiers
{
  struct dominated_block *blocks;
  dfg_id *preorder; /* The blocks; children are in layout order.  */
  /* By block: its dominance frontier, but for itself and the exit.  */
  struct groups merges;
};

/* Return null if that would take more than about EFFORT steps.  */
struct frontiers *find_frontiers (const struct regions *regions,
                                  uint64_t effort, struct arena *arena);

#endif
