/* An interpreter for toy programs.  It knows nothing of the core.  */

#include "testsuite/core/toy.h"

enum
{
  INPUT_RANGE = 5,
  INPUT_MARK = 256
};

struct machine
{
  const struct host_function *program;
  struct toy_observer observer;
  struct toy_run run;
  struct arena *arena;
  uint64_t inputs;
  uint32_t positions[TOY_STREAMS];
  uint32_t *variables;
  uint32_t next_edge;
  uint8_t memory[TOY_OBJECTS * TOY_CELLS];
  /* A hash of the changes to each object, which is cheaper to show than its
     cells.  */
  uint32_t digests[TOY_OBJECTS];
  bool shown[TOY_OBJECTS];
};

static uint32_t
compute (const struct toy_statement *statement, uint32_t first,
         uint32_t second, uint32_t edge_count)
{
  unsigned ordering = first < second    ? IS_LESS
                      : first == second ? IS_EQUAL
                                        : IS_GREATER;
  switch (statement->code)
    {
    case TOY_ADD:
      return first + second;
    case TOY_SUBTRACT:
      return first - second;
    case TOY_MULTIPLY:
      return first * second;
    case TOY_AND:
      return first & second;
    case TOY_DIVIDE:
      return second ? first / second : 0;
    case TOY_OR:
      return first | second;
    case TOY_COMPARE:
      return (statement->orderings & ordering) != 0;
    case TOY_IF:
      return (statement->orderings & ordering) == 0;
    case TOY_SWITCH:
      return first < edge_count ? first : edge_count - 1;
    default:
      return first;
    }
}

