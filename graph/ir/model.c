/* Filling in a model.  The host adds one statement at a time, and then its
   uses, definitions and references, which are appended to one array each.  So
   those of a statement, like the statements of a block, are a range of
   ids.  */

#include "graph/ir/model.h"

void
model_start (struct model *model, uint32_t block_count, struct arena *arena)
{
  *model = (struct model){ .arena = arena,
                           .blocks
                           = NEW_ARRAY (arena, struct id_range, block_count),
                           .first_class = NO_ID };
  model_add_object (model, (struct object){ .kind = OBJECT_UNKNOWN });
  model_add_object (model, (struct object){ .kind = OBJECT_ARGUMENT });
}

static uint32_t
with_margin (uint32_t count)
{
  return count + count / 8 + 8;
}

void
model_expect (struct model *model, const struct model *like)
{
  EXPECT (model->arena, model->variables, with_margin (like->variables.count));
  EXPECT (model->arena, model->statements,
          with_margin (like->statements.count));
  EXPECT (model->arena, model->uses, with_margin (like->uses.count));
  EXPECT (model->arena, model->definitions,
          with_margin (like->definitions.count));
  EXPECT (model->arena, model->references,
          with_margin (like->references.count));
}

dfg_id
model_add_variable (struct model *model, struct variable variable)
{
  if (model->lenient && variable.precision)
    variable.flags |= VARIABLE_WRAPS;
  if (model->lenient && variable.object != NO_ID)
    variable.object = UNKNOWN_OBJECT;
  PUSH (model->arena, model->variables, variable);
  return model->variables.count - 1;
}

dfg_id
model_add_object (struct model *model, struct object object)
{
  PUSH (model->arena, model->objects, object);
  return model->objects.count - 1;
}

/* Give BLOCK the next COUNT statements.  */
static void
extend_block (struct model *model, dfg_id block, uint32_t count)
{
  dfg_id id = model->statements.count;
  dfg_assert (model->blocks[block].end == 0 || model->blocks[block].end == id);
  if (model->blocks[block].end == 0)
    model->blocks[block].first = id;
  model->blocks[block].end = id + count;
}

struct statement *
model_add_statement (struct model *model, dfg_id block)
{
  dfg_id id = model->statements.count;
  extend_block (model, block, 1);

  struct statement statement = {
    .kind = STATEMENT_OPAQUE,
    .block = block,
    .operation = NO_ID,
    .uses = { model->uses.count, model->uses.count },
    .definitions = { model->definitions.count, model->definitions.count },
    .references = { model->references.count, model->references.count },
  };
  PUSH (model->arena, model->statements, statement);
  return &model->statements.items[id];
}

void
model_add_use (struct model *model, struct operand operand, unsigned flags)
{
  dfg_id statement = model->statements.count - 1;
  PUSH (model->arena, model->uses, (struct use){ operand, statement, flags });
  model->statements.items[statement].uses.end++;
}

void
model_add_definition (struct model *model, dfg_id variable)
{
  dfg_id statement = model->statements.count - 1;
  PUSH (model->arena, model->definitions,
        (struct definition){ variable, statement });
  model->statements.items[statement].definitions.end++;
}

void
model_add_reference (struct model *model, struct reference reference)
{
  reference.statement = model->statements.count - 1;
  PUSH (model->arena, model->references, reference);
  model->statements.items[reference.statement].references.end++;
}

void
model_finish_statement (struct model *model)
{
  const struct statement *statement
      = statement_at (model, model->statements.count - 1);
  unsigned all_flags = 0;
  FOR_EACH_ID (reference, statement->references)
    {
      unsigned flags = model->references.items[reference].flags;
      all_flags |= flags;
      if (is_operand_reference (flags)
          && statement->kind == STATEMENT_EXPRESSION)
        model_add_use (model, variable_operand (NO_ID),
                       USE_MEMORY | USE_FIXED);
    }
  if (statement->kind == STATEMENT_STORE)
    model_add_definition (model, NO_ID);
  if (all_flags & REFERENCE_WRITES)
    model_add_definition (model, NO_ID);
}

/* The helpers of model_keep_statements append a RANGE of the former model's
   items, whose statements have moved by SHIFT.  They leave out what building a
   graph has added.  */

