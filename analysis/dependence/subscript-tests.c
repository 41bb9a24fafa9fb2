/* The classical tests of whether a dependence equation has a solution.

     a[2 * i] and a[2 * i + 1]     never meet, since 2 does not divide 1 (GCD);
     a[i] and a[i + n], i < n      never meet, since i - j < n (Banerjee);
     a[i + 2] and a[i]             meet at distance 2 only (strong SIV).

   The GCD test ignores the bounds and asks for a solution in integers.
   Banerjee's test asks for one in real numbers within the bounds, once for
   each ordering of the two iterations.  Both are necessary for a true
   solution, so an ordering that fails either is ruled out.

   Bounds are affine in the symbols, and an invalid bound is no bound.  A
   stride with a symbol, as in a[i * n + j], is beyond both Banerjee's test and
   the SIV test; solve_by_rows handles that.  */

#include "analysis/dependence/subscript-tests.h"

#include <stdlib.h>

struct interval
{
  struct affine low, high;
};

static struct relation
at_distance (int64_t distance)
{
  return (struct relation){ distance > 0   ? IS_LESS
                            : distance < 0 ? IS_GREATER
                                           : IS_EQUAL,
                            true, distance };
}

struct relation
intersect_relations (struct relation first, struct relation second)
{
  if (first.has_distance && second.has_distance
      && first.distance != second.distance)
    return (struct relation){ 0 };
  struct relation both = first.has_distance ? first : second;
  both.orderings = first.orderings & second.orderings;
  return both.orderings == IS_EQUAL ? at_distance (0) : both;
}

/* Add FACTOR times a number from zero to LAST.  */
static void
widen (struct interval *interval, int64_t factor, const struct affine *last)
{
  if (factor)
    affine_add (factor > 0 ? &interval->high : &interval->low, last, factor);
}

static struct interval
shifted (struct interval interval, const struct affine *amount, int64_t factor)
{
  affine_add (&interval.low, amount, factor);
  affine_add (&interval.high, amount, factor);
  return interval;
}

static bool
is_positive (const struct affine *form)
{
  return affine_is_constant (form) && form->constant > 0;
}

static bool
is_negative (const struct affine *form)
{
  return affine_is_constant (form) && form->constant < 0;
}

/* The interval that EQUATION covers without the terms of I and J, widened by
   the tolerance from LOW to HIGH.  The accesses meet only where those terms
   can bring a point of it to zero.  */
static struct interval
slack (const struct equation *equation)
{
  struct interval interval = { equation->offset, equation->offset };
  affine_add_term (&interval.low,
                   (struct term){ -equation->high, NO_ID, NO_ID });
  affine_add_term (&interval.high,
                   (struct term){ -equation->low, NO_ID, NO_ID });
  for (uint32_t i = 0; i < equation->free_count; i++)
    widen (&interval, equation->free[i].factor, &equation->free[i].last);
  return interval;
}

/* The GCD test: whether the variable terms of EQUATION, all multiples of one
   number, can bring its constant between LOW and HIGH.  DIVISOR divides the
   terms of I and J.  */
static bool
may_divide (const struct equation *equation, int64_t divisor)
{
  divisor = affine_divisor (&equation->offset, divisor);
  for (uint32_t i = 0; i < equation->free_count; i++)
    divisor = greatest_divisor (divisor, equation->free[i].factor);
  /* Modulo a power of two, an odd number divides every other.  */
  if (equation->wraps)
    divisor &= -divisor;
  if (divisor == 0)
    return equation->offset.constant >= equation->low
           && equation->offset.constant <= equation->high;
  int64_t rest = equation->offset.constant % divisor;
  return floor_quotient (equation->high - rest, divisor)
         > floor_quotient (equation->low - rest - 1, divisor);
}

/* Whether SIGN times FORM is positive, given that KNOWN is not negative.  */
static bool
has_sign (struct affine form, int64_t sign, const struct affine *known)
{
  int64_t multiple
      = known->valid && known->count ? estimate_multiple (&form, known) : 0;
  if (multiple && (multiple > 0) == (sign > 0))
    affine_add (&form, known, -multiple);
  return sign > 0 ? is_positive (&form) : is_negative (&form);
}

/* Banerjee's test over a triangle: whether zero may be reached from the
   interval BASE in up to LAST steps, each of which adds ALONG or ACROSS.  The
   extremes lie at the corners.  */
