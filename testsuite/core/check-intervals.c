/* Sets of intervals against sets of bits.  */

#include "testsuite/core/properties.h"

#include "graph/support/intervals.h"

enum
{
  LARGEST = 31
};

static uint64_t
bits_between (uint64_t low, uint64_t high)
{
  return (UINT64_C (2) << high) - (UINT64_C (1) << low);
}

/* Whether SET is well formed, and has just the numbers in WANTED unless they
   need too many parts.  */
static bool
stands_for (const struct intervals *set, uint64_t wanted)
{
  uint64_t bits = 0;
  for (unsigned i = 0; i < set->count; i++)
    {
      if (i && set->parts[i].low <= set->parts[i - 1].high + 1)
        return false;
      bits |= bits_between (set->parts[i].low, set->parts[i].high);
    }
  return __builtin_popcountll (wanted & ~(wanted << 1)) > MAX_INTERVALS
             ? (bits & wanted) == wanted
             : bits == wanted;
}

const char *
check_intervals (struct trial *trial)
{
  uint64_t state = trial->seed;
  struct intervals sets[2] = { { 0 }, { 0 } };
  uint64_t bits[2] = { 0, 0 };
  for (unsigned i = 0; i < 2 * MAX_INTERVALS; i++)
    {
      uint32_t low = toy_random (&state, LARGEST + 1);
      uint32_t high = low + toy_random (&state, 8) % (LARGEST + 1 - low);
      intervals_add (&sets[i % 2], low, high);
      REQUIRE (
          stands_for (&sets[i % 2], bits[i % 2] |= bits_between (low, high)));
    }
  struct intervals both = intervals_intersect (&sets[0], &sets[1]);
  REQUIRE (stands_for (&both, bits[0] & bits[1]));
  trial->witnesses += both.count > 1;

  for (unsigned orderings = 0; orderings <= ANY_ORDER; orderings++)
    {
      uint64_t wanted = 0;
      for (unsigned one = 0; one <= LARGEST; one++)
        for (unsigned other = 0; other <= LARGEST; other++)
          if (bits[0] >> other & 1
              && orderings
                     & (one < other    ? IS_LESS
                        : one == other ? IS_EQUAL
                                       : IS_GREATER))
            wanted |= UINT64_C (1) << one;
      struct intervals allowed
          = intervals_compared (&sets[0], orderings, LARGEST);
      REQUIRE (stands_for (&allowed, wanted));
    }

  intervals_add (&sets[0], bits[1] << 32, UINT64_MAX);
  REQUIRE (intervals_hull (&sets[0]).high == UINT64_MAX);
  return NULL;
}
