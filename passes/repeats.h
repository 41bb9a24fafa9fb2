/* The first stage of hoist.  */

#ifndef DFG_REPEATS_H
#define DFG_REPEATS_H

#include "graph/job.h"

/* Let each region that repeats an earlier one, on the same inputs, take its
   results.  */
void reuse_repeated_regions (struct job *job);

#endif
