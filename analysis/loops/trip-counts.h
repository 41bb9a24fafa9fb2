/* How often a loop repeats.  */

#ifndef DFG_ANALYSIS_LOOPS_TRIP_COUNTS_H
#define DFG_ANALYSIS_LOOPS_TRIP_COUNTS_H

#include "analysis/loops/symbolic.h"

struct trip
{
  bool finite; /* The loop surely ends.  */
  /* If COUNTED, the loop takes its back edge DISTANCE / STEP times, rounded
     up, or never if that is negative; or less often, if it has more exits than
     EXIT.  */
  bool counted;
  struct affine distance;
  int64_t step;
  dfg_id exit;
  bool compares_pointers;
};

struct trip find_trip (struct symbolic *symbolic, dfg_id loop);

/* The number of iterations of TRIP, which is counted, or -1 if that is not
   constant.  */
int64_t constant_trip (const struct trip *trip);

/* Whether two counted loops surely repeat equally often.  */
bool trips_are_equal (const struct trip *first, const struct trip *second);

#endif
