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
  return statement->code >= TOY_ADD && statement->code <= TOY_CONVERT;
}

bool
toy_same_expression (const struct toy_statement *first,
                     const struct toy_statement *second)
{
  return first->code == second->code && first->orderings == second->orderings
         && memcmp (first->operands, second->operands, sizeof first->operands)
                == 0;
}

static void
describe_cfg (struct host_function *program, struct cfg *cfg)
{
  cfg->block_count = program->blocks.count;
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
          cfg_add_edge (cfg, id, block->successors.items[i],
                        abnormal ? CFG_ABNORMAL : CFG_NORMAL);
          cfg->edges.items[cfg->edges.count - 1].if_false = i == 1;
          PUSH (program->arena, program->edges, (struct toy_site){ id, i });
        }
    }
  program->described_edges = program->edges.count;
}

static struct reference
cells_at (unsigned flags, dfg_id object, int64_t cell, unsigned count)
{
  return (struct reference){ .flags = flags | REFERENCE_EXACT,
                             .object = object,
                             .pointer = NO_ID,
                             .type = count,
                             .start = cell,
                             .end = cell + count };
}

/* The one cell that TOY reads, writes or points to, but for its pointer.  */
static struct reference
describe_place (const struct host_function *program,
                const struct toy_statement *toy)
{
  struct reference reference
      = cells_at (toy->code == TOY_LOAD    ? REFERENCE_READS
                  : toy->code == TOY_STORE ? REFERENCE_WRITES
                                           : REFERENCE_ADDRESS,
                  toy->object, toy->cell, 1);
  if (toy->code == TOY_ADD && toy->operands[1].variable == NO_ID)
    return cells_at (
        REFERENCE_ADDRESS, 0,
        (int32_t)toy_constant_value (program, toy->operands[1].constant), 1);
  if (toy->code != TOY_ADD && !toy_is_indexed (toy))
    return reference;
  bool unbounded = toy->code == TOY_ADD || toy->stride;
  reference.flags &= ~(unsigned)REFERENCE_EXACT;
  reference.start = unbounded ? -UNBOUNDED : reference.start;
  reference.end = unbounded ? UNBOUNDED : reference.start + TOY_INDICES;
  return reference;
}

static void
describe_memory (const struct host_function *program,
                 const struct toy_statement *toy, struct model *model)
{
  dfg_id first_use = model->uses.count - toy->operand_count;
  if (toy->code == TOY_CALL)
    model_add_reference (
        model, (struct reference){ .flags = REFERENCE_READS | REFERENCE_WRITES
                                            | REFERENCE_ANYWHERE,
                                   .pointer = NO_ID,
                                   .start = -UNBOUNDED,
                                   .end = UNBOUNDED });
  else if (toy->code == TOY_MOVE)
    {
      model_add_reference (
          model,
          cells_at (REFERENCE_READS, toy_next_object (toy->object), 0, 2));
      model_add_reference (
          model, cells_at (REFERENCE_WRITES, toy->object, toy->cell, 2));
    }
  else if (toy->code == TOY_LOAD || toy->code == TOY_STORE
           || toy_result_type (program, toy) == TOY_POINTER)
    {
      struct reference reference = describe_place (program, toy);
      if (!toy->object)
        {
          reference.pointer = first_use;
          model->uses.items[first_use].flags |= USE_CONTAINED;
        }
      model_add_reference (model, reference);
    }
}

/* A store has the operation of its load.  The cell comes last, since it may be
   negative.  */
static dfg_id
operation_of (const struct host_function *program,
              const struct toy_statement *toy)
{
  return (toy->code == TOY_STORE ? TOY_LOAD : toy->code) | toy->orderings << 5
         | toy_result_type (program, toy) << 8 | toy->object << 10
         | toy->stride << 13 | (dfg_id)(uint8_t)toy->cell << 21;
}

