/* Testing at run time that accesses keep apart.  */

#ifndef DFG_PASSES_EDIT_OVERLAP_TEST_H
#define DFG_PASSES_EDIT_OVERLAP_TEST_H

#include "passes/edit/emitter.h"

/* Each adds up to a sixteenth of the address space to the length of an extent,
   which must not overflow.  */
DEFINE_LIMIT (MAX_OVERLAP_SWEEPS, 4,
              "loops that move an address in a test for overlap");

/* An address moves by STRIDE with each iteration of LOOP.  */
struct sweep
{
  struct affine stride;
  dfg_id loop;
  bool once_more; /* Also in the iteration that only finds the loop ended.  */
  bool is_outermost; /* LOOP is the one that the test stands before.  */
};

/* All that some accesses touch: from START plus LOW up to START plus HIGH, and
   as far as the sweeps take that.  */
struct extent
{
  struct affine start;
  int64_t low, high;
  struct affine excess; /* Is added to HIGH.  */
  uint32_t sweep_count;
  struct sweep sweeps[MAX_OVERLAP_SWEEPS];
};

/* Empty when zeroed.  */
struct overlap_test
{
  VECTOR (struct extent) extents;
  id_vector pairs; /* Items 2N and 2N + 1 are extents to keep apart.  */
};

struct overlap_test copy_overlap_test (const struct overlap_test *test,
                                       struct arena *arena);

/* Let TEST show that FIRST and SECOND keep apart, over all iterations of their
   loops.  Return false if that cannot be tested; TEST is then of no further
   use.  */
bool test_for_overlap (struct overlap_test *test, struct access_tester *tester,
                       const struct access *first,
                       const struct access *second);

/* Whether TEST, as it is, shows that too, but only for the iterations that all
   the loops behind it have in common.  */
bool is_shown_apart (const struct overlap_test *test,
                     struct access_tester *tester, const struct access *first,
                     const struct access *second);

/* Require that no pair overlaps.  */
void emit_overlap_test (struct emitter *emitter,
                        const struct overlap_test *test);

#endif
