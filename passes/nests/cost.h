/* How long a loop nest will take.  */

#ifndef DFG_PASSES_NESTS_COST_H
#define DFG_PASSES_NESTS_COST_H

#include "passes/nests/schedule.h"

/* Fractions of a cycle, in all.  */
typedef int64_t nest_cost;

struct cost_model
{
  const struct schedule *schedule;
  int64_t *trips; /* By the item of a loop: a guess.  */
  /* By access and level: bytes from one iteration to the next.  */
  int64_t (*strides)[MAX_NEST_DEPTH];
  bool *repeats; /* By access: an earlier one in its loop walks the same lines.
                  */
  /* By access: an earlier one in its loop reads or writes the same address. */
  bool *is_known;
};

struct cost_model start_cost_model (const struct schedule *schedule);

/* Of all the runs of PIECE, under the present placings of the schedule.  */
nest_cost cost_of_piece (const struct cost_model *model, dfg_id piece);

#endif
