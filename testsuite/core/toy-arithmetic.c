/* The toy's arithmetic on constants, and on intervals of bytes by trying every
   value.  */

#include "testsuite/core/toy.h"

enum
{
  LARGEST = 255,
  MAX_TRIES = 1024
};

struct interval
{
  uint32_t low, high;
};

static const struct interval empty = { LARGEST + 1, 0 };

dfg_id
toy_constant (struct host_function *program, enum toy_type type,
              uint32_t value)
{
  if (type == TOY_BYTE)
    return (uint8_t)value;
  uint32_t number = index_of (program->words, value);
  if (number == program->words.count)
    PUSH (program->arena, program->words, value);
  return TOY_FIRST_WORD + number;
}

static bool
is_word (dfg_id id)
{
  return id != NO_ID && !is_range (id) && id >= TOY_FIRST_WORD;
}

static bool
works_on_bytes (const struct host_function *program,
                const struct toy_statement *statement)
{
  for (unsigned i = 0; i < statement->operand_count; i++)
    if (toy_type_of (program, statement->operands[i]) != TOY_BYTE)
      return false;
  return toy_result_type (program, statement) == TOY_BYTE;
}

static bool
has_known_meaning (const struct toy_statement *statement)
{
  return statement->code < TOY_ADDRESS || statement->code >= TOY_IF;
}

static struct interval
interval_of (dfg_id id)
{
  if (id == NO_ID)
    return (struct interval){ 0, LARGEST };
  return is_range (id) ? (struct interval){ id >> 8 & LARGEST, id & LARGEST }
                       : (struct interval){ id, id };
}

/* Whether VALUE is CONSTANT, or in that range.  */
bool
toy_admits (const struct host_function *program, dfg_id constant,
            uint32_t value)
{
  if (constant == NO_ID)
    return true;
  return is_range (constant) ? value >= interval_of (constant).low
                                   && value <= interval_of (constant).high
                             : value == toy_constant_value (program, constant);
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
  if (!has_known_meaning (statement) || !works_on_bytes (program, statement))
    return NO_ID;
  struct interval first = interval_of (operands[0]);
  struct interval second
      = interval_of (statement->operand_count > 1 ? operands[1] : 1);
  if ((first.high - first.low + 1) * (second.high - second.low + 1)
      > MAX_TRIES)
    return NO_ID;
  uint32_t edge_count
      = program->blocks.items[program->statements.items[id].block]
            .successors.count;
  struct interval found = empty;
  uint32_t values[3];
  for (values[0] = first.low; values[0] <= first.high; values[0]++)
    for (values[1] = second.low; values[1] <= second.high; values[1]++)
      {
        if (!toy_evaluate (program, statement, values[0], values[1],
                           edge_count, &values[RESULT]))
          return NO_ID;
        if (values[RESULT] >= interval_of (allowed).low
            && values[RESULT] <= interval_of (allowed).high)
          include (&found, values[wanted]);
      }
  return id_of (found);
}

/* Words are too many to try, so all the operands must be constants.  */
static dfg_id
fold_words (struct host_function *program,
            const struct toy_statement *statement, const dfg_id *operands)
{
  uint32_t values[TOY_OPERANDS] = { 0 };
  for (unsigned i = 0; i < statement->operand_count; i++)
    {
      if (operands[i] == NO_ID || is_range (operands[i]))
        return NO_ID;
      values[i] = toy_constant_value (program, operands[i]);
    }
  uint32_t result;
  return toy_evaluate (program, statement, values[0], values[1], 2, &result)
             ? toy_constant (program, toy_result_type (program, statement),
                             result)
             : NO_ID;
}

dfg_id
toy_fold (struct host_function *program, dfg_id id, const dfg_id *operands,
          bool ranges)
{
  const struct toy_statement *statement = toy_statement_at (program, id);
  if (has_known_meaning (statement) && !works_on_bytes (program, statement))
    return fold_words (program, statement, operands);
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
  dfg_id outcome = program->edges.items[edge].index;
  dfg_id learned = toy_infer (program, use, outcome, operands);
  if (learned != NO_ID)
    return learned;
  /* A range may rule out one case of a switch.  That still teaches what it
     would without the range, or knowing more would find less.  */
  const struct statement *branch = statement_at (
      program->model, program->model->uses.items[use].statement);
  return branch->uses.end - branch->uses.first == 1
             ? toy_infer (program, use, outcome, (dfg_id[]){ NO_ID, NO_ID })
             : NO_ID;
}

dfg_id
toy_join (struct host_function *program, dfg_id first, dfg_id second,
          bool widen)
{
  (void)program;
  if (is_word (first) || is_word (second))
    return NO_ID;
  struct interval both = interval_of (first);
  include (&both, interval_of (second).low);
  include (&both, interval_of (second).high);
  if (widen && both.high > interval_of (first).high)
    both.high = LARGEST;
  return id_of (both);
}
