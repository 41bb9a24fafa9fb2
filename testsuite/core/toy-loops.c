/* Random numerical programs: rows of counted loops over arrays, written as a
   front end would.  Programs of random control flow hardly ever have these,
   and the passes on loops want them.  All of them end.  */

#include "testsuite/core/toy.h"

/* The variables come in this order, before the temporaries.  */
enum
{
  SCALAR_COUNT = 8,
  FIRST_LIMIT = SCALAR_COUNT,
  LIMIT_COUNT = 2,
  FIRST_COUNTER = FIRST_LIMIT + LIMIT_COUNT,
  DEEPEST = 2,
  COUNTER_COUNT = 2 * DEEPEST,
  FIRST_POINTER = FIRST_COUNTER + COUNTER_COUNT,
  POINTER_COUNT = 2
};

enum
{
  /* Limits lie around the length from which fuse tests for overlap.  */
  MIN_LONG_LIMIT = 31,
  ARRAY_COUNT = 3,
  PLAIN_SCALARS = 2 /* Loops seldom assign these.  */
};

struct writer
{
  uint64_t state;
  struct host_function program;
  dfg_id block; /* Being written.  */
  unsigned stream;
  bool talkative; /* Has outputs everywhere, which must keep their order.  */
  bool is_inlined;
  dfg_id arrays[ARRAY_COUNT]; /* Objects, or zero for a pointer.  */
  dfg_id pointers[ARRAY_COUNT];
  dfg_id counters[DEEPEST]; /* Of the loops around.  */
  unsigned depth;
  /* Loops that keep to scalars of their own can be fused or hoisted.  */
  dfg_id own_scalar;
  bool self_contained; /* Ignore the loops around, and store nothing.  */
};

static uint32_t
below (struct writer *writer, uint32_t bound)
{
  return toy_random (&writer->state, bound);
}

static bool
one_in (struct writer *writer, uint32_t count)
{
  return below (writer, count) == 0;
}

static void
append (struct writer *writer, struct toy_statement statement)
{
  statement.stream = writer->stream++ % TOY_STREAMS;
  PUSH (writer->program.arena,
        writer->program.blocks.items[writer->block].statements, statement);
}

static struct operand
assign (struct writer *writer, dfg_id result, enum toy_operator code,
        struct operand first, struct operand second)
{
  struct toy_statement statement = { code, result, .operands = { first } };
  if (code != TOY_INPUT)
    statement.operand_count++;
  if (code >= TOY_ADD && code <= TOY_OR)
    statement.operands[statement.operand_count++] = second;
  append (writer, statement);
  return variable_operand (result);
}

static struct operand
assign_from (struct writer *writer, dfg_id result, enum toy_operator code,
             struct operand operand)
{
  return assign (writer, result, code, operand, operand);
}

static dfg_id
temporary (struct writer *writer, enum toy_type type)
{
  return toy_add_variable (&writer->program, type, false);
}

/* A temporary that holds OPERAND combined with NUMBER.  */
static struct operand
with_number (struct writer *writer, enum toy_operator code,
             struct operand operand, uint32_t number)
{
  enum toy_type type = toy_type_of (&writer->program, operand);
  dfg_id constant = toy_constant (&writer->program, type, number);
  return assign (writer, temporary (writer, type), code, operand,
                 constant_operand (constant));
}

static void
connect (struct writer *writer, dfg_id from, dfg_id to)
{
  PUSH (writer->program.arena, writer->program.blocks.items[from].successors,
        to);
}

/* Go on in a new block, which follows FROM.  */
static dfg_id
follow (struct writer *writer, dfg_id from)
{
  writer->block = toy_add_block (&writer->program);
  connect (writer, from, writer->block);
  return writer->block;
}

static dfg_id
written_scalar (struct writer *writer)
{
  return writer->depth && !one_in (writer, 10) ? writer->own_scalar
                                               : below (writer, SCALAR_COUNT);
}

static struct operand
random_counter (struct writer *writer)
{
  bool outer = !writer->self_contained && one_in (writer, 6);
  return variable_operand (writer->counters[outer ? 0 : writer->depth - 1]);
}

static struct operand
random_variable (struct writer *writer)
{
  uint32_t choice = below (writer, 8);
  if (choice == 0 && writer->depth)
    return random_counter (writer);
  return variable_operand (choice < 3 ? below (writer, PLAIN_SCALARS)
                                      : written_scalar (writer));
}

