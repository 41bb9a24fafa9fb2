/* What an answer of the dependence test may rest on.

   Most accesses in real loops are independent only if something holds that the
   compiler cannot see: that a stride is not zero, that a row is no longer than
   the distance between rows, that two pointers lead to different arrays.  The
   test never takes these for granted.  It hands them out as data, for a
   transformation to test at run time or for a report to print.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_CONDITIONS_H
#define DFG_ANALYSIS_DEPENDENCE_CONDITIONS_H

#include "analysis/loops/affine.h"

enum condition_kind
{
  CONDITION_NONZERO,
  CONDITION_NOT_NEGATIVE,
  /* Over all iterations, the two accesses cover ranges of addresses that have
     no byte in common.  This kind has no form.  */
  CONDITION_APART
};

struct condition
{
  enum condition_kind kind;
  struct affine form; /* In lowest terms, and invariant in the loops.  */
};

/* Each may cost a test at run time.  Three strides and the two ends of a row
   serve four dimensions.  */
DEFINE_LIMIT (MAX_CONDITIONS, 6,
              "conditions for the independence of two accesses");

/* All of them must hold.  Empty, and so true, when zeroed.  */
struct conditions
{
  bool hopeless; /* One is false, or could not be expressed.  */
  uint32_t count;
  struct condition items[MAX_CONDITIONS];
  struct limit_log *limits; /* Or null.  */
};

/* Add the condition that FORM is of KIND, unless it is there already.  A
   constant FORM is decided at once.  */
void add_condition (struct conditions *conditions, enum condition_kind kind,
                    const struct affine *form);

/* Drop the conditions that hold wherever KNOWN is not negative.  */
void discharge_conditions (struct conditions *conditions,
                           const struct affine *known);

bool conditions_are_equal (const struct condition *first,
                           const struct condition *second);

#endif
