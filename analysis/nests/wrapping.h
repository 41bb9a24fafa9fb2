/* The conditions on which the optimistic forms of a nest are true.  */

#ifndef DFG_ANALYSIS_NESTS_WRAPPING_H
#define DFG_ANALYSIS_NESTS_WRAPPING_H

#include "analysis/nests/subscripts.h"

/* Add to ASSUMPTIONS all that symbolic analysis has taken for granted in NEST,
   and let it take no more.  */
void assume_no_wrapping (const struct nest *nest,
                         struct assumptions *assumptions);

#endif
