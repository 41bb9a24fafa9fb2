/* The part of an array or a global that one reference can touch during a whole
   call of its function.  */

#ifndef DFG_ANALYSIS_CALLS_SECTIONS_H
#define DFG_ANALYSIS_CALLS_SECTIONS_H

#include "analysis/dependence/accesses.h"

/* The bytes from LOW up to HIGH.  Either may be invalid.  */
struct section
{
  struct affine low, high;
};

struct section find_section (struct access_tester *tester, dfg_id reference);

/* Set the bounds of EFFECT to SECTION, if that can be told in terms of the
   parameters, from the base of EFFECT.  */
void bound_effect (struct access_tester *tester, struct effect *effect,
                   struct section section);

/* Widen KNOWN, which has the same base, to cover ADDED too, if that takes in
   nothing else.  Return whether it does now.  */
bool absorb_effect (struct effect *known, const struct effect *added);

bool bounds_are_equal (const struct section_bound *first,
                       const struct section_bound *second);

#endif
