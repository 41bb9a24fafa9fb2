/* Static single assignment, read off the DFG (Johnson and Pingali,
   section 3.3).  */

#ifndef DFG_ANALYSIS_VALUES_SSA_H
#define DFG_ANALYSIS_VALUES_SSA_H

#include "graph/function.h"

/* Return, by source, where its value arises: at a definition, at start, or at
   a merge whose inputs differ, which is a phi function.  All other ports just
   pass a value on.  */
const dfg_id *ssa_names_of (const struct dfg_function *function);

#endif
