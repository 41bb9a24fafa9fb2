/* Trip counts, read off the affine forms on the two sides of an exit test.

     for (i = 3; i <= n; i += 2)    The distance is n - 2 and the step 2.

   The loop goes on while left < right, that is, while right - left is
   positive.  If that difference is an invariant distance, less a constant step
   for each iteration, the loop repeats distance / step times, rounded up.  A
   test for <= adds one to the distance.  A test for != counts like one for <
   if the counter cannot miss its limit.

   This needs exact forms, since a counter that wraps may pass its limit and
   start again.  Only tests that every iteration makes are used, so other exits
   can end the loop earlier, but never later.  */

#include "analysis/loops/trip-counts.h"

static bool
is_never_negative (const struct symbolic *symbolic, const struct affine *form)
{
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      const struct variable *type = symbol_type (symbolic, term->symbol);
      if (term->factor < 0 || !type || !(type->flags & VARIABLE_UNSIGNED))
        return false;
    }
  return form->constant >= 0;
}

/* Whether the counter of TRIP meets the limit that it must differ from.  It
   does if it starts on the right side and cannot step over it.  It also does
   if LOOP has no other exit and no side effect: the counter would otherwise
   overflow, which its exact form rules out.  */
static bool
meets_limit (const struct symbolic *symbolic, dfg_id loop,
             const struct trip *trip)
{
  const struct model *model = &symbolic->function->model;
  if (is_never_negative (symbolic, &trip->distance)
      && (trip->step == 1
          || (trip->distance.count == 0
              && trip->distance.constant % trip->step == 0)))
    return true;
  if (loop_at (symbolic->function, loop)->exit_count != 1)
    return false;
  FOR_EACH_IN (block, loop_blocks (symbolic->function, loop))
    FOR_EACH_ID (id, model->blocks[block])
      if (has_side_effect (model, id))
        return false;
  return true;
}

/* The form of VALUE, which is one side of TEST.  A test for != counts on an
   overflow being undefined, which no hope can make it.  */
static struct affine
side_form (struct symbolic *symbolic, dfg_id loop,
           const struct exit_test *test, dfg_id value)
{
  if (value_is_invariant (symbolic, value, loop))
    return exact_form (symbolic, value);
  if (!(test->orderings & IS_GREATER))
    return hopeful_form (symbolic, value);
  struct affine form = *value_form (symbolic, value);
  form.exact &= symbolic->optimism.loop == NO_ID
                || value_phi (symbolic->values, value) != NO_ID;
  return form;
}

static struct trip
trip_by_test (struct symbolic *symbolic, dfg_id loop,
              const struct exit_test *test)
{
  bool left_fixed = value_is_invariant (symbolic, test->left, loop);
  bool right_fixed = value_is_invariant (symbolic, test->right, loop);
  struct affine left = side_form (symbolic, loop, test, test->left);
  struct affine right = side_form (symbolic, loop, test, test->right);
  struct trip trip
      = { .distance = affine_difference (&right, &left), .exit = test->exit };
  log_if_too_long (symbolic, &trip.distance);
  const struct variable *type
      = value_type (symbolic->values, left_fixed ? test->right : test->left);
  trip.compares_pointers = type && type->flags & VARIABLE_POINTER;
  struct affine stride = affine_take_stride (&trip.distance, loop);
  if (!affine_is_constant (&stride)
      || !form_is_invariant (symbolic, &trip.distance, loop)
      || !(test->orderings & IS_LESS))
    return trip;

  trip.step = -stride.constant;
  if (test->orderings & IS_GREATER && trip.step < 0)
    {
      struct affine zero = affine_constant (0);
      trip.distance = affine_difference (&zero, &trip.distance);
      trip.step = -trip.step;
    }
  if (test->orderings & IS_EQUAL)
    affine_add_term (&trip.distance, (struct term){ 1, NO_ID, NO_ID });
  trip.counted = trip.step > 0 && trip.distance.exact && trip.distance.valid
                 && (!(test->orderings & IS_GREATER)
                     || meets_limit (symbolic, loop, &trip));
  /* A counter that wraps, but takes every value, still meets its limit.  */
  trip.finite = trip.counted
                || (trip.step == 1 && !(test->orderings & IS_EQUAL)
                    && (left_fixed || right_fixed));
  return trip;
}

struct trip
find_trip (struct symbolic *symbolic, dfg_id loop)
{
  struct trip best = { .exit = NO_ID };
  for (struct exit_test test = { .block = NO_ID };
       !best.counted && next_exit_test (symbolic, loop, &test);)
    {
      struct trip trip = trip_by_test (symbolic, loop, &test);
      if (trip.finite)
        best = trip;
    }
  return best;
}

int64_t
constant_trip (const struct trip *trip)
{
  if (!affine_is_constant (&trip->distance))
    return -1;
  dfg_assert (trip->step > 0);
  return trip->distance.constant > 0
             ? (trip->distance.constant - 1) / trip->step + 1
             : 0;
}

bool
trips_are_equal (const struct trip *first, const struct trip *second)
{
  if (constant_trip (first) >= 0)
    return constant_trip (first) == constant_trip (second);
  struct affine difference = affine_constant (0);
  affine_add (&difference, &first->distance, second->step);
  affine_add (&difference, &second->distance, -first->step);
  return affine_is_constant (&difference) && difference.constant == 0;
}
