/* Promotion of variables to registers, at -O0.

     i = 0;                          t = 0;  i = t;
     while (i < n)     becomes       while (t < n)
       i = i + 1;                      { t = t + 1;  i = t; }

   Without optimization, GCC keeps the user's variables on the stack and its
   own temporaries in registers.  So a variable gets a temporary, its shadow.
   Uses read the shadow, and each assignment goes to both, so that a debugger
   still finds the value on the stack.

   The unit is a live range (analysis/dataflow/live-ranges.h): a whole one, or
   its part in a loop without calls.  All the definitions that reach its uses
   write the shadow, and where it starts with a value from outside, a copy
   loads that.  So the two agree wherever the shadow is read.

   Live ranges are taken in the order of their gain while there are registers
   for them.  That also keeps the allocator fast, which many long-lived
   temporaries would not.  */

#include "analysis/dataflow/live-ranges.h"
#include "analysis/dataflow/warnings.h"
#include "dump/picture.h"
#include "passes/passes.h"

#include <stdlib.h>

/* What the pass counts.  */
enum
{
  RANGE_PROMOTED
};

static const char *const counter_names[]
    = { [RANGE_PROMOTED] = "live ranges promoted", NULL };

enum
{
  SCRATCH_REGISTERS = 3, /* Left for the operands of each statement.  */
  REAL_REGISTERS = 8,    /* Taken to be free for floating point.  */

  STRETCH = 4 /* Pressure is counted for this many positions at a time.  */
};

/* Each live range looks at the pressure along its whole length, which could
   take quadratic time.  Once this is spent, no further range is promoted.  */
DEFINE_LIMIT (MAX_PROMOTION_EFFORT, 256,
              "steps per statement to find free registers");

/* The kinds of register.  A range that crosses a call counts in both of the
   first two, and cannot have a floating-point register.  */
enum pool
{
  POOL_INTEGER,
  POOL_SAVED, /* The integer registers that survive a call.  */
  POOL_REAL,
  POOL_COUNT
};

struct promoter
{
  struct job *job;
  struct live_ranges ranges;
  unsigned capacity[POOL_COUNT];
  unsigned char *pressure[POOL_COUNT]; /* Registers taken, by stretch.  */
  uint64_t effort_left;
  dfg_id *shadows; /* By range, or NO_ID.  */
  bool *settled;   /* By whole range: it or a part has been promoted.  */
};

static bool
has_room (struct promoter *promoter, const struct live_range *range,
          enum pool pool)
{
  for (uint32_t i = range->first / STRETCH; i <= range->last / STRETCH; i++)
    if (promoter->pressure[pool][i] >= promoter->capacity[pool]
        || ((!promoter->effort_left || !--promoter->effort_left)
            && LIMIT_REACHED (promoter->job->function, MAX_PROMOTION_EFFORT)))
      return false;
  return true;
}

static void
occupy (struct promoter *promoter, const struct live_range *range,
        enum pool pool)
{
  for (uint32_t i = range->first / STRETCH; i <= range->last / STRETCH; i++)
    promoter->pressure[pool][i]++;
}

static bool
take_register (struct promoter *promoter, const struct live_range *range)
{
  /* The pressure is kept only for these positions.  */
  dfg_assert (range->last <= promoter->job->function->model.statements.count);
  bool is_real = variable_has (&promoter->job->function->model,
                               range->variable, VARIABLE_REAL);
  enum pool pool = is_real ? POOL_REAL : POOL_INTEGER;
  if (!has_room (promoter, range, pool)
      || (range->crosses_call
          && (is_real || !has_room (promoter, range, POOL_SAVED))))
    return false;
  occupy (promoter, range, pool);
  if (range->crosses_call)
    occupy (promoter, range, POOL_SAVED);
  return true;
}

/* A live range's claim to a register.  */
struct bid
{
  int64_t gain;
  dfg_id range;
};

static int
compare_bids (const void *left, const void *right)
{
  const struct bid *first = left;
  const struct bid *second = right;
  if (first->gain != second->gain)
    return first->gain > second->gain ? -1 : 1;
  return first->range < second->range ? -1 : 1;
}

/* Return the ranges to promote: of each whole range, either itself or some of
   its parts.  The compiler's own temporaries bid too, as they want the same
   registers, but need no shadow.  */
static id_vector
choose_ranges (struct promoter *promoter)
{
  const struct dfg_function *function = promoter->job->function;
  const bool *unset = find_unset_variables (function);
  VECTOR (struct bid) bids = { 0 };
  for (dfg_id id = 0; id < promoter->ranges.list.count; id++)
    {
      const struct live_range *range = &promoter->ranges.list.items[id];
      /* Saving a register is sure to cost, while the gain is a guess.  */
      int64_t gain
          = range->crosses_call
                ? range->gain / 2 - (int64_t)SAVE_COST * ENTRY_FREQUENCY
                : range->gain;
      if (!variable_has (&function->model, range->variable, VARIABLE_VISIBLE))
        gain = range->whole == id
                       && range->last - range->first > FLEETING_STATEMENTS
                   ? range->gain + ENTRY_FREQUENCY
                   : 0;
      else if (range->stays
               || (unset[range->variable]
                   && promoter->ranges.list.items[range->whole].entry
                          != NO_ID))
        gain = 0;
      if (gain > 0)
        PUSH (function->scratch, bids, (struct bid){ gain, id });
    }
  if (bids.count)
    qsort (bids.items, bids.count, sizeof *bids.items, compare_bids);

  id_vector chosen = { 0 };
  bool *whole_taken
      = NEW_ARRAY (function->scratch, bool, promoter->ranges.list.count);
  for (uint32_t i = 0; i < bids.count; i++)
    {
      dfg_id id = bids.items[i].range;
      const struct live_range *range = &promoter->ranges.list.items[id];
      if (whole_taken[range->whole]
          || (id == range->whole && promoter->settled[id])
          || !take_register (promoter, range))
        continue;
      promoter->settled[range->whole] = true;
      whole_taken[id] = true;
      if (variable_has (&function->model, range->variable, VARIABLE_VISIBLE))
        PUSH (function->scratch, chosen, id);
    }
  return chosen;
}

