/* The data dependences of a loop nest, for every level (Ferrante et al.,
   section 3.2).  Its control dependences are the tree itself.

   Two accesses to one array become a system of inequalities: each lies within
   its loops' bounds, and their subscripts agree.  Triangular bounds are rows
   like any other, so in

     for (j = i; j < n; j++)
       for (k = 0; k < i; k++)
         a[i][j] -= a[i][k] * a[k][j];

   k < i <= j shows that the store never meets either factor.  Accesses to
   different arrays are independent if GCC knows them to be apart, and
   otherwise on the condition that their extents are.  Any other pair may meet
   in all directions. A scalar is a cell of memory with a copy for each
   iteration of its scope.  */

#include "analysis/nests/dependences.h"

#include "analysis/dependence/dependence-test.h"
#include "analysis/nests/wrapping.h"

#include <stdlib.h>

/* Each costs a few instructions whenever the nest starts.  */
DEFINE_LIMIT (MAX_NEST_PAIRS, 64, "pairs of arrays tested before a loop nest");

enum
{
  FIRST_SYMBOL = 2 * MAX_NEST_DEPTH /* Among the unknowns.  */
};

struct finder
{
  const struct nest *nest;
  struct arena *arena;
  struct nest_dependences found;
  dfg_id *extent_of; /* By access; NO_ID until it is needed.  */
};

/* A system under construction, for one pair of accesses.  */
struct poser
{
  const struct nest *nest;
  struct system system;
  struct term symbols[MAX_UNKNOWNS - FIRST_SYMBOL];
  uint32_t symbol_count;
};

/* The unknown that TERM is a multiple of, on SIDE; or NO_ID if it is not
   linear.  */
static dfg_id
unknown_of (struct poser *poser, struct term term, uint32_t side)
{
  dfg_id item = item_of_loop (poser->nest, term.loop);
  if (item != NO_ID)
    return term.symbol == NO_ID
               ? side * MAX_NEST_DEPTH + item_at (poser->nest, item)->depth
               : NO_ID;
  uint32_t i = 0;
  while (i < poser->symbol_count
         && (poser->symbols[i].symbol != term.symbol
             || poser->symbols[i].loop != term.loop))
    i++;
  if (FILLS (&poser->system, FIRST_SYMBOL + i, MAX_UNKNOWNS))
    return NO_ID;
  poser->symbols[i] = term;
  poser->symbol_count += i == poser->symbol_count;
  return FIRST_SYMBOL + i;
}

/* Add SIGN times FORM to ROW, with the counts of SIDE.  */
static bool
add_form (struct poser *poser, struct inequality *row,
          const struct affine *form, int64_t sign, uint32_t side)
{
  if (!form->valid || llabs (form->constant) >= UNBOUNDED)
    return false;
  row->constant += sign * form->constant;
  for (uint32_t i = 0; i < form->count; i++)
    {
      dfg_id unknown = unknown_of (poser, form->terms[i], side);
      if (unknown == NO_ID || llabs (form->terms[i].factor) >= UNBOUNDED)
        return false;
      row->factors[unknown] += sign * form->terms[i].factor;
    }
  return true;
}

static void
pose_bounds (struct poser *poser, dfg_id item, uint32_t side)
{
  while ((item = item_at (poser->nest, item)->parent) != NO_ID)
    {
      const struct item *loop = item_at (poser->nest, item);
      uint32_t count = side * MAX_NEST_DEPTH + loop->depth;
      struct inequality row = { 0 };
      row.factors[count] = 1;
      add_inequality (&poser->system, row);
      row.factors[count] = -loop->step;
      row.constant = -1;
      if (add_form (poser, &row, &loop->distance, 1, side))
        add_inequality (&poser->system, row);
    }
}

/* Pose that FIRST less SECOND lies from LOW to HIGH.  Return false if that is
   not linear.  */
static bool
pose_difference (struct poser *poser, const struct affine *first,
                 const struct affine *second, int64_t low, int64_t high)
{
  struct inequality row = { .constant = -low };
  if (!add_form (poser, &row, first, 1, 0)
      || !add_form (poser, &row, second, -1, 1))
    return false;
  add_inequality (&poser->system, row);
  add_upper_bound (&poser->system, row, high - low);
  return true;
}

static uint32_t
common_depth (const struct nest *nest, dfg_id first, dfg_id second)
{
  return item_at (nest, common_loop (nest, first, second))->depth + 1;
}

/* Whether the access on SIDE, if it is the later at the loop OUTER, can only
   meet the other in such iterations of the loop RAGGED as that does not have.
 */
static bool
is_beyond (const struct poser *poser, uint32_t side, dfg_id outer,
           dfg_id ragged)
{
  const struct nest *nest = poser->nest;
  struct poser trial = *poser;
  uint32_t level = item_at (nest, outer)->depth;
  for (uint32_t i = 0; i <= level; i++)
    {
      struct inequality later = { .constant = -(i == level) };
      later.factors[side * MAX_NEST_DEPTH + i] = 1;
      later.factors[!side * MAX_NEST_DEPTH + i] = -1;
      add_inequality (&trial.system, later);
      if (i < level)
        add_upper_bound (&trial.system, later, 0);
    }
  struct inequality within = { .constant = -1 };
  within.factors[side * MAX_NEST_DEPTH + level + 1]
      = -item_at (nest, ragged)->step;
  trial.system.unknown_count = MAX_UNKNOWNS;
  if (!add_form (&trial, &within, &item_at (nest, ragged)->distance, 1, !side))
    return false;
  add_inequality (&trial.system, within);
  return !may_be_solvable (&trial.system);
}

