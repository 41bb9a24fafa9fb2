/* Splitting the body of an innermost loop into pieces.  */

#ifndef DFG_PASSES_NESTS_DISTRIBUTE_H
#define DFG_PASSES_NESTS_DISTRIBUTE_H

#include "passes/nests/schedule.h"

/* Give the items of LOOP pieces that keep what can be vectorized apart from
   what cannot.  Return false, and leave them, if that makes just one.  */
bool split_body (const struct schedule *schedule, dfg_id loop);

#endif
