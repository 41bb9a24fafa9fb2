/* An interpreter for toy programs.  It knows nothing of the core.  */

#include "testsuite/core/toy.h"

enum
{
  INPUT_RANGE = 5,
  INPUT_MARK = 256
};

struct machine
{
  struct toy_run run;
  struct arena *arena;
  uint64_t inputs;
  uint32_t *variables;
  uint32_t next_edge;
};

dfg_id
toy_evaluate (enum toy_operator code, uint32_t first, uint32_t second,
              uint32_t edge_count)
{
  switch (code)
    {
    case TOY_ADD:
      return (uint8_t)(first + second);
    case TOY_SUBTRACT:
      return (uint8_t)(first - second);
    case TOY_MULTIPLY:
      return (uint8_t)(first * second);
    case TOY_AND:
      return first & second;
    case TOY_DIVIDE:
      return second ? first / second : NO_ID;
    case TOY_EQUAL:
      return first != second;
    case TOY_LESS:
      return first >= second;
    case TOY_SWITCH:
      return first < edge_count ? first : edge_count - 1;
    default:
      return first;
    }
}

static uint32_t
read_input (struct machine *machine)
{
  PUSH (machine->arena, machine->run.effects, INPUT_MARK);
  return toy_random (&machine->inputs, INPUT_RANGE);
}

static bool
execute (struct machine *machine, const struct toy_statement *statement,
         uint32_t edge_count)
{
  uint32_t values[2] = { 0, 0 };
  for (unsigned i = 0; i < statement->operand_count; i++)
    {
      struct operand operand = statement->operands[i];
      values[i] = operand.variable == NO_ID
                      ? operand.constant
                      : machine->variables[operand.variable];
    }
  dfg_id value
      = toy_evaluate (statement->code, values[0], values[1], edge_count);
  if (toy_is_expression (statement))
    PUSH (machine->arena, machine->run.evaluations, *statement);
  if (statement->code == TOY_OUTPUT)
    PUSH (machine->arena, machine->run.effects, value);
  if (statement->code == TOY_INPUT)
    value = read_input (machine);
  if (statement->code == TOY_JUMP)
    value = (value + read_input (machine)) % edge_count;
  if (statement->code >= TOY_EQUAL && statement->code <= TOY_JUMP)
    machine->next_edge = value;
  if (statement->result != NO_ID)
    machine->variables[statement->result] = value;
  return value != NO_ID;
}

struct toy_run
toy_run (const struct host_function *program, uint64_t inputs, uint32_t fuel,
         struct arena *arena)
{
  struct machine machine
      = { .arena = arena,
          .inputs = inputs,
          .variables = NEW_ARRAY (arena, uint32_t, program->variable_count) };
  for (dfg_id variable = 0; variable < program->variable_count; variable++)
    {
      uint64_t state = inputs * 1000 + variable;
      machine.variables[variable] = toy_random (&state, INPUT_RANGE);
    }

  for (dfg_id id = FLOW_ENTRY;;)
    {
      const struct toy_block *block = &program->blocks.items[id];
      machine.next_edge = 0;
      if (!block->splits_edge && fuel-- == 0)
        machine.run.ending = TOY_OUT_OF_FUEL;
      for (uint32_t i = 0;
           i < block->statements.count && machine.run.ending == TOY_FINISHED;
           i++)
        if (!execute (&machine, &block->statements.items[i],
                      block->successors.count))
          machine.run.ending = TOY_TRAPPED;
      if (machine.run.ending != TOY_FINISHED || block->successors.count == 0)
        return machine.run;
      PUSH (arena, machine.run.path,
            (struct toy_site){ id, machine.next_edge });
      id = block->successors.items[machine.next_edge];
    }
}
