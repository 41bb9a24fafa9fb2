/* The data dependences of a loop nest, for every level (Ferrante et al.,
   section 3.2).  Its control dependences are the tree itself.

   Two accesses to one array become a system of inequalities (meetings.c).
   Accesses to different arrays are independent if GCC knows them to be apart,
   and otherwise on the condition that their extents are.  Any other pair may
   meet in all directions.  A scalar is a cell of memory with a copy for each
   iteration of its scope.  */

#include "analysis/nests/dependences.h"

#include "analysis/dependence/dependence-test.h"
#include "analysis/nests/meetings.h"
#include "analysis/nests/wrapping.h"

/* Each costs a few instructions whenever the nest starts.  */
DEFINE_LIMIT (MAX_NEST_PAIRS, 64, "pairs of arrays tested before a loop nest");

struct finder
{
  const struct nest *nest;
  struct arena *arena;
  struct nest_dependences found;
  dfg_id *extent_of; /* By access; NO_ID until it is needed.  */
};

static uint32_t
common_depth (const struct nest *nest, dfg_id first, dfg_id second)
{
  return item_at (nest, common_loop (nest, first, second))->depth + 1;
}

/* Add DEPENDENCE, from whichever of its ends comes first.  */
static void
add_dependence (struct finder *finder, struct nest_dependence dependence)
{
  int sign = leading_sign (&dependence.directions);
  /* A conditional is one item, and can have both ends.  */
  if (!sign && dependence.from == dependence.to
      && dependence.accesses[0] == dependence.accesses[1])
    return;
  if (sign < 0 || (!sign && dependence.from > dependence.to))
    dependence = (struct nest_dependence){
      dependence.to,
      dependence.from,
      reverse_directions (dependence.directions),
      { dependence.accesses[1], dependence.accesses[0] },
      dependence.scalar,
      dependence.is_doubtful,
      { dependence.is_beyond[1], dependence.is_beyond[0] }
    };
  PUSH (finder->arena, finder->found.list, dependence);
}

/* Add DEPENDENCE with every combination of signs from LEVEL on.  */
static void
add_all_directions (struct finder *finder, struct nest_dependence dependence,
                    uint32_t level)
{
  dependence.directions.depth
      = common_depth (finder->nest, dependence.from, dependence.to);
  if (level >= dependence.directions.depth)
    {
      for (uint32_t i = 0; i < dependence.directions.depth; i++)
        dependence.directions.is_exact[i]
            = !dependence.directions.distances[i];
      add_dependence (finder, dependence);
      return;
    }
  for (int8_t sign = -1; sign <= 1; sign++)
    {
      dependence.directions.distances[level] = sign;
      add_all_directions (finder, dependence, level + 1);
    }
}

static void
adopt (struct finder *finder, const struct assumptions *assumptions)
{
  for (uint32_t i = 0; i < assumptions->forms.count; i++)
    assume (finder->nest, &finder->found.assumptions,
            &assumptions->forms.items[i]);
}

/* Add the dependences of PAIR, in one array, as DEPENDENCE with directions. */
static void
compare_in_array (struct finder *finder,
                  const struct nest_access *const pair[2],
                  struct nest_dependence dependence)
{
  struct meeting meeting;
  pose_meeting (&meeting, finder->nest, pair[0], pair[1]);
  adopt (finder, &meeting.assumptions);
  for (uint32_t i = 0; i < meeting.gaps.count; i++)
    note_form (finder->arena, &finder->found.gaps, &meeting.gaps.items[i]);
  dependence.is_doubtful = meeting.is_doubtful;

  directions_vector all = find_directions (
      &meeting.system,
      common_depth (finder->nest, pair[0]->item, pair[1]->item),
      finder->arena);
  for (uint32_t side = 0; side < 2 && all.count; side++)
    dependence.is_beyond[side] = find_beyond (&meeting, side);
  for (uint32_t i = 0; i < all.count; i++)
    {
      dependence.directions = all.items[i];
      if (pair[0] != pair[1] || leading_sign (&all.items[i]) > 0)
        add_dependence (finder, dependence);
    }
}

/* Assume that each loop around ITEM runs.  */
static void
assume_reached (const struct nest *nest, dfg_id item,
                struct assumptions *assumptions)
{
  while ((item = item_at (nest, item)->parent) != NO_ID)
    {
      struct affine last = item_at (nest, item)->distance;
      affine_add_term (&last, (struct term){ -1, NO_ID, NO_ID });
      assume (nest, assumptions, &last);
    }
}

/* Make KNOWN cover RANGE too, if their ends differ only by constants.  */
static bool
widen (struct form_range *known, const struct form_range *range)
{
  struct affine below = affine_difference (&known->low, &range->low);
  struct affine above = affine_difference (&range->high, &known->high);
  if (!affine_is_constant (&below) || !affine_is_constant (&above))
    return false;
  known->low = below.constant > 0 ? range->low : known->low;
  known->high = above.constant > 0 ? range->high : known->high;
  return true;
}

