/* Random programs.  They start out structured, so that regions nest, and then
   get any number of stray edges: irreducible loops, self loops, parallel
   edges, dead ends and endless loops.  */

#include "testsuite/core/toy.h"

enum
{
  EXPRESSION_COUNT = 4,
  PLACE_COUNT = 4,
  POINTER_COUNT = 3
};

struct generator
{
  uint64_t state;
  struct host_function program;
  /* Most computations are drawn from these, to make them redundant.  */
  struct toy_statement favourites[EXPRESSION_COUNT];
  uint32_t input_variables; /* Variables below this are seldom assigned.  */
  uint32_t numbers;         /* The variables from here on are pointers.  */
  struct toy_statement places[PLACE_COUNT];
  uint32_t memory_share; /* Of the statements, in quarters.  */
};

/* SplitMix64.  */
uint32_t
toy_random (uint64_t *state, uint32_t bound)
{
  uint64_t bits = *state += UINT64_C (0x9e3779b97f4a7c15);
  bits = (bits ^ bits >> 30) * UINT64_C (0xbf58476d1ce4e5b9);
  bits = (bits ^ bits >> 27) * UINT64_C (0x94d049bb133111eb);
  return (uint32_t)((bits ^ bits >> 31) % bound);
}

static uint32_t
below (struct generator *generator, uint32_t bound)
{
  return toy_random (&generator->state, bound);
}

static struct operand
random_variable (struct generator *generator)
{
  return variable_operand (below (generator, generator->numbers));
}

static struct operand
random_operand (struct generator *generator)
{
  return below (generator, 4) ? random_variable (generator)
                              : constant_operand (below (generator, 4));
}

static dfg_id
random_result (struct generator *generator)
{
  uint32_t least = below (generator, 5) ? generator->input_variables : 0;
  return least + below (generator, generator->numbers - least);
}

static struct toy_statement
random_operation (struct generator *generator, enum toy_operator code)
{
  struct toy_statement statement
      = { .code = code,
          .result = NO_ID,
          .operand_count = 2,
          .operands = { random_variable (generator) } };
  statement.operands[1] = random_operand (generator);
  return statement;
}

static struct toy_statement
random_expression (struct generator *generator)
{
  return random_operation (
      generator, TOY_ADD + below (generator, TOY_DIVIDE - TOY_ADD + 1));
}

static struct toy_statement
with_operand (enum toy_operator code, struct operand operand)
{
  return (struct toy_statement){
    .code = code, .result = NO_ID, .operand_count = 1, .operands = { operand }
  };
}

static dfg_id
random_pointer (struct generator *generator)
{
  return generator->numbers + below (generator, POINTER_COUNT);
}

static struct toy_statement
random_place (struct generator *generator)
{
  uint32_t choice = below (generator, 6);
  struct toy_statement place = with_operand (
      TOY_LOAD, choice < 2 ? variable_operand (random_pointer (generator))
                           : random_variable (generator));
  place.object
      = choice < 2 ? 0
                   : TOY_GLOBAL + below (generator, TOY_OBJECTS - TOY_GLOBAL);
  place.cell = (int)below (generator, 2);
  place.operand_count = choice < 3;
  return place;
}

static struct toy_statement
random_access (struct generator *generator)
{
  struct toy_statement access
      = below (generator, 4)
            ? generator->places[below (generator, PLACE_COUNT)]
            : random_place (generator);
  uint32_t choice = below (generator, 12);
  if (choice < 5)
    access.result = random_result (generator);
  else if (choice < 9)
    {
      access.code = TOY_STORE;
      access.operands[access.operand_count++] = random_operand (generator);
    }
  else if (choice < 10)
    {
      access.code = TOY_ADDRESS;
      access.result = random_pointer (generator);
    }
  else if (choice < 11 && access.object)
    {
      access.code = TOY_MOVE;
      access.operand_count = 0;
    }
  else
    {
      access = with_operand (TOY_CALL,
                             variable_operand (random_pointer (generator)));
      access.operand_count = below (generator, 3) == 0;
    }
  return access;
}

static struct toy_statement
random_statement (struct generator *generator)
{
  if (below (generator, 4) < generator->memory_share)
    return random_access (generator);
  uint32_t choice = below (generator, 12);
  if (choice < 2)
    return with_operand (TOY_OUTPUT, random_variable (generator));
  struct toy_statement statement = { .code = TOY_INPUT };
  if (choice < 7)
    statement = generator->favourites[below (generator, EXPRESSION_COUNT)];
  else if (choice < 8)
    statement = random_expression (generator);
  else if (choice < 10)
    statement = with_operand (TOY_COPY, random_operand (generator));
  else if (choice < 11)
    statement
        = with_operand (TOY_COPY, constant_operand (below (generator, 3)));
  statement.result = random_result (generator);
  return statement;
}

static void
connect (struct generator *generator, dfg_id from, dfg_id to)
{
  PUSH (generator->program.arena,
        generator->program.blocks.items[from].successors, to);
}

