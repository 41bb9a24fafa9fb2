/* Comparing accesses to one array dimension by dimension.  This relies on the
   language to keep each subscript within its bounds.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_DIMENSIONS_H
#define DFG_ANALYSIS_DEPENDENCE_DIMENSIONS_H

#include "analysis/dependence/equations.h"

/* Whether the subscripts that the host names for PAIR, which start from BASES,
   select within the same rows.  */
bool have_same_rows (const struct access_pair *pair,
                     const struct affine bases[2]);

/* Compare PAIR by the subscripts that the host names.  The accesses start from
   BASES, which have the same pointers and objects among their symbols.  */
struct relation compare_subscripts (const struct access_pair *pair,
                                    const struct affine bases[2]);

/* gfortran folds all subscripts into one, as offset + i + j * stride.  Let
   TESTER take that apart again, by the variables that hold the strides.

   This is for reports.  Old programs do run the first subscript over a whole
   matrix, and GCC lets them, so a transformation does without it, and tests
   the length of a column at run time.  */
void trust_fortran_bounds (struct access_tester *tester);

/* Compare PAIR by those strides, if its tester trusts them.  Both addresses
   are affine.  */
struct relation compare_by_strides (const struct access_pair *pair);

#endif
