/* The cost model for loop nests.

   One run of a piece takes as long as the slowest of three things:

     its instructions, shared among the lanes of a vector where the host can
       vectorize, and less the accesses that do not move;
     its longest recurrence, such as a sum, shared among jammed lanes that are
       independent of each other;
     the cache lines that it brings in, as priced in fetches.c.

   The numbers are those of no processor in particular.  They only have to tell
   a chain of additions from a stream, and a column from a row; a plan is taken
   only if it is clearly ahead.  */

#include "passes/nests/cost.h"

#include "analysis/nests/rows.h"
#include "passes/nests/estimate.h"

#include <stdlib.h>

enum
{
  INTEGER_WORK = CYCLE / 4,
  REAL_WORK = CYCLE / 2,
  SLOW_WORK = 5 * CYCLE,
  BRANCH_WORK = 2 * CYCLE,
  CALL_WORK = 30 * CYCLE,
  LOAD_WORK = CYCLE / 2,
  STORE_WORK = CYCLE,
  ITERATION_WORK = CYCLE / 2,
  /* Most of that is for a number of iterations that is not known.  */
  LOOP_START_WORK = 16 * CYCLE,
  FIXED_START_WORK = 4 * CYCLE,

  INTEGER_LATENCY = CYCLE,
  REAL_LATENCY = 4 * CYCLE,
  SLOW_LATENCY = 14 * CYCLE,
  FORWARDING_LATENCY = 4 * CYCLE,

  /* Loops that are worth the trouble are long.  The test before the nest turns
     short ones away.  */
  UNKNOWN_TRIP = 600,
  MAX_TRIP = 4096,
  UNKNOWN_STRIDE = 1 << 16,
  /* For counters and bounds.  */
  RESERVED_REGISTERS = 4,
  VECTOR_REGISTERS = 14
};

static int64_t
guess_trip (const struct nest *nest, dfg_id loop)
{
  const struct item *item = item_at (nest, loop);
  struct assumptions ignored = { 0 };
  struct form_range range
      = range_in_nest (nest, loop, &item->distance, &ignored);
  int64_t most = affine_is_constant (&range.high)
                     ? range.high.constant / item->step
                     : UNKNOWN_TRIP;
  return larger (1, smaller (MAX_TRIP, affine_equal (&range.low, &range.high)
                                           ? most
                                           : most / 2));
}

/* Whether SYMBOL is one unless something else is given, as is the first stride
   of a Fortran array of assumed shape.  */
static bool
defaults_to_one (const struct values *values, dfg_id symbol)
{
  dfg_id port
      = symbol < values->table.count ? value_phi (values, symbol) : NO_ID;
  int64_t number;
  if (port != NO_ID)
    FOR_EACH_IN (input, port_inputs (&values->function->dfg.web, port))
      if (integer_value (values, values->of_source[input], &number)
          && number == 1)
        return true;
  return false;
}

/* Where a stride is likely to be one element, the host makes a copy of the
   loop for that case, and vectorizes it.  */
static int64_t
guess_stride (const struct nest *nest, struct affine stride)
{
  bool is_dense = stride.count == 1 && !stride.constant
                  && defaults_to_one (nest->tester->symbolic->values,
                                      stride.terms[0].symbol);
  int64_t bytes = is_dense ? stride.terms[0].factor : stride.constant;
  return is_dense || affine_is_constant (&stride)
             ? smaller (llabs (bytes), UNKNOWN_STRIDE - 1)
             : UNKNOWN_STRIDE;
}

static void
describe_walk (struct cost_model *model, dfg_id number)
{
  const struct nest *nest = model->schedule->nest;
  const struct nest_access *access = &nest->accesses.items[number];
  dfg_id own = item_at (nest, access->item)->parent;
  bool is_in_row = access->table != NO_ID;
  dfg_id rows
      = is_in_row ? loop_of_table (nest, &nest->accesses.items[access->table])
                  : NO_ID;
  for (dfg_id loop = own; loop != NO_ID; loop = item_at (nest, loop)->parent)
    model->strides[number][item_at (nest, loop)->depth]
        = loop == rows
              ? UNKNOWN_STRIDE
              : guess_stride (
                  nest, stride_in_item (nest,
                                        is_in_row ? access->in_row
                                                  : access->access.address,
                                        loop));
  for (const struct nest_access *other = nest->accesses.items; other < access;
       other++)
    {
      struct affine gap = affine_difference (&access->access.address,
                                             &other->access.address);
      if (item_at (nest, other->item)->parent != own
          || !affine_is_constant (&gap))
        continue;
      model->repeats[number]
          |= llabs (gap.constant) < nest->tester->function->traits.line_bytes;
      model->is_known[number] |= !gap.constant && !access->writes;
    }
}

