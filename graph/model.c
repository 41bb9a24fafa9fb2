/* Filling in a model.  */

#include "graph/model.h"

void
model_start (struct model *model, uint32_t block_count, struct arena *arena)
{
  *model = (struct model){ .arena = arena,
                           .blocks
                           = NEW_ARRAY (arena, struct id_range, block_count) };
}

dfg_id
model_add_variable (struct model *model, unsigned flags)
{
  PUSH (model->arena, model->variables, flags);
  return model->variables.count - 1;
}

struct statement *
model_add_statement (struct model *model, dfg_id block)
{
  dfg_id id = model->statements.count;
  if (model->blocks[block].end == 0)
    model->blocks[block].first = id;
  model->blocks[block].end = id + 1;

  struct statement statement = {
    .kind = STATEMENT_OPAQUE,
    .block = block,
    .operation = NO_ID,
    .uses = { model->uses.count, model->uses.count },
    .definitions = { model->definitions.count, model->definitions.count },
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
