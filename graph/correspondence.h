/* What a CFG has in common with the one before some edits to its edges.  */

#ifndef DFG_GRAPH_CORRESPONDENCE_H
#define DFG_GRAPH_CORRESPONDENCE_H

#include "graph/dfg.h"

/* The two are the same but for the insides of some regions, and these arrays
   have NO_ID for what lies there.  */
struct correspondence
{
  dfg_id *former_block; /* By block.  */
  /* By former arc.  The exit of a region counts as inside, since the node that
     it leaves is.  */
  dfg_id *new_arc;
};

/* Compare the CFG of DFG with that of FORMER, from whose model its own was
   made.  Return false if the one region that has changed is the whole.  */
bool find_correspondence (struct correspondence *result,
                          const struct dfg *former, const struct dfg *dfg,
                          struct arena *arena);

#endif
