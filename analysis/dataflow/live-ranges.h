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
  dfg_id entry; /* The port where it starts with the variable's value, or
                   NO_ID.  */
  uint32_t first,
      last; /* Positions, counted in statements along the layout.  */
  int64_t
      gain; /* In quarters of an instruction, times an estimated frequency.  */
  bool crosses_call;
  bool stays; /* It cannot be promoted.  */
};

struct live_ranges
{
  VECTOR (struct live_range) list;
  /* By source, or NO_ID.  Parts are cut at the outermost loops that make no
     call.  */
  dfg_id *whole, *part;
  bool *behind_call; /* By use: the layout has a call between its range's start
                        and it.  */
};

enum
{
  ENTRY_FREQUENCY = 16, /* How often the entry runs.  */
  SAVE_COST = 10        /* Of a register that the function must preserve.  */
};

void find_live_ranges (struct live_ranges *ranges,
                       const struct dfg_function *function);

#endif
