/* The dependence test for two accesses in a loop.

     a[i] = b[i];             Independent, if a and b are two arrays.
     p[i] = q[i];             Independent provided that the ranges are apart.
     a[i + 2] = a[i];         Dependent, at distance 2.
     a[i * m] += 1;           Dependent only within an iteration, provided
                              that m != 0.

   Accesses are first told apart by the objects that they lie in.  If they
   start from different pointers, only their types or Fortran's rules
   (allocatables.c) can part them.  If they start from the same one, their
   addresses are compared whole, in bytes (equations.c, subscript-tests.c), and
   then dimension by dimension (dimensions.c).  What remains in doubt gets the
   conditions that would settle it, if there are any.

   Each test returns all the orderings of iterations in which it cannot rule
   out a meeting, so the intersection of their answers is safe too.  */

#include "analysis/dependence/dependence-test.h"

#include "analysis/dependence/allocatables.h"
#include "analysis/dependence/dimensions.h"

#include <stdlib.h>

enum
{
  /* In bytes.  Smaller elements might be the parts of errno.  */
  MIN_ERRNO_NEIGHBOUR = 4
};

/* Whether the forms have the same pointers and objects among their
   symbols.  */
static bool
start_alike (const struct access_tester *tester, const struct affine *first,
             const struct affine *second)
{
  const struct symbolic *symbolic = tester->symbolic;
  uint32_t count = symbolic->values->table.count;
  struct affine difference = affine_difference (first, second);
  for (uint32_t i = 0; i < difference.count; i++)
    {
      dfg_id symbol = difference.terms[i].symbol;
      if (symbol == NO_ID)
        continue;
      const struct variable *type = symbol_type (symbolic, symbol);
      if (symbol < count ? !type || type->flags & VARIABLE_POINTER
                         : symbol_parts (symbolic, symbol).count == 1)
        return false;
    }
  return difference.valid;
}

/* Settle CONFLICT by the condition that the ranges of addresses are apart.  */
static void
provide_apart (struct conflict *conflict)
{
  conflict->provided = (struct relation){ 0 };
  conflict->conditions
      = (struct conditions){ .count = 1,
                             .items = { { .kind = CONDITION_APART } } };
}

/* Drop the CONDITIONS that hold whenever ACCESS is made at all: then the last
   iteration of each loop around it is not negative.  In a loop over j < n,
   that gives n >= 1.  */
static void
discharge_by_running (struct access_tester *tester,
                      const struct access *access,
                      struct conditions *conditions)
{
  dfg_id block = access_block (tester->function, access);
  for (dfg_id loop = innermost_loop (tester->symbolic->function, block);
       conditions->count
       && loop_encloses (tester->symbolic->function, access->loop, loop);
       loop = loop_at (tester->symbolic->function, loop)->outer)
    {
      struct affine last = last_iteration (tester, loop, block);
      discharge_conditions (conditions, &last);
    }
}

/* Whether one of CONDITIONS asks that sizes add up to nothing, as n + m <= 0
   does.  A test of that would always fail.  */
static bool
are_futile (const struct conditions *conditions)
{
  for (uint32_t i = 0; i < conditions->count; i++)
    {
      const struct affine *form = &conditions->items[i].form;
      bool is_futile = conditions->items[i].kind == CONDITION_NOT_NEGATIVE
                       && form->constant <= 0;
      for (uint32_t j = 0; j < form->count; j++)
        is_futile &= form->terms[j].factor < 0;
      if (is_futile)
        return true;
    }
  return false;
}

/* Try to settle CONFLICT by the rows of a flat array.  */
static void
provide_rows (const struct access_pair *pair, struct conflict *conflict)
{
  struct conditions conditions = { .limits = pair->tester->function->limits };
  struct equation equation;
  pose_equation (pair, &pair->first->address, &pair->second->address, IN_BYTES,
                 &equation, &conditions);
  struct relation relation = intersect_relations (
      conflict->relation, solve_by_rows (&equation, &conditions));
  if (conditions.hopeless || are_futile (&conditions))
    return;

  discharge_by_running (pair->tester, pair->first, &conditions);
  discharge_by_running (pair->tester, pair->second, &conditions);
  conflict->conditions = conditions;
  conflict->provided = relation;
  if (conditions.count == 0)
    {
      conflict->relation = relation;
      conflict->doubt = DOUBT_NONE;
    }
}

/* Whether the accesses of EQUATION start an unknown number of strides
   apart.  */
static bool
has_unknown_offset (const struct equation *equation)
{
  const struct affine *stride = &equation->first_stride;
  struct affine offset = equation->offset;
  if (stride->count)
    affine_add (&offset, stride, -estimate_multiple (&offset, stride));
  return !affine_is_constant (&offset);
}

static bool
has_symbol (const struct affine *form)
{
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].symbol != NO_ID)
      return true;
  return false;
}

/* Narrow CONFLICT by the addresses of PAIR.  These are valid, and start from
   BASES, which have the same pointers and objects.  */
static void
compare_addresses (const struct access_pair *pair,
                   const struct affine bases[2], struct conflict *conflict)
{
  struct equation equation;
  pose_equation (pair, &pair->first->address, &pair->second->address, IN_BYTES,
                 &equation, NULL);
  bool affine = equation.first_stride.valid && equation.second_stride.valid;
  struct relation relation = solve_equation (&equation);
  if (relation.orderings && affine)
    relation = intersect_relations (relation, compare_by_strides (pair));
  if (relation.orderings)
    relation
        = intersect_relations (relation, compare_subscripts (pair, bases));
  conflict->relation = relation;

  struct affine difference
      = affine_difference (&pair->first->address, &pair->second->address);
  if (!relation.orderings || relation.has_distance
      || (affine && !has_symbol (&difference)
          && !has_symbol (&equation.first_stride)))
    conflict->doubt = DOUBT_NONE;
  else if (affine && has_unknown_offset (&equation))
    provide_apart (conflict);
  else if (affine)
    provide_rows (pair, conflict);
}

