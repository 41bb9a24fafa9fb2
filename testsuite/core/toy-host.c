/* The toy compiler's callbacks.  */

#include "testsuite/core/toy.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct toy_statement *
toy_statement_at (const struct host_function *program, dfg_id statement)
{
  struct toy_site site = program->statements.items[statement];
  return &program->blocks.items[site.block].statements.items[site.index];
}

bool
toy_is_expression (const struct toy_statement *statement)
{
  return statement->code >= TOY_ADD && statement->code <= TOY_DIVIDE;
}

bool
toy_same_expression (const struct toy_statement *first,
                     const struct toy_statement *second)
{
  return first->code == second->code
         && memcmp (first->operands, second->operands, sizeof first->operands)
                == 0;
}

dfg_id
toy_add_block (struct host_function *program)
{
  PUSH (program->arena, program->blocks, (struct toy_block){ 0 });
  return program->blocks.count - 1;
}

struct host_function
toy_copy (const struct host_function *program, struct arena *arena)
{
  struct host_function copy
      = { .arena = arena, .variable_count = program->variable_count };
  for (dfg_id id = 0; id < program->blocks.count; id++)
    {
      const struct toy_block *from = &program->blocks.items[id];
      struct toy_block to = { .splits_edge = from->splits_edge };
      for (uint32_t i = 0; i < from->statements.count; i++)
        PUSH (arena, to.statements, from->statements.items[i]);
      FOR_EACH_IN (successor, from->successors)
        PUSH (arena, to.successors, successor);
      PUSH (arena, copy.blocks, to);
    }
  return copy;
}

void
toy_remove_unreachable_blocks (struct host_function *program)
{
  dfg_id *new_id = new_id_map (program->arena, program->blocks.count);
  id_vector order = { 0 };
  for (dfg_id block = FLOW_ENTRY; block <= FLOW_EXIT; block++)
    {
      new_id[block] = block;
      PUSH (program->arena, order, block);
    }
  struct toy_block *blocks
      = NEW_ARRAY (program->arena, struct toy_block, program->blocks.count);
  for (dfg_id id = 0; id < order.count; id++)
    {
      blocks[id] = program->blocks.items[order.items[id]];
      for (uint32_t i = 0; i < blocks[id].successors.count; i++)
        {
          dfg_id *successor = &blocks[id].successors.items[i];
          if (new_id[*successor] == NO_ID)
            {
              new_id[*successor] = order.count;
              PUSH (program->arena, order, *successor);
            }
          *successor = new_id[*successor];
        }
    }
  memcpy (program->blocks.items, blocks, order.count * sizeof *blocks);
  program->blocks.count = order.count;
}

static void
describe_flow (struct host_function *program, struct flow *flow)
{
  flow->block_count = program->blocks.count;
  program->edges.count = 0;
  for (dfg_id id = 0; id < program->blocks.count; id++)
    {
      const struct toy_block *block = &program->blocks.items[id];
      bool abnormal
          = block->statements.count
            && block->statements.items[block->statements.count - 1].code
                   == TOY_JUMP;
      for (uint32_t i = 0; i < block->successors.count; i++)
        {
          flow_add_edge (flow, id, block->successors.items[i],
                         abnormal ? FLOW_ABNORMAL : FLOW_NORMAL);
          PUSH (program->arena, program->edges, (struct toy_site){ id, i });
        }
    }
}

static void
describe_statement (const struct toy_statement *toy, struct model *model,
                    dfg_id block)
{
  struct statement *statement = model_add_statement (model, block);
  statement->operation = toy->code;
  if (toy->code == TOY_COPY)
    statement->kind = STATEMENT_COPY;
  else if (toy_is_expression (toy))
    {
      statement->kind = STATEMENT_EXPRESSION;
      statement->flags = toy->code == TOY_DIVIDE ? STATEMENT_MAY_TRAP : 0;
    }
  else if (toy->code >= TOY_EQUAL && toy->code <= TOY_SWITCH)
    {
      statement->kind = STATEMENT_BRANCH;
      statement->flags = STATEMENT_ESSENTIAL;
    }
  else
    statement->flags = STATEMENT_ESSENTIAL | STATEMENT_BARRIER;
  for (unsigned i = 0; i < toy->operand_count; i++)
    model_add_use (model, toy->operands[i], 0);
  if (toy->result != NO_ID)
    model_add_definition (model, toy->result);
}

