/* Approximate control dependence, by hammocks (Ferrante et al., section
   3.1.2).

   A region node holds a set of hammocks, which run whenever it does, and may
   end in jumps, its exit edges.  Code can be generated from that without
   copying any, which exact control dependence does not allow.  For structured
   code the two are the same.  */

#ifndef DFG_ANALYSIS_CONTROL_HAMMOCKS_H
#define DFG_ANALYSIS_CONTROL_HAMMOCKS_H

#include "graph/function.h"

/* Region nodes are numbered from 0, which is the outermost.  An edge that
   leaves its hammock is no exit edge, and so has no target.  */
struct hammocks
{
  uint32_t count;
  dfg_id *region; /* By block: the node that holds it.  */
  dfg_id
      *target;  /* By edge out of a switch: the node it jumps to, or NO_ID. */
  dfg_id *exit; /* By node: the one that it always jumps to, or NO_ID.  */
  dfg_id *parent; /* By node: the one that holds the cycle it begins.  */
};

const struct hammocks *hammocks_of (const struct dfg_function *function);

#endif
