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
  /* One that changes within the nest is two unknowns, which have the side for
   their factor.  */
  struct term symbols[MAX_UNKNOWNS - FIRST_SYMBOL];
  uint32_t symbol_count;
  bool is_doubtful; /* Some subscripts could not be compared.  */
  bool has_offset;  /* Some differ by an amount that is not known.  */
  struct assumptions assumptions;
  form_vector gaps;
  struct system system; /* Comes last, since most of its rows are unused.  */
};

/* Fill in MEETING.  FIRST and SECOND have the same base.  Either both are
   affine, or both lie in rows of one set, which are taken to be apart.  */
void pose_meeting (struct meeting *meeting, const struct nest *nest,
                   const struct nest_access *first,
                   const struct nest_access *second);

void copy_meeting (struct meeting *to, const struct meeting *from);

/* Add that FORM, as the access on SIDE sees it, is not negative.  Return false
   if that is not linear.  */
bool pose_not_negative (struct meeting *meeting, const struct affine *form,
                        uint32_t side);

/* Add that FIRST less SECOND, each as its side sees it, lies from LOW to HIGH.
   Return false if that is not linear.  */
bool pose_difference (struct meeting *meeting, const struct affine *first,
                      const struct affine *second, int64_t low, int64_t high);

/* Note among the gaps how the symbols of FIRST and SECOND differ.  */
void add_gap (struct meeting *meeting, const struct affine *first,
              const struct affine *second);

/* Start MEETING with just the bounds of the loops around the items FIRST and
 * SECOND.  */
void pose_running (struct meeting *meeting, const struct nest *nest,
                   dfg_id first, dfg_id second);

/* A bit for each level at which the access on SIDE is beyond the other; see
   struct nest_dependence.  */
uint8_t find_beyond (const struct meeting *meeting, uint32_t side);

#endif
