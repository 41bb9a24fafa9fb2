/* The argument loops: whether the iterations of each loop could run in
   parallel (Ferrante et al., section 4.1).  */

#ifndef DFG_LOOP_REPORT_H
#define DFG_LOOP_REPORT_H

#include "graph/accesses.h"

void report_loops (struct job *job);

/* Spell out the CONFLICT between the accesses FIRST and SECOND, in which FIRST
   comes first.  */
const char *describe_conflict (struct job *job, const struct access *first,
                               const struct access *second,
                               struct conflict conflict);

#endif
