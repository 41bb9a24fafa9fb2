/* What the variables that a loop carries from one iteration to the next are
   good for.  */

#ifndef DFG_ANALYSIS_LOOPS_RECURRENCES_H
#define DFG_ANALYSIS_LOOPS_RECURRENCES_H

#include "analysis/loops/symbolic.h"

enum recurrence_kind
{
  RECURRENCE_INDUCTION,
  RECURRENCE_UNCHANGED,  /* It has the same value whenever an iteration starts.
                          */
  RECURRENCE_REDUCTION,  /* Even if it could also count as an induction.  */
  RECURRENCE_LAST_VALUE, /* Each iteration assigns it before reading it.  */
  RECURRENCE_SOMETIMES,  /* Some iterations assign it; none reads what another
                            left.  */
  RECURRENCE_OTHER
};

struct recurrence
{
  enum recurrence_kind kind;
  enum accumulation operation; /* Of a reduction.  */
  dfg_id writer, reader;       /* Statements in the loop, or NO_ID.  */
};

/* PORT is at the header of LOOP.  */
struct recurrence classify_recurrence (struct symbolic *symbolic, dfg_id loop,
                                       dfg_id port);

/* If all that LOOP does with what LOAD reads is to accumulate onto it and let
   STORE write it back, return the operation; else ACCUMULATE_NONE.  */
enum accumulation memory_reduction (struct symbolic *symbolic, dfg_id loop,
                                    dfg_id load, dfg_id store);

#endif
