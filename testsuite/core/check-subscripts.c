/* The subscript tests against enumeration, with one symbol that takes small
   values.  */

#include "testsuite/core/properties.h"

#include "analysis/dependence/subscript-tests.h"

enum
{
  LARGEST_SYMBOL = 5,
  UNBOUNDED_LAST = 9
};

static int64_t
small_number (uint64_t *state, int64_t most)
{
  return (int64_t)toy_random (state, (uint32_t)(2 * most + 1)) - most;
}

static struct affine
random_form (uint64_t *state, int64_t most, uint32_t symbolic_one_in)
{
  struct affine form = affine_constant (small_number (state, most));
  if (toy_random (state, symbolic_one_in) == 0)
    affine_add_term (&form,
                     (struct term){ small_number (state, 2), 0, NO_ID });
  return form;
}

static struct affine
random_last (uint64_t *state)
{
  struct affine last = affine_constant (toy_random (state, 5));
  if (toy_random (state, 2))
    last = (struct affine){ .valid = toy_random (state, 4),
                            .count = 1,
                            .constant = -1,
                            .terms = { { 1, 0, NO_ID } } };
  return last;
}

static int64_t
evaluate (const struct affine *form, int64_t symbol)
{
  return !form->valid
             ? UNBOUNDED_LAST
             : form->constant
                   + (form->count ? form->terms[0].factor * symbol : 0);
}

static bool
meets (const struct equation *equation, int64_t symbol, int64_t sum,
       uint32_t counter)
{
  if (counter == equation->free_count)
    return sum >= equation->low && sum <= equation->high;
  for (int64_t value = 0;
       value <= evaluate (&equation->free[counter].last, symbol); value++)
    if (meets (equation, symbol, sum + equation->free[counter].factor * value,
               counter + 1))
      return true;
  return false;
}

static bool
conditions_hold (const struct conditions *conditions, int64_t symbol)
{
  bool hold = !conditions->hopeless;
  for (uint32_t i = 0; i < conditions->count; i++)
    {
      int64_t value = evaluate (&conditions->items[i].form, symbol);
      hold &= conditions->items[i].kind == CONDITION_NONZERO ? value != 0
                                                             : value >= 0;
    }
  return hold;
}

/* Whether RELATION allows for every meeting, with this value of the symbol. */
static const char *
check_relation (const struct equation *equation, struct relation relation,
                int64_t symbol)
{
  for (int64_t i = 0; i <= evaluate (&equation->last, symbol); i++)
    for (int64_t j = 0; j <= evaluate (&equation->last, symbol); j++)
      if (meets (equation, symbol,
                 evaluate (&equation->first_stride, symbol) * i
                     - evaluate (&equation->second_stride, symbol) * j
                     + evaluate (&equation->offset, symbol),
                 0))
        {
          REQUIRE (relation.orderings
                   & (i < j    ? IS_LESS
                      : i == j ? IS_EQUAL
                               : IS_GREATER));
          REQUIRE (!relation.has_distance || relation.distance == j - i);
        }
  return NULL;
}

static const char *
check_equation (struct trial *trial, uint64_t *state, bool by_rows)
{
  struct equation equation = { .first_stride = random_form (state, 4, 3),
                               .offset = random_form (state, 12, 3),
                               .last = random_last (state),
                               .low = -(int64_t)toy_random (state, 2),
                               .high = toy_random (state, 2),
                               .free_count = toy_random (state, 3) };
  if (equation.first_stride.count && toy_random (state, 2))
    equation.first_stride.constant = 0;
  equation.second_stride = toy_random (state, 3) ? equation.first_stride
                                                 : random_form (state, 4, 6);
  for (uint32_t i = 0; i < equation.free_count; i++)
    equation.free[i] = (struct free_counter){ small_number (state, 2),
                                              random_last (state) };

  struct conditions conditions = { 0 };
  struct relation relation = by_rows ? solve_by_rows (&equation, &conditions)
                                     : solve_equation (&equation);
  const char *failure = NULL;
  for (int64_t symbol = -LARGEST_SYMBOL; symbol <= LARGEST_SYMBOL && !failure;
       symbol++)
    if (conditions_hold (&conditions, symbol))
      {
        trial->witnesses += by_rows ? conditions.count > 0
                                    : relation.orderings != ANY_ORDER;
        failure = check_relation (&equation, relation, symbol);
      }
  return failure;
}

static const char *
check_equations (struct trial *trial, bool by_rows)
{
  uint64_t state = trial->seed;
  const char *failure = NULL;
  for (int i = 0; i < 20 && !failure; i++)
    failure = check_equation (trial, &state, by_rows);
  return failure;
}

const char *
check_subscripts (struct trial *trial)
{
  return check_equations (trial, false);
}

/* An answer with conditions is right wherever they hold.  */
const char *
check_conditions (struct trial *trial)
{
  return check_equations (trial, true);
}
