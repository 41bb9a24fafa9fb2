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
                           = NEW_ARRAY (arena, struct id_range, block_count) };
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

struct statement *
model_add_statement (struct model *model, dfg_id block)
{
  dfg_id id = model->statements.count;
  dfg_assert (model->blocks[block].end == 0 || model->blocks[block].end == id);
  if (model->blocks[block].end == 0)
    model->blocks[block].first = id;
  model->blocks[block].end = id + 1;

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

void
model_copy_statement (struct model *model, dfg_id block,
                      const struct model *other, dfg_id id)
{
  const struct statement *original = statement_at (other, id);
  struct statement *copy = model_add_statement (model, block);
  copy->kind = original->kind;
  copy->arithmetic = original->arithmetic;
  copy->flags = original->flags;
  copy->operation = original->operation;
  FOR_EACH_ID (use, original->uses)
    model_add_use (model, other->uses.items[use].operand,
                   other->uses.items[use].flags);
  FOR_EACH_ID (definition, original->definitions)
    model_add_definition (model,
                          other->definitions.items[definition].variable);
  FOR_EACH_ID (number, original->references)
    {
      struct reference reference = other->references.items[number];
      if (reference.pointer != NO_ID)
        reference.pointer += copy->uses.first - original->uses.first;
      model_add_reference (model, reference);
    }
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
