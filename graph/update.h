/* Carrying over to a new DFG what the edits have not touched of the former. */

#ifndef DFG_GRAPH_UPDATE_H
#define DFG_GRAPH_UPDATE_H

#include "graph/compact-builder.h"
#include "graph/correspondence.h"

struct update
{
  const struct dfg *former;
  struct dfg *dfg;
  struct correspondence cfgs; /* Null throughout if they are one.  */
  bool *touched;              /* By variable.  */
  struct groups ports;        /* The former ones, by variable.  */
  dfg_id *sources;            /* What each former one has become.  */
  dfg_id *former_uses;        /* By use in a statement that was kept.  */
};

/* Both graphs are compact.  The model of DFG was made from that of FORMER, and
   its tests are indexed.  Return false if they have nothing in common.  */
bool update_start (struct update *update, const struct dfg *former,
                   struct dfg *dfg, struct arena *arena);

/* If no edit has touched VARIABLE, give it its former ports in BUILDER, and
   return true.  Otherwise it counts as touched from now on.  */
bool keep_ports (struct update *update, struct compact_builder *builder,
                 dfg_id variable);

/* Once the builder is flushed, give those variables' uses their former
   sources.  EXPOSED has the uses by variable.  */
void keep_sources (struct update *update, const struct groups *exposed);

#endif
