/* Dominators and post-dominators of blocks.  The compact web has a quicker way
   of its own to the first; see graph/regions/frontiers.c.  */

#ifndef DFG_ANALYSIS_CONTROL_DOMINATORS_H
#define DFG_ANALYSIS_CONTROL_DOMINATORS_H

#include "graph/function.h"

struct dominator_tree
{
  dfg_id *parent; /* By block; NO_ID for the root.  */
  /* By block: its edge in a spanning tree of the CFG with the same root.  For
     post-dominators, following these edges leads to the exit.  */
  dfg_id *homeward;
  struct id_range *subtree; /* By block, in a numbering of the tree.  */
};

/* The tree that is rooted at the entry, and the one rooted at the exit.  */
const struct dominator_tree *
dominators_of (const struct dfg_function *function);
const struct dominator_tree *
post_dominators_of (const struct dfg_function *function);

static inline bool
dominates (const struct dominator_tree *tree, dfg_id above, dfg_id below)
{
  return tree->subtree[above].first <= tree->subtree[below].first
         && tree->subtree[below].first < tree->subtree[above].end;
}

static inline bool
block_dominates (const struct dfg_function *function, dfg_id above,
                 dfg_id below)
{
  return dominates (dominators_of (function), above, below);
}

static inline dfg_id
immediate_dominator (const struct dfg_function *function, dfg_id block)
{
  return dominators_of (function)->parent[block];
}

#endif
