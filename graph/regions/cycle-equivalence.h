/* Cycle equivalence of arcs, in linear time.  */

#ifndef DFG_GRAPH_REGIONS_CYCLE_EQUIVALENCE_H
#define DFG_GRAPH_REGIONS_CYCLE_EQUIVALENCE_H

#include "graph/regions/arcs.h"

/* Return a class for each arc of CFG, such that two arcs share a class just
   when, with the exit joined to the entry, they lie on the same cycles.
   Classes are numbered below arc_count (CFG) + 1.  */
const dfg_id *find_cycle_classes (const struct cfg *cfg, struct arena *arena);

#endif
