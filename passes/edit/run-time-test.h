/* The conditions that a transformation rests on, gathered from all its pairs
   of accesses, to be tested before the transformed code runs.  */

#ifndef DFG_PASSES_EDIT_RUN_TIME_TEST_H
#define DFG_PASSES_EDIT_RUN_TIME_TEST_H

#include "analysis/dependence/dependence-test.h"
#include "passes/edit/overlap-test.h"
#include "analysis/nests/meetings.h"

/* Empty when zeroed.  */
struct run_time_test
{
  struct overlap_test overlaps;
  VECTOR (struct condition) conditions; /* Those that have a form.  */
  form_vector exact;                    /* These must not wrap.  */
};

static inline bool
has_conditions (const struct run_time_test *test)
{
  return test->overlaps.pairs.count || test->conditions.count
         || test->exact.count;
}

/* Whether FIRST and SECOND, whose CONFLICT is given, meet in none of ORDERINGS
   where TEST passes.  Add to TEST what that takes.  After false, TEST is of
   no further use.  */
bool rule_out (struct run_time_test *test, struct access_tester *tester,
               const struct access *first, const struct access *second,
               const struct conflict *conflict, unsigned orderings);

/* Add to TEST all that MEETING rests on.  After false, TEST is of no further
   use.  */
bool rely_on_meeting (struct run_time_test *test,
                      const struct meeting *meeting);

struct run_time_test copy_run_time_test (const struct run_time_test *test,
                                         struct arena *arena);

/* Write TEST, and branch on it.  */
void emit_run_time_test (struct emitter *emitter,
                         const struct run_time_test *test);

/* What TEST is about, as the end of a remark.  */
const char *describe_run_time_test (const struct run_time_test *test);

#endif
