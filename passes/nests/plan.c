/* The search for a schedule.

   Each loop can stay plain or take one of three roles, and each role is taken
   at most once on the way down to a statement.  That leaves so few
   combinations that all are tried, from the outermost loop inwards.  Loops
   side by side do not affect each other, so each is solved on its own.  A
   dependence is checked at the innermost loop around both its ends, when all
   that it depends on is chosen.

   One cost model prices them all, so no transformation undoes another.  Each
   role has to win by a margin, since the model is crude and code is not free.
 */

#include "passes/nests/plan.h"

#include "passes/nests/cost.h"
#include "passes/nests/distribute.h"

#include <string.h>

/* The body is written once for each lane, and once more for the remainder.  */
DEFINE_LIMIT (MAX_JAMMED_STATEMENTS, 480,
              "statements in the lanes of a jammed loop");

/* On the stack, for the expanded scalars of one loop.  */
DEFINE_LIMIT (MAX_LANE_BYTES, 8192,
              "bytes for the scalars of a loop's strips");

enum
{
  /* A few such rows of doubles fit into the first cache.  */
  MAX_WIDE_LANES = 1024,
  /* For a piece that is only split off, and meets its data again at once.  */
  DISTRIBUTED_LANES = 64,
  TILE_LANES = 32,
  /* What is assumed of a scalar's size.  */
  SCALAR_BYTES = 8,

  /* In percent of the cost.  */
  MARGIN = 118,
  WIDE_MARGIN = 135,
  MARGIN_FOR_TAILS = 125,
  MARGIN_IF_NAMED = 25
};

static const nest_cost impossible = INT64_MAX / 256;

struct planner
{
  const struct schedule *schedule;
  const struct nest *nest;
  struct cost_model model;
  struct nest_choices choices;
  struct groups dependences; /* By the innermost loop around both ends.  */
};

enum nest_change
change_of (const struct schedule *schedule, dfg_id loop)
{
  enum role role = schedule->placings[loop].role;
  dfg_assert (role != ROLE_PLAIN);
  if (role != ROLE_WIDE)
    return role == ROLE_JAM ? CHANGE_JAM : CHANGE_TILE;
  return !is_innermost (schedule->nest, loop) ? CHANGE_INTERCHANGE
         : loop_in_role (schedule, loop, ROLE_TILE) == NO_ID
             ? CHANGE_DISTRIBUTE
             : CHANGE_COUNT;
}

static uint32_t
count_expanded (const struct schedule *schedule, dfg_id loop)
{
  uint32_t count = 0;
  for (uint32_t i = 0; i < schedule->nest->scalars.count; i++)
    count += is_expanded (schedule, &schedule->nest->scalars.items[i], loop);
  return count;
}

/* Narrow the strips of the wide loop LOOP until its arrays fit.  Return false
   if they never do.  */
static bool
fit_lanes (const struct planner *planner, dfg_id loop)
{
  const struct schedule *schedule = planner->schedule;
  const struct nest *nest = planner->nest;
  uint32_t bytes = 0;
  for (uint32_t i = 0; i < nest->scalars.count; i++)
    {
      const struct scalar *scalar = &nest->scalars.items[i];
      if (!is_expanded (schedule, scalar, loop)
          || owner_of_lanes (schedule, i, loop) != i)
        continue;
      const struct variable *type
          = &nest->tester->function->model.variables.items[scalar->variable];
      if (!(type->flags & VARIABLE_REAL)
          && (!type->precision || type->precision > 8 * SCALAR_BYTES))
        return false;
      dfg_id jam = loop_in_role (schedule, scalar->scope, ROLE_JAM);
      bytes
          += SCALAR_BYTES * (jam == NO_ID ? 1 : schedule->placings[jam].width);
    }
  uint32_t *width = &schedule->placings[loop].width;
  while (*width > MIN_WIDE_LANES && *width * bytes > MAX_LANE_BYTES)
    *width /= 2;
  return !EXCEEDS (nest->tester->function, *width * bytes, MAX_LANE_BYTES);
}

/* Whether the bounds of the loops inside LOOP allow its role, and those of a
   jammed loop around it allow any.  */
static bool
has_room_for_lanes (const struct schedule *schedule, dfg_id loop)
{
  const struct nest *nest = schedule->nest;
  dfg_id jam = loop_in_role (schedule, item_at (nest, loop)->parent, ROLE_JAM);
  return (jam == NO_ID || first_uneven_loop (nest, jam) == NO_ID)
         && (first_uneven_loop (nest, loop) == NO_ID
             || (schedule->placings[loop].role == ROLE_JAM
                 && ragged_loop (nest, loop) != NO_ID));
}

/* Give LOOP the role of OPTION.  Return false if it cannot have that, whatever
   the dependences.  */
