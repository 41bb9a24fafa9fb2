/* The toy's arithmetic on constants and intervals, by trying every value.  */

#include "testsuite/core/toy.h"

enum
{
  LARGEST = 255,
  MOST_TRIES = 1024
};

struct interval
{
  uint32_t low, high;
};

static const struct interval empty = { LARGEST + 1, 0 };

static struct interval
interval_of (dfg_id id)
{
  if (id == NO_ID)
    return (struct interval){ 0, LARGEST };
  return is_range (id) ? (struct interval){ id >> 8 & LARGEST, id & LARGEST }
                       : (struct interval){ id, id };
}

static dfg_id
id_of (struct interval interval)
{
  if (interval.low > interval.high || interval.high - interval.low == LARGEST)
    return NO_ID;
  return interval.low == interval.high
             ? interval.low
             : RANGE_TAG | interval.low << 8 | interval.high;
}

static void
include (struct interval *interval, uint32_t value)
{
  interval->low = value < interval->low ? value : interval->low;
  interval->high = value > interval->high ? value : interval->high;
}

enum
{
  RESULT = 2
};

/* The values of operand number WANTED, or of the RESULT, when statement ID
   gives a result in ALLOWED.  */
static dfg_id
try_all (const struct host_function *program, dfg_id id,
         const dfg_id *operands, dfg_id allowed, unsigned wanted)
{
  const struct toy_statement *statement = toy_statement_at (program, id);
  if (statement->code > TOY_DIVIDE && statement->code < TOY_EQUAL)
    return NO_ID;
  struct interval first = interval_of (operands[0]);
  struct interval second
      = interval_of (statement->operand_count > 1 ? operands[1] : 1);
  if ((first.high - first.low + 1) * (second.high - second.low + 1)
      > MOST_TRIES)
    return NO_ID;
  uint32_t edge_count
      = program->blocks.items[program->statements.items[id].block]
            .successors.count;
  struct interval found = empty;
  uint32_t values[3];
  for (values[0] = first.low; values[0] <= first.high; values[0]++)
    for (values[1] = second.low; values[1] <= second.high; values[1]++)
      {
        values[RESULT]
            = toy_evaluate (statement->code, values[0], values[1], edge_count);
        if (values[RESULT] == NO_ID)
          return NO_ID;
        if (values[RESULT] >= interval_of (allowed).low
            && values[RESULT] <= interval_of (allowed).high)
          include (&found, values[wanted]);
      }
  return id_of (found);
}

dfg_id
toy_fold (struct host_function *program, dfg_id id, const dfg_id *operands,
          bool ranges)
{
  dfg_id result = try_all (program, id, operands, NO_ID, RESULT);
  return is_range (result) && !ranges ? NO_ID : result;
}

dfg_id
toy_decide (struct host_function *program, dfg_id branch,
            const dfg_id *operands)
{
  dfg_id index = toy_fold (program, branch, operands, false);
  dfg_id first = 0;
  while (program->edges.items[first].block
         != program->statements.items[branch].block)
    first++;
  return index == NO_ID ? NO_ID : first + index;
}

dfg_id
toy_infer (struct host_function *program, dfg_id use, dfg_id result,
           const dfg_id *operands)
{
  dfg_id id = program->model->uses.items[use].statement;
  return try_all (program, id, operands, result,
                  use - statement_at (program->model, id)->uses.first);
}

dfg_id
toy_learn (struct host_function *program, dfg_id use, dfg_id edge,
           const dfg_id *operands)
{
  return toy_infer (program, use, program->edges.items[edge].index, operands);
}

dfg_id
toy_join (struct host_function *program, dfg_id first, dfg_id second,
          bool widen)
{
  (void)program;
  struct interval both = interval_of (first);
  include (&both, interval_of (second).low);
  include (&both, interval_of (second).high);
  if (widen && both.high > interval_of (first).high)
    both.high = LARGEST;
  return id_of (both);
}
