/* Sets of intervals.  Each operation builds its result from left to right.
   When the parts run out, the last one is stretched over the rest:

     {1, 3, 5} and 9      give      {1, 3, 5..9}

   So a result may hold too many numbers, but never too few, which is the safe
   side for the values that a variable may have.  */

#include "graph/support/intervals.h"

/* Add PART, which starts no lower than any part that SET has.  */
static void
append (struct intervals *set, struct interval part)
{
  struct interval *last = set->count ? &set->parts[set->count - 1] : NULL;
  if (!last
      || (part.low > last->high && part.low - last->high > 1
          && set->count < MAX_INTERVALS))
    set->parts[set->count++] = part;
  else if (part.high > last->high)
    last->high = part.high;
}

void
intervals_add (struct intervals *set, uint64_t low, uint64_t high)
{
  struct intervals old = *set;
  unsigned next = 0;
  while (next < old.count && old.parts[next].low < low)
    next++;
  set->count = next;
  append (set, (struct interval){ low, high });
  while (next < old.count)
    append (set, old.parts[next++]);
}

struct intervals
intervals_intersect (const struct intervals *first,
                     const struct intervals *second)
{
  struct intervals both = { 0 };
  for (unsigned i = 0; i < first->count; i++)
    for (unsigned j = 0; j < second->count; j++)
      {
        struct interval one = first->parts[i], other = second->parts[j];
        struct interval part
            = { one.low > other.low ? one.low : other.low,
                one.high < other.high ? one.high : other.high };
        if (part.low <= part.high)
          append (&both, part);
      }
  return both;
}

struct intervals
intervals_compared (const struct intervals *set, unsigned orderings,
                    uint64_t largest)
{
  struct interval hull = intervals_hull (set);
  struct intervals allowed
      = orderings & IS_EQUAL ? *set : (struct intervals){ 0 };
  if (orderings & IS_LESS && hull.high > 0)
    intervals_add (&allowed, 0, hull.high - 1);
  if (orderings & IS_GREATER && hull.low < largest)
    intervals_add (&allowed, hull.low + 1, largest);
  return allowed;
}