static void
describe_code (struct host_function *program, struct model *model)
{
  program->model = model;
  program->statements.count = 0;
  for (dfg_id variable = 0; variable < program->variable_count; variable++)
    model_add_variable (model, variable == 0 ? VARIABLE_VISIBLE : 0);
  for (dfg_id id = 0; id < program->blocks.count; id++)
    {
      const struct toy_block *block = &program->blocks.items[id];
      for (uint32_t i = 0; i < block->statements.count; i++)
        if (block->statements.items[i].code != TOY_REMOVED)
          {
            describe_statement (&block->statements.items[i], model, id);
            PUSH (program->arena, program->statements,
                  (struct toy_site){ id, i });
          }
    }
}

static const char *
print_operand (struct host_function *program, struct operand operand)
{
  return operand.variable == NO_ID
             ? arena_format (program->arena, "%u", operand.constant)
             : arena_format (program->arena, "v%u", operand.variable);
}

static const char *
print (struct host_function *program, enum printable what, dfg_id id)
{
  static const char *const names[]
      = { "copy",   "add",   "subtract", "multiply", "and",  "divide", "input",
          "output", "equal", "less",     "switch",   "jump", "removed" };
  if (what == PRINT_VARIABLE || what == PRINT_CONSTANT)
    return print_operand (program, what == PRINT_VARIABLE
                                       ? variable_operand (id)
                                       : constant_operand (id));
  if (what == PRINT_EDGE)
    return arena_format (program->arena, "%u", program->edges.items[id].index);
  const struct toy_statement *statement = toy_statement_at (program, id);
  const char *text = names[statement->code];
  for (unsigned i = 0; i < statement->operand_count; i++)
    text = arena_format (program->arena, "%s %s", text,
                         print_operand (program, statement->operands[i]));
  return what == PRINT_STATEMENT && statement->result != NO_ID ? arena_format (
             program->arena, "v%u = %s", statement->result, text)
                                                               : text;
}

static int
line (struct host_function *program, dfg_id statement)
{
  return (int)program->statements.items[statement].block;
}

static dfg_id
fold (struct host_function *program, dfg_id id, const dfg_id *operands)
{
  const struct toy_statement *statement = toy_statement_at (program, id);
  dfg_id second = statement->operand_count > 1 ? operands[1] : 1;
  if ((statement->code == TOY_MULTIPLY || statement->code == TOY_AND)
      && (operands[0] == 0 || second == 0))
    return 0;
  if (operands[0] == NO_ID || second == NO_ID)
    return NO_ID;
  return toy_evaluate (
      statement->code, operands[0], second,
      program->blocks.items[program->statements.items[id].block]
          .successors.count);
}

static dfg_id
decide (struct host_function *program, dfg_id branch, const dfg_id *operands)
{
  dfg_id index = fold (program, branch, operands);
  dfg_id first = 0;
  while (program->edges.items[first].block
         != program->statements.items[branch].block)
    first++;
  return index == NO_ID ? NO_ID : first + index;
}

static dfg_id
learn (struct host_function *program, dfg_id use, dfg_id edge,
       const dfg_id *operands)
{
  dfg_id branch = program->model->uses.items[use].statement;
  struct toy_site site = program->edges.items[edge];
  enum toy_operator code = toy_statement_at (program, branch)->code;
  if (code == TOY_EQUAL && site.index == 0)
    return operands[use == statement_at (program->model, branch)->uses.first];
  return code == TOY_SWITCH
                 && site.index + 1
                        < program->blocks.items[site.block].successors.count
             ? site.index
             : NO_ID;
}

static bool
can_substitute (struct host_function *program, dfg_id use,
                const dfg_id *operands)
{
  (void)operands;
  return toy_statement_at (program, program->model->uses.items[use].statement)
             ->code
         != TOY_JUMP;
}

static void
substitute (struct host_function *program, dfg_id use, struct operand operand)
{
  dfg_id statement = program->model->uses.items[use].statement;
  toy_statement_at (program, statement)
      ->operands[use - statement_at (program->model, statement)->uses.first]
      = operand;
}

static struct toy_statement
copy_statement (dfg_id result, struct operand operand)
{
  return (struct toy_statement){ TOY_COPY, result, 1, { operand } };
}

static void
make_copy (struct host_function *program, dfg_id id, struct operand operand)
{
  struct toy_statement *statement = toy_statement_at (program, id);
  *statement = copy_statement (statement->result, operand);
}

