/* The live ranges of variables, and what it would be worth to hold each in a
   register.  */

#ifndef DFG_ANALYSIS_DATAFLOW_LIVE_RANGES_H
#define DFG_ANALYSIS_DATAFLOW_LIVE_RANGES_H

#include "analysis/loops/natural-loops.h"
#include "graph/function.h"

/* The sources of one variable that the DFG connects, in the whole function or
   in one loop.  */
struct live_range
{
  dfg_id variable;
  dfg_id whole; /* The range that it is a part of, or itself.  */
  /* The port where it starts with the variable's value, or NO_ID.  */
  dfg_id entry;
  /* Positions, counted in statements along the layout.  */
  uint32_t first, last;
  /* In quarters of an instruction, times an estimated frequency.  */
  int64_t gain;
  bool crosses_call;
  bool stays; /* It cannot be promoted.  */
};

struct live_ranges
{
  VECTOR (struct live_range) list;
  /* By source: its range in the whole function, and in the outermost loop
     around it that makes no call; or NO_ID.  PART is null if the function has
     no cycles.  */
  dfg_id *whole, *part;
  /* By use: the layout has a call between its range's start and it.  */
  bool *behind_call;
};

enum
{
  /* A temporary that lives across no more than these gets no range.  */
  FLEETING_STATEMENTS = 4,
  ENTRY_FREQUENCY = 16, /* How often the entry runs.  */
  SAVE_COST = 10        /* Of a register that the function must preserve.  */
};

void find_live_ranges (struct live_ranges *ranges,
                       const struct dfg_function *function);

#endif
