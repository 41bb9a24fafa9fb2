/* Which object each pointer points into, and which objects escape.  */

#ifndef DFG_GRAPH_POINTS_TO_H
#define DFG_GRAPH_POINTS_TO_H

#include "graph/ir/model.h"

/* Return the object of each variable of MODEL, and mark those that escape.  */
const dfg_id *find_pointees (struct model *model, struct arena *arena);

/* The reference that says where the result of STATEMENT points, or null.  */
const struct reference *address_taken (const struct model *model,
                                       const struct statement *statement);

/* Whether the objects FIRST and SECOND can have a byte in common.  */
bool objects_may_overlap (const struct model *model, dfg_id first,
                          dfg_id second);

#endif
