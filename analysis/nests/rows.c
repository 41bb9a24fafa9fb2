/* Rows behind pointers, as in double ** or a vector of vectors.

     for (j = 0; j < n; j++)
       for (k = 0; k < n; k++)
         c[j] += b[k][j];

   The address of b[k][j] is not affine, but that of b[k] is, and so is the
   place within the row.  The rows may lie anywhere, so the test before the
   nest has to look at each.  It may load only such entries of the table as the
   nest surely does, and finds there what the nest will.  */

#include "analysis/nests/rows.h"

dfg_id
loop_of_table (const struct nest *nest, const struct nest_access *access)
{
  dfg_id found = NO_ID;
  for (uint32_t i = 0; i < access->access.address.count; i++)
    {
      dfg_id loop = item_of_loop (nest, access->access.address.terms[i].loop);
      if (loop != NO_ID && found != NO_ID && loop != found)
        return NO_ID;
      found = loop == NO_ID ? found : loop;
    }
  return found;
}

/* Whether ACCESS loads POINTER from a table that the nest leaves alone, and
   goes through all of that, provided that each loop around it runs.  A header
   would go one further.  */
static bool
loads_row (const struct nest *nest, const struct nest_access *access,
           dfg_id pointer)
{
  const struct symbolic *symbolic = nest->tester->symbolic;
  const struct dfg_function *function = symbolic->function;
  dfg_id root = item_at (nest, 0)->loop;
  dfg_id id = access_statement (function, &access->access);
  const struct item *item = item_at (nest, access->item);
  if (access->writes || !access->access.address.valid
      || item->kind != ITEM_STATEMENT
      || loop_headed_by (function, statement_at (&function->model, id)->block)
             != NO_ID
      || result_value (symbolic->values, id) != pointer
      || !value_is_invariant (
          symbolic,
          symbolic->values
              ->of_use[statement_at (&function->model, id)->uses.end - 1],
          root))
    return false;
  for (dfg_id loop = item->parent; loop != NO_ID;
       loop = item_at (nest, loop)->parent)
    if (!form_is_invariant (symbolic, &item_at (nest, loop)->distance, root))
      return false;
  return loop_of_table (nest, access) != NO_ID;
}

void
find_rows (struct nest *nest)
{
  struct nest_access *accesses = nest->accesses.items;
  for (struct nest_access *access = accesses;
       access < accesses + nest->accesses.count; access++)
    for (dfg_id table = 0;
         access->in_row.valid && table < nest->accesses.count; table++)
      if (loads_row (nest, &accesses[table], access->base.symbol))
        {
          access->table = table;
          break;
        }
}
