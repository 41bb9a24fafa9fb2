/* A loop as a nest that is only to be read.  */

#ifndef DFG_ANALYSIS_NESTS_SKETCH_H
#define DFG_ANALYSIS_NESTS_SKETCH_H

#include "analysis/nests/meetings.h"

/* Describe LOOP, whatever its shape, with ACCESSES in their order.  The
   distance of a loop that is not counted is invalid.  */
struct nest *sketch_nest (struct access_tester *tester, dfg_id loop,
                          access_vector accesses);

/* Whether BLOCK runs only in such iterations of LOOP as its item counts.  */
bool runs_within_bounds (const struct nest *nest, dfg_id loop, dfg_id block);

#endif
