/* A small region as one operation: what goes in, what comes out, and how to do
   without it.  */

#ifndef DFG_ANALYSIS_DATAFLOW_REGION_SUMMARIES_H
#define DFG_ANALYSIS_DATAFLOW_REGION_SUMMARIES_H

#include "graph/function.h"

/* A loop, a conditional, or a call of a function with a loop, without side
   effects.  */
struct region_summary
{
  dfg_id entry, exit; /* Arcs.  */
  dfg_id branch;      /* That a conditional starts with; else NO_ID.  */
  dfg_id call;        /* That is all there is to it; else NO_ID.  */
  id_vector blocks;
  id_vector statements; /* With the branch.  */
  id_vector exits;      /* The edges that end it.  */
  bool has_loop;
  bool writes;   /* To memory.  */
  uint32_t work; /* Its computations, dear ones counted several times.  */

  /* Set by find_interface.  */
  id_vector inputs;        /* The variables whose values enter it.  */
  id_vector input_sources; /* Their sources in the DFG.  */
  id_vector outputs; /* The variables that it assigns, and that live on.  */
};

/* Describe the region that the arc ENTRY opens.  Return false if there is
   none, or if it is too large, or has a side effect or an edge that is not
   normal.  */
bool summarize_region (const struct dfg_function *function, dfg_id entry,
                       struct region_summary *region);

/* Likewise for statement ID alone, if it is such a call and has a result.  */
bool summarize_call (const struct dfg_function *function, dfg_id id,
                     struct region_summary *region);

/* Fill in the inputs and the outputs of REGION.  */
void find_interface (const struct dfg_function *function,
                     struct region_summary *region);

bool region_assigns (const struct dfg_function *function,
                     const struct region_summary *region, dfg_id variable);

/* The statement that stands for REGION in the source.  */
dfg_id region_statement (const struct dfg_function *function,
                         const struct region_summary *region);

#endif