static void
keep_uses (struct model *model, struct id_range range, uint32_t shift)
{
  const struct use *from = model->former->uses.items;
  struct use *to = EXTEND (model->arena, model->uses, range.end - range.first);
  FOR_EACH_ID (id, range)
    *to++
        = (struct use){ from[id].flags & USE_MEMORY ? variable_operand (NO_ID)
                                                    : from[id].operand,
                        from[id].statement + shift,
                        from[id].flags & ~(unsigned)USE_TESTED };
}

static void
keep_definitions (struct model *model, struct id_range range, uint32_t shift)
{
  const struct definition *from = model->former->definitions.items;
  dfg_id first_class = model->former->first_class;
  struct definition *to
      = EXTEND (model->arena, model->definitions, range.end - range.first);
  FOR_EACH_ID (id, range)
    *to++ = (struct definition){ from[id].variable < first_class
                                     ? from[id].variable
                                     : NO_ID,
                                 from[id].statement + shift };
}

static void
keep_references (struct model *model, struct id_range range, uint32_t shift,
                 uint32_t use_shift)
{
  const struct reference *from = model->former->references.items;
  struct reference *to
      = EXTEND (model->arena, model->references, range.end - range.first);
  FOR_EACH_ID (id, range)
    {
      *to = from[id];
      to->statement += shift;
      to->pointer += to->pointer == NO_ID ? 0 : use_shift;
      to++;
    }
}

/* Statements that are out of their order count as new.  */
static void
note_run (struct model *model, struct id_range statements)
{
  struct kept_run run = { model->statements.count, statements.first,
                          statements.end - statements.first };
  if (model->kept.count)
    {
      struct kept_run *latest = &model->kept.items[model->kept.count - 1];
      dfg_id former_end = latest->former_first + latest->count;
      bool continues = former_end == run.former_first
                       && latest->first + latest->count == run.first;
      if (continues)
        latest->count += run.count;
      if (continues || former_end > run.former_first)
        return;
    }
  PUSH (model->arena, model->kept, run);
}

static inline void
shift_range (struct id_range *range, uint32_t shift)
{
  range->first += shift;
  range->end += shift;
}

void
model_keep_statements (struct model *model, dfg_id block,
                       struct id_range statements)
{
  const struct statement *first
      = statement_at (model->former, statements.first);
  const struct statement *last
      = statement_at (model->former, statements.end - 1);
  uint32_t count = statements.end - statements.first;
  uint32_t shift = model->statements.count - statements.first;
  uint32_t use_shift = model->uses.count - first->uses.first;
  uint32_t definition_shift
      = model->definitions.count - first->definitions.first;
  uint32_t reference_shift = model->references.count - first->references.first;

  note_run (model, statements);
  extend_block (model, block, count);
  struct statement *to = EXTEND (model->arena, model->statements, count);
  for (const struct statement *from = first; from <= last; from++, to++)
    {
      *to = *from;
      to->block = block;
      to->flags &= to->flags & STATEMENT_LOOKS_AGAIN
                       ? ~(STATEMENT_STEERS | STATEMENT_LOOKS_AGAIN
                           | STATEMENT_ANCHORED)
                       : ~STATEMENT_STEERS;
      shift_range (&to->uses, use_shift);
      shift_range (&to->definitions, definition_shift);
      shift_range (&to->references, reference_shift);
    }
  keep_uses (model, (struct id_range){ first->uses.first, last->uses.end },
             shift);
  keep_definitions (
      model,
      (struct id_range){ first->definitions.first, last->definitions.end },
      shift);
  keep_references (
      model,
      (struct id_range){ first->references.first, last->references.end },
      shift, use_shift);
}

dfg_id
assigned_variable (const struct model *model, dfg_id id)
{
  const struct statement *statement = statement_at (model, id);
  /* A tame call writes memory, which is its last definition.  */
  bool has_result
      = statement->kind == STATEMENT_COPY
        || statement->kind == STATEMENT_EXPRESSION
        || (statement->flags & STATEMENT_TAME
            && statement->definitions.end - statement->definitions.first > 1);
  return has_result ? result_variable (model, statement) : NO_ID;
}

bool
has_side_effect (const struct model *model, dfg_id id)
{
  const struct statement *statement = statement_at (model, id);
  if (statement->kind != STATEMENT_EXPRESSION)
    return statement->kind == STATEMENT_OPAQUE
           && !(statement->flags & STATEMENT_TAME);
  bool sets_errno
      = statement->references.first < statement->references.end
        && model->references.items[statement->references.first].flags
               & REFERENCE_ERRNO;
  return statement->flags & STATEMENT_BARRIER && !sets_errno;
}
