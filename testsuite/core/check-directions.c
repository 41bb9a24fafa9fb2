/* Direction vectors against the enumeration of all pairs of iterations.  */

#include "testsuite/core/properties.h"

#include "analysis/nests/directions.h"

enum
{
  DEEPEST = 3,
  LONGEST = 5, /* Of a loop.  */
  SIGN_COMBINATIONS = 27
};

static int64_t
between (uint64_t *state, int low, int high)
{
  return low + (int64_t)toy_random (state, (uint32_t)(high - low + 1));
}

/* The constraints as they were drawn, since a system normalizes its own.  */
struct problem
{
  uint32_t depth, count;
  struct inequality rows[4 * DEEPEST + 6];
};

/* Each loop starts at zero.  It may grow or shrink with one around it.  */
static void
draw_bounds (struct problem *problem, uint64_t *state)
{
  for (uint32_t level = 0; level < problem->depth; level++)
    {
      int64_t slope = level ? between (state, -1, 1) : 0;
      int64_t last = slope > 0 ? 0 : between (state, 1, LONGEST - 1);
      uint32_t outer = level ? toy_random (state, level) : 0;
      for (uint32_t side = 0; side <= MAX_NEST_DEPTH; side += MAX_NEST_DEPTH)
        {
          struct inequality lower = { 0 }, upper = { .constant = last };
          lower.factors[side + level] = 1;
          upper.factors[side + outer] = slope;
          upper.factors[side + level] = -1;
          problem->rows[problem->count++] = lower;
          problem->rows[problem->count++] = upper;
        }
    }
}

/* Two accesses meet where each pair of their subscripts is equal.  */
static void
draw_subscripts (struct problem *problem, uint64_t *state)
{
  for (int64_t left = between (state, 1, 3); left > 0; left--)
    {
      struct inequality row = { .constant = between (state, -2, 2) };
      bool is_uniform = toy_random (state, 2);
      for (uint32_t level = 0; level < problem->depth; level++)
        {
          row.factors[level] = between (state, -2, 2) * toy_random (state, 2);
          row.factors[MAX_NEST_DEPTH + level]
              = is_uniform ? -row.factors[level] : between (state, -2, 2);
        }
      problem->rows[problem->count++] = row;
      row.constant = -row.constant;
      for (uint32_t i = 0; i < MAX_UNKNOWNS; i++)
        row.factors[i] = -row.factors[i];
      problem->rows[problem->count++] = row;
    }
}

static bool
is_solution (const struct problem *problem, const int64_t *point)
{
  for (uint32_t row = 0; row < problem->count; row++)
    {
      int64_t sum = problem->rows[row].constant;
      for (uint32_t level = 0; level < problem->depth; level++)
        sum += problem->rows[row].factors[level] * point[level]
               + problem->rows[row].factors[MAX_NEST_DEPTH + level]
                     * point[MAX_NEST_DEPTH + level];
      if (sum < 0)
        return false;
    }
  return true;
}

static bool
describes (const struct directions *directions, const int64_t *point)
{
  for (uint32_t level = 0; level < directions->depth; level++)
    {
      int64_t distance = point[MAX_NEST_DEPTH + level] - point[level];
      if (directions->is_exact[level]
              ? distance != directions->distances[level]
              : distance * directions->distances[level] <= 0)
        return false;
    }
  return true;
}

/* Step POINT through all pairs of iterations; false after the last.  */
static bool
advance (int64_t *point, uint32_t depth)
{
  for (uint32_t digit = 0; digit < 2 * depth; digit++)
    {
      int64_t *counter = &point[digit % 2 * MAX_NEST_DEPTH + digit / 2];
      *counter = (*counter + 1) % LONGEST;
      if (*counter)
        return true;
    }
  return false;
}

const char *
check_directions (struct trial *trial)
{
  uint64_t state = trial->seed;
  struct problem problem = { .depth = (uint32_t)between (&state, 1, DEEPEST) };
  draw_bounds (&problem, &state);
  draw_subscripts (&problem, &state);
  struct system system = { .limits = trial->function.limits,
                           .unknown_count = 2 * MAX_NEST_DEPTH };
  for (uint32_t row = 0; row < problem.count; row++)
    add_inequality (&system, problem.rows[row]);
  directions_vector found
      = find_directions (&system, problem.depth, &trial->arena);
  REQUIRE (found.count <= SIGN_COMBINATIONS);

  uint32_t seen = 0;
  int64_t point[MAX_UNKNOWNS] = { 0 };
  do
    if (is_solution (&problem, point))
      {
        uint32_t describing = 0;
        for (uint32_t i = 0; i < found.count; i++)
          describing |= (uint32_t)describes (&found.items[i], point) << i;
        REQUIRE (describing != 0);
        seen |= describing;
      }
  while (advance (point, problem.depth));

  /* Elimination can admit a vector that only fractions have.  */
  trial->witnesses += seen && seen == (UINT32_C (1) << found.count) - 1;
  return NULL;
}