static struct operand
random_operand (struct writer *writer)
{
  return one_in (writer, 4) ? constant_operand (below (writer, 4))
                            : random_variable (writer);
}

/* Return a load, but for its result, of an element of some array.  */
static struct toy_statement
write_element (struct writer *writer)
{
  uint32_t array = below (writer, ARRAY_COUNT);
  struct toy_statement access
      = { TOY_LOAD, NO_ID, .object = writer->arrays[array] };
  struct operand pointer = variable_operand (writer->pointers[array]);
  access.cell = one_in (writer, 2) ? 1 : (int)below (writer, 3);
  if (writer->depth && !one_in (writer, 10))
    {
      struct operand index = random_counter (writer);
      unsigned stride = 1 + one_in (writer, 6);
      if (access.object)
        {
          access.stride = stride;
          access.operands[access.operand_count++] = index;
          return access;
        }
      index = assign_from (writer, temporary (writer, TOY_WORD), TOY_CONVERT,
                           index);
      if (one_in (writer, 4))
        index = with_number (writer, TOY_ADD, index, 1);
      if (stride > 1)
        index = with_number (writer, TOY_MULTIPLY, index, stride);
      pointer = assign (writer, temporary (writer, TOY_POINTER), TOY_ADD,
                        pointer, index);
    }
  else if (!access.object && one_in (writer, 2))
    pointer = with_number (writer, TOY_ADD, pointer, below (writer, 8));
  if (!access.object)
    access.operands[access.operand_count++] = pointer;
  return access;
}

static struct operand
write_value (struct writer *writer)
{
  uint32_t choice = below (writer, 8);
  if (choice < 4)
    {
      struct toy_statement load = write_element (writer);
      load.result = temporary (writer, TOY_BYTE);
      append (writer, load);
      return variable_operand (load.result);
    }
  if (choice == 4 && writer->depth)
    {
      struct operand counter = random_counter (writer);
      return assign (writer, temporary (writer, TOY_BYTE), TOY_MULTIPLY,
                     counter, random_operand (writer));
    }
  return random_variable (writer);
}

static void
write_computation (struct writer *writer, dfg_id result)
{
  enum toy_operator code
      = one_in (writer, 2) ? TOY_ADD
                           : TOY_ADD + below (writer, TOY_OR - TOY_ADD + 1);
  struct operand first = write_value (writer);
  struct operand second = random_operand (writer);
  /* A trap would hide all that follows.  */
  if (code == TOY_DIVIDE)
    second = assign (writer, temporary (writer, TOY_BYTE), TOY_OR, second,
                     constant_operand (1));
  assign (writer, result, code, first, second);
}

static void
write_store (struct writer *writer)
{
  dfg_id value = temporary (writer, TOY_BYTE);
  write_computation (writer, value);
  struct toy_statement store = write_element (writer);
  store.code = TOY_STORE;
  store.operands[store.operand_count++] = variable_operand (value);
  append (writer, store);
}

static struct toy_statement
comparison (enum toy_operator code, struct operand first, unsigned orderings,
            struct operand second)
{
  return (struct toy_statement){
    code, NO_ID, 2, { first, second }, .orderings = orderings
  };
}

static struct toy_statement
random_comparison (struct writer *writer, enum toy_operator code)
{
  struct operand first = random_variable (writer);
  struct operand second = random_operand (writer);
  return comparison (code, first, 1 + below (writer, ANY_ORDER - 1), second);
}

static void write_statement (struct writer *writer, bool may_branch);

static struct operand
write_truth (struct writer *writer)
{
  struct toy_statement truth = random_comparison (writer, TOY_COMPARE);
  truth.result = temporary (writer, TOY_BYTE);
  append (writer, truth);
  /* Now and then it is out of date by the time it is tested.  */
  if (one_in (writer, 4))
    write_statement (writer, false);
  return variable_operand (truth.result);
}

static void
write_condition (struct writer *writer)
{
  if (one_in (writer, 2))
    {
      append (writer, random_comparison (writer, TOY_IF));
      return;
    }
  struct operand truth = write_truth (writer);
  if (!one_in (writer, 3))
    {
      struct operand other = write_truth (writer);
      enum toy_operator code = one_in (writer, 2) ? TOY_AND : TOY_OR;
      truth
          = assign (writer, temporary (writer, TOY_BYTE), code, truth, other);
    }
  append (writer, comparison (TOY_IF, truth, IS_LESS | IS_GREATER,
                              constant_operand (0)));
}

