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
  uint32_t positions[TOY_STREAMS];
  uint32_t *variables;
  uint32_t next_edge;
  uint8_t memory[TOY_OBJECTS * TOY_CELLS];
  bool shown[TOY_OBJECTS];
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
read_input (struct machine *machine, const struct toy_statement *statement)
{
  PUSH (machine->arena, machine->run.effects, INPUT_MARK);
  uint64_t state = (machine->inputs * TOY_STREAMS + statement->stream) << 32
                   | machine->positions[statement->stream]++;
  return toy_random (&state, INPUT_RANGE);
}

static void
show_memory (struct machine *machine, dfg_id object_limit)
{
  for (uint32_t cell = TOY_GLOBAL * TOY_CELLS; cell < object_limit * TOY_CELLS;
       cell++)
    if (cell < TOY_LOCAL * TOY_CELLS || machine->shown[cell / TOY_CELLS])
      PUSH (machine->arena, machine->run.effects, machine->memory[cell]);
}

static void
call (struct machine *machine, const struct toy_statement *statement,
      uint32_t argument)
{
  if (statement->operand_count)
    machine->shown[argument / TOY_CELLS] = true;
  show_memory (machine, TOY_OBJECTS);
  uint32_t choice = read_input (machine, statement);
  for (size_t object = TOY_GLOBAL; object < TOY_OBJECTS; object++)
    if (object < TOY_LOCAL || machine->shown[object])
      machine->memory[object * TOY_CELLS + (choice + object) % 3]
          = (uint8_t)choice;
}

/* Return the result of STATEMENT, or NO_ID if it leaves its object.  */
static dfg_id
access_memory (struct machine *machine, const struct toy_statement *statement,
               const uint32_t *values)
{
  uint32_t base
      = statement->object
            ? statement->object * TOY_CELLS
                  + (toy_is_indexed (statement) ? values[0] % TOY_INDICES : 0)
            : values[0];
  uint32_t address = base + statement->cell;
  if (address / TOY_CELLS != base / TOY_CELLS)
    return NO_ID;
  if (statement->code == TOY_STORE)
    machine->memory[address] = (uint8_t)values[statement->operand_count > 1];
  for (uint32_t i = 0; statement->code == TOY_MOVE && i < 2; i++)
    machine->memory[address + i]
        = machine->memory[toy_next_object (statement->object) * TOY_CELLS + i];
  return statement->code == TOY_ADDRESS ? address : machine->memory[address];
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
  if (statement->code >= TOY_ADDRESS && statement->code <= TOY_MOVE)
    value = access_memory (machine, statement, values);
  if (statement->code == TOY_CALL)
    call (machine, statement, values[0]);
  if (toy_is_expression (statement) || statement->code == TOY_LOAD)
    PUSH (machine->arena, machine->run.evaluations, *statement);
  if (statement->code == TOY_OUTPUT)
    PUSH (machine->arena, machine->run.effects, value);
  if (statement->code == TOY_INPUT)
    value = read_input (machine, statement);
  if (statement->code == TOY_JUMP)
    value = (value + read_input (machine, statement)) % edge_count;
  if (statement->code >= TOY_EQUAL && statement->code <= TOY_JUMP)
    machine->next_edge = value;
  if (statement->watched)
    PUSH (machine->arena, machine->run.watched, value);
  if (statement->result != NO_ID)
    machine->variables[statement->result] = value;
  return value != NO_ID;
}

static struct machine
start_machine (const struct host_function *program, uint64_t inputs,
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
  machine.variables[toy_parameter (program)]
      = (TOY_GLOBAL + inputs % 2) * TOY_CELLS + inputs / 2 % 2;
  for (uint32_t cell = 0; cell < sizeof machine.memory; cell++)
    machine.memory[cell] = (cell + inputs) % INPUT_RANGE;
  return machine;
}

struct toy_run
toy_run (const struct host_function *program, uint64_t inputs, uint32_t fuel,
         struct arena *arena)
{
  struct machine machine = start_machine (program, inputs, arena);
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
      if (machine.run.ending == TOY_FINISHED && block->successors.count == 0)
        show_memory (&machine, TOY_LOCAL);
      if (machine.run.ending != TOY_FINISHED || block->successors.count == 0)
        return machine.run;
      PUSH (arena, machine.run.path,
            (struct toy_site){ id, machine.next_edge });
      id = block->successors.items[machine.next_edge];
    }
}

/* Single statements, on the values that the core hands over.  */
struct stepper
{
  const struct host_function *program;
  struct machine machine;
};

static dfg_id
initial_value (void *context, dfg_id variable)
{
  return ((const struct stepper *)context)->machine.variables[variable];
}

static const char *
step (void *context, dfg_id id, const dfg_id *operands, dfg_id *result)
{
  struct stepper *stepper = context;
  const struct host_function *program = stepper->program;
  const struct toy_statement *statement = toy_statement_at (program, id);
  dfg_id block = program->statements.items[id].block;
  for (unsigned i = 0; i < statement->operand_count; i++)
    if (statement->operands[i].variable != NO_ID)
      stepper->machine.variables[statement->operands[i].variable]
          = operands[i];
  if (!execute (&stepper->machine, statement,
                program->blocks.items[block].successors.count))
    return "trap";
  if (statement->result != NO_ID)
    *result = stepper->machine.variables[statement->result];
  for (dfg_id edge = 0;
       statement->code >= TOY_EQUAL && edge < program->edges.count; edge++)
    if (program->edges.items[edge].block == block
        && program->edges.items[edge].index == stepper->machine.next_edge)
      *result = edge;
  return NULL;
}

struct executor
toy_executor (const struct host_function *program, uint64_t inputs,
              struct arena *arena)
{
  struct stepper *stepper = NEW_ARRAY (arena, struct stepper, 1);
  *stepper
      = (struct stepper){ program, start_machine (program, inputs, arena) };
  return (struct executor){ stepper, initial_value, step, NULL };
}

struct toy_run
toy_finish (const struct executor *executor)
{
  struct machine *machine = &((struct stepper *)executor->context)->machine;
  show_memory (machine, TOY_LOCAL);
  return machine->run;
}