static void
describe_statement (const struct host_function *program,
                    const struct toy_statement *toy, struct model *model,
                    dfg_id block)
{
  enum
  {
    EFFECT = STATEMENT_ESSENTIAL | STATEMENT_BARRIER
  };
  static const struct
  {
    enum statement_kind kind;
    unsigned arithmetic, flags;
  } traits[] = {
    [TOY_COPY] = { STATEMENT_COPY, 0, 0 },
    [TOY_ADD] = { STATEMENT_EXPRESSION, ARITHMETIC_ADD, 0 },
    [TOY_SUBTRACT] = { STATEMENT_EXPRESSION, ARITHMETIC_SUBTRACT, 0 },
    [TOY_MULTIPLY] = { STATEMENT_EXPRESSION, ARITHMETIC_MULTIPLY, 0 },
    [TOY_AND] = { STATEMENT_EXPRESSION, ARITHMETIC_AND, 0 },
    [TOY_DIVIDE] = { STATEMENT_EXPRESSION, ARITHMETIC_DIVIDE,
                     STATEMENT_MAY_TRAP | STATEMENT_SIGNALS },
    [TOY_OR] = { STATEMENT_EXPRESSION, ARITHMETIC_OR, 0 },
    [TOY_COMPARE] = { STATEMENT_EXPRESSION, ARITHMETIC_COMPARE, 0 },
    [TOY_CONVERT] = { STATEMENT_EXPRESSION, ARITHMETIC_CONVERT, 0 },
    [TOY_ADDRESS] = { STATEMENT_EXPRESSION, 0, STATEMENT_MAY_TRAP },
    [TOY_LOAD] = { STATEMENT_EXPRESSION, ARITHMETIC_LOAD, STATEMENT_MAY_TRAP },
    [TOY_STORE] = { STATEMENT_STORE, 0, STATEMENT_BARRIER },
    [TOY_MOVE] = { STATEMENT_MOVE, 0, STATEMENT_BARRIER },
    [TOY_CALL] = { STATEMENT_OPAQUE, 0, EFFECT | STATEMENT_CALLS },
    [TOY_INPUT] = { STATEMENT_OPAQUE, 0, EFFECT },
    [TOY_OUTPUT] = { STATEMENT_OPAQUE, 0, EFFECT },
    [TOY_IF] = { STATEMENT_BRANCH, ARITHMETIC_COMPARE, 0 },
    [TOY_SWITCH] = { STATEMENT_BRANCH, 0, 0 },
    [TOY_JUMP] = { STATEMENT_OPAQUE, 0, EFFECT },
  };
  struct statement *statement = model_add_statement (model, block);
  statement->kind = traits[toy->code].kind;
  statement->arithmetic = traits[toy->code].arithmetic + toy->orderings;
  statement->flags = traits[toy->code].flags;
  if (toy->code == TOY_ADD && toy_result_type (program, toy) == TOY_POINTER)
    statement->flags |= STATEMENT_MAY_TRAP;
  statement->operation = operation_of (program, toy);
  for (unsigned i = 0; i < toy->operand_count; i++)
    model_add_use (model, toy->operands[i], 0);
  if (toy->result != NO_ID)
    model_add_definition (model, toy->result);
  describe_memory (program, toy, model);
  model_finish_statement (model);
}

/* Whether TOY is described as the statement that it claims to have been.  So
   is a copy of that, wherever it is.  */
static bool
is_unchanged (const struct host_function *program,
              const struct toy_statement *toy, const struct model *former)
{
  if (!former || toy->described >= former->statements.count)
    return false;
  const struct toy_statement *old = &program->described[toy->described];
  return old->code == toy->code && old->result == toy->result
         && old->operand_count == toy->operand_count
         && memcmp (old->operands, toy->operands, sizeof old->operands) == 0
         && old->orderings == toy->orderings && old->object == toy->object
         && old->cell == toy->cell && old->stride == toy->stride;
}

static void
describe_code (struct host_function *program, struct model *model)
{
  VECTOR (struct toy_statement) described = { 0 };
  program->model = model;
  program->statements.count = 0;
  dfg_id parameter = toy_parameter (program);
  for (dfg_id id = 0; id < program->variables.count; id++)
    {
      struct toy_variable variable = program->variables.items[id];
      unsigned flags = variable.type == TOY_POINTER
                           ? VARIABLE_POINTER
                           : VARIABLE_UNSIGNED | VARIABLE_WRAPS;
      model_add_variable (
          model,
          (struct variable){ flags | (variable.visible ? VARIABLE_VISIBLE : 0),
                             variable.type == TOY_BYTE ? 8 : 32, variable.type,
                             id == parameter ? ARGUMENT_OBJECT : NO_ID });
    }
  for (dfg_id object = TOY_GLOBAL; object < TOY_OBJECTS; object++)
    model_add_object (model, (struct object){ .kind = object < TOY_LOCAL
                                                          ? OBJECT_GLOBAL
                                                          : OBJECT_LOCAL });
  for (dfg_id id = 0; id < program->blocks.count; id++)
    {
      const struct toy_block *block = &program->blocks.items[id];
      for (uint32_t i = 0; i < block->statements.count; i++)
        if (block->statements.items[i].code != TOY_REMOVED)
          {
            struct toy_statement *toy = &block->statements.items[i];
            if (is_unchanged (program, toy, model->former))
              model_keep_statements (
                  model, id,
                  (struct id_range){ toy->described, toy->described + 1 });
            else
              describe_statement (program, toy, model, id);
            toy->described = described.count;
            PUSH (program->arena, described, *toy);
            PUSH (program->arena, program->statements,
                  (struct toy_site){ id, i });
          }
    }
  program->described = described.items;
}