static void
remove_statement (struct host_function *program, dfg_id statement,
                  const dfg_id *origins)
{
  (void)origins;
  *toy_statement_at (program, statement)
      = (struct toy_statement){ .code = TOY_REMOVED, .result = NO_ID };
}

static void
resolve_branch (struct host_function *program, dfg_id branch, dfg_id edge)
{
  struct toy_site site = program->edges.items[edge];
  id_vector *successors = &program->blocks.items[site.block].successors;
  successors->items[0] = successors->items[site.index];
  successors->count = 1;
  remove_statement (program, branch, NULL);
  program->removed_edges = true;
}

static dfg_id
new_temporary (struct host_function *program, dfg_id statement)
{
  (void)statement;
  return program->variable_count++;
}

static void
insert (struct host_function *program, dfg_id edge, dfg_id temporary,
        dfg_id id)
{
  struct toy_insertion insertion
      = { program->edges.items[edge], true, *toy_statement_at (program, id) };
  insertion.statement.result = temporary;
  PUSH (program->arena, program->insertions, insertion);
}

static void
save (struct host_function *program, dfg_id id, dfg_id temporary)
{
  struct toy_statement *statement = toy_statement_at (program, id);
  struct toy_insertion insertion
      = { program->statements.items[id], false,
          copy_statement (statement->result, variable_operand (temporary)) };
  statement->result = temporary;
  PUSH (program->arena, program->insertions, insertion);
}

static void
commit_statements (struct host_function *program, dfg_id id)
{
  struct toy_block *block = &program->blocks.items[id];
  struct toy_block old = *block;
  memset (&block->statements, 0, sizeof block->statements);
  for (uint32_t index = 0; index < old.statements.count; index++)
    {
      PUSH (program->arena, block->statements, old.statements.items[index]);
      for (uint32_t i = 0; i < program->insertions.count; i++)
        {
          const struct toy_insertion *insertion
              = &program->insertions.items[i];
          if (!insertion->on_edge && insertion->site.block == id
              && insertion->site.index == index)
            PUSH (program->arena, block->statements, insertion->statement);
        }
    }
}

static void
commit_to_edge (struct host_function *program,
                const struct toy_insertion *insertion,
                uint32_t old_block_count)
{
  const struct toy_block *source
      = &program->blocks.items[insertion->site.block];
  if (source->statements.count
      && source->statements.items[source->statements.count - 1].code
             == TOY_JUMP)
    abort ();
  dfg_id *target = &source->successors.items[insertion->site.index];
  if (*target < old_block_count)
    {
      dfg_id middle = toy_add_block (program);
      program->blocks.items[middle].splits_edge = true;
      PUSH (program->arena, program->blocks.items[middle].successors, *target);
      *target = middle;
    }
  PUSH (program->arena, program->blocks.items[*target].statements,
        insertion->statement);
}

static bool
commit (struct host_function *program)
{
  uint32_t block_count = program->blocks.count;
  for (dfg_id block = 0; block < block_count; block++)
    commit_statements (program, block);
  for (uint32_t i = 0; i < program->insertions.count; i++)
    if (program->insertions.items[i].on_edge)
      commit_to_edge (program, &program->insertions.items[i], block_count);
  bool flow_changed
      = program->removed_edges || program->blocks.count != block_count;
  if (program->removed_edges)
    toy_remove_unreachable_blocks (program);
  program->insertions.count = 0;
  program->removed_edges = false;
  return flow_changed;
}

static void
remark (struct host_function *program, dfg_id statement, const char *text)
{
  printf ("%d: %s\n", line (program, statement), text);
}

static void
verify (struct host_function *program, const char *stage, const char *fault)
{
  (void)program;
  if (!fault)
    return;
  printf ("FAILED: %s: %s\n", stage, fault);
  exit (EXIT_FAILURE);
}

static void
report_error (struct host_function *program, const char *text)
{
  verify (program, "error", text);
}

const struct host toy_host = {
  .describe_flow = describe_flow,
  .describe_code = describe_code,
  .print = print,
  .line = line,
  .fold = fold,
  .decide = decide,
  .learn = learn,
  .can_substitute = can_substitute,
  .substitute = substitute,
  .make_copy = make_copy,
  .resolve_branch = resolve_branch,
  .remove = remove_statement,
  .new_temporary = new_temporary,
  .insert = insert,
  .save = save,
  .commit = commit,
  .remark = remark,
  .report_error = report_error,
  .verify = verify,
};
