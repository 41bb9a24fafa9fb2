/* Copying and rerouting parts of the control-flow graph.  */

#ifndef DFG_PASSES_EDIT_DUPLICATION_H
#define DFG_PASSES_EDIT_DUPLICATION_H

#include "passes/edit/job.h"

/* A place on an edge.  BEFORE takes code, and may be led elsewhere; AFTER
   keeps leading on from there.  */
struct seam
{
  dfg_id before, after;
};

/* A later cut of the same edge lies before this one.  */
struct seam cut_edge (struct job *job, dfg_id edge);

/* Take the size of BLOCK out of *BUDGET, and return whether it may be
   copied.  */
bool can_copy_block (const struct job *job, dfg_id block, uint32_t *budget);

/* Take SIZE statements out of what the function may grow by, if that much is
   left.  */
bool spend_growth (struct job *job, uint32_t size);

/* The statements of BLOCKS, in their order.  */
id_vector list_statements (struct job *job, struct id_list blocks);

/* Whether statement ID does more than assign, store and set errno.  */
bool has_side_effect (const struct model *model, dfg_id id);

/* Whether LOOP is, or lies in, a fallback.  Those stay as they are.  */
bool is_in_fallback (const struct job *job, dfg_id loop);

#endif
