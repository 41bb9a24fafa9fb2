/* Doing without a region, by taking its results from an earlier execution of
   it or of an equal one.  */

#ifndef DFG_PASSES_EDIT_BYPASS_H
#define DFG_PASSES_EDIT_BYPASS_H

#include "analysis/dataflow/region-summaries.h"

/* Copy VARIABLES to new ones on the edges EXITS, and return those.  */
id_vector save_variables (struct dfg_function *function,
                          struct id_list variables, struct id_list exits);

/* In place of running REGION, take its outputs from the variables SAVED.  */
void bypass_region (struct dfg_function *function,
                    const struct region_summary *region, struct id_list saved);

#endif
