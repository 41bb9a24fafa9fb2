/* The steps of building a DFG that index its events.  */

#ifndef DFG_GRAPH_EVENTS_H
#define DFG_GRAPH_EVENTS_H

#include "graph/dfg.h"

void index_assignments (struct dfg *dfg, struct arena *arena);

/* Give each tested variable an event on every edge that leaves the branch, and
   flag in MODEL what leads up to the test.  The uses that follow a definition
   in their own block must be connected.  */
void index_tests (struct dfg *dfg, struct model *model, struct arena *arena);

/* List the writes that may change each alias class that has uses.  */
void index_class_writes (struct dfg *dfg, struct arena *arena);

static inline struct events
events_of (const struct event_index *index, dfg_id variable,
           enum event_kind kind)
{
  struct id_list ids = group (&index->ids, variable);
  return (struct events){ kind, ids.count,
                          index->points + index->ids.first[variable],
                          ids.items };
}

#endif
