/* The dependence test: whether two references touch the same memory, and in
   which iterations of a loop.  docs/checks.md lists what it assumes.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_DEPENDENCE_TEST_H
#define DFG_ANALYSIS_DEPENDENCE_DEPENDENCE_TEST_H

#include "analysis/dependence/accesses.h"
#include "analysis/dependence/subscript-tests.h"

enum doubt
{
  DOUBT_NONE,
  DOUBT_BASES, /* They start from different pointers.  */
  DOUBT_SUBSCRIPTS
};

struct conflict
{
  struct relation relation; /* What has been proved.  */
  enum doubt doubt;         /* Why that may be too wide.  */
  /* If there are CONDITIONS, what is left of the relation where they hold.  */
  struct relation provided;
  struct conditions conditions;
};

enum answer
{
  INDEPENDENT,
  INDEPENDENT_PROVIDED, /* That the conflict's conditions hold.  */
  DEPENDENT             /* As far as is known.  */
};

/* Whether the accesses meet with their iterations in one of ORDERINGS.  */
static inline enum answer
dependence_in (const struct conflict *conflict, unsigned orderings)
{
  if (!(conflict->relation.orderings & orderings))
    return INDEPENDENT;
  return conflict->conditions.count
                 && !(conflict->provided.orderings & orderings)
             ? INDEPENDENT_PROVIDED
             : DEPENDENT;
}

/* In which iterations of their loop FIRST and SECOND may meet, within one
   iteration of all outer loops.  If the accesses have different loops, that of
   FIRST comes first, and their iterations are numbered alike.  */
struct conflict find_conflict (struct access_tester *tester,
                               const struct access *first,
                               const struct access *second);

/* Likewise, if SECOND is to move above FIRST.  Two reads never conflict.  If
   SECOND writes, different types prove nothing, since a write may give memory
   a new type.  */
struct conflict find_reordering_conflict (struct access_tester *tester,
                                          const struct access *first,
                                          const struct access *second);

/* Whether FIRST and SECOND may touch the same memory in any two iterations,
   judging only by their objects and types, and if either may move above the
   other.  */
bool may_conflict_in_any_order (struct access_tester *tester,
                                const struct access *first,
                                const struct access *second);

#endif
