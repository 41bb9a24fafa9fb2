/* Programs do the same before and after any set of passes, and wherever
   limit= stops them.  */

#include "testsuite/core/properties.h"

enum
{
  RUNS = 6,
  FUEL = 150
};

static bool
starts_with (id_vector whole, id_vector start)
{
  for (uint32_t i = 0; i < start.count; i++)
    if (i == whole.count || whole.items[i] != start.items[i])
      return false;
  return true;
}

static const char *
compare_runs (struct trial *trial, const struct host_function *optimized,
              uint64_t inputs)
{
  struct toy_run after = toy_run (optimized, inputs, FUEL, &trial->arena);
  struct toy_run before
      = toy_run (&trial->program, inputs, 4 * FUEL, &trial->arena);
  /* A loop that was removed may take long to end.  */
  if (before.ending == TOY_OUT_OF_FUEL
      && (after.ending != TOY_OUT_OF_FUEL
          || after.effects.count > before.effects.count))
    before = toy_run (&trial->program, inputs, 2000 * FUEL, &trial->arena);
  if (after.ending == TOY_OUT_OF_FUEL && before.ending != TOY_OUT_OF_FUEL)
    after = toy_run (optimized, inputs, 8 * FUEL + 2 * before.path.count,
                     &trial->arena);

  /* A trap may vanish with a dead division, but never come earlier or
     anew.  */
  if (before.ending == TOY_TRAPPED)
    REQUIRE (starts_with (after.effects, before.effects));
  else if (before.ending == TOY_OUT_OF_FUEL)
    REQUIRE (after.ending == TOY_OUT_OF_FUEL
             && starts_with (before.effects, after.effects));
  else
    {
      REQUIRE (after.ending == TOY_FINISHED);
      REQUIRE (after.effects.count == before.effects.count
               && starts_with (before.effects, after.effects));
      REQUIRE (after.evaluations.count <= before.evaluations.count);
      trial->witnesses += after.evaluations.count < before.evaluations.count;
    }
  return NULL;
}

const char *
check_behaviour (struct trial *trial)
{
  uint64_t state = ~trial->seed;
  unsigned some_passes = toy_random (&state, UINT32_MAX);
  struct host_function variants[] = {
    optimized_copy (trial, ~0U, UINT64_MAX),
    optimized_copy (trial, some_passes, UINT64_MAX),
    optimized_copy (trial, ~0U, toy_random (&state, 30)),
  };
  const char *failure = NULL;
  for (size_t i = 0; i < sizeof variants / sizeof *variants; i++)
    for (uint64_t inputs = 0; inputs < RUNS && !failure; inputs++)
      failure = compare_runs (trial, &variants[i], inputs);
  return failure;
}
