/* Executed by its tokens, in any order, a program computes the same values
   and leaves the same memory as when it is run line by line.  */

#include "testsuite/core/properties.h"

#include "reports/token-machine.h"

enum
{
  RUNS = 4,
  FUEL = 150,
  BUDGET = 1000000
};

/* The token machine has no world outside, so counting stands in for input.  */
static void
close_statement (struct toy_statement *statement)
{
  if (statement->code == TOY_JUMP)
    statement->code = TOY_SWITCH;
  else if (statement->code == TOY_CALL || statement->code == TOY_OUTPUT)
    statement->code = TOY_REMOVED;
  else if (statement->code == TOY_INPUT)
    {
      statement->code = TOY_ADD;
      statement->operand_count = 2;
      statement->operands[0] = variable_operand (statement->result);
      statement->operands[1] = constant_operand (1);
    }
  statement->watched = statement->code != TOY_REMOVED;
}

static bool
are_permutations (id_vector first, id_vector second)
{
  /* Addresses are larger than any byte.  */
  int counts[TOY_OBJECTS * TOY_CELLS] = { 0 };
  FOR_EACH_IN (value, first)
    counts[value]++;
  FOR_EACH_IN (value, second)
    if (counts[value]-- == 0)
      return false;
  return first.count == second.count;
}

static const char *
compare_runs (struct trial *trial, const struct dfg_function *function,
              uint64_t inputs)
{
  struct toy_run wanted
      = toy_run (function->handle, inputs, FUEL, &trial->arena);
  uint32_t critical_path = 0;
  for (uint32_t seed = 0; seed < 3 && wanted.ending != TOY_OUT_OF_FUEL; seed++)
    {
      struct executor executor
          = toy_executor (function->handle, inputs, &trial->arena);
      struct execution execution
          = execute_dfg (&function->dfg, &executor,
                         wanted.ending == TOY_TRAPPED ? BUDGET / 50 : BUDGET,
                         seed, &trial->arena);
      REQUIRE (!execution.fault == (wanted.ending == TOY_FINISHED));
      if (execution.fault)
        continue;
      struct toy_run got = toy_finish (&executor);
      REQUIRE (execution.operations == wanted.watched.count);
      REQUIRE (are_permutations (got.watched, wanted.watched));
      for (uint32_t i = 0; i < wanted.effects.count; i++)
        REQUIRE (got.effects.items[i] == wanted.effects.items[i]);
      REQUIRE (seed == 0 || execution.critical_path == critical_path);
      critical_path = execution.critical_path;
      trial->witnesses += critical_path < execution.operations;
    }
  return NULL;
}

const char *
check_execution (struct trial *trial)
{
  struct host_function program = toy_copy (&trial->program, &trial->arena);
  for (dfg_id id = 0; id < program.blocks.count; id++)
    for (uint32_t i = 0; i < program.blocks.items[id].statements.count; i++)
      close_statement (&program.blocks.items[id].statements.items[i]);

  struct dfg_function function;
  function_start (&function, &toy_host, &program, &trial->function.traits);
  function_require (&function, HAVE_DFG);
  const char *failure = NULL;
  for (uint64_t inputs = 0; inputs < RUNS && !failure; inputs++)
    failure = compare_runs (trial, &function, inputs);
  function_finish (&function);
  return failure;
}
