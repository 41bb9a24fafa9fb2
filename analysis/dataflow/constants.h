/* The analysis behind constant propagation.  */

#ifndef DFG_ANALYSIS_DATAFLOW_CONSTANTS_H
#define DFG_ANALYSIS_DATAFLOW_CONSTANTS_H

#include "graph/function.h"
#include "graph/solver.h"

struct constants
{
  const struct dfg_function *function;
  dfg_fact *facts;     /* By source.  */
  const bool *reached; /* By arc.  */

  /* By source: one more than how often its range may still grow, or zero if
     no comparison depends on it.  */
  unsigned char *patience;
  struct symbolic *symbolic; /* Null until a branch needs it.  */
  id_vector operands;        /* Scratch space.  */
};

void find_constants (struct constants *constants,
                     const struct dfg_function *function);

/* The constant or range that USE, in a block that is reached, always reads, or
   NO_ID.  */
dfg_id constant_at_use (const struct constants *constants, dfg_id use);

/* The constant or range of SOURCE, or NO_ID.  */
dfg_id constant_at_source (const struct constants *constants, dfg_id source);

#endif