bool
toy_evaluate (const struct host_function *program,
              const struct toy_statement *statement, uint32_t first,
              uint32_t second, uint32_t edge_count, uint32_t *result)
{
  enum toy_type type = toy_result_type (program, statement);
  *result = compute (statement, first, second, edge_count);
  if (type == TOY_BYTE)
    *result &= UINT8_MAX;
  if (type == TOY_POINTER && statement->code == TOY_ADD)
    return *result / TOY_CELLS == first / TOY_CELLS;
  return statement->code != TOY_DIVIDE || second != 0;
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
store (struct machine *machine, uint32_t address, uint32_t value)
{
  uint64_t state = address;
  machine->digests[address / TOY_CELLS]
      += (value - machine->memory[address])
         * (toy_random (&state, UINT32_MAX) | 1);
  machine->memory[address] = (uint8_t)value;
}

static void
show_memory (struct machine *machine, dfg_id object_limit)
{
  for (dfg_id object = TOY_GLOBAL; object < object_limit; object++)
    if (object < TOY_LOCAL || machine->shown[object])
      PUSH (machine->arena, machine->run.effects, machine->digests[object]);
}

static void
call (struct machine *machine, const struct toy_statement *statement,
      uint32_t argument)
{
  if (statement->operand_count)
    machine->shown[argument / TOY_CELLS] = true;
  show_memory (machine, TOY_OBJECTS);
  uint32_t choice = read_input (machine, statement);
  for (dfg_id object = TOY_GLOBAL; object < TOY_OBJECTS; object++)
    if (object < TOY_LOCAL || machine->shown[object])
      store (machine, object * TOY_CELLS + (choice + object) % 3, choice);
}

/* Set *RESULT, or return false if STATEMENT leaves its object.  */
static bool
access_memory (struct machine *machine, const struct toy_statement *statement,
               const uint32_t *values, uint32_t *result)
{
  uint32_t base
      = statement->object ? statement->object * TOY_CELLS : values[0];
  uint32_t index
      = toy_is_indexed (statement) ? values[toy_index_operand (statement)] : 0;
  uint32_t address = base + (uint32_t)statement->cell
                     + (statement->stride ? index * statement->stride
                                          : index % TOY_INDICES);
  if (address / TOY_CELLS != base / TOY_CELLS)
    return false;
  if (statement->code == TOY_STORE)
    store (machine, address, values[statement->operand_count - 1]);
  for (uint32_t i = 0; statement->code == TOY_MOVE && i < 2; i++)
    store (
        machine, address + i,
        machine->memory[toy_next_object (statement->object) * TOY_CELLS + i]);
  *result
      = statement->code == TOY_ADDRESS ? address : machine->memory[address];
  return true;
}

static bool
execute (struct machine *machine, const struct toy_statement *statement,
         uint32_t edge_count)
{
  uint32_t values[TOY_OPERANDS] = { 0 };
  for (unsigned i = 0; i < statement->operand_count; i++)
    {
      struct operand operand = statement->operands[i];
      values[i] = operand.variable == NO_ID
                      ? toy_constant_value (machine->program, operand.constant)
                      : machine->variables[operand.variable];
    }
  uint32_t value = NO_ID;
  bool goes_on = statement->code >= TOY_ADDRESS && statement->code <= TOY_MOVE
                     ? access_memory (machine, statement, values, &value)
                     : toy_evaluate (machine->program, statement, values[0],
                                     values[1], edge_count, &value);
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
  if (statement->code >= TOY_IF && statement->code <= TOY_JUMP)
    machine->next_edge = value;
  if (statement->watched)
    PUSH (machine->arena, machine->run.watched, value);
  if (statement->result != NO_ID)
    machine->variables[statement->result] = value;
  if (goes_on && machine->observer.observe)
    machine->observer.observe (machine->observer.context, statement, values,
                               value);
  return goes_on;
}

static struct machine
start_machine (const struct host_function *program, uint64_t inputs,
               struct arena *arena)
{
  struct machine machine
      = { .program = program,
          .arena = arena,
          .inputs = inputs,
          .variables = NEW_ARRAY (arena, uint32_t, program->variables.count) };
  for (dfg_id variable = 0; variable < program->variables.count; variable++)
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
  return toy_observe (program, inputs, fuel, (struct toy_observer){ 0 },
                      arena);
}

struct toy_run
toy_observe (const struct host_function *program, uint64_t inputs,
             uint32_t fuel, struct toy_observer observer, struct arena *arena)
{
  struct machine machine = start_machine (program, inputs, arena);
  machine.observer = observer;
  for (dfg_id id = CFG_ENTRY;;)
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

/* An executor runs single statements, on the values that the core hands over.
 */
static dfg_id
initial_value (void *context, dfg_id variable)
{
  return ((const struct machine *)context)->variables[variable];
}

static const char *
step (void *context, dfg_id id, const dfg_id *operands, dfg_id *result)
{
  struct machine *machine = context;
  const struct host_function *program = machine->program;
  const struct toy_statement *statement = toy_statement_at (program, id);
  dfg_id block = program->statements.items[id].block;
  for (unsigned i = 0; i < statement->operand_count; i++)
    if (statement->operands[i].variable != NO_ID)
      machine->variables[statement->operands[i].variable] = operands[i];
  if (!execute (machine, statement,
                program->blocks.items[block].successors.count))
    return "trap";
  if (statement->result != NO_ID)
    *result = machine->variables[statement->result];
  for (dfg_id edge = 0;
       statement->code >= TOY_IF && edge < program->edges.count; edge++)
    if (program->edges.items[edge].block == block
        && program->edges.items[edge].index == machine->next_edge)
      *result = edge;
  return NULL;
}

struct executor
toy_executor (const struct host_function *program, uint64_t inputs,
              struct arena *arena)
{
  struct machine *machine = NEW_ARRAY (arena, struct machine, 1);
  *machine = start_machine (program, inputs, arena);
  return (struct executor){ machine, initial_value, step, NULL };
}

struct toy_run
toy_finish (const struct executor *executor)
{
  struct machine *machine = executor->context;
  show_memory (machine, TOY_LOCAL);
  return machine->run;
}
