/* From two accesses to the equation that says when they meet.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_EQUATIONS_H
#define DFG_ANALYSIS_DEPENDENCE_EQUATIONS_H

#include "analysis/dependence/accesses.h"
#include "analysis/dependence/subscript-tests.h"

struct access_pair
{
  struct access_tester *tester;
  const struct access *first, *second;
};

enum form_unit
{
  IN_BYTES,   /* The forms are addresses, and meet if the accesses overlap. */
  IN_ELEMENTS /* They are subscripts, and meet if they are equal.  */
};

/* Fill in EQUATION for FIRST and SECOND, as the accesses of PAIR see them.  A
   stride is invalid if its form is not affine in the loop.

   How far an inner loop takes a term such as j * lda depends on the sign of
   lda.  If CONDITIONS is not null, such symbols are taken not to be negative,
   and added there; otherwise these terms have no bounds.  */
void pose_equation (const struct access_pair *pair, const struct affine *first,
                    const struct affine *second, enum form_unit unit,
                    struct equation *equation, struct conditions *conditions);

/* Pose that equation, without conditions, and solve it.  */
struct relation compare_forms (const struct access_pair *pair,
                               const struct affine *first,
                               const struct affine *second,
                               enum form_unit unit);

#endif