struct cost_model
start_cost_model (const struct schedule *schedule)
{
  const struct nest *nest = schedule->nest;
  struct arena *arena = nest->tester->function->scratch;
  uint32_t count = nest->accesses.count;
  struct cost_model model
      = { schedule, NEW_ARRAY (arena, int64_t, nest->items.count),
          (void *)NEW_ARRAY (arena, int64_t, (size_t)count * MAX_NEST_DEPTH),
          NEW_ARRAY (arena, bool, count), NEW_ARRAY (arena, bool, count) };
  for (dfg_id id = 0; id < nest->items.count; id++)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      model.trips[id] = guess_trip (nest, id);
  for (dfg_id number = 0; number < count; number++)
    describe_walk (&model, number);
  return model;
}

static void
add_access (struct estimate *estimate, dfg_id number)
{
  const struct nest_access *access = &estimate->nest->accesses.items[number];
  int64_t size = access->access.path.size;
  int64_t stride = stride_along (estimate, number, estimate->inner);
  int64_t across = estimate->jam == NO_ID
                       ? size
                       : stride_along (estimate, number, estimate->jam);
  if (!size || estimate->model->is_known[number])
    return;
  estimate->widest = larger (estimate->widest, size);
  if (!stride)
    {
      estimate->carried += across && access->writes ? estimate->lanes : 0;
      return;
    }
  estimate->is_vector &= stride == size;
  estimate->work += (access->writes ? STORE_WORK : LOAD_WORK)
                    / (across ? 1 : estimate->lanes);
  if (estimate->model->repeats[number])
    return;
  estimate->pointers += across == UNKNOWN_STRIDE ? estimate->lanes : 1;
  estimate->fetches += price_fetches (estimate, number);
}

static bool
is_real (const struct model *model, dfg_id id)
{
  dfg_id result = assigned_variable (model, id);
  return result != NO_ID && !model->variables.items[result].precision;
}

static int64_t
work_of (const struct model *model, dfg_id id)
{
  const struct statement *statement = statement_at (model, id);
  return statement->flags & STATEMENT_CALLS    ? CALL_WORK
         : statement->flags & STATEMENT_SLOW   ? SLOW_WORK
         : statement->kind == STATEMENT_BRANCH ? BRANCH_WORK
         : statement->kind != STATEMENT_EXPRESSION
                 || statement->arithmetic == ARITHMETIC_LOAD
             ? 0
         : is_real (model, id) ? REAL_WORK
                               : INTEGER_WORK;
}

static int64_t
latency_of (const struct estimate *estimate, dfg_id item)
{
  const struct model *model = &estimate->nest->tester->function->model;
  int64_t longest = 0;
  FOR_EACH_IN (id, item_at (estimate->nest, item)->statements)
    {
      int64_t work = work_of (model, id);
      longest = larger (longest, work == CALL_WORK   ? CALL_WORK
                                 : work == SLOW_WORK ? SLOW_LATENCY
                                 : work == REAL_WORK ? REAL_LATENCY
                                 : work              ? INTEGER_LATENCY
                                                     : 0);
    }
  return longest;
}

/* The time from the start of the item FIRST to the end of LAST within one run,
   if the one feeds the other; otherwise a negative number.  Dependences on
   scalars are listed in the order of their writers.  */
static int64_t
longest_path (const struct estimate *estimate, dfg_id first, dfg_id last)
{
  const struct nest *nest = estimate->nest;
  if (first > last)
    return -1;
  int64_t *ready
      = NEW_ARRAY (nest->tester->function->scratch, int64_t, last - first + 1);
  ready[0] = 1 + latency_of (estimate, first);
  for (uint32_t i = 0; i < nest->scalars.count; i++)
    FOR_EACH_IN (writer, nest->scalars.items[i].writers)
      if (writer >= first && writer < last && ready[writer - first])
        FOR_EACH_IN (reader, nest->scalars.items[i].readers)
          if (reader > writer && reader <= last)
            ready[reader - first] = larger (
                ready[reader - first],
                ready[writer - first] + latency_of (estimate, reader));
  return ready[last - first] - 1;
}

/* Whether the host can vectorize a recurrence that takes LATENCY, by splitting
   it among the lanes.  */
static bool
can_reassociate (const struct estimate *estimate, int64_t latency)
{
  return latency <= INTEGER_LATENCY
         || (latency <= REAL_LATENCY && estimate->traits->reassociates);
}

static void
add_dependence (struct estimate *estimate,
                const struct nest_dependence *dependence)
{
  const struct schedule *schedule = estimate->model->schedule;
  if (!is_carried_inside (schedule, dependence, estimate->inner))
    return;
  bool is_fixed = dependence->scalar != NO_ID
                  || (!dependence->is_doubtful
                      && !stride_along (estimate, dependence->accesses[0],
                                        estimate->inner));
  int64_t latency = longest_path (estimate, dependence->to, dependence->from);
  /* Reading ahead of a store does not stop a vector.  */
  if (latency < 0)
    estimate->is_vector &= is_fixed || dependence->from < dependence->to;
  if (latency < 0 || (is_fixed && can_reassociate (estimate, latency)))
    return;
  /* A sum in its own order is still vectorized, but for the additions.  */
  estimate->is_vector &= is_fixed && latency <= REAL_LATENCY;
  bool joins_lanes
      = estimate->jam != NO_ID
        && is_carried_inside (schedule, dependence, estimate->jam);
  estimate->latency = larger (estimate->latency,
                              (latency + (is_fixed ? 0 : FORWARDING_LATENCY))
                                  / (joins_lanes ? 1 : estimate->lanes));
}

