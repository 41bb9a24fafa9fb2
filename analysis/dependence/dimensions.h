/* Comparing accesses to one array dimension by dimension.  That tells a[i][j]
   from a[i - 1][k] whatever j and k are, but only because the language keeps
   each subscript within its bounds.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_DIMENSIONS_H
#define DFG_ANALYSIS_DEPENDENCE_DIMENSIONS_H

#include "analysis/dependence/equations.h"

/* By the subscripts that the host names.  The accesses start from BASES, which
   have the same pointers and objects among their symbols.  */
struct relation compare_subscripts (const struct access_pair *pair,
                                    const struct affine bases[2]);

/* gfortran folds all subscripts into one, as offset + i + j * stride.  Let
   TESTER take that apart again, by the variables that hold the strides.

   This is for reports.  Old programs do run the first subscript over a whole
   matrix, and GCC lets them, so a transformation does without it, and tests
   the length of a column at run time.  */
void trust_fortran_bounds (struct access_tester *tester);

/* By those strides, if the tester trusts them.  Both addresses are affine.  */
struct relation compare_by_strides (const struct access_pair *pair);

#endif