static bool
may_reach_zero (struct interval base, int64_t along, int64_t across,
                const struct affine *last)
{
  int64_t least = along < across ? along : across;
  int64_t most = along < across ? across : along;
  widen (&base, least < 0 ? least : 0, last);
  widen (&base, most > 0 ? most : 0, last);
  return !has_sign (base.low, 1, last) && !has_sign (base.high, -1, last)
         && !is_negative (last);
}

/* Solve EQUATION, whose strides are the constants FIRST and SECOND.  Advancing
   both I and J adds FIRST - SECOND.  For I < J, J is advanced alone at least
   once, which adds -SECOND each time; and likewise I for I > J.  */
static struct relation
with_constant_strides (const struct equation *equation, int64_t first,
                       int64_t second)
{
  struct interval rest = slack (equation);
  struct affine one = affine_constant (1);
  struct affine last_but_one = affine_difference (&equation->last, &one);
  struct relation relation = { 0 };
  if (may_divide (equation, first - second)
      && may_reach_zero (rest, first - second, 0, &equation->last))
    relation.orderings |= IS_EQUAL;
  if (may_reach_zero (shifted (rest, &one, -second), first - second, -second,
                      &last_but_one))
    relation.orderings |= IS_LESS;
  if (may_reach_zero (shifted (rest, &one, first), first - second, first,
                      &last_but_one))
    relation.orderings |= IS_GREATER;

  /* With equal strides, the stride times the distance lies in the rest.  */
  if (first && first == second && affine_is_constant (&rest.low)
      && affine_is_constant (&rest.high))
    {
      int64_t nearest = -floor_quotient (
          -(first > 0 ? rest.low : rest.high).constant, first);
      int64_t farthest = floor_quotient (
          (first > 0 ? rest.high : rest.low).constant, first);
      if (nearest >= farthest)
        return intersect_relations (relation, nearest == farthest
                                                  ? at_distance (nearest)
                                                  : (struct relation){ 0 });
    }
  return intersect_relations (relation,
                              (struct relation){ .orderings = ANY_ORDER });
}

struct relation
solve_by_rows (const struct equation *equation, struct conditions *conditions)
{
  const struct affine *stride = &equation->first_stride;
  if (stride->count == 0 || !affine_equal (stride, &equation->second_stride))
    {
      conditions->hopeless = true;
      return (struct relation){ .orderings = ANY_ORDER };
    }

  int64_t distance = estimate_multiple (&equation->offset, stride);
  struct interval rest = shifted (slack (equation), stride, -distance);
  int64_t least_stride = affine_divisor (stride, stride->constant);
  if (affine_is_constant (&rest.low) && rest.low.constant > -least_stride
      && affine_is_constant (&rest.high) && rest.high.constant < least_stride)
    {
      if (!equation->stride_is_nonzero)
        add_condition (conditions, CONDITION_NONZERO, stride);
      return at_distance (distance);
    }

  /* Require that the rest lies strictly within one stride of zero.  The stride
     most likely has the sign that it is written with.  */
  struct affine below = affine_constant (-1);
  affine_add (&below, stride, stride->terms[0].factor > 0 ? 1 : -1);
  struct affine above = affine_difference (&below, &rest.high);
  affine_add (&below, &rest.low, 1);
  add_condition (conditions, CONDITION_NOT_NEGATIVE, &below);
  add_condition (conditions, CONDITION_NOT_NEGATIVE, &above);
  return at_distance (distance);
}

struct relation
solve_equation (const struct equation *equation)
{
  const struct affine *first = &equation->first_stride;
  const struct affine *second = &equation->second_stride;
  struct relation unknown = { .orderings = ANY_ORDER };
  if (!first->valid || !second->valid || !equation->offset.valid
      || llabs (first->constant) >= UNBOUNDED
      || llabs (second->constant) >= UNBOUNDED)
    return unknown;
  if (!may_divide (equation, greatest_divisor (
                                 affine_divisor (first, first->constant),
                                 affine_divisor (second, second->constant))))
    return (struct relation){ 0 };
  if (first->count == 0 && second->count == 0)
    return with_constant_strides (equation, first->constant, second->constant);

  struct conditions conditions = { 0 };
  struct relation by_rows = solve_by_rows (equation, &conditions);
  return conditions.hopeless || conditions.count ? unknown : by_rows;
}
