/* The DFG and the order of memory accesses as one network, ready to carry
   tokens.  */

#ifndef DFG_REPORTS_TOKEN_NETWORK_H
#define DFG_REPORTS_TOKEN_NETWORK_H

#include "graph/dfg.h"

/* One way through a port: from a source on the chain of ARC_IN to one on
   ARC_OUT.  */
struct crossing
{
  dfg_id from, to;
  dfg_id arc_in, arc_out;
};

/* Things that lie on chains, and the place of each on its own.  */
struct chain_index
{
  struct groups by_chain;
  uint32_t *slot;
};

/* The DFG's sources keep their numbers; those of memory's order follow.  */
struct token_network
{
  struct chain_index sources, statements, arcs;
  struct groups inputs, outputs; /* Sources, by statement.  */
  struct groups readers;         /* Statements, by source.  */
  VECTOR (struct crossing) crossings;
  struct groups crossings_from; /* By source.  */
  struct groups crossings_at;   /* By ARC_IN.  */
  id_vector starts;             /* The sources that leave start.  */
};

void network_build (struct token_network *network, const struct dfg *dfg,
                    struct arena *arena);

#endif
