/* Arrays that each iteration of a loop fills before it reads them.  */

#ifndef DFG_ANALYSIS_NESTS_WORK_ARRAYS_H
#define DFG_ANALYSIS_NESTS_WORK_ARRAYS_H

#include "analysis/nests/sketch.h"

/* NEST is a sketch, and the ids are those of its accesses.  */

/* Whether all that READ reads has been written by WRITES, in the same
   iteration of the outermost loop.  */
bool is_filled_first (const struct nest *nest, dfg_id read, id_vector writes);

/* Whether WRITE writes the same bytes in every iteration of that loop.  */
bool writes_alike (const struct nest *nest, dfg_id write);

#endif
