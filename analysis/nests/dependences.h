/* The dependences among the items of a loop nest, with their directions.  */

#ifndef DFG_ANALYSIS_NESTS_DEPENDENCES_H
#define DFG_ANALYSIS_NESTS_DEPENDENCES_H

#include "analysis/nests/subscripts.h"

/* Some run of the item FROM must stay before a run of the item TO.  */
struct nest_dependence
{
  dfg_id from, to;
  struct directions directions; /* Its leading sign is not negative.  */
  dfg_id accesses[2];           /* At its two ends, or NO_ID for a scalar.  */
  dfg_id scalar;
  bool is_doubtful; /* The addresses could not be compared.  */
  /* For each end, a bit for each level: it lies in the ragged loop of that
     level, and where it comes later, beyond all that the other end's iteration
     has of that loop.  */
  uint8_t is_beyond[2];
};

/* The bytes from BASE plus LOW up to BASE plus HIGH.  Unless TABLE is NO_ID,
   BASE is each pointer that this access loads.  */
struct nest_extent
{
  dfg_id base, table;
  struct affine low, high;
};

struct nest_dependences
{
  VECTOR (struct nest_dependence) list;
  /* There are no others where the assumptions hold, none of the gaps between
     two addresses wraps, and the arrays of each pair are apart.  An array is
 given by its first extent, and has all those with that base.  */
  struct assumptions assumptions;
  VECTOR (struct affine) gaps;
  VECTOR (struct nest_extent) extents;
  id_vector pairs;
};

struct nest_dependences find_nest_dependences (const struct nest *nest);

#endif