/* Replace the only edge that leaves BLOCK by a structured piece of code.  */
static void
expand (struct generator *generator, dfg_id block)
{
  struct host_function *program = &generator->program;
  dfg_id next = POP (program->blocks.items[block].successors);
  dfg_id head = toy_add_block (program);
  dfg_id body = toy_add_block (program);
  dfg_id join = below (generator, 4) ? toy_add_block (program) : next;
  connect (generator, block, head);
  connect (generator, head, body);
  if (join != next)
    connect (generator, join, next);

  enum
  {
    IF,
    WHILE,
    DO_WHILE,
    CHOICE
  } shape
      = below (generator, 4);
  if (shape == DO_WHILE)
    connect (generator, body, head);
  connect (generator, body, shape == WHILE ? head : join);
  if (shape == IF || shape == WHILE)
    connect (generator, head, join);
  for (uint32_t arms = shape == CHOICE ? 1 + below (generator, 2) : 0;
       arms > 0; arms--)
    {
      dfg_id arm = toy_add_block (program);
      connect (generator, head, arm);
      connect (generator, arm, join);
    }
}

static void
disturb (struct generator *generator, dfg_id block)
{
  id_vector *successors = &generator->program.blocks.items[block].successors;
  uint32_t choice = below (generator, 12);
  if (choice == 0)
    successors->count = 0;
  else if (choice == 1 && successors->count)
    successors->count--;
  if (choice)
    connect (
        generator, block,
        CFG_EXIT
            + below (generator, generator->program.blocks.count - CFG_EXIT));
}

static void
fill (struct generator *generator, struct toy_block *block)
{
  struct arena *arena = generator->program.arena;
  for (uint32_t count = below (generator, 4 + generator->memory_share);
       count > 0; count--)
    PUSH (arena, block->statements, random_statement (generator));
  if (block->successors.count < 2)
    return;

  struct toy_statement branch
      = with_operand (TOY_SWITCH, random_variable (generator));
  if (below (generator, 10) == 0)
    branch.code = TOY_JUMP;
  else if (block->successors.count == 2)
    {
      unsigned orderings = below (generator, 2) ? IS_EQUAL : IS_LESS;
      branch = random_operation (generator, TOY_IF);
      branch.orderings = orderings;
    }

  /* Fresh input lets most loops end.  */
  if (below (generator, 2))
    {
      branch.operands[0] = variable_operand (generator->numbers - 1);
      PUSH (arena, block->statements,
            (struct toy_statement){ .code = TOY_INPUT,
                                    .result = branch.operands[0].variable });
    }
  else if (below (generator, 2))
    {
      struct toy_statement count = with_operand (TOY_ADD, branch.operands[0]);
      count.result = branch.operands[0].variable;
      count.operands[count.operand_count++] = constant_operand (1);
      PUSH (arena, block->statements, count);
    }
  PUSH (arena, block->statements, branch);
}

struct host_function
toy_generate (uint64_t seed, struct arena *arena)
{
  struct generator generator
      = { .state = seed, .program = { .arena = arena } };
  struct host_function *program = &generator.program;
  generator.input_variables = 1 + below (&generator, 3);
  generator.numbers = generator.input_variables;
  generator.memory_share = below (&generator, 4);
  for (int i = 0; i < EXPRESSION_COUNT; i++)
    {
      generator.favourites[i] = random_expression (&generator);
      generator.numbers += below (&generator, 2);
    }
  generator.numbers += 2;
  for (dfg_id id = 0; id < generator.numbers + POINTER_COUNT; id++)
    toy_add_variable (program, id < generator.numbers ? TOY_BYTE : TOY_POINTER,
                      id % 3 == 0);
  for (int i = 0; i < PLACE_COUNT; i++)
    generator.places[i] = random_place (&generator);

  while (program->blocks.count < 3)
    toy_add_block (program);
  connect (&generator, CFG_ENTRY, 2);
  connect (&generator, 2, CFG_EXIT);
  for (uint32_t tries = below (&generator, 12); tries > 0; tries--)
    {
      dfg_id block = 2 + below (&generator, program->blocks.count - 2);
      if (program->blocks.items[block].successors.count == 1)
        expand (&generator, block);
    }
  uint32_t disturbances = below (&generator, 3) * below (&generator, 7);
  program->is_structured = disturbances == 0;
  for (; disturbances > 0; disturbances--)
    disturb (&generator, 2 + below (&generator, program->blocks.count - 2));
  toy_remove_unreachable_blocks (program);
  /* Block 2 comes first, and gives the other pointers their values.  */
  for (dfg_id pointer = generator.numbers + 1;
       pointer < program->variables.count; pointer++)
    PUSH (arena, program->blocks.items[2].statements,
          (struct toy_statement){
              .code = TOY_ADDRESS,
              .result = pointer,
              .object
              = TOY_GLOBAL + below (&generator, TOY_OBJECTS - TOY_GLOBAL) });
  for (dfg_id block = 2; block < program->blocks.count; block++)
    fill (&generator, &program->blocks.items[block]);
  unsigned stream = 0;
  for (dfg_id block = 0; block < program->blocks.count; block++)
    for (uint32_t i = 0; i < program->blocks.items[block].statements.count;
         i++)
      program->blocks.items[block].statements.items[i].stream
          = stream++ % TOY_STREAMS;
  return *program;
}
