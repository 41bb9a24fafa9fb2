/* Small sets of unsigned numbers, for the hosts' ranges.  */

#ifndef DFG_GRAPH_SUPPORT_INTERVALS_H
#define DFG_GRAPH_SUPPORT_INTERVALS_H

#include "graph/support/limits.h"
#include "graph/support/orderings.h"

/* Sets are passed by value.  Three parts can leave out two separate values, as
   after "x != 0 && x != 5".  The routines here know no function, so the host
   logs this limit.  */
DEFINE_LIMIT (MAX_INTERVALS, 3, "intervals in a range of values");

struct interval
{
  uint64_t low, high;
};

/* The parts ascend, and have gaps between them.  Where a set would need more,
   its last part grows over a gap.  Empty when zeroed.  */
struct intervals
{
  unsigned count;
  struct interval parts[MAX_INTERVALS];
};

void intervals_add (struct intervals *set, uint64_t low, uint64_t high);
struct intervals intervals_intersect (const struct intervals *first,
                                      const struct intervals *second);

/* The numbers up to LARGEST that are in one of ORDERINGS to some member of
   SET, which is not empty.  */
struct intervals intervals_compared (const struct intervals *set,
                                     unsigned orderings, uint64_t largest);

static inline struct interval
intervals_hull (const struct intervals *set)
{
  struct interval hull
      = { set->parts[0].low, set->parts[set->count - 1].high };
  return hull;
}

#endif
