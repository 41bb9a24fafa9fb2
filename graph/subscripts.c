/* Bounds are affine in the symbols, so a[i] and a[i + n] are told apart for i
   < n, and the rows of a[i * n + j] for j < n.  An invalid bound is no
   bound.  */

#include "graph/subscripts.h"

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

/* All but the loop's own terms.  The accesses meet where those bring this to
   zero.  */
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

static int64_t
greatest_divisor (int64_t first, int64_t second)
{
  while (second)
    {
      int64_t rest = first % second;
      first = second;
      second = rest;
    }
  return llabs (first);
}

static int64_t
common_divisor (int64_t divisor, const struct affine *form, bool with_constant)
{
  for (uint32_t i = 0; i < form->count; i++)
    divisor = greatest_divisor (divisor, form->terms[i].factor);
  return with_constant ? greatest_divisor (divisor, form->constant) : divisor;
}

static int64_t
floor_quotient (int64_t dividend, int64_t divisor)
{
  return dividend / divisor
         - (dividend % divisor != 0 && (dividend < 0) != (divisor < 0));
}

/* The GCD test, with DIVISOR for the loop's own terms.  */
static bool
may_divide (const struct equation *equation, int64_t divisor)
{
  divisor = common_divisor (llabs (divisor), &equation->offset, false);
  for (uint32_t i = 0; i < equation->free_count; i++)
    divisor = greatest_divisor (divisor, equation->free[i].factor);
  if (divisor == 0)
    return equation->offset.constant >= equation->low
           && equation->offset.constant <= equation->high;
  int64_t rest = equation->offset.constant % divisor;
  return floor_quotient (equation->high - rest, divisor)
         > floor_quotient (equation->low - rest - 1, divisor);
}

/* How many times STRIDE goes into FORM, judged by its first symbol.  */
static int64_t
estimate_multiple (const struct affine *form, const struct affine *stride)
{
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].symbol == stride->terms[0].symbol
        && form->terms[i].loop == stride->terms[0].loop)
      return form->terms[i].factor / stride->terms[0].factor;
  return 0;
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

/* Banerjee's test over a triangle: from BASE, up to LAST steps in all, each of
   ALONG or of ACROSS.  */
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

/* If all the rest spans less than one stride, the distance is the number of
   whole strides in the offset.  */
static struct relation
with_symbolic_stride (const struct equation *equation)
{
  const struct affine *stride = &equation->first_stride;
  int64_t distance = estimate_multiple (&equation->offset, stride);
  struct interval rest = shifted (slack (equation), stride, -distance);
  struct affine zero = affine_constant (0);
  if (equation->stride_is_nonzero && affine_equal (&rest.low, &zero)
      && affine_equal (&rest.high, &zero))
    return at_distance (distance);
  for (int64_t sign = -1; sign <= 1; sign += 2)
    {
      struct interval above = shifted (rest, stride, sign);
      struct interval below = shifted (rest, stride, -sign);
      if (is_positive (&above.low) && is_negative (&below.high))
        return at_distance (distance);
    }
  return (struct relation){ .orderings = ANY_ORDER };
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
  if (!may_divide (equation, common_divisor (common_divisor (0, first, true),
                                             second, true)))
    return (struct relation){ 0 };
  if (first->count == 0 && second->count == 0)
    return with_constant_strides (equation, first->constant, second->constant);
  return affine_equal (first, second) ? with_symbolic_stride (equation)
                                      : unknown;
}
