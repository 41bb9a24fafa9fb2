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

/* The bytes from BASE plus the low end of RANGE up to BASE plus the high end.
   Unless TABLE is NO_ID, BASE stands for each pointer that this access loads.
 */
struct nest_extent
{
  dfg_id base, table;
  struct form_range range;
};

/* An array is given by its first extent, and has all those with that base.  */
struct nest_dependences
{
  VECTOR (struct nest_dependence) list;
  /* There are no others where the assumptions hold, none of the gaps between
     two addresses wraps, the arrays of each pair are apart, and each row of
     the ascending arrays ends before the next begins.  */
  struct assumptions assumptions;
  form_vector gaps;
  VECTOR (struct nest_extent) extents;
  id_vector pairs, ascending;
};

/* Whether DEPENDENCES rest on a test for overlap.  */
static inline bool
tests_overlap (const struct nest_dependences *dependences)
{
  return dependences->pairs.count || dependences->ascending.count;
}

struct nest_dependences find_nest_dependences (const struct nest *nest);

#endif
