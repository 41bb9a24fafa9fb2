/* The one test in front of a new loop nest.  */

#ifndef DFG_PASSES_NESTS_GUARD_H
#define DFG_PASSES_NESTS_GUARD_H

#include "passes/edit/emitter.h"
#include "passes/nests/schedule.h"

/* A symbol, perhaps times the count of a loop around the nest, and what holds
   it while the nest runs.  */
struct invariant
{
  struct term term;
  struct operand operand;
};

/* An array in words.  That of a row starts from its pointer.  */
struct byte_range
{
  struct operand start, length;
};

struct nest_guard
{
  struct emitter emitter; /* Its edge is where the new nest goes.  */
  VECTOR (struct invariant) invariants;
  struct byte_range *spans; /* By the first extent of an array.  */
  struct operand **presets; /* By item, and place among its presets.  */
};

/* Test all that SCHEDULE rests on but the rows of tables, and compute the
   invariants of its forms. With NO_ID for EDGE, this is a rehearsal.  Where
   the test fails, control goes where the edge FAILURE leads.  */
struct nest_guard emit_nest_guard (struct dfg_function *function,
                                   const struct schedule *schedule,
                                   dfg_id edge, dfg_id failure);

void require_apart (struct emitter *emitter, struct byte_range first,
                    struct byte_range second);

/* What holds the part of TERM that is invariant in NEST.  */
struct operand invariant_of (const struct nest_guard *guard,
                             const struct nest *nest, struct term term);

#endif