/* With TRUSTS_TYPES, accesses from different pointers are independent if their
   types may not alias.  */
static struct conflict
compare_accesses (struct access_tester *tester, const struct access *first,
                  const struct access *second, bool trusts_types)
{
  const struct dfg_function *function = tester->function;
  const struct memory *memory = &function->dfg.memory;
  const struct location *places[]
      = { location_of (memory, first->reference),
          location_of (memory, second->reference) };
  bool one_base = places[0]->base == places[1]->base;
  bool fixed_base = one_base && places[0]->base != NO_ID
                    && born_before (tester->symbolic->function,
                                    places[0]->birth, first->loop);
  if (!locations_may_share_object (memory, places[0], places[1])
      || (fixed_base && !locations_may_overlap (memory, places[0], places[1])))
    return (struct conflict){ .doubt = DOUBT_NONE };

  struct conflict conflict
      = { .relation = { .orderings = ANY_ORDER }, .doubt = DOUBT_SUBSCRIPTS };
  struct affine bases[]
      = { base_form (tester->symbolic,
                     &function->model.references.items[first->reference]),
          base_form (tester->symbolic,
                     &function->model.references.items[second->reference]) };
  if (start_alike (tester, &bases[0], &bases[1]))
    {
      if (first->address.valid && second->address.valid)
        compare_addresses (&(struct access_pair){ tester, first, second },
                           bases, &conflict);
      return conflict;
    }

  if (!one_base
      && ((trusts_types
           && !locations_may_overlap (memory, places[0], places[1]))
          || have_own_storage (tester, first, second)))
    return (struct conflict){ .doubt = DOUBT_NONE };
  conflict.doubt = DOUBT_BASES;
  provide_apart (&conflict);
  return conflict;
}

struct conflict
find_conflict (struct access_tester *tester, const struct access *first,
               const struct access *second)
{
  return compare_accesses (tester, first, second, true);
}

/* Try to settle CONFLICT, which is between errno and ACCESS.  errno is a
   single int, so it is not among several elements at least that large which a
   loop goes over.  */
static void
provide_array (struct access_tester *tester, const struct access *access,
               struct conflict *conflict)
{
  const struct dfg_function *function = tester->function;
  dfg_id block = access_block (function, access);
  dfg_id loop = innermost_loop (function, block);
  if (!loop_encloses (function, access->loop, loop) || !access->address.valid
      || access->path.size < MIN_ERRNO_NEIGHBOUR
      || statement_at (&function->model, access_statement (function, access))
                 ->flags
             & STATEMENT_CALLS
      || loop_at (function, loop)->exit_count != 1
      || !runs_each_iteration (function, loop, block))
    return;
  struct affine start = access->address;
  struct affine stride = affine_take_stride (&start, loop);
  const struct trip *trip = trip_of (tester, loop);
  if (!affine_is_constant (&stride)
      || llabs (stride.constant) < access->path.size
      || !form_is_invariant (tester->symbolic, &start, loop) || !trip->counted
      || !form_is_invariant (tester->symbolic, &trip->distance, access->loop))
    return;

  struct affine beyond_one = trip->distance;
  affine_add_term (&beyond_one,
                   (struct term){ -trip->step - 1, NO_ID, NO_ID });
  struct conditions conditions = { 0 };
  add_condition (&conditions, CONDITION_NOT_NEGATIVE, &beyond_one);
  if (conditions.hopeless)
    return;
  *conflict = (struct conflict){
    .relation = { .orderings = conditions.count ? ANY_ORDER : 0 },
    .doubt = conditions.count ? DOUBT_SUBSCRIPTS : DOUBT_NONE,
    .conditions = conditions
  };
}

struct conflict
find_reordering_conflict (struct access_tester *tester,
                          const struct access *first,
                          const struct access *second)
{
  unsigned earlier = access_flags (tester->function, first);
  unsigned later = access_flags (tester->function, second);
  if (!((earlier | later) & REFERENCE_WRITES))
    return (struct conflict){ .doubt = DOUBT_NONE };
  /* Calls that can only set errno to one value leave the same in any order. */
  if (earlier & later & REFERENCE_ERRNO_VALUES)
    return (struct conflict){ .doubt = DOUBT_NONE };
  struct conflict conflict = compare_accesses (
      tester, first, second,
      !(later & REFERENCE_WRITES) || (earlier | later) & REFERENCE_ERRNO);
  if (conflict.relation.orderings && (earlier ^ later) & REFERENCE_ERRNO)
    provide_array (tester, earlier & REFERENCE_ERRNO ? second : first,
                   &conflict);
  return conflict;
}

bool
may_conflict_in_any_order (struct access_tester *tester,
                           const struct access *first,
                           const struct access *second)
{
  struct access blind[] = { *first, *second };
  blind[0].address.valid = blind[1].address.valid = false;
  return find_reordering_conflict (tester, &blind[0], &blind[1])
             .relation.orderings
         || find_reordering_conflict (tester, &blind[1], &blind[0])
                .relation.orderings;
}
