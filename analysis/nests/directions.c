/* Finding direction vectors, level by level (Burke and Cytron,
   "Interprocedural Dependence Analysis and Parallelization").

     for (i ...) for (j ...)
       a[i][j] = a[i - 1][j + 2];      from the write to the read: (1, -2)

   The system is asked whether the second access can come in an earlier, the
   same or a later iteration of the outermost loop.  Only what it allows is
   refined at the next level, so most of the vectors are never tried.  */

#include "analysis/nests/directions.h"

/* Such distances are what a shift of a loop can make up for.  */
enum
{
  MAX_EXACT_DISTANCE = 4
};

struct search
{
  struct directions directions;
  directions_vector found;
  struct arena *arena;
};

/* SIGN times the distance at LEVEL, less LEAST.  */
static struct inequality
at_least (uint32_t level, int sign, int64_t least)
{
  struct inequality row = { .constant = -least };
  row.factors[level] = -sign;
  row.factors[MAX_NEST_DEPTH + level] = sign;
  return row;
}

static bool
allows (const struct system *system, struct inequality row)
{
  struct system trial;
  copy_system (&trial, system);
  add_inequality (&trial, row);
  return may_be_solvable (&trial);
}

/* The one distance that SYSTEM allows at LEVEL, which has SIGN; or zero.  */
static int
exact_distance (const struct system *system, uint32_t level, int sign)
{
  if (allows (system, at_least (level, sign, MAX_EXACT_DISTANCE + 1)))
    return 0;
  int most = 1;
  while (most < MAX_EXACT_DISTANCE
         && allows (system, at_least (level, sign, most + 1)))
    most++;
  return allows (system, at_least (level, -sign, 1 - most)) ? 0 : sign * most;
}

static void
refine (struct search *search, const struct system *system, uint32_t level)
{
  if (level == search->directions.depth)
    {
      PUSH (search->arena, search->found, search->directions);
      return;
    }
  for (int sign = -1; sign <= 1; sign++)
    {
      struct inequality row = at_least (level, sign ? sign : 1, sign != 0);
      struct system narrower;
      copy_system (&narrower, system);
      if (!sign)
        add_upper_bound (&narrower, row, 0);
      if (!allows (&narrower, row))
        continue;
      add_inequality (&narrower, row);
      int distance = sign ? exact_distance (&narrower, level, sign) : 0;
      search->directions.distances[level]
          = (int8_t)(distance ? distance : sign);
      search->directions.is_exact[level] = distance || !sign;
      refine (search, &narrower, level + 1);
    }
}

directions_vector
find_directions (const struct system *system, uint32_t depth,
                 struct arena *arena)
{
  struct search search = { .directions.depth = depth, .arena = arena };
  if (allows (system, (struct inequality){ 0 }))
    refine (&search, system, 0);
  return search.found;
}

int64_t
find_lead (const struct system *system, int64_t most)
{
  int64_t lead = 0;
  while (lead <= most && allows (system, at_least (0, -1, lead + 1)))
    lead++;
  return lead;
}

int
leading_sign (const struct directions *directions)
{
  for (uint32_t level = 0; level < directions->depth; level++)
    if (directions->distances[level])
      return directions->distances[level] > 0 ? 1 : -1;
  return 0;
}

struct directions
reverse_directions (struct directions directions)
{
  for (uint32_t level = 0; level < directions.depth; level++)
    directions.distances[level] = (int8_t)-directions.distances[level];
  return directions;
}
