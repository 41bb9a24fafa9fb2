/* Control dependence, factored by regions.

   All the arcs of a chain depend on the same branches, so the chains are the
   region nodes of Ferrante, Ottenstein and Warren.  A chain lists the branches
   of its own region; if it runs whenever that region does, it inherits the
   rest.  */

#ifndef DFG_ANALYSIS_CONTROL_CONTROL_DEPENDENCE_H
#define DFG_ANALYSIS_CONTROL_CONTROL_DEPENDENCE_H

#include "analysis/control/dominators.h"
#include "graph/regions/regions.h"

struct control
{
  const struct dominator_tree *post_dominators;
  struct groups controllers; /* By chain: the edges that make it run.  */
  /* By chain: whether it also has those of the chain around its region.  */
  bool *inherits;
};

const struct control *
control_dependences (const struct dfg_function *function);

#endif
