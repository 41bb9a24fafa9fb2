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

/* The number of statements in BLOCK.  */
static inline uint32_t
copy_size (const struct dfg_function *function, dfg_id block)
{
  struct id_range statements = function->model.blocks[block];
  return statements.end - statements.first;
}

/* Whether BLOCK may be copied.  This looks at each statement, so test its size
   first.  */
bool can_copy_block (const struct dfg_function *function, dfg_id block);

/* Take SIZE statements out of what the function may grow by, if that much is
   left.  */
bool spend_growth (struct job *job, uint32_t size);

/* How many statements copies may add to FUNCTION, all passes together.  */
uint32_t growth_budget (const struct dfg_function *function);

#endif