/* The shadow that carries the value of SOURCE, or NO_ID.  */
static dfg_id
shadow_of (const struct promoter *promoter, dfg_id source)
{
  const struct live_ranges *ranges = &promoter->ranges;
  if (source == NO_ID || ranges->whole[source] == NO_ID)
    return NO_ID;
  dfg_id whole = promoter->shadows[ranges->whole[source]];
  return whole == NO_ID && ranges->part && ranges->part[source] != NO_ID
             ? promoter->shadows[ranges->part[source]]
             : whole;
}

/* Give range ID its shadow, with a remark at STATEMENT.  If the range starts
   with the variable's value, load that on entry to the function or the
   loop.  */
static void
start_range (struct promoter *promoter, dfg_id id, dfg_id statement)
{
  struct job *job = promoter->job;
  struct dfg_function *function = job->function;
  const struct live_range *range = &promoter->ranges.list.items[id];
  if (!begin_transformation (job, RANGE_PROMOTED, statement,
                             "'%v' is read from a register", range->variable))
    return;
  promoter->shadows[id] = edit_new_shadow (function, range->variable);
  if (range->entry == NO_ID)
    return;
  dfg_id block = port_block (&function->dfg.web, range->entry);
  dfg_id edge
      = block == CFG_ENTRY
            ? edges_out (&function->cfg, block).items[0]
            : loop_at (function, innermost_loop (function, block))->entry;
  dfg_assert (edge != NO_ID);
  edit_insert_copy (function, edge, promoter->shadows[id],
                    variable_operand (range->variable));
}

static const char *
describe_shadow (void *context, dfg_id source)
{
  return shadow_of (context, source) == NO_ID ? NULL : "in a register";
}

static void
rewrite (struct promoter *promoter, id_vector chosen)
{
  struct job *job = promoter->job;
  struct dfg_function *function = job->function;
  const struct web *web = &function->dfg.web;
  const struct live_ranges *ranges = &promoter->ranges;
  /* By range: the first statement that reads it, for the remark.  */
  dfg_id *readers = NEW_ARRAY (function->scratch, dfg_id, ranges->list.count);
  for (dfg_id use = web->use_count; use-- > 0;)
    {
      dfg_id source = web->use_source[use];
      if (source != NO_ID && ranges->whole[source] != NO_ID)
        readers[ranges->whole[source]]
            = function->model.uses.items[use].statement;
      if (source != NO_ID && ranges->part && ranges->part[source] != NO_ID)
        readers[ranges->part[source]]
            = function->model.uses.items[use].statement;
    }
  FOR_EACH_IN (id, chosen)
    start_range (promoter, id, readers[id]);

  struct picture *picture = picture_start (job);
  if (picture)
    {
      picture_add_dfg (picture, describe_shadow, promoter);
      picture_write (picture);
    }
  for (dfg_id use = 0; use < web->use_count; use++)
    if (shadow_of (promoter, web->use_source[use]) != NO_ID
        && !use_has (&function->model, use, USE_FIXED))
      edit_substitute (
          function, use,
          variable_operand (shadow_of (promoter, web->use_source[use])));
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    if (shadow_of (promoter, definition) != NO_ID)
      edit_save (function,
                 function->model.definitions.items[definition].statement,
                 shadow_of (promoter, definition));
}

void
promote_variables (struct job *job)
{
  const struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  if (function->traits.loses_registers
      || function->traits.registers <= SCRATCH_REGISTERS
      || !function_require (job->function, HAVE_VARIABLES))
    return;
  uint32_t count = function->model.statements.count;
  struct promoter promoter
      = { job,
          .capacity = { function->traits.registers - SCRATCH_REGISTERS,
                        function->traits.saved_registers, REAL_REGISTERS },
          .effort_left = (uint64_t)MAX_PROMOTION_EFFORT * count };
  find_live_ranges (&promoter.ranges, function);
  for (int pool = 0; pool < POOL_COUNT; pool++)
    promoter.pressure[pool]
        = NEW_ARRAY (function->scratch, unsigned char, count / STRETCH + 1);
  promoter.shadows
      = new_id_map (function->scratch, promoter.ranges.list.count);
  promoter.settled
      = NEW_ARRAY (function->scratch, bool, promoter.ranges.list.count);
  rewrite (&promoter, choose_ranges (&promoter));
}
