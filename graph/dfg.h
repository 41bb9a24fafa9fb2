/* The dependence flow graph of a function: the web whose definitions and uses
   are those of the model (Johnson and Pingali, definition 6).

   A variable bypasses a region unless the region assigns it or branches on it.
   The second exception lets an analysis keep what the branch taught it.

   Control edges take no storage.  All statements on a chain depend on the same
   thing, the node that the chain starts from.  */

#ifndef DFG_DFG_H
#define DFG_DFG_H

#include "graph/weaver.h"

/* The events of one kind, by variable.  */
struct event_index
{
  struct groups ids;
  flow_point *points;
};

struct dfg
{
  const struct flow *flow;
  const struct regions *regions;
  const struct model *model;
  struct event_index assignments;
  struct event_index
      tests; /* The edges that leave a branch on the variable.  */
  struct web web;
  struct id_range *ports_on_arc;
};

/* Index where each variable is assigned, which is enough to weave other
   webs.  */
void dfg_index (struct dfg *dfg, const struct regions *regions,
                const struct model *model, struct arena *arena);

/* Build the web of an indexed DFG.  Return false, having taken memory in
   proportion to SIZE_LIMIT, if its ports and their inputs would exceed
   that.  */
bool dfg_weave (struct dfg *dfg, uint32_t size_limit, struct arena *arena);

struct events dfg_assignments (const struct dfg *dfg, dfg_id variable,
                               enum event_kind kind);

dfg_id source_variable (const struct dfg *dfg, dfg_id source);

/* The arc on which the control edge into BLOCK's statements starts.  */
static inline dfg_id
control_arc (const struct dfg *dfg, dfg_id block)
{
  return chain_first_arc (dfg->regions,
                          dfg->regions->chain[body_arc (dfg->flow, block)]);
}

#endif
