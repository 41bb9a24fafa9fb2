/* Editing toy programs.  */

#include "testsuite/core/toy.h"

#include <stdlib.h>
#include <string.h>

dfg_id
toy_add_block (struct host_function *program)
{
  PUSH (program->arena, program->blocks, (struct toy_block){ 0 });
  return program->blocks.count - 1;
}

struct host_function
toy_copy (const struct host_function *program, struct arena *arena)
{
  struct host_function copy = { .arena = arena };
  for (dfg_id id = 0; id < program->variables.count; id++)
    PUSH (arena, copy.variables, program->variables.items[id]);
  FOR_EACH_IN (word, program->words)
    PUSH (arena, copy.words, word);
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
  for (dfg_id block = CFG_ENTRY; block <= CFG_EXIT; block++)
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

void
toy_substitute (struct host_function *program, dfg_id use,
                struct operand operand)
{
  dfg_id statement = program->model->uses.items[use].statement;
  toy_statement_at (program, statement)
      ->operands[use - statement_at (program->model, statement)->uses.first]
      = operand;
}

/* Assign OPERAND to RESULT, converting it if need be.  */
static struct toy_statement
copy_statement (struct host_function *program, dfg_id result,
                struct operand operand)
{
  enum toy_type type = program->variables.items[result].type;
  if (operand.variable == NO_ID)
    operand.constant = toy_constant (
        program, type, toy_constant_value (program, operand.constant));
  return (struct toy_statement){ .code = toy_type_of (program, operand) == type
                                             ? TOY_COPY
                                             : TOY_CONVERT,
                                 .result = result,
                                 .operand_count = 1,
                                 .operands = { operand } };
}

static struct toy_statement
if_statement (struct operand first, unsigned orderings, struct operand second)
{
  return (struct toy_statement){ .code = TOY_IF,
                                 .result = NO_ID,
                                 .operand_count = 2,
                                 .operands = { first, second },
                                 .orderings = orderings };
}

void
toy_make_copy (struct host_function *program, dfg_id id,
               struct operand operand)
{
  struct toy_statement *statement = toy_statement_at (program, id);
  *statement = copy_statement (program, statement->result, operand);
}

void
toy_remove (struct host_function *program, dfg_id statement,
            const dfg_id *producers)
{
  (void)producers;
  *toy_statement_at (program, statement)
      = (struct toy_statement){ .code = TOY_REMOVED, .result = NO_ID };
}

void
toy_resolve_branch (struct host_function *program, dfg_id branch, dfg_id edge)
{
  struct toy_site site = program->edges.items[edge];
  id_vector *successors = &program->blocks.items[site.block].successors;
  successors->items[0] = successors->items[site.index];
  successors->count = 1;
  program->edges.items[edge].index = 0;
  toy_remove (program, branch, NULL);
  program->changed_edges = true;
}

dfg_id
toy_add_variable (struct host_function *program, enum toy_type type,
                  bool visible)
{
  PUSH (program->arena, program->variables,
        (struct toy_variable){ type, visible });
  return program->variables.count - 1;
}

dfg_id
toy_new_temporary (struct host_function *program, dfg_id statement)
{
  return toy_new_shadow (program,
                         toy_statement_at (program, statement)->result);
}

void
toy_insert_copy (struct host_function *program, dfg_id edge, dfg_id variable,
                 struct operand operand)
{
  PUSH (program->arena, program->insertions,
        (struct toy_insertion){ program->edges.items[edge], true,
                                copy_statement (program, variable, operand) });
}

static dfg_id *
target_of (struct host_function *program, dfg_id edge)
{
  struct toy_site site = program->edges.items[edge];
  return &program->blocks.items[site.block].successors.items[site.index];
}

static dfg_id
add_edge (struct host_function *program, dfg_id block, uint32_t index)
{
  PUSH (program->arena, program->edges, (struct toy_site){ block, index });
  program->changed_edges = true;
  return program->edges.count - 1;
}

dfg_id
toy_split_edge (struct host_function *program, dfg_id edge)
{
  dfg_id middle = toy_add_block (program);
  PUSH (program->arena, program->blocks.items[middle].successors,
        *target_of (program, edge));
  *target_of (program, edge) = middle;
  return add_edge (program, middle, 0);
}

void
toy_redirect (struct host_function *program, dfg_id edge, dfg_id like)
{
  *target_of (program, edge) = *target_of (program, like);
}

dfg_id
toy_guard (struct host_function *program, dfg_id edge, dfg_id variable,
           dfg_id like)
{
  dfg_id otherwise = *target_of (program, like);
  dfg_id rest = toy_split_edge (program, edge);
  struct toy_block *block
      = &program->blocks.items[program->edges.items[rest].block];
  PUSH (program->arena, block->successors, otherwise);
  dfg_id zero
      = toy_constant (program, program->variables.items[variable].type, 0);
  PUSH (program->arena, block->statements,
        if_statement (variable_operand (variable), IS_LESS | IS_GREATER,
                      constant_operand (zero)));
  program->edits |= TOY_GUARDED;
  return rest;
}

void
toy_mark_fallback (struct host_function *program, dfg_id edge)
{
  program->blocks.items[*target_of (program, edge)].loop_flags
      |= LOOP_FALLBACK;
}

dfg_id
toy_new_shadow (struct host_function *program, dfg_id variable)
{
  return toy_add_variable (program, program->variables.items[variable].type,
                           false);
}

/* A new word that is given OPERAND on EDGE.  */
static dfg_id
new_word (struct host_function *program, dfg_id edge, struct operand operand)
{
  dfg_id word = toy_add_variable (program, TOY_WORD, false);
  toy_insert_copy (program, edge, word, operand);
  return word;
}

static struct operand
as_word (struct host_function *program, dfg_id edge, struct operand operand)
{
  return toy_type_of (program, operand) == TOY_WORD
             ? operand
             : variable_operand (new_word (program, edge, operand));
}

static enum toy_operator
operator_for (unsigned arithmetic)
{
  switch (arithmetic)
    {
    case ARITHMETIC_ADD:
      return TOY_ADD;
    case ARITHMETIC_SUBTRACT:
      return TOY_SUBTRACT;
    case ARITHMETIC_MULTIPLY:
      return TOY_MULTIPLY;
    case ARITHMETIC_DIVIDE:
      return TOY_DIVIDE;
    case ARITHMETIC_AND:
      return TOY_AND;
    default:
      if (!(arithmetic & ARITHMETIC_COMPARE))
        abort ();
      return TOY_COMPARE;
    }
}

dfg_id
toy_compute (struct host_function *program, dfg_id edge, unsigned arithmetic,
             struct operand first, struct operand second)
{
  /* A flag, which starts as a constant, takes no computing.  */
  if (arithmetic != ARITHMETIC_CONVERT || first.variable != NO_ID)
    program->edits |= TOY_COMPUTED_WORDS;
  if (arithmetic == ARITHMETIC_CONVERT)
    return new_word (program, edge, first);

  struct toy_statement statement = { .code = operator_for (arithmetic),
                                     .operand_count = 2,
                                     .operands = { first, second } };
  if (statement.code == TOY_COMPARE)
    statement.orderings = arithmetic & ANY_ORDER;
  for (unsigned i = 0; i < 2 && statement.code != TOY_AND; i++)
    statement.operands[i] = as_word (program, edge, statement.operands[i]);
  statement.result = toy_add_variable (
      program,
      statement.code == TOY_AND || statement.code == TOY_COMPARE ? TOY_BYTE
                                                                 : TOY_WORD,
      false);
  PUSH (program->arena, program->insertions,
        (struct toy_insertion){ program->edges.items[edge], true, statement });
  return statement.result;
}

void
toy_replace_test (struct host_function *program, dfg_id branch, dfg_id edge,
                  dfg_id first, dfg_id second)
{
  *toy_statement_at (program, branch) = if_statement (
      variable_operand (first),
      program->edges.items[edge].index == 0 ? IS_EQUAL : IS_LESS | IS_GREATER,
      variable_operand (second));
  program->edits |= TOY_REPLACED_TEST;
}

static struct toy_statement
if_like (const struct host_function *program, dfg_id id)
{
  const struct toy_statement *comparison = toy_statement_at (program, id);
  return if_statement (comparison->operands[0], comparison->orderings,
                       comparison->operands[1]);
}

void
toy_split_branch (struct host_function *program, dfg_id branch,
                  const dfg_id comparisons[2], bool is_and)
{
  *toy_statement_at (program, branch) = if_like (program, comparisons[0]);
  if (comparisons[1] == NO_ID)
    return;
  dfg_id added = toy_add_block (program);
  struct toy_block *first
      = &program->blocks.items[program->statements.items[branch].block];
  struct toy_block *second = &program->blocks.items[added];
  PUSH (program->arena, second->statements, if_like (program, comparisons[1]));
  FOR_EACH_IN (successor, first->successors)
    PUSH (program->arena, second->successors, successor);
  first->successors.items[!is_and] = added;
  program->changed_edges = true;
  program->edits |= TOY_SPLIT_BRANCH;
}

bool
toy_can_fold_address (struct host_function *program, dfg_id reference,
                      const struct address_mode *address)
{
  enum
  {
    LARGEST_SCALE = 8
  };
  struct toy_statement *access = toy_statement_at (
      program, program->model->references.items[reference].statement);
  int64_t cell = access->cell + address->offset;
  return !toy_is_indexed (access) && llabs (cell) <= INT8_MAX
         && address->scale >= 1 && address->scale <= LARGEST_SCALE;
}

void
toy_fold_address (struct host_function *program, dfg_id reference,
                  const struct address_mode *address)
{
  struct toy_statement *access = toy_statement_at (
      program, program->model->references.items[reference].statement);
  access->cell += (int)address->offset;
  access->operands[0] = variable_operand (address->base);
  if (address->index != NO_ID)
    {
      access->operands[2] = access->operands[1];
      access->operands[1] = variable_operand (address->index);
      access->operand_count++;
      access->stride = (unsigned)address->scale;
    }
  program->edits |= TOY_FOLDED_ADDRESS;
}

void
toy_move (struct host_function *program, dfg_id id, dfg_id edge, bool keep)
{
  toy_insert (program, edge, toy_statement_at (program, id)->result, id, NULL);
  if (!keep)
    toy_remove (program, id, NULL);
}

void
toy_rename (struct host_function *program, dfg_id id, dfg_id from, dfg_id to)
{
  struct toy_statement *statement = toy_statement_at (program, id);
  for (unsigned i = 0; i < statement->operand_count; i++)
    if (statement->operands[i].variable == from)
      statement->operands[i].variable = to;
  if (statement->result == from)
    statement->result = to;
  program->edits |= TOY_RENAMED;
}

void
toy_copy_blocks (struct host_function *program, struct id_list blocks,
                 struct id_list entries, dfg_id *edge_copies)
{
  dfg_id *copies = new_id_map (program->arena, program->blocks.count);
  FOR_EACH_IN (block, blocks)
    copies[block] = toy_add_block (program);
  FOR_EACH_IN (block, blocks)
    {
      const struct toy_block *original = &program->blocks.items[block];
      struct toy_block *copy = &program->blocks.items[copies[block]];
      for (uint32_t i = 0; i < original->statements.count; i++)
        PUSH (program->arena, copy->statements, original->statements.items[i]);
      FOR_EACH_IN (next, original->successors)
        PUSH (program->arena, copy->successors,
              copies[next] == NO_ID ? next : copies[next]);
    }
  for (dfg_id edge = 0; edge_copies && edge < program->described_edges; edge++)
    {
      struct toy_site site = program->edges.items[edge];
      if (copies[site.block] != NO_ID)
        edge_copies[edge] = add_edge (program, copies[site.block], site.index);
    }
  FOR_EACH_IN (edge, entries)
    *target_of (program, edge) = copies[*target_of (program, edge)];
  program->changed_edges = true;
}

void
toy_insert (struct host_function *program, dfg_id edge, dfg_id temporary,
            dfg_id id, const struct operand *operands)
{
  struct toy_insertion insertion
      = { program->edges.items[edge], true, *toy_statement_at (program, id) };
  insertion.statement.result = temporary;
  for (unsigned i = 0; operands && i < insertion.statement.operand_count; i++)
    insertion.statement.operands[i] = operands[i];
  PUSH (program->arena, program->insertions, insertion);
}

void
toy_save (struct host_function *program, dfg_id id, dfg_id temporary)
{
  struct toy_statement *statement = toy_statement_at (program, id);
  struct toy_insertion insertion
      = { program->statements.items[id], false,
          copy_statement (program, statement->result,
                          variable_operand (temporary)) };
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

bool
toy_commit (struct host_function *program)
{
  uint32_t block_count = program->blocks.count;
  for (dfg_id block = 0; block < block_count; block++)
    commit_statements (program, block);
  for (uint32_t i = 0; i < program->insertions.count; i++)
    if (program->insertions.items[i].on_edge)
      commit_to_edge (program, &program->insertions.items[i], block_count);
  bool cfg_changed
      = program->changed_edges || program->blocks.count != block_count;
  if (program->changed_edges)
    toy_remove_unreachable_blocks (program);
  program->insertions.count = 0;
  program->changed_edges = false;
  return cfg_changed;
}
