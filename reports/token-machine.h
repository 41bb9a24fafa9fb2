/* Executing a DFG by its tokens (Pingali et al., section 3).  */

#ifndef DFG_REPORTS_TOKEN_MACHINE_H
#define DFG_REPORTS_TOKEN_MACHINE_H

#include "graph/dfg.h"

struct execution
{
  uint64_t operations; /* Statements fired.  */
  /* The longest sequence of them that waited for each other.  */
  uint32_t critical_path;

  /* Why the run has no result, or null; and the statement concerned.  */
  const char *fault;
  dfg_id statement;
};

/* Run DFG for at most BUDGET steps, each of which is a node fired or a token
   sent.  Ready nodes take turns; with a SEED, they fire in random order.  */
struct execution execute_dfg (const struct dfg *dfg,
                              const struct executor *executor, uint32_t budget,
                              uint32_t seed, struct arena *arena);

#endif