static void
write_arms (struct writer *writer)
{
  dfg_id test = writer->block;
  dfg_id join = toy_add_block (&writer->program);
  for (int arm = 0; arm < 2; arm++)
    {
      follow (writer, test);
      for (uint32_t count = below (writer, 2) + (arm == 0); count > 0; count--)
        write_statement (writer, false);
      connect (writer, writer->block, join);
    }
  writer->block = join;
}

/* Set a flag in one conditional and test it in the next, for split.  */
static void
write_flag (struct writer *writer)
{
  dfg_id flag = temporary (writer, TOY_BYTE);
  assign_from (writer, flag, TOY_COPY, constant_operand (0));
  write_condition (writer);
  dfg_id test = writer->block;
  dfg_id arm = follow (writer, test);
  assign_from (writer, flag, TOY_COPY, constant_operand (1));
  connect (writer, arm, follow (writer, test));
  write_statement (writer, false);
  append (writer, comparison (TOY_IF, variable_operand (flag), IS_EQUAL,
                              constant_operand (1)));
  write_arms (writer);
}

static void
write_statement (struct writer *writer, bool may_branch)
{
  uint32_t choice = below (writer, 16);
  if (writer->talkative && choice > 8)
    {
      assign_from (writer, NO_ID, TOY_OUTPUT, random_variable (writer));
      return;
    }
  if (choice == 0 && may_branch && one_in (writer, 2))
    write_flag (writer);
  else if (choice < 2 && may_branch)
    {
      write_condition (writer);
      write_arms (writer);
    }
  else if (choice < 8 && !writer->self_contained)
    write_store (writer);
  else if (choice < 13)
    write_computation (writer, written_scalar (writer));
  else if (choice < 15 || !one_in (writer, 2))
    {
      struct operand operand = random_operand (writer);
      assign_from (writer, written_scalar (writer), TOY_COPY, operand);
    }
  else if (one_in (writer, 2))
    assign_from (writer, NO_ID, TOY_OUTPUT, random_variable (writer));
  else
    append (writer, (struct toy_statement){ TOY_CALL, .result = NO_ID });
}

/* Inner loops are short, to keep the runs so.  */
static struct operand
random_limit (struct writer *writer)
{
  uint32_t choice = below (writer, 6);
  if (writer->depth)
    return choice < 3 ? variable_operand (FIRST_LIMIT + 1)
                      : constant_operand (3 * choice - 7);
  if (choice < 4)
    return variable_operand (FIRST_LIMIT + (choice == 0));
  return constant_operand (choice == 4 ? 9 : MIN_LONG_LIMIT + 2);
}

static void write_row (struct writer *writer, uint32_t count);

static void
write_body (struct writer *writer)
{
  if (writer->depth < DEEPEST && one_in (writer, 4))
    {
      writer->self_contained = one_in (writer, 2);
      write_row (writer, 1 + one_in (writer, 4));
      writer->self_contained = false;
    }
  for (uint32_t count = 1 + below (writer, 2); count > 0; count--)
    write_statement (writer, true);
}

static void
write_loop (struct writer *writer, struct operand limit)
{
  dfg_id id = FIRST_COUNTER + 2 * writer->depth + one_in (writer, 3);
  struct operand counter = variable_operand (id);
  bool falls = one_in (writer, 8);
  struct operand least = constant_operand (!falls && one_in (writer, 16));
  writer->own_scalar
      = PLAIN_SCALARS + below (writer, SCALAR_COUNT - PLAIN_SCALARS);
  if (writer->self_contained || one_in (writer, 3))
    assign_from (writer, writer->own_scalar, TOY_COPY,
                 constant_operand (below (writer, 3)));
  assign_from (writer, id, TOY_COPY, falls ? limit : least);

  dfg_id header = follow (writer, writer->block);
  unsigned orderings = falls ? IS_GREATER : IS_LESS;
  if (least.constant == 0 && one_in (writer, 6))
    orderings = IS_LESS | IS_GREATER;
  append (writer,
          comparison (TOY_IF, counter, orderings, falls ? least : limit));
  follow (writer, header);
  writer->counters[writer->depth++] = id;
  write_body (writer);
  writer->depth--;
  assign (writer, id, falls ? TOY_SUBTRACT : TOY_ADD, counter,
          constant_operand (1));
  connect (writer, writer->block, header);
  follow (writer, header);
}

/* As an inlined helper would have it: behind a guard, or tested at the
   bottom.  */
