/* Grouping computations by their spelling: the operation, and the names of the
   operands in their order.

     1:  x = a + b;
     2:  a = 0;             The groups are { 1, 3 } and { 4 }.
     3:  y = a + b;
     4:  z = b + a;

   This is the "expression" of the classical data-flow problems (Aho et al.,
   section 9.2.6).  A group says nothing about values: whether an operand
   changes between two of its members is for the client to find out.  */

#include "analysis/values/expressions.h"

/* Return the number of the spelling of STATEMENT.  Constants are complemented,
   to keep their ids apart from those of variables.  WORDS is scratch
   space.  */
static dfg_id
number_expression (struct interner *numbers, const struct model *model,
                   const struct statement *statement, id_vector *words)
{
  words->count = 0;
  PUSH (numbers->arena, *words, statement->operation);
  FOR_EACH_ID (use, statement->uses)
    {
      struct operand operand = model->uses.items[use].operand;
      PUSH (numbers->arena, *words,
            operand.variable == NO_ID ? ~operand.constant : operand.variable);
    }
  return intern (numbers, words->items, words->count);
}

struct groups
group_expressions (const struct dfg_function *function, const bool *wanted)
{
  dfg_assert (function->have >= HAVE_SCALARS);
  const struct model *model = &function->model;
  struct interner numbers = { .arena = function->scratch };
  id_vector words = { 0 };
  id_vector statements = { 0 };
  id_vector expressions = { 0 };

  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, model->blocks[function->regions.blocks[i]])
      {
        const struct statement *statement = statement_at (model, id);
        if (statement->kind != STATEMENT_EXPRESSION || (wanted && !wanted[id]))
          continue;
        PUSH (function->scratch, statements, id);
        PUSH (function->scratch, expressions,
              number_expression (&numbers, model, statement, &words));
      }

  return group_values (function->scratch, expressions, statements,
                       interned_count (&numbers));
}
