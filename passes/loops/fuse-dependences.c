/* Whether fusion keeps the dependences through memory.

     for (i = 0; i < n; i++) a[i] = ...;
     for (j = 0; j < n; j++) ... = a[j - 1];     may join the first
     for (k = 0; k < n; k++) ... = a[k + 1];     may not

   Once fused, iteration I of a later loop runs before all iterations after I
   of an earlier one.  Those are the only pairs whose order changes, so no
   dependence may lead from one of these to it.

   The third loop may join all the same if it lags one iteration behind.  That
   is done for the rows of nests, such as the two sweeps of a stencil.  In an
   innermost loop, the loads would wait for the stores just before them.

   A pair of accesses first gets the test for one level, which is quick, knows
   calls, and works before inlining too.  What that cannot part, it leaves to
   the inequalities by which nests are reordered.  Those know the bounds of all
   inner loops, so they tell one triangle from the other, and see that a[i + k]
   with k < 3 is at most two rows ahead.  */

#include "analysis/dependence/explanations.h"
#include "passes/loops/fuse.h"

/* So many rows of each array must stay in the cache.  */
DEFINE_LIMIT (MAX_SHIFT, 4, "rows by which a fused loop lags behind");

struct neighbours
{
  struct fusion *fusion;
  const struct member *earlier, *later;
  bool are_nests;         /* And have been inlined into.  */
  struct nest *described; /* Once it is needed.  */
};

/* Let the later loop lag LAG iterations behind the earlier, if it may.  */
static bool
shift_by (const struct neighbours *loops, int64_t lag)
{
  struct fusion *fusion = loops->fusion;
  int64_t shift = fusion->shifts[loops->earlier - fusion->members] + lag;
  int64_t *own = &fusion->shifts[loops->later - fusion->members];
  if (EXCEEDS (fusion->job->function, (uint64_t)shift, MAX_SHIFT))
    return false;
  *own = shift > *own ? shift : *own;
  if (lag)
    fusion->trips = TRIPS_DIFFER;
  return true;
}

/* If a shift makes up for the dependence in RELATION, take that out.  */
static void
shift_past (const struct neighbours *loops, struct relation *relation)
{
  if (loops->are_nests && relation->has_distance
      && relation->orderings == IS_GREATER && relation->distance >= -INT32_MAX
      && shift_by (loops, -relation->distance))
    relation->orderings = 0;
}

/* What ACCESS is in NEST, if that knows all its addresses.  A header runs once
   more than the bounds say.  */
static const struct nest_access *
find_affine (const struct nest *nest, const struct access *access)
{
  const struct dfg_function *function = nest->tester->function;
  const struct nest_access *found = access_of (nest, access->reference);
  return found && found->access.address.valid
                 && loop_headed_by (function, access_block (function, access))
                        == NO_ID
             ? found
             : NULL;
}

/* Whether the inequalities show that FIRST and SECOND keep their order.  */
static bool
keep_order_in_nests (struct neighbours *loops, const struct access *first,
                     const struct access *second)
{
  struct fusion *fusion = loops->fusion;
  if (!loops->described)
    {
      loops->described
          = NEW_ARRAY (fusion->job->function->scratch, struct nest, 1);
      if (!describe_neighbours (fusion->tester, loops->earlier->loop,
                                loops->later->loop, loops->described))
        return false;
    }
  const struct nest_access *pair[]
      = { find_affine (loops->described, first),
          find_affine (loops->described, second) };
  if (!pair[0] || !pair[1] || pair[0]->base.symbol != pair[1]->base.symbol)
    return false;
  struct meeting meeting;
  pose_meeting (&meeting, loops->described, pair[0], pair[1]);
  return shift_by (loops, find_lead (&meeting.system, MAX_SHIFT))
         && rely_on_meeting (&fusion->test, &meeting);
}

/* Whether none of the accesses EARLIER meets one of the later loop with their
   iterations in a FORBIDDEN order.  */
static bool
keep_order (struct neighbours *loops, access_vector earlier,
            unsigned forbidden)
{
  struct fusion *fusion = loops->fusion;
  for (uint32_t i = 0; i < earlier.count; i++)
    for (uint32_t j = 0; j < loops->later->accesses.count; j++)
      {
        const struct access *first = &earlier.items[i];
        const struct access *second = &loops->later->accesses.items[j];
        struct conflict conflict
            = find_reordering_conflict (fusion->tester, first, second);
        shift_past (loops, conflict.conditions.count ? &conflict.provided
                                                     : &conflict.relation);
        if (loops->are_nests
                    && dependence_in (&conflict, forbidden) == DEPENDENT
                ? !keep_order_in_nests (loops, first, second)
                : !rule_out (&fusion->test, fusion->tester, first, second,
                             &conflict, forbidden))
          return fusion->job->explains
                 && refuse_fusion (fusion->job, loops->later,
                                   describe_conflict (fusion->tester, first,
                                                      second, &conflict,
                                                      forbidden));
      }
  return true;
}

bool
avoids_sunk (struct fusion *fusion, access_vector sunk,
             const struct member *later)
{
  return keep_order (&(struct neighbours){ fusion, .later = later }, sunk,
                     ANY_ORDER);
}

bool
keeps_behind (struct fusion *fusion, const struct member *earlier,
              const struct member *later)
{
  const struct dfg_function *function = fusion->job->function;
  struct neighbours loops
      = { fusion, earlier, later,
          .are_nests = function->traits.after_inlining
                       && has_inner_loop (function, earlier->loop)
                       && has_inner_loop (function, later->loop) };
  return keep_order (&loops, earlier->accesses, IS_GREATER);
}
