/* Which statements a function needs.  */

#ifndef DFG_ANALYSIS_DATAFLOW_LIVENESS_H
#define DFG_ANALYSIS_DATAFLOW_LIVENESS_H

#include "analysis/control/control-dependence.h"
#include "analysis/dataflow/reaching-stores.h"

struct liveness
{
  struct job *job;
  bool *statements;
  bool *sources; /* Of the DFG.  */
  bool *chains; /* It matters whether they run.  Null if all branches stay.  */
  struct control control;

  struct store_web stores;
  bool *store_sources;
  struct groups store_uses; /* By statement.  */
  id_vector pending_statements, pending_sources;
};

void find_liveness (struct liveness *liveness, struct job *job);

/* Make STATEMENT live, and all that it needs.  */
void keep_statement (struct liveness *liveness, dfg_id statement);

#endif
