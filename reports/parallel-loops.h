/* The argument loops: whether the iterations of each loop could run in
   parallel (Ferrante et al., section 4.1).  */

#ifndef DFG_REPORTS_PARALLEL_LOOPS_H
#define DFG_REPORTS_PARALLEL_LOOPS_H

#include "graph/function.h"

void report_loops (const struct dfg_function *function);

#endif