/* The levels at which the access on SIDE of PAIR is beyond the other.  */
static uint8_t
find_beyond (const struct poser *poser,
             const struct nest_access *const pair[2], uint32_t side)
{
  const struct nest *nest = poser->nest;
  uint8_t levels = 0;
  for (dfg_id outer = common_loop (nest, pair[0]->item, pair[1]->item);
       outer != NO_ID; outer = item_at (nest, outer)->parent)
    {
      dfg_id ragged = ragged_loop (nest, outer);
      if (ragged != NO_ID && item_within (nest, pair[side]->item, ragged)
          && is_beyond (poser, side, outer, ragged))
        levels |= 1U << item_at (nest, outer)->depth;
    }
  return levels;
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

/* The inequalities take each symbol for a true integer, but an unsigned 3 * k
   can be -4.  Symbols that both of PAIR have alike cancel, whatever they
   are.  */
static void
add_gap (struct finder *finder, const struct nest_access *const pair[2])
{
  struct affine gap = affine_constant (0);
  for (uint32_t side = 0; side < 2; side++)
    for (uint32_t i = 0; i < pair[side]->access.address.count; i++)
      {
        struct term term = pair[side]->access.address.terms[i];
        term.factor = side ? -term.factor : term.factor;
        if (item_of_loop (finder->nest, term.loop) == NO_ID)
          affine_add_term (&gap, term);
      }
  bool is_known = affine_is_constant (&gap);
  for (uint32_t i = 0; i < finder->found.gaps.count; i++)
    is_known |= affine_equal (&finder->found.gaps.items[i], &gap);
  if (!is_known)
    PUSH (finder->arena, finder->found.gaps, gap);
}

/* Add the dependences of PAIR, in one array, as DEPENDENCE with directions. */
static void
compare_in_array (struct finder *finder,
                  const struct nest_access *const pair[2],
                  struct nest_dependence dependence)
{
  const struct nest *nest = finder->nest;
  struct shape shape = guess_shape (nest, pair[0]->base.symbol);
  struct subscripts subscripts[] = { split_address (nest, &shape, pair[0]),
                                     split_address (nest, &shape, pair[1]) };
  struct assumptions assumptions = { 0 };
  assume_shape (nest, &shape, pair, subscripts, &assumptions);
  if (assumptions.hopeless)
    shape.count = 0;
  else
    adopt (finder, &assumptions);
  add_gap (finder, pair);

  struct poser *poser = NEW_ARRAY (finder->arena, struct poser, 1);
  poser->nest = nest;
  poser->system.limits = nest->tester->function->limits;
  poser->system.unknown_count = MAX_UNKNOWNS;
  pose_bounds (poser, pair[0]->item, 0);
  pose_bounds (poser, pair[1]->item, 1);
  for (uint32_t i = 0; i < shape.count; i++)
    dependence.is_doubtful |= !pose_difference (
        poser, &subscripts[0].indices[i], &subscripts[1].indices[i], 0, 0);
  dependence.is_doubtful |= !pose_difference (
      poser, &subscripts[0].rests[shape.count],
      &subscripts[1].rests[shape.count], 1 - pair[0]->access.path.size,
      pair[1]->access.path.size - 1);
  poser->system.unknown_count = FIRST_SYMBOL + poser->symbol_count;

  directions_vector all = find_directions (
      &poser->system, common_depth (nest, pair[0]->item, pair[1]->item),
      finder->arena);
  for (uint32_t side = 0; side < 2 && all.count; side++)
    dependence.is_beyond[side] = find_beyond (poser, pair, side);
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
      struct affine below = affine_difference (&known->low, &range.low);
      struct affine above = affine_difference (&range.high, &known->high);
      if (known->base != access->base.symbol || !affine_is_constant (&below)
          || !affine_is_constant (&above))
        continue;
      known->low = below.constant > 0 ? range.low : known->low;
      known->high = above.constant > 0 ? range.high : known->high;
      return finder->extent_of[number] = id;
    }
  PUSH (finder->arena, finder->found.extents,
        (struct nest_extent){ access->base.symbol, access->table, range.low,
                              range.high });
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
   to.  Comparing those with other rows would take as long as the nest.  */
static bool
can_test (const struct nest *nest, const struct nest_access *access,
          const struct nest_access *other)
{
  return access->access.address.valid
         || (access->table != NO_ID && other->access.address.valid
             && item_at (nest, access->item)->depth > 1);
}

/* Return false if the accesses numbered FIRST and SECOND cannot be tested.  */
static bool
require_apart (struct finder *finder, dfg_id first, dfg_id second)
{
  id_vector *pairs = &finder->found.pairs;
  const struct nest_access *accesses = finder->nest->accesses.items;
  if (!can_test (finder->nest, &accesses[first], &accesses[second])
      || !can_test (finder->nest, &accesses[second], &accesses[first]))
    return false;
  dfg_id one = find_array (finder, first), other = find_array (finder, second);
  if (one == NO_ID || other == NO_ID)
    return false;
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
  bool are_affine
      = pair[0]->access.address.valid && pair[1]->access.address.valid;
  if (!pair[0]->writes && !pair[1]->writes)
    return;
  if (are_affine && pair[0]->base.symbol == pair[1]->base.symbol)
    compare_in_array (finder, pair, dependence);
  else if (may_conflict_in_any_order (nest->tester, &pair[0]->access,
                                      &pair[1]->access)
           && !require_apart (finder, first, second))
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
