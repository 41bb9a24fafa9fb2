/* Telling Fortran's allocatable arrays, and its dummy arguments of assumed
   shape, apart by their descriptors.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_ALLOCATABLES_H
#define DFG_ANALYSIS_DEPENDENCE_ALLOCATABLES_H

#include "analysis/dependence/accesses.h"

/* Whether one of the accesses is to such an array, and the other cannot be to
   the same storage.  */
bool have_own_storage (struct access_tester *tester,
                       const struct access *first,
                       const struct access *second);

#endif
