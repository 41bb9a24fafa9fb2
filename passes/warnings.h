/* The host warns about the code as the passes leave it, and warns more where
   it sees more.  These keep the passes from changing what it says.  */

#ifndef DFG_WARNINGS_H
#define DFG_WARNINGS_H

#include "graph/job.h"

/* Return, by use, whether its value flows into one that the host inspects.
   Such a use is best left as it is written.  */
const bool *find_inspected_uses (struct job *job);

/* Return, by variable, whether some path reads it before it is assigned.  */
const bool *find_unset_variables (struct job *job);

/* Excuse the uses that the host could see through, or would find unassigned,
   only once nothing but the REACHED arcs remains.  */
void excuse_exposed_uses (struct job *job, const bool *reached);

#endif
