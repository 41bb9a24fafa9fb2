/* What the planning and the edits of hoisting share.  */

#ifndef DFG_PASSES_LOOPS_HOIST_H
#define DFG_PASSES_LOOPS_HOIST_H

#include "analysis/dataflow/region-summaries.h"
#include "passes/edit/job.h"
#include "passes/edit/run-time-test.h"

typedef VECTOR (struct region_summary) region_vector;

/* The plan for one loop.  */
struct hoisting
{
  dfg_id loop;
  region_vector regions;
  bool conditional; /* Its one region does not run in every iteration.  */
  struct run_time_test test;
  bool restarts; /* The loop takes over from its first iteration.  */
};

/* Start a rehearsal of code at the loop's latch, where the copy hands
   over.  */
struct emitter start_hand_over (struct job *job, struct access_tester *tester,
                                const struct hoisting *hoisting);

/* Carry out HOISTING.  COPIES has room for each edge.  */
void apply_hoisting (struct job *job, struct access_tester *tester,
                     const struct hoisting *hoisting, dfg_id *copies);

#endif
