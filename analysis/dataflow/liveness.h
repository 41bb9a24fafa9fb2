/* Which statements a function needs.  */

#ifndef DFG_ANALYSIS_DATAFLOW_LIVENESS_H
#define DFG_ANALYSIS_DATAFLOW_LIVENESS_H

#include "analysis/control/control-dependence.h"
#include "analysis/dataflow/reaching-stores.h"

/* Which stores count as live even if nothing reads what they write.  */
enum spared_stores
{
  SPARE_NO_STORES,
  SPARE_STORES_IN_CYCLES,
  SPARE_ALL_STORES
};

struct liveness
{
  const struct dfg_function *function;
  enum spared_stores spared;
  bool *statements;
  bool *sources; /* Of the DFG.  */
  bool *chains; /* It matters whether they run.  Null if all branches stay.  */
  const struct control *control;
  struct symbolic *symbolic; /* Null until a loop needs it.  */

  struct store_web stores;
  bool *store_sources;
  struct groups store_uses; /* By statement.  */
  id_vector pending_statements, pending_sources;
};

void find_liveness (struct liveness *liveness,
                    const struct dfg_function *function,
                    enum spared_stores spared);

/* Make STATEMENT live, and all that it needs.  */
void keep_statement (struct liveness *liveness, dfg_id statement);

#endif