static const char *
print_operand (struct host_function *program, struct operand operand)
{
  if (operand.variable != NO_ID)
    return arena_format (program->arena, "v%u", operand.variable);
  if (is_range (operand.constant))
    return arena_format (program->arena, "%u to %u",
                         operand.constant >> 8 & UINT8_MAX,
                         operand.constant & UINT8_MAX);
  return arena_format (program->arena, "%u",
                       toy_constant_value (program, operand.constant));
}

static const char *
print (struct host_function *program, enum printable what, dfg_id id)
{
  static const char *const names[]
      = { "copy",   "add",   "subtract", "multiply", "and",
          "divide", "or",    "compare",  "convert",  "address",
          "load",   "store", "move",     "call",     "input",
          "output", "if",    "switch",   "jump",     "removed" };
  static const char *const comparisons[]
      = { "", "<", "==", "<=", ">", "!=", ">=" };
  if (what == PRINT_VARIABLE || what == PRINT_CONSTANT)
    return print_operand (program, what == PRINT_VARIABLE
                                       ? variable_operand (id)
                                       : constant_operand (id));
  if (what == PRINT_REFERENCE || what == PRINT_ACCESS || what == PRINT_BASE)
    return arena_format (program->arena, "reference %u", id);
  if (what == PRINT_EDGE)
    return arena_format (program->arena, "%u", program->edges.items[id].index);
  const struct toy_statement *statement = toy_statement_at (program, id);
  const char *text = names[statement->code];
  if (statement->code >= TOY_ADDRESS && statement->code <= TOY_MOVE)
    text = arena_format (program->arena, "%s %u:%d", text, statement->object,
                         statement->cell);
  if (statement->stride)
    text = arena_format (program->arena, "%s by %u", text, statement->stride);
  if (statement->orderings)
    text = arena_format (program->arena, "%s %s", text,
                         comparisons[statement->orderings]);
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

static bool
can_substitute (struct host_function *program, dfg_id use,
                const dfg_id *operands)
{
  (void)operands;
  return toy_statement_at (program, program->model->uses.items[use].statement)
             ->code
         != TOY_JUMP;
}

static enum integer_kind
integer (struct host_function *program, dfg_id constant, int64_t *number)
{
  uint32_t value = toy_constant_value (program, constant);
  *number = constant < TOY_FIRST_WORD && value > INT8_MAX
                ? (int64_t)value - (UINT8_MAX + 1)
                : (int32_t)value;
  return *number < 0 ? INTEGER_CONGRUENT : INTEGER_EXACT;
}

static dfg_id
make_integer (struct host_function *program, dfg_id variable, int64_t number)
{
  return toy_constant (
      program,
      variable == NO_ID ? TOY_WORD : program->variables.items[variable].type,
      (uint32_t)number);
}

/* The core only computes with it, so a word will do.  */
static dfg_id
address_of (struct host_function *program, dfg_id object)
{
  return toy_constant (program, TOY_WORD, object * TOY_CELLS);
}

static dfg_id
read_part (struct host_function *program, dfg_id move, int64_t offset,
           dfg_id load)
{
  (void)program, (void)move, (void)offset, (void)load;
  return NO_ID;
}

/* An index without a stride is reduced before it is used, so it is no
   subscript.  */
static bool
describe_path (struct host_function *program, dfg_id id,
               struct access_path *path)
{
  const struct reference *reference = &program->model->references.items[id];
  const struct toy_statement *toy
      = toy_statement_at (program, reference->statement);
  *path = (struct access_path){ .displacement = reference->start,
                                .size = reference->end - reference->start,
                                .shape = NO_ID,
                                .base_size_variable = NO_ID };
  if (toy->stride)
    {
      dfg_id index
          = statement_at (program->model, reference->statement)->uses.first
            + toy_index_operand (toy);
      *path = (struct access_path){ .displacement = toy->cell,
                                    .size = 1,
                                    .shape = NO_ID,
                                    .base_size_variable = NO_ID,
                                    .subscript_count = 1,
                                    .subscripts
                                    = { { index, NO_ID, toy->stride } } };
    }
  return toy->stride || reference->flags & REFERENCE_EXACT;
}

static unsigned
loop_flags (struct host_function *program, dfg_id header)
{
  return program->blocks.items[header].loop_flags;
}

/* The toy has no pragmas, no debugger and no warnings.  */
static void
ignore (struct host_function *program, dfg_id first, dfg_id second)
{
  (void)program, (void)first, (void)second;
}

static void
excuse (struct host_function *program, dfg_id use)
{
  (void)program, (void)use;
}

static void
remark (struct host_function *program, dfg_id statement, const char *text,
        bool missed)
{
  printf ("%d: %s%s\n", line (program, statement), missed ? "missed: " : "",
          text);
}

/* The pipeline verifies after just those passes that change something.  */
static void
verify (struct host_function *program, const char *stage, const char *fault)
{
  if (fault)
    {
      printf ("FAILED: %s: %s\n", stage, fault);
      exit (EXIT_FAILURE);
    }
  PUSH (program->arena, program->stages,
        (struct toy_stage){ stage, program->edits });
  program->edits = 0;
}

static void
report_error (struct host_function *program, const char *text)
{
  verify (program, "error", text);
}

void
assertion_failed (const char *condition, const char *file, int line)
{
  printf ("FAILED: assertion '%s' at %s:%d\n", condition, file, line);
  exit (EXIT_FAILURE);
}

static enum accumulation
find_accumulation (struct host_function *program, dfg_id statement)
{
  switch (statement_at (program->model, statement)->arithmetic)
    {
    case ARITHMETIC_ADD:
      return ACCUMULATE_ADD;
    case ARITHMETIC_SUBTRACT:
      return ACCUMULATE_SUBTRACT;
    case ARITHMETIC_MULTIPLY:
      return ACCUMULATE_MULTIPLY;
    default:
      return ACCUMULATE_NONE;
    }
}

/* The toy has no inlining, and learns nothing by it.  */
static bool
may_meet (struct host_function *program, dfg_id first, dfg_id second)
{
  (void)program, (void)first, (void)second;
  return true;
}

static void
set_apart (struct host_function *program, struct id_list headers,
           struct id_list references, const dfg_id *groups)
{
  (void)program, (void)headers, (void)references, (void)groups;
}

static const struct describe_hooks describe_hooks = {
  .cfg = describe_cfg,
  .code = describe_code,
  .path = describe_path,
  .may_meet = may_meet,
  .loop_flags = loop_flags,
  .accumulation = find_accumulation,
};

static const struct fold_hooks fold_hooks = {
  .fold = toy_fold,
  .decide = toy_decide,
  .learn = toy_learn,
  .infer = toy_infer,
  .join = toy_join,
  .read_part = read_part,
  .integer = integer,
  .make_integer = make_integer,
  .address_of = address_of,
};

static struct declaration
declare_variable (struct host_function *program, dfg_id variable)
{
  return (struct declaration){ .name
                               = print (program, PRINT_VARIABLE, variable) };
}

static const struct print_hooks print_hooks = {
  .text = print,
  .line = line,
  .remark = remark,
  .error = report_error,
  .variable_declaration = declare_variable,
};

static const struct edit_hooks edit_hooks = {
  .can_substitute = can_substitute,
  .can_fold_address = toy_can_fold_address,
  .substitute = toy_substitute,
  .make_copy = toy_make_copy,
  .save = toy_save,
  .rename = toy_rename,
  .fold_address = toy_fold_address,
  .remove = toy_remove,
  .new_temporary = toy_new_temporary,
  .new_shadow = toy_new_shadow,
  .insert = toy_insert,
  .insert_copy = toy_insert_copy,
  .compute = toy_compute,
  .move = toy_move,
  .resolve_branch = toy_resolve_branch,
  .replace_test = toy_replace_test,
  .split_branch = toy_split_branch,
  .copy_blocks = toy_copy_blocks,
  .split_edge = toy_split_edge,
  .guard = toy_guard,
  .redirect = toy_redirect,
  .mark_fallback = toy_mark_fallback,
  .move_header = ignore,
  .set_apart = set_apart,
  .forget = ignore,
  .excuse = excuse,
  .commit = toy_commit,
  .verify = verify,
};

const struct host toy_host
    = { &describe_hooks, &fold_hooks, &print_hooks, &edit_hooks };
