/* The second half of describe_nest.  */

#ifndef DFG_ANALYSIS_NESTS_SCALARS_H
#define DFG_ANALYSIS_NESTS_SCALARS_H

#include "analysis/nests/nest.h"

/* Drop from NEST the statements and accesses that do no work, and list the
   scalars of the others.  Return why the nest cannot be written anew, or
   null.  */
const char *find_scalars (struct nest *nest);

#endif
