/* Programs do the same before and after any set of passes, and wherever
   limit= stops them.  */

#include "testsuite/core/properties.h"

enum
{
  RUNS = 6,
  FUEL = 150,
  LOOP_RUNS = 4,
  LOOP_FUEL = 100000 /* More than any program of counted loops takes.  */
};

static bool
starts_with (id_vector whole, id_vector start)
{
  for (uint32_t i = 0; i < start.count; i++)
    if (i == whole.count || whole.items[i] != start.items[i])
      return false;
  return true;
}

/* Tests at run time and reduced products are new work, which is meant to pay
   only in the long run.  */
static bool
has_new_work (const struct host_function *program)
{
  for (uint32_t i = 0; i < program->stages.count; i++)
    if (program->stages.items[i].edits & TOY_COMPUTED_WORDS)
      return true;
  return false;
}

static const char *
compare_outcomes (struct trial *trial, const struct host_function *optimized,
                  struct toy_run before, struct toy_run after)
{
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
      REQUIRE (after.evaluations.count <= before.evaluations.count
               || has_new_work (optimized));
      trial->witnesses += after.evaluations.count < before.evaluations.count;
    }
  return NULL;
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
  return compare_outcomes (trial, optimized, before, after);
}

enum
{
  VARIANTS = 4
};

static void
make_variants (struct trial *trial, struct host_function variants[VARIANTS])
{
  uint64_t state = ~trial->seed;
  unsigned some_passes = toy_random (&state, UINT32_MAX);
  variants[0] = optimized_copy (trial, ~0U, UINT64_MAX);
  variants[1] = optimized_copy (trial, some_passes, UINT64_MAX);
  variants[2] = optimized_copy (trial, ~0U, toy_random (&state, 30));
  variants[3] = optimized_copy (trial, DEFAULT_PASSES, UINT64_MAX);
  for (int i = 0; i < VARIANTS; i++)
    add_coverage (trial->coverage, &variants[i]);
}

const char *
check_behaviour (struct trial *trial)
{
  struct host_function variants[VARIANTS];
  make_variants (trial, variants);
  const char *failure = NULL;
  for (int i = 0; i < VARIANTS; i++)
    for (uint64_t inputs = 0; inputs < RUNS && !failure; inputs++)
      failure = compare_runs (trial, &variants[i], inputs);
  return failure;
}

/* These programs end without a trap, so the whole of each run counts.  */
const char *
check_loops (struct trial *trial)
{
  struct host_function variants[VARIANTS];
  /* Only then are guarded loops fused, and those of different lengths.  */
  trial->traits.after_inlining = toy_is_inlined (trial->seed);
  make_variants (trial, variants);
  const char *failure = NULL;
  for (uint64_t run = 0; run < LOOP_RUNS && !failure; run++)
    {
      uint64_t inputs = trial->seed * LOOP_RUNS + run;
      struct toy_run before
          = toy_run (&trial->program, inputs, LOOP_FUEL, &trial->arena);
      REQUIRE (before.ending == TOY_FINISHED);
      for (int i = 0; i < VARIANTS && !failure; i++)
        failure = compare_outcomes (
            trial, &variants[i], before,
            toy_run (&variants[i], inputs, 4 * LOOP_FUEL, &trial->arena));
    }
  return failure;
}
