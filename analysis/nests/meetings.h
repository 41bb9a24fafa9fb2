/* When two accesses to one array touch the same memory.  */

#ifndef DFG_ANALYSIS_NESTS_MEETINGS_H
#define DFG_ANALYSIS_NESTS_MEETINGS_H

#include "analysis/nests/subscripts.h"

enum
{
  FIRST_SYMBOL = 2 * MAX_NEST_DEPTH /* Among the unknowns.  */
};

/* SYSTEM is as find_directions wants it.  It has a solution for each meeting,
   where the ASSUMPTIONS hold and none of the GAPS between the accesses wraps.
 */
struct meeting
{
  const struct nest *nest;
  const struct nest_access *pair[2];
  struct system system;
  struct term symbols[MAX_UNKNOWNS - FIRST_SYMBOL];
  uint32_t symbol_count;
  bool is_doubtful; /* Some subscripts could not be compared.  */
  struct assumptions assumptions;
  form_vector gaps;
};

/* FIRST and SECOND have the same base.  Either both are affine, or both lie in
   rows of one set, which are taken to be apart.  */
struct meeting *pose_meeting (const struct nest *nest,
                              const struct nest_access *first,
                              const struct nest_access *second);

/* A bit for each level at which the access on SIDE is beyond the other; see
   struct nest_dependence.  */
uint8_t find_beyond (const struct meeting *meeting, uint32_t side);

#endif
