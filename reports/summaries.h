/* The argument summaries.  */

#ifndef DFG_REPORTS_SUMMARIES_H
#define DFG_REPORTS_SUMMARIES_H

#include "graph/function.h"

/* Tell the user the summary of FUNCTION, which has just been made.  */
void report_summary (const struct dfg_function *function);

#endif
