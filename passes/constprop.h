/* The analysis behind constant propagation.  */

#ifndef DFG_CONSTPROP_H
#define DFG_CONSTPROP_H

#include "graph/job.h"
#include "graph/solver.h"

struct constants
{
  struct job *job;
  dfg_fact *facts;     /* By source.  */
  const bool *reached; /* By arc.  */
  id_vector operands;  /* Scratch space.  */
};

void find_constants (struct constants *constants, struct job *job);

/* The constant that USE, in a block that is reached, always reads, or
   NO_ID.  */
dfg_id constant_at_use (const struct constants *constants, dfg_id use);

#endif
