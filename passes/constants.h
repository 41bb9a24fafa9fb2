/* The analysis behind constant propagation.  */

#ifndef DFG_CONSTANTS_H
#define DFG_CONSTANTS_H

#include "graph/job.h"
#include "graph/solver.h"

struct constants
{
  struct job *job;
  dfg_fact *facts;     /* By source.  */
  const bool *reached; /* By arc.  */

  /* Null unless ranges are tracked.  By source.  */
  dfg_fact *compared;    /* Nonzero if a comparison depends on it.  */
  unsigned char *growth; /* How often its range has grown.  */
  id_vector operands;    /* Scratch space.  */
};

/* If THOROUGH, also use ranges and symbolic analysis.  */
void find_constants (struct constants *constants, struct job *job,
                     bool thorough);

/* The constant or range that USE, in a block that is reached, always reads, or
   NO_ID.  */
dfg_id constant_at_use (const struct constants *constants, dfg_id use);

/* The constant or range of SOURCE, or NO_ID.  */
dfg_id constant_at_source (const struct constants *constants, dfg_id source);

#endif
