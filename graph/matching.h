/* The two forms of one DFG, side by side.  */

#ifndef DFG_GRAPH_MATCHING_H
#define DFG_GRAPH_MATCHING_H

#include "graph/web.h"

/* Return, by source of the EXPANDED web, the one of the COMPACT web whose
   value it carries.  */
const dfg_id *match_sources (const struct web *expanded,
                             const struct web *compact, struct arena *arena);

/* The port that MATCH is in COMPACT, if that is on the same arc as PORT of
   EXPANDED.  Otherwise PORT merely passes MATCH on, and this is NO_ID.  */
static inline dfg_id
twin_of (const struct web *expanded, dfg_id port, const struct web *compact,
         dfg_id match)
{
  dfg_id twin = source_port (compact, match);
  return twin != NO_ID && compact->ports[twin].arc == expanded->ports[port].arc
             ? twin
             : NO_ID;
}

#endif
