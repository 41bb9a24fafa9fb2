/* The host warns about the code as the passes leave it, and warns more where
   it sees more.  These keep the passes from changing what it says.  */

#ifndef DFG_ANALYSIS_DATAFLOW_WARNINGS_H
#define DFG_ANALYSIS_DATAFLOW_WARNINGS_H

#include "graph/function.h"
#include "graph/solver.h"

/* The values that flow into a use which the host inspects.  They are best left
   as they are written.  */
struct inspection
{
  const struct model *model;
  const bool *facts; /* By source; null if there are none.  */
};

struct inspection find_inspected (const struct dfg_function *function);
bool use_is_inspected (const struct inspection *inspection, dfg_id use);
bool result_is_inspected (const struct inspection *inspection,
                          dfg_id statement);

/* Return, by variable, whether some path reads it before it is assigned.  */
const bool *find_unset_variables (const struct dfg_function *function);

/* The uses that the host could see through, or would find unassigned, only
   once nothing but the REACHED arcs remains.  */
id_vector find_exposed_uses (const struct dfg_function *function,
                             const bool *reached);

#endif
