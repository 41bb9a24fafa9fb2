/* The invariants of the regions and the DFG.  */

#ifndef DFG_GRAPH_VERIFY_H
#define DFG_GRAPH_VERIFY_H

#include "graph/dfg.h"

/* Return what is wrong with DFG, or null if nothing is.  */
const char *dfg_verify (const struct dfg *dfg, struct arena *arena);

/* Likewise, whether UPDATED is the same as FRESH, on the same CFG.  */
const char *dfg_compare (const struct dfg *updated, const struct dfg *fresh);

#endif
