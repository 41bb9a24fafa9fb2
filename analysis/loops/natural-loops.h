/* The natural loops of a function, and how they nest (Aho et al.,
   section 9.6).  */

#ifndef DFG_ANALYSIS_LOOPS_NATURAL_LOOPS_H
#define DFG_ANALYSIS_LOOPS_NATURAL_LOOPS_H

#include "analysis/control/dominators.h"
#include "graph/regions/regions.h"

struct natural_loop
{
  dfg_id header;
  dfg_id outer;        /* Or NO_ID.  */
  dfg_id entry, latch; /* Edges into the header; NO_ID if there are several. */
  uint32_t exit_count; /* Of edges, also from inner loops.  */
  struct id_range subtree; /* In a numbering of the nest.  */
};

struct nest
{
  const struct regions *regions;
  struct dominator_tree dominators;
  VECTOR (struct natural_loop) loops; /* In the layout's order.  */
  dfg_id *innermost;                  /* By block, or NO_ID.  */
  struct groups blocks; /* By the number of their innermost loop.  */
};

void nest_build (struct nest *nest, const struct regions *regions,
                 struct arena *arena);

/* Whether INNER, which may be NO_ID, is LOOP or lies in it.  */
static inline bool
loop_encloses (const struct nest *nest, dfg_id loop, dfg_id inner)
{
  struct id_range subtree = nest->loops.items[loop].subtree;
  return inner != NO_ID
         && nest->loops.items[inner].subtree.first >= subtree.first
         && nest->loops.items[inner].subtree.first < subtree.end;
}

static inline bool
loop_contains (const struct nest *nest, dfg_id loop, dfg_id block)
{
  return loop_encloses (nest, loop, nest->innermost[block]);
}

/* Its own blocks in layout order, followed by those of inner loops.  */
static inline struct id_list
loop_blocks (const struct nest *nest, dfg_id loop)
{
  struct id_range subtree = nest->loops.items[loop].subtree;
  uint32_t first = nest->blocks.first[subtree.first];
  struct id_list blocks = { nest->blocks.members + first,
                            nest->blocks.first[subtree.end] - first };
  return blocks;
}

/* The loop that BLOCK is the header of, or NO_ID.  */
static inline dfg_id
loop_headed_by (const struct nest *nest, dfg_id block)
{
  dfg_id loop = nest->innermost[block];
  return loop != NO_ID && nest->loops.items[loop].header == block ? loop
                                                                  : NO_ID;
}

/* The loop that EDGE repeats.  NO_ID for a back edge means an irreducible
   cycle.  */
static inline dfg_id
loop_closed_by (const struct nest *nest, dfg_id edge)
{
  const struct cfg_edge *ends = &nest->regions->cfg->edges.items[edge];
  return dominates (&nest->dominators, ends->to, ends->from)
             ? nest->innermost[ends->to]
             : NO_ID;
}

/* If BLOCK has two normal edges of which one leaves LOOP, return that; else
   NO_ID.  */
dfg_id loop_exit_from (const struct nest *nest, dfg_id loop, dfg_id block);

/* The other edge that leaves the block of EDGE, which has two.  */
static inline dfg_id
other_edge (const struct cfg *cfg, dfg_id edge)
{
  struct id_list edges = edges_out (cfg, cfg->edges.items[edge].from);
  return edges.items[edges.items[0] == edge];
}

#endif
