/* Whether two affine subscripts can meet, and in which iterations of a
   loop.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_SUBSCRIPT_TESTS_H
#define DFG_ANALYSIS_DEPENDENCE_SUBSCRIPT_TESTS_H

#include "analysis/dependence/conditions.h"
#include "graph/ir/model.h"

/* How the iteration of the first access may compare to that of the second.  */
struct relation
{
  unsigned orderings; /* Zero if they never meet.  */
  bool has_distance;
  int64_t distance; /* From the first to the second.  */
};

/* A counter that one side alone sees, times FACTOR.  It runs from zero to
   LAST, which may be invalid.  */
struct free_counter
{
  int64_t factor;
  struct affine last;
};

/* The accesses meet, in iterations I and J, if this lies from LOW to HIGH:
   FIRST_STRIDE * I - SECOND_STRIDE * J + OFFSET + the free counters.  */
struct equation
{
  struct affine first_stride, second_stride, offset;
  int64_t low, high;
  struct affine last;     /* Of I and J.  */
  bool stride_is_nonzero; /* That has been proved.  */
  bool wraps; /* A symbol is so wide that its multiples may wrap around.  */
  uint32_t free_count;
  /* Each term of the two forms makes at most two, and each section one.  */
  struct free_counter free[4 * MAX_TERMS + 2];
};

/* The ZIV, SIV, GCD and bounds tests.  Symbols may have any value.  */
struct relation solve_equation (const struct equation *equation);

/* For equal strides that are symbolic, as in a[i * lda + j]: if all the rest
   spans less than one stride, the distance is the number of whole strides in
   the offset.  Return that, and add to CONDITIONS what it takes.  */
struct relation solve_by_rows (const struct equation *equation,
                               struct conditions *conditions);

/* What both FIRST and SECOND allow.  */
struct relation intersect_relations (struct relation first,
                                     struct relation second);

#endif
