/* Expressions as they are spelled.  */

#ifndef DFG_ANALYSIS_VALUES_EXPRESSIONS_H
#define DFG_ANALYSIS_VALUES_EXPRESSIONS_H

#include "passes/edit/job.h"

/* Group the statements that spell one expression, in layout order.  WANTED, by
   statement, is optional.  */
struct groups group_expressions (struct job *job, const bool *wanted);

#endif
