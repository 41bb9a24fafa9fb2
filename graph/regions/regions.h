/* The single-entry single-exit regions of a function.

   Cycle-equivalent arcs run equally often, one after the other: they form a
   chain.  Between two consecutive arcs of a chain lies a region, named by its
   entry arc, and inside a region are merges and switches connected by further
   chains.  That nesting is the region tree.

   The layout ranks all arcs so that every chain and every region covers an
   interval, and so that only the back edges of cycles lead to a lower rank.
   "Does this region contain an assignment to x?" is then a binary search.  */

#ifndef DFG_GRAPH_REGIONS_REGIONS_H
#define DFG_GRAPH_REGIONS_REGIONS_H

#include "graph/regions/arcs.h"

/* The ranks from the target of some back edges to the last of those edges, or
   further.  */
struct span
{
  uint32_t first, last; /* Ranks.  */
  dfg_id outer;         /* The span around this one, or NO_ID.  */
};

struct regions
{
  const struct cfg *cfg;
  struct groups chains;  /* The arcs of each chain, in order.  */
  dfg_id *chain;         /* By arc.  */
  dfg_id *next_in_chain; /* By arc: the exit of the region it enters.  */
  dfg_id *parent; /* By chain: the region around it; NO_ID for chain 0.  */

  uint32_t *rank;        /* By arc.  */
  dfg_id *layout;        /* The arc of each rank.  */
  uint32_t *chain_start; /* By rank: that of its chain's first arc.  */
  dfg_id *blocks;        /* In the order of their bodies' ranks.  */

  /* By arc: its place when each body is followed by the edges that leave the
     block.  This keeps the outputs of a switch together.  */
  uint32_t *port_order;

  /* By rank: a lower bound on the ranks that can be reached from there.  NO_ID
     if the arc is in no span, and so is on no cycle and reaches only higher
     ones.  */
  uint32_t *cycle_start;

  /* The intervals that back edges span, widened until they nest.  Null if
     there are none.  */
  struct span *spans;
  dfg_id *innermost_span; /* By rank, or NO_ID.  */
};

void regions_build (struct regions *regions, const struct cfg *cfg,
                    struct arena *arena);

/* Return the first arc of CHAIN whose rank is above RANK; there must be
   one.  */
dfg_id chain_arc_after (const struct regions *regions, dfg_id chain,
                        uint32_t rank);

/* Whether a path might lead from the rank LATER back to RANK, and keep above
   the rank FLOOR.  */
bool may_come_back (const struct regions *regions, uint32_t later,
                    uint32_t rank, uint32_t floor);

static inline dfg_id
chain_first_arc (const struct regions *regions, dfg_id chain)
{
  return group (&regions->chains, chain).items[0];
}

static inline uint32_t
block_rank (const struct regions *regions, dfg_id block)
{
  return regions->rank[body_arc (regions->cfg, block)];
}

/* Whether ARC enters a region that holds more than a single node.  */
static inline bool
arc_opens_region (const struct regions *regions, dfg_id arc)
{
  dfg_id exit = regions->next_in_chain[arc];
  return exit != NO_ID && regions->rank[exit] > regions->rank[arc] + 1;
}

/* Whether a back edge leads to ARC.  */
static inline bool
starts_span (const struct regions *regions, dfg_id arc)
{
  dfg_id span = regions->innermost_span[regions->rank[arc]];
  return span != NO_ID && regions->spans[span].first == regions->rank[arc];
}

static inline bool
is_back_edge (const struct regions *regions, dfg_id edge)
{
  return block_rank (regions, regions->cfg->edges.items[edge].to)
         < regions->rank[edge];
}

#endif
