/* Following a load back through copies of whole aggregates.  */

#ifndef DFG_ANALYSIS_VALUES_STORE_FORWARDING_H
#define DFG_ANALYSIS_VALUES_STORE_FORWARDING_H

#include "graph/function.h"

/* What a load reads: the operand USE of a store, or a CONSTANT.  Both are
   NO_ID if that is not known.  */
struct stored
{
  dfg_id use;
  dfg_id constant;
};

/* What the statement LOAD surely reads.  SSA_NAMES are from ssa_names_of.  */
struct stored find_stored (const struct dfg_function *function,
                           const dfg_id *ssa_names, dfg_id load);

/* The outermost span around the statement LOAD in which nothing may write what
   it reads, or NO_ID.  This takes time for each write of the function.  */
dfg_id find_quiet_span (const struct dfg_function *function, dfg_id load);

#endif
