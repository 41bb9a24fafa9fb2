/* What symbolic.c and induction-variables.c need of each other.  Their clients
   include analysis/loops/symbolic.h.  */

#ifndef DFG_ANALYSIS_LOOPS_INDUCTION_VARIABLES_H
#define DFG_ANALYSIS_LOOPS_INDUCTION_VARIABLES_H

#include "analysis/loops/symbolic.h"

/* The form of the value COUNTER, which is the phi function at PORT.  Invalid
   unless that is an induction variable.  */
struct affine induction_form (struct symbolic *symbolic, dfg_id counter,
                              dfg_id port);

/* The form of VALUE as an operand of arithmetic in TYPE.  */
struct affine operand_form (struct symbolic *symbolic, dfg_id value,
                            const struct variable *type);

#endif
