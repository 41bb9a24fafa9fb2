/* Fourier-Motzkin elimination, with rounding.

   To eliminate x, each lower bound on it is set against each upper bound:

     x >= i + 1,  x <= j,  j <= i       give      i + 1 <= j <= i,

   and eliminating j then gives 1 <= 0.  That is exact for real numbers.  Since
   the unknowns are integers, each row is also divided by the common divisor of
   its factors, and its constant rounded down, which turns 2 x = 1 into a
   contradiction.  Where all factors are 1 or -1, as in most loop nests, this
   is exact for integers too (Pugh, "The Omega Test").  Otherwise it may see a
   solution that is none, which costs an optimization at most.  */

#include "analysis/nests/inequalities.h"

#include "analysis/loops/affine.h"

#include <stdlib.h>
#include <string.h>

/* Products of two such numbers, and their sums, fit.  */
static const int64_t max_factor = INT64_C (1) << 30;

void
add_inequality (struct system *system, struct inequality row)
{
  int64_t divisor = 0;
  for (uint32_t i = 0; i < system->unknown_count; i++)
    if (row.factors[i] && divisor != 1)
      divisor = greatest_divisor (divisor, row.factors[i]);
  if (divisor == 0)
    {
      system->is_contradictory |= row.constant < 0;
      return;
    }
  row.constant = floor_quotient (row.constant, divisor);
  bool fits = llabs (row.constant) <= max_factor;
  for (uint32_t i = 0; i < system->unknown_count; i++)
    {
      if (divisor > 1)
        row.factors[i] /= divisor;
      fits &= llabs (row.factors[i]) <= max_factor;
    }
  if (!fits)
    return;

  for (uint32_t i = 0; i < system->count; i++)
    if (memcmp (system->rows[i].factors, row.factors,
                system->unknown_count * sizeof *row.factors)
        == 0)
      {
        if (row.constant < system->rows[i].constant)
          system->rows[i].constant = row.constant;
        return;
      }
  if (!FILLS (system, system->count, MAX_INEQUALITIES))
    system->rows[system->count++] = row;
}

void
add_upper_bound (struct system *system, struct inequality row, int64_t bound)
{
  for (uint32_t i = 0; i < system->unknown_count; i++)
    row.factors[i] = -row.factors[i];
  row.constant = bound - row.constant;
  add_inequality (system, row);
}

void
copy_system (struct system *to, const struct system *from)
{
  memcpy (to, from,
          offsetof (struct system, rows) + from->count * sizeof *from->rows);
}

/* The unknown whose elimination makes the fewest new rows, or the count of
   unknowns if none is left.  One with large factors comes last, since that
   loses the most.  */
static uint32_t
choose_unknown (const struct system *system)
{
  uint32_t best = system->unknown_count, least = UINT32_MAX;
  for (uint32_t x = 0; x < system->unknown_count; x++)
    {
      uint32_t lower = 0, upper = 0, inexact = 0;
      for (uint32_t i = 0; i < system->count; i++)
        {
          lower += system->rows[i].factors[x] > 0;
          upper += system->rows[i].factors[x] < 0;
          inexact += llabs (system->rows[i].factors[x]) > 1;
        }
      uint32_t cost = lower * upper * (inexact ? MAX_INEQUALITIES : 1);
      if (lower + upper && cost < least)
        {
          best = x;
          least = cost;
        }
    }
  return best;
}

static void
eliminate (struct system *system, uint32_t x)
{
  struct inequality bounds[MAX_INEQUALITIES];
  uint32_t count = 0, kept = 0;
  for (uint32_t i = 0; i < system->count; i++)
    if (system->rows[i].factors[x])
      bounds[count++] = system->rows[i];
    else
      system->rows[kept++] = system->rows[i];
  system->count = kept;

  for (const struct inequality *lower = bounds; lower < bounds + count;
       lower++)
    for (const struct inequality *upper = bounds;
         upper < bounds + count && lower->factors[x] > 0; upper++)
      {
        int64_t first = -upper->factors[x], second = lower->factors[x];
        if (first < 0)
          continue;
        struct inequality sum = { .constant = first * lower->constant
                                              + second * upper->constant };
        for (uint32_t i = 0; i < system->unknown_count; i++)
          sum.factors[i]
              = first * lower->factors[i] + second * upper->factors[i];
        add_inequality (system, sum);
      }
}

bool
may_be_solvable (struct system *system)
{
  for (uint32_t x; !system->is_contradictory
                   && (x = choose_unknown (system)) < system->unknown_count;)
    eliminate (system, x);
  return !system->is_contradictory;
}

/* Whether SYSTEM may have a solution with SIGN times X at most BOUND.  */
static bool
allows_at_most (const struct system *system, uint32_t x, int64_t sign,
                int64_t bound)
{
  struct system trial;
  struct inequality row = { .constant = bound };
  row.factors[x] = -sign;
  copy_system (&trial, system);
  add_inequality (&trial, row);
  return may_be_solvable (&trial);
}

/* Fix X at a value as near to zero as SYSTEM seems to allow.  */
static void
fix_unknown (struct system *system, uint32_t x)
{
  int64_t sign = allows_at_most (system, x, -1, 0) ? 1 : -1;
  struct inequality row = { 0 };
  row.factors[x] = sign;
  add_inequality (system, row);
  int64_t low = 0, high = 0;
  while (high < max_factor / 2 && !allows_at_most (system, x, sign, high))
    {
      low = high + 1;
      high = 2 * high + 1;
    }
  while (low < high)
    if (allows_at_most (system, x, sign, (low + high) / 2))
      high = (low + high) / 2;
    else
      low = (low + high) / 2 + 1;
  row.constant = -low;
  add_inequality (system, row);
  add_upper_bound (system, row, 0);
}

/* Once every unknown is fixed, elimination only works out the rows.  */
bool
is_surely_solvable (struct system *system)
{
  for (uint32_t x = 0; x < system->unknown_count; x++)
    {
      bool is_used = false;
      for (uint32_t i = 0; i < system->count; i++)
        is_used |= system->rows[i].factors[x] != 0;
      if (is_used)
        fix_unknown (system, x);
    }
  return system->count < MAX_INEQUALITIES && may_be_solvable (system);
}
