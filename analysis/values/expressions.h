/* Expressions as they are spelled.  */

#ifndef DFG_ANALYSIS_VALUES_EXPRESSIONS_H
#define DFG_ANALYSIS_VALUES_EXPRESSIONS_H

#include "graph/function.h"

/* Group the statements that spell one expression, in layout order.  Unless
   WANTED is null, it says by statement which ones to consider.  */
struct groups group_expressions (const struct dfg_function *function,
                                 const bool *wanted);

#endif
