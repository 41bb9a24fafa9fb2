/* The direction vectors of a dependence.  */

#ifndef DFG_ANALYSIS_NESTS_DIRECTIONS_H
#define DFG_ANALYSIS_NESTS_DIRECTIONS_H

#include "analysis/nests/inequalities.h"

/* A pair of accesses can have three to this power of direction vectors.  */
DEFINE_LIMIT (MAX_NEST_DEPTH, 6, "levels of a loop nest");

/* For each loop around both of two statements, from the outermost: by how many
   iterations the second comes after the first.  Where that varies, only its
   sign is given.  */
struct directions
{
  uint32_t depth;
  int8_t distances[MAX_NEST_DEPTH];
  bool is_exact[MAX_NEST_DEPTH];
};

typedef VECTOR (struct directions) directions_vector;

/* SYSTEM says when two accesses meet.  Its first DEPTH unknowns count the
   iterations of their common loops for the first, and those from
   MAX_NEST_DEPTH on for the second.  Return a vector for each combination of
   signs that it may allow.  */
directions_vector find_directions (const struct system *system, uint32_t depth,
                                   struct arena *arena);

/* By how many iterations of the outermost loop the first access may come after
   the second, or zero; but no more than MOST plus one.  */
int64_t find_lead (const struct system *system, int64_t most);

/* The sign of the first distance that is not zero, or zero.  */
int leading_sign (const struct directions *directions);

/* The same dependence, seen from its other end.  */
struct directions reverse_directions (struct directions directions);

#endif
