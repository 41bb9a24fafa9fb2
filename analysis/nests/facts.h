/* What is known of the counters and symbols where an access runs.  */

#ifndef DFG_ANALYSIS_NESTS_FACTS_H
#define DFG_ANALYSIS_NESTS_FACTS_H

#include "analysis/nests/sketch.h"

/* NEST is a sketch.  Each function adds to the bounds of its loops all else
   that it can find out.  */

/* Like pose_meeting, but for any two accesses that start from one base.  Their
   addresses need not be affine, and are given as WHOLE.  Where the language
   keeps their subscripts within bounds, those are compared one by one.  */
void pose_known_meeting (struct meeting *meeting, const struct nest *nest,
                         const struct nest_access *const pair[2],
                         const struct access *const whole[2]);

/* Whether FORM, as the access FIRST sees it, cannot be negative if that and
   the access SECOND both run.  They may be null.  */
bool holds_where_running (const struct nest *nest,
                          const struct nest_access *first,
                          const struct nest_access *second,
                          const struct affine *form);

/* Whether SYMBOL has a factor that is the stride of a Fortran array.  */
bool has_trusted_stride (const struct access_tester *tester, dfg_id symbol);

#endif
