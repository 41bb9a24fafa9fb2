/* Where the paths from one block first meet paths that have avoided it.  */

#ifndef DFG_GRAPH_REGIONS_FRONTIERS_H
#define DFG_GRAPH_REGIONS_FRONTIERS_H

#include "graph/regions/regions.h"

/* A path up the dominator tree can pass a band of this many levels in one
   step.  */
enum
{
  BAND_HEIGHT = 16
};

struct dominated_block
{
  dfg_id parent; /* Its immediate dominator; NO_ID for the entry.  */
  uint32_t depth;
  dfg_id band_parent; /* Its nearest dominator in the band above.  */
  dfg_id entry;       /* The edge into it that dominates it, or NO_ID.  */
  bool heads_loop;    /* It is in its own frontier.  */
};

struct frontiers
{
  struct dominated_block *blocks;
  /* By block: its dominance frontier, but for itself and the exit.  */
  struct groups merges;
};

/* Return null if that would take more than about EFFORT steps.  */
struct frontiers *find_frontiers (const struct regions *regions,
                                  uint64_t effort, struct arena *arena);

#endif