static bool
take_role (const struct planner *planner, dfg_id loop, struct placing option)
{
  const struct schedule *schedule = planner->schedule;
  const struct nest *nest = planner->nest;
  bool around[ROLE_COUNT];
  for (enum role role = 0; role < ROLE_COUNT; role++)
    around[role]
        = loop_in_role (schedule, item_at (nest, loop)->parent, role) != NO_ID;
  schedule->placings[loop] = option;
  if (option.role == ROLE_PLAIN)
    return true;
  enum nest_change change = change_of (schedule, loop);
  if (around[option.role]
      || (change < CHANGE_COUNT && !(planner->choices.allowed & 1U << change))
      || planner->model.trips[loop]
             < (option.role == ROLE_JAM ? option.width : MIN_WIDE_LANES)
      || !has_room_for_lanes (schedule, loop))
    return false;
  switch (change)
    {
    case CHANGE_DISTRIBUTE:
      schedule->placings[loop].width = DISTRIBUTED_LANES;
      return !around[ROLE_JAM] && split_body (schedule, loop);
    case CHANGE_JAM:
      return (around[ROLE_WIDE] || !is_innermost (nest, loop))
             && !EXCEEDS (nest->tester->function,
                          count_statements (nest, loop) * option.width,
                          MAX_JAMMED_STATEMENTS);
    case CHANGE_TILE:
      return !around[ROLE_WIDE] && !is_innermost (nest, loop)
             && !count_expanded (schedule, loop);
    default:
      return true;
    }
}

static bool
is_legal_at (const struct planner *planner, dfg_id loop)
{
  FOR_EACH_IN (number, group (&planner->dependences, loop))
    if (!planner->choices.ignores_dependences
        && !keeps_order (planner->schedule,
                         &planner->schedule->dependences->list.items[number]))
      return false;
  return true;
}

static nest_cost
add_margin (const struct planner *planner, dfg_id loop, nest_cost cost)
{
  const struct placing *placing = &planner->schedule->placings[loop];
  enum nest_change change = placing->role == ROLE_PLAIN
                                ? CHANGE_COUNT
                                : change_of (planner->schedule, loop);
  if (change == CHANGE_COUNT || cost >= impossible)
    return cost;
  bool is_costly
      = change == CHANGE_DISTRIBUTE
        || (change == CHANGE_JAM && placing->width == MAX_JAMMED_LANES);
  int margin = is_costly ? WIDE_MARGIN : MARGIN;
  cost = cost / 100 * margin + 1;
  if (ragged_loop (planner->nest, loop) != NO_ID)
    cost = cost / 100 * MARGIN_FOR_TAILS;
  return planner->choices.named & 1U << change ? cost / 100 * MARGIN_IF_NAMED
                                               : cost;
}

static nest_cost plan_loop (const struct planner *planner, dfg_id loop);

static nest_cost
plan_body (const struct planner *planner, dfg_id loop)
{
  const struct nest *nest = planner->nest;
  nest_cost cost = 0;
  for (dfg_id id = loop + 1;
       id < item_at (nest, loop)->end && cost < impossible;
       id = item_at (nest, id)->end)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      cost += plan_loop (planner, id);
    else if (is_innermost (nest, loop)
             || planner->schedule->placings[id].piece == id)
      cost += cost_of_piece (&planner->model, id);
  return cost;
}

/* Choose for LOOP and all inside it, given the roles of the loops around.
   Return what that costs.  */
static nest_cost
plan_loop (const struct planner *planner, dfg_id loop)
{
  static const struct placing options[]
      = { { ROLE_PLAIN, 1, NO_ID },
          { ROLE_WIDE, MAX_WIDE_LANES, NO_ID },
          { ROLE_JAM, 4, NO_ID },
          { ROLE_JAM, MAX_JAMMED_LANES, NO_ID },
          { ROLE_TILE, TILE_LANES, NO_ID } };
  struct placing *own = planner->schedule->placings + loop;
  uint32_t count = item_at (planner->nest, loop)->end - loop;
  struct placing *written
      = NEW_ARRAY (planner->nest->tester->function->scratch, struct placing,
                   2 * (size_t)count);
  struct placing *best = written + count;
  memcpy (written, own, count * sizeof *own);
  memcpy (best, own, count * sizeof *own);
  nest_cost least = impossible;
  for (size_t i = 0; i < sizeof options / sizeof *options; i++)
    {
      memcpy (own, written, count * sizeof *own);
      if (!take_role (planner, loop, options[i])
          || !is_legal_at (planner, loop))
        continue;
      nest_cost cost = add_margin (planner, loop, plan_body (planner, loop));
      if (cost < least
          && (own->role != ROLE_WIDE || fit_lanes (planner, loop)))
        {
          least = cost;
          memcpy (best, own, count * sizeof *own);
        }
    }
  memcpy (own, best, count * sizeof *own);
  return least;
}

bool
plan_nest (const struct schedule *schedule, struct nest_choices choices)
{
  const struct nest *nest = schedule->nest;
  struct arena *arena = nest->tester->function->scratch;
  uint32_t count = schedule->dependences->list.count;
  dfg_id *loops = NEW_ARRAY (arena, dfg_id, count);
  for (uint32_t i = 0; i < count; i++)
    loops[i] = common_loop (nest, schedule->dependences->list.items[i].from,
                            schedule->dependences->list.items[i].to);
  struct planner planner
      = { schedule, nest, start_cost_model (schedule), choices,
          group_by (arena, loops, count, nest->items.count) };
  plan_loop (&planner, 0);
  for (dfg_id id = 0; id < nest->items.count; id++)
    if (schedule->placings[id].role != ROLE_PLAIN)
      return true;
  return false;
}
