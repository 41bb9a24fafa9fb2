/* Copying and rerouting parts of the control-flow graph.  */

#ifndef DFG_PASSES_EDIT_DUPLICATION_H
#define DFG_PASSES_EDIT_DUPLICATION_H

#include "passes/edit/job.h"

/* A cut in an edge, as two new edges in a row.  BEFORE takes code, and may be
   redirected.  AFTER keeps leading to where the edge led, and so can be given
   to edit_redirect as the target.  */
struct seam
{
  dfg_id before, after;
};

/* Cut EDGE.  A later cut of the same edge lies before this one.  */
struct seam cut_edge (struct dfg_function *function, dfg_id edge);

/* Take the size of BLOCK out of *BUDGET, and return whether it may be
   copied.  */
bool can_copy_block (const struct dfg_function *function, dfg_id block,
                     uint32_t *budget);

/* Take SIZE statements out of what the function may grow by, if that much is
   left.  */
bool spend_growth (struct job *job, uint32_t size);

#endif
