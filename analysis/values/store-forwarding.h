/* Following a load back through copies of whole aggregates.  */

#ifndef DFG_ANALYSIS_VALUES_STORE_FORWARDING_H
#define DFG_ANALYSIS_VALUES_STORE_FORWARDING_H

#include "graph/function.h"

/* The use that a store wrote, or a constant, or with both NO_ID neither.  */
struct stored
{
  dfg_id use;
  dfg_id constant;
};

/* What the statement LOAD surely reads.  SSA_NAMES are those of the DFG.  */
struct stored find_stored (const struct dfg_function *function,
                           const dfg_id *ssa_names, dfg_id load);

#endif