static bool
is_mentioned (const struct estimate *estimate, id_vector items)
{
  FOR_EACH_IN (item, items)
    if (is_in_piece (estimate->model->schedule, item, estimate->piece))
      return true;
  return false;
}

static void
add_scalar (struct estimate *estimate, const struct scalar *scalar)
{
  const struct schedule *schedule = estimate->model->schedule;
  int64_t moves
      = (is_mentioned (estimate, scalar->readers) ? LOAD_WORK : 0)
        + (is_mentioned (estimate, scalar->writers) ? STORE_WORK : 0);
  bool is_jammed = is_expanded (schedule, scalar, estimate->jam);
  if (schedule->placings[estimate->inner].role == ROLE_WIDE
      && is_expanded (schedule, scalar, estimate->inner))
    estimate->work += moves / (is_jammed ? 1 : estimate->lanes);
  else if (moves && is_jammed)
    estimate->carried += estimate->lanes;
}

/* For one iteration of the innermost loop, with all its jammed lanes.  */
static int64_t
price_spills (const struct estimate *estimate)
{
  return larger (0, (int64_t)estimate->pointers + RESERVED_REGISTERS
                        - estimate->traits->registers)
             * LOAD_WORK
         + larger (0, (int64_t)estimate->carried - VECTOR_REGISTERS)
               * (LOAD_WORK + STORE_WORK);
}

static void
survey (struct estimate *estimate)
{
  const struct nest *nest = estimate->nest;
  const struct schedule *schedule = estimate->model->schedule;
  const struct model *model = &nest->tester->function->model;
  FOR_EACH_IN (item, estimate->items)
    FOR_EACH_IN (id, item_at (nest, item)->statements)
      {
        const struct statement *statement = statement_at (model, id);
        estimate->work += work_of (model, id);
        /* A vector can select between values, but not between what may trap.
         */
        estimate->is_vector
            &= !(statement->flags & STATEMENT_CALLS)
               && (item_at (nest, item)->kind != ITEM_CONDITIONAL
                   || !(only_writes (statement)
                        || statement->flags & STATEMENT_MAY_TRAP));
      }
  for (dfg_id number = 0; number < nest->accesses.count; number++)
    if (is_in_piece (schedule, nest->accesses.items[number].item,
                     estimate->piece))
      add_access (estimate, number);
  for (uint32_t i = 0; i < nest->scalars.count; i++)
    add_scalar (estimate, &nest->scalars.items[i]);
  for (uint32_t i = 0; i < schedule->dependences->list.count; i++)
    if (schedule->placings[schedule->dependences->list.items[i].from].piece
        == estimate->piece)
      add_dependence (estimate, &schedule->dependences->list.items[i]);
}

nest_cost
cost_of_piece (const struct cost_model *model, dfg_id piece)
{
  const struct schedule *schedule = model->schedule;
  const struct nest *nest = schedule->nest;
  dfg_id own = item_at (nest, piece)->parent;
  struct estimate estimate = { model,
                               nest,
                               &nest->tester->function->traits,
                               piece,
                               list_piece (schedule, piece),
                               own,
                               inner_loop_of (schedule, piece),
                               jam_around (schedule, piece),
                               loop_in_role (schedule, own, ROLE_TILE),
                               .lanes = 1,
                               .widest = 1 };
  if (!estimate.items.count)
    return 0;
  if (estimate.jam != NO_ID)
    estimate.lanes = schedule->placings[estimate.jam].width;
  estimate.is_vector
      = estimate.traits->vectorizes
        && (schedule->placings[estimate.inner].role != ROLE_PLAIN
            || is_innermost (nest, own));
  survey (&estimate);

  int64_t elements
      = estimate.is_vector
            ? larger (1, estimate.traits->vector_bytes / estimate.widest)
            : 1;
  bool is_fixed
      = schedule->placings[estimate.inner].role == ROLE_PLAIN
        && affine_is_constant (&item_at (nest, estimate.inner)->distance);
  int64_t work
      = (estimate.work
         + (ITERATION_WORK + price_spills (&estimate)) / estimate.lanes)
            / elements
        + (is_fixed ? FIXED_START_WORK : LOOP_START_WORK) / estimate.lanes
              / inner_trip (&estimate, estimate.inner);
  int64_t busy = larger (work, estimate.latency);
  /* Waiting for memory overlaps with work, but not perfectly.  */
  nest_cost cost
      = larger (busy, estimate.fetches) + smaller (busy, estimate.fetches) / 4;
  int64_t runs = 1;
  for (dfg_id loop = own; loop != NO_ID; loop = item_at (nest, loop)->parent)
    runs = smaller (runs * model->trips[loop], max_runs);
  return cost * runs;
}
