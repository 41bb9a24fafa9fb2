/* Dominators and post-dominators of blocks.  Regions and the DFG need
   neither.  */

#ifndef DFG_ANALYSIS_CONTROL_DOMINATORS_H
#define DFG_ANALYSIS_CONTROL_DOMINATORS_H

#include "graph/ir/cfg.h"

struct dominator_tree
{
  dfg_id *parent; /* By block; NO_ID for the root.  */
  dfg_id
      *homeward; /* By block: an edge of a simple path to or from the root.  */
  struct id_range *subtree; /* By block, in a numbering of the tree.  */
};

/* Root the tree at the entry, or if BACKWARD at the exit.  */
struct dominator_tree find_dominator_tree (const struct cfg *cfg,
                                           bool backward, struct arena *arena);

static inline bool
dominates (const struct dominator_tree *tree, dfg_id above, dfg_id below)
{
  return tree->subtree[above].first <= tree->subtree[below].first
         && tree->subtree[below].first < tree->subtree[above].end;
}

#endif
