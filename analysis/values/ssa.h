/* Static single assignment form, read off the DFG.  */

#ifndef DFG_ANALYSIS_VALUES_SSA_H
#define DFG_ANALYSIS_VALUES_SSA_H

#include "graph/function.h"

/* Return, by source of the DFG, its SSA name: the source at which its value
   arises.  That is a definition, a port at start, or a merge whose inputs
   differ, which is a phi function.  All other ports just pass a value on.  */
const dfg_id *ssa_names_of (const struct dfg_function *function);

#endif