/* The extent that covers access NUMBER, or NO_ID if it has none.  */
static dfg_id
find_extent (struct finder *finder, dfg_id number)
{
  const struct nest *nest = finder->nest;
  const struct nest_access *access = &nest->accesses.items[number];
  if (finder->extent_of[number] != NO_ID)
    return finder->extent_of[number];
  struct assumptions assumptions = { 0 };
  struct affine offset
      = access->table == NO_ID ? offset_of (access) : access->in_row;
  struct form_range range
      = range_in_nest (nest, access->item, &offset, &assumptions);
  if (access->table != NO_ID)
    assume_reached (nest, nest->accesses.items[access->table].item,
                    &assumptions);
  if (assumptions.hopeless)
    return NO_ID;
  adopt (finder, &assumptions);
  affine_add_term (&range.high,
                   (struct term){ access->access.path.size, NO_ID, NO_ID });

  dfg_id id = 0;
  for (; id < finder->found.extents.count; id++)
    {
      struct nest_extent *known = &finder->found.extents.items[id];
      if (known->base == access->base.symbol && known->table == access->table
          && widen (&known->range, &range))
        return finder->extent_of[number] = id;
    }
  PUSH (finder->arena, finder->found.extents,
        (struct nest_extent){ access->base.symbol, access->table, range });
  return finder->extent_of[number] = id;
}

/* The first extent with the base of access NUMBER, which gets one; or NO_ID.
 */
static dfg_id
find_array (struct finder *finder, dfg_id number)
{
  if (find_extent (finder, number) == NO_ID)
    return NO_ID;
  dfg_id first = 0;
  while (finder->found.extents.items[first].base
         != finder->nest->accesses.items[number].base.symbol)
    first++;
  return first;
}

/* Whether the test can afford to go through the rows of ACCESS, or has no need
   to.  */
static bool
can_test (const struct nest *nest, const struct nest_access *access)
{
  return access->access.address.valid
         || (access->table != NO_ID
             && item_at (nest, access->item)->depth > 1);
}

static void
require_ascending (struct finder *finder, dfg_id rows)
{
  if (index_of (finder->found.ascending, rows)
      == finder->found.ascending.count)
    PUSH (finder->arena, finder->found.ascending, rows);
}

/* Require that the arrays of the accesses numbered FIRST and SECOND are apart,
   or their rows if that is one array.  Return false if this cannot be tested.
 */
static bool
require_apart (struct finder *finder, dfg_id first, dfg_id second)
{
  id_vector *pairs = &finder->found.pairs;
  const struct nest_access *accesses = finder->nest->accesses.items;
  if (!can_test (finder->nest, &accesses[first])
      || !can_test (finder->nest, &accesses[second]))
    return false;
  dfg_id one = find_array (finder, first), other = find_array (finder, second);
  if (one == NO_ID || other == NO_ID)
    return false;
  if (accesses[first].table != NO_ID && accesses[second].table != NO_ID)
    {
      require_ascending (finder, one);
      require_ascending (finder, other);
    }
  if (one == other)
    return true;
  for (uint32_t i = 0; i < pairs->count; i++)
    if (pairs->items[i] == one && pairs->items[i ^ 1] == other)
      return true;
  if (FILLS (finder->nest->tester->function, pairs->count / 2, MAX_NEST_PAIRS))
    return false;
  PUSH (finder->arena, *pairs, one);
  PUSH (finder->arena, *pairs, other);
  return true;
}

static void
compare_accesses (struct finder *finder, dfg_id first, dfg_id second)
{
  const struct nest *nest = finder->nest;
  const struct nest_access *const pair[]
      = { &nest->accesses.items[first], &nest->accesses.items[second] };
  struct nest_dependence dependence
      = { pair[0]->item, pair[1]->item, .accesses = { first, second },
          .scalar = NO_ID };
  bool have_one_base = pair[0]->base.symbol == pair[1]->base.symbol;
  if (!pair[0]->writes && !pair[1]->writes)
    return;
  if (have_one_base
      && ((pair[0]->access.address.valid && pair[1]->access.address.valid)
          || (pair[0]->table != NO_ID && pair[1]->table != NO_ID
              && require_apart (finder, first, second))))
    compare_in_array (finder, pair, dependence);
  else if (may_conflict_in_any_order (nest->tester, &pair[0]->access,
                                      &pair[1]->access)
           && (have_one_base || !require_apart (finder, first, second)))
    {
      dependence.is_doubtful = true;
      add_all_directions (finder, dependence, 0);
    }
}

static void
add_scalar (struct finder *finder, dfg_id number)
{
  const struct scalar *scalar = &finder->nest->scalars.items[number];
  uint32_t level = scalar->scope == NO_ID
                       ? 0
                       : item_at (finder->nest, scalar->scope)->depth + 1;
  struct nest_dependence dependence
      = { .accesses = { NO_ID, NO_ID }, .scalar = number };
  FOR_EACH_IN (writer, scalar->writers)
    {
      dependence.from = writer;
      FOR_EACH_IN (reader, scalar->readers)
        {
          dependence.to = reader;
          add_all_directions (finder, dependence, level);
        }
      FOR_EACH_IN (other, scalar->writers)
        {
          dependence.to = other;
          if (other >= writer)
            add_all_directions (finder, dependence, level);
        }
    }
}

struct nest_dependences
find_nest_dependences (const struct nest *nest)
{
  struct arena *arena = nest->tester->function->scratch;
  struct finder finder
      = { nest, arena, .extent_of = new_id_map (arena, nest->accesses.count) };
  for (dfg_id second = 0; second < nest->accesses.count; second++)
    for (dfg_id first = 0; first <= second; first++)
      compare_accesses (&finder, first, second);
  for (dfg_id number = 0; number < nest->scalars.count; number++)
    add_scalar (&finder, number);
  assume_no_wrapping (nest, &finder.found.assumptions);
  return finder.found;
}
