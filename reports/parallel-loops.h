/* The argument loops: a note on each loop that says whether its iterations
   could run in parallel.  */

#ifndef DFG_REPORTS_PARALLEL_LOOPS_H
#define DFG_REPORTS_PARALLEL_LOOPS_H

#include "graph/function.h"

void report_loops (const struct dfg_function *function);

#endif
