/* The order of the passes.  A new pass needs a file and a row here.  */

#include "passes/passes.h"

enum
{
  ALL_LEVELS
  = 1 << LEVEL_NONE | 1 << LEVEL_DEBUG | 1 << LEVEL_SIZE | 1 << LEVEL_SPEED,
  /* Some passes start with these, and expand the graph if they find work.  */
  COMPACT_DFG = HAVE_DFG | COMPACT_WILL_DO,
  COMPACT_VARIABLES = HAVE_VARIABLES | COMPACT_WILL_DO
};

const struct dfg_pass pass_table[] = {
  { "constprop", "propagate constants and decide branches",
    propagate_constants, COMPACT_DFG, ALL_LEVELS, false },
  { "split", "copy small regions, to decide branches and share computations",
    split_merges, HAVE_DFG, 0, true },
  { "hoist", "run invariant and repeated loops and conditionals once",
    hoist_regions, COMPACT_DFG, 1 << LEVEL_SPEED | ALSO_LATE, true },
  { "interchange", "move an outer loop that walks along rows innermost",
    optimize_nests, HAVE_DFG, 1 << LEVEL_SPEED | ONLY_LATE, true },
  { "distribute", "at -O3, split what can be vectorized off a loop",
    optimize_nests, HAVE_DFG, 1 << LEVEL_SPEED | ONLY_LATE, true },
  { "jam", "at -O3, unroll an outer loop and jam it into the inner",
    optimize_nests, HAVE_DFG, 1 << LEVEL_SPEED | ONLY_LATE, true },
  { "tile", "at -O3, cut a nest into blocks that fit the cache",
    optimize_nests, HAVE_DFG, 1 << LEVEL_SPEED | ONLY_LATE, true },
  { "fuse", "make adjacent loops one", fuse_loops, COMPACT_DFG,
    1 << LEVEL_SIZE | 1 << LEVEL_SPEED | ALSO_LATE, true },
  { "strength", "turn multiplications by loop counters into additions",
    reduce_strength, COMPACT_DFG, 1 << LEVEL_DEBUG, true },
  { "rotate", "test loops at the bottom, where invariants can then leave",
    rotate_loops, COMPACT_DFG, 1 << LEVEL_DEBUG, false },
  { "pre", "remove redundant computations and loads",
    eliminate_partial_redundancies, COMPACT_DFG, ALL_LEVELS, false },
  { "copyprop", "propagate copies", propagate_copies, COMPACT_DFG, ALL_LEVELS,
    false },
  { "promote", "read variables from registers, and still write them to memory",
    promote_variables, COMPACT_VARIABLES, 1 << LEVEL_NONE, false },
  { "combine", "fold addresses into loads and stores, and tests into branches",
    combine_statements, COMPACT_VARIABLES, 1 << LEVEL_NONE | 1 << LEVEL_DEBUG,
    false },
  /* Last, since its debug binds rely on the assignments that it keeps.  */
  { "dce", "remove dead computations, stores and branches",
    eliminate_dead_code, HAVE_REGIONS, ALL_LEVELS, false },
  { 0 },
};