static void
write_inlined_loop (struct writer *writer, struct operand limit)
{
  dfg_id guard = writer->block;
  append (writer,
          one_in (writer, 2)
              ? random_comparison (writer, TOY_IF)
              : comparison (TOY_IF, constant_operand (0), IS_LESS, limit));
  follow (writer, guard);
  if (one_in (writer, 2))
    write_loop (writer, limit);
  else
    {
      dfg_id id = FIRST_COUNTER + 2 * writer->depth;
      assign_from (writer, id, TOY_COPY, constant_operand (0));
      dfg_id header = follow (writer, writer->block);
      writer->counters[writer->depth++] = id;
      write_body (writer);
      writer->depth--;
      assign (writer, id, TOY_ADD, variable_operand (id),
              constant_operand (1));
      append (writer,
              comparison (TOY_IF, variable_operand (id), IS_LESS, limit));
      connect (writer, writer->block, header);
      follow (writer, writer->block);
    }
  if (one_in (writer, 2))
    write_statement (writer, false);
  dfg_id end = writer->block;
  follow (writer, guard);
  if (one_in (writer, 2))
    write_statement (writer, false);
  connect (writer, end, follow (writer, writer->block));
}

static void
write_row (struct writer *writer, uint32_t count)
{
  struct operand limit = random_limit (writer);
  uint64_t start = writer->state;
  while (count--)
    {
      /* The same choices make the same loop again, for hoist to reuse.  */
      uint64_t fresh = writer->state;
      bool repeats = one_in (writer, 8) && start != fresh;
      if (repeats)
        writer->state = start;
      start = writer->state;
      if (writer->is_inlined && one_in (writer, 3))
        write_inlined_loop (writer, limit);
      else
        write_loop (writer, limit);
      if (repeats)
        writer->state = ~fresh;
      while (one_in (writer, 3))
        write_statement (writer, true);
      if (one_in (writer, 8))
        limit = random_limit (writer);
    }
}

static dfg_id
random_object (struct writer *writer)
{
  return TOY_GLOBAL + below (writer, TOY_OBJECTS - TOY_GLOBAL);
}

static void
write_prologue (struct writer *writer)
{
  for (dfg_id id = 0; id < FIRST_POINTER + POINTER_COUNT; id++)
    toy_add_variable (&writer->program,
                      id < FIRST_POINTER ? TOY_BYTE : TOY_POINTER,
                      !one_in (writer, 4));
  for (int i = 0; i < ARRAY_COUNT; i++)
    {
      writer->arrays[i] = one_in (writer, 3) ? 0 : random_object (writer);
      writer->pointers[i] = FIRST_POINTER + one_in (writer, 4);
    }
  struct toy_statement address
      = { TOY_ADDRESS, FIRST_POINTER + 1, .object = random_object (writer) };
  address.cell = (int)below (writer, 3);
  append (writer, address);

  struct operand input = assign_from (writer, temporary (writer, TOY_BYTE),
                                      TOY_INPUT, constant_operand (0));
  assign (writer, FIRST_LIMIT, TOY_ADD, input,
          constant_operand (MIN_LONG_LIMIT));
}

struct host_function
toy_generate_loops (uint64_t seed, struct arena *arena)
{
  struct writer writer = { .state = seed, .program = { .arena = arena } };
  while (writer.program.blocks.count <= CFG_EXIT)
    toy_add_block (&writer.program);
  writer.talkative = seed % 11 == 0;
  writer.is_inlined = toy_is_inlined (seed);
  follow (&writer, CFG_ENTRY);
  write_prologue (&writer);
  while (one_in (&writer, 2))
    write_statement (&writer, true);
  write_row (&writer, 2 + below (&writer, 2));

  /* Whatever is not shown is dead.  A call is shown what it points to.  */
  for (dfg_id id = 0; id < FIRST_POINTER; id++)
    if (one_in (&writer, id < SCALAR_COUNT ? 2 : 6))
      assign_from (&writer, NO_ID, TOY_OUTPUT, variable_operand (id));
  for (dfg_id object = TOY_LOCAL; object < TOY_OBJECTS; object++)
    if (!one_in (&writer, 4))
      {
        dfg_id pointer = temporary (&writer, TOY_POINTER);
        append (&writer, (struct toy_statement){ TOY_ADDRESS, pointer,
                                                 .object = object });
        assign_from (&writer, NO_ID, TOY_CALL, variable_operand (pointer));
      }
  connect (&writer, writer.block, CFG_EXIT);
  return writer.program;
}
