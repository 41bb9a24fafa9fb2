/* Summarizing what a call of a function does.  */

#ifndef DFG_ANALYSIS_CALLS_SUMMARIES_H
#define DFG_ANALYSIS_CALLS_SUMMARIES_H

#include "graph/function.h"

/* Fill in the summary that the traits of FUNCTION point to.  Its DFG is built,
   and not lenient.  */
void summarize_function (const struct dfg_function *function);

/* Drop the bounds of all sections.  A recursion that walks along an array
   would otherwise widen them forever.  */
void widen_summary (struct summary *summary);

bool summaries_are_equal (const struct summary *first,
                          const struct summary *second);

#endif
