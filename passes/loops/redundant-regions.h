/* The first stage of hoist.  */

#ifndef DFG_PASSES_LOOPS_REDUNDANT_REGIONS_H
#define DFG_PASSES_LOOPS_REDUNDANT_REGIONS_H

#include "passes/edit/job.h"

/* What the pass counts.  */
enum
{
  REGION_REUSED,
  REGION_HOISTED
};

/* Let each region that does the same as an earlier one, on the same inputs,
   take its results.  This is one round, for run_in_rounds.  */
void reuse_redundant_regions (struct job *job);

#endif
