/* Comparing two accesses to one array dimension by dimension.

     a[i][f (j)] = a[i - 1][g (j)];      They meet only at distance 1 in i.

   The whole addresses cannot be compared here, but the first subscripts can.
   As long as each subscript stays within its bounds, two accesses meet only if
   they do in every dimension, so the relations of the dimensions are
   intersected.

   That takes accesses that see the same rows: their paths must have one shape,
   and their bases must be a whole number of rows apart.

   gfortran leaves only one flat subscript.  For reports, the second half of
   this file recovers the dimensions from it: all the terms that have the same
   stride variable as their symbol make up one dimension.  */

#include "analysis/dependence/dimensions.h"

static const struct relation any_relation = { .orderings = ANY_ORDER };

/* The size of what the base of ACCESS points to, a row for short.  Invalid if
   a subscript may lead beyond that.  */
static struct affine
row_size (const struct access_tester *tester, const struct access *access)
{
  struct affine size = affine_constant (access->path.base_size);
  size.valid = size.constant > 0;
  if (access->path.base_size_variable == NO_ID)
    return size;

  struct events assignments
      = dfg_assignments (&tester->function->dfg,
                         access->path.base_size_variable, EVENT_DEFINITION);
  if (assignments.count != 1)
    return size;
  size = *value_form (tester->symbolic,
                      tester->symbolic->values->of_source[assignments.ids[0]]);
  size.valid = form_is_invariant (tester->symbolic, &size, access->loop)
               && (size.count || size.constant > 0);
  return size;
}

/* Whether FORM is SIZE times a constant.  */
static bool
is_constant_multiple (const struct affine *form, const struct affine *size)
{
  struct affine multiple = affine_constant (0);
  if (size->valid && size->count)
    affine_add (&multiple, size, estimate_multiple (form, size));
  return affine_equal (form, &multiple);
}

static bool
has_factor (const struct symbolic *symbolic, dfg_id symbol, dfg_id factor)
{
  if (symbol == NO_ID || symbol == factor)
    return symbol == factor;
  struct id_list parts = symbol_parts (symbolic, symbol);
  return parts.count == 2
         && (has_factor (symbolic, parts.items[0], factor)
             || has_factor (symbolic, parts.items[1], factor));
}

/* Whether FORM, which counts no iterations, is SIZE times an integer.  */
static bool
is_multiple (const struct symbolic *symbolic, const struct affine *form,
             const struct affine *size)
{
  if (is_constant_multiple (form, size))
    return true;
  if (!form->valid || !size->valid)
    return false;
  if (size->count == 0)
    return affine_divisor (form, form->constant) % size->constant == 0;
  if (size->count > 1 || size->constant || form->constant
      || size->terms[0].loop != NO_ID)
    return false;
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].factor % size->terms[0].factor
        || !has_factor (symbolic, form->terms[i].symbol,
                        size->terms[0].symbol))
      return false;
  return true;
}

/* Whether BASES are a whole number of rows apart, in whichever iterations.
   Two views of one matrix may also be shifted by part of a row.  */
static bool
rows_line_up (const struct access_pair *pair, const struct affine bases[2],
              const struct affine *size)
{
  const struct symbolic *symbolic = pair->tester->symbolic;
  struct affine starts[] = { bases[0], bases[1] };
  for (struct affine *start = starts; start < starts + 2; start++)
    for (uint32_t i = 0; i < start->count;)
      if (start->terms[i].loop == NO_ID)
        i++;
      else
        {
          struct affine stride
              = affine_take_stride (start, start->terms[i].loop);
          if (!is_multiple (symbolic, &stride, size))
            return false;
        }

  /* A symbol that changes in the loop does not cancel with itself.  */
  struct affine varying = affine_constant (0);
  for (uint32_t i = 0; i < starts[0].count; i++)
    if (!born_before (symbolic->function,
                      symbol_birth (symbolic, starts[0].terms[i].symbol),
                      pair->first->loop))
      affine_add_term (&varying, starts[0].terms[i]);
  struct affine difference = affine_difference (&starts[0], &starts[1]);
  return is_multiple (symbolic, &varying, size)
         && is_multiple (symbolic, &difference, size);
}

bool
have_same_rows (const struct access_pair *pair, const struct affine bases[2])
{
  if (pair->first->path.shape == NO_ID
      || pair->first->path.shape != pair->second->path.shape)
    return false;
  struct affine size = row_size (pair->tester, pair->first);
  dfg_assert (!size.valid || size.count || size.constant > 0);
  return rows_line_up (pair, bases, &size);
}

struct relation
compare_subscripts (const struct access_pair *pair,
                    const struct affine bases[2])
{
  struct symbolic *symbolic = pair->tester->symbolic;
  const struct access_path *paths[]
      = { &pair->first->path, &pair->second->path };
  if (!have_same_rows (pair, bases))
    return any_relation;
  struct affine size = row_size (pair->tester, pair->first);

  /* A pointer that walks over whole rows is one more dimension.  A row that
     is accessed is not empty.  */
  struct equation rows;
  pose_equation (pair, &bases[0], &bases[1], IN_ELEMENTS, &rows, NULL);
  rows.stride_is_nonzero = is_constant_multiple (&rows.first_stride, &size);
  struct relation relation = solve_equation (&rows);
  for (uint32_t i = 0; i < paths[0]->subscript_count; i++)
    {
      struct affine indices[]
          = { subscript_form (symbolic, &paths[0]->subscripts[i]),
              subscript_form (symbolic, &paths[1]->subscripts[i]) };
      relation = intersect_relations (
          relation,
          compare_forms (pair, &indices[0], &indices[1], IN_ELEMENTS));
    }
  return relation;
}

/* Whether USE reads a variable that holds a stride, or a copy of one.  */
static bool
names_stride (const struct values *values, dfg_id use)
{
  const struct dfg *dfg = &values->function->dfg;
  while (!variable_has (dfg->model, used_variable (dfg->model, use),
                        VARIABLE_STRIDE))
    {
      dfg_id ssa_name = values->ssa_names[dfg->web.use_source[use]];
      if (source_port (&dfg->web, ssa_name) != NO_ID
          || defining_statement (dfg->model, ssa_name)->kind != STATEMENT_COPY)
        return false;
      use = defining_statement (dfg->model, ssa_name)->uses.first;
      if (used_variable (dfg->model, use) == NO_ID)
        return false;
    }
  return true;
}

/* The stride of a(n, m) has the value of n, which the program may also use as
   a plain offset.  So a value counts only if nothing reads it by another
   name.  */
void
trust_fortran_bounds (struct access_tester *tester)
{
  const struct model *model = &tester->function->model;
  const struct values *values = tester->symbolic->values;
  tester->strides
      = NEW_ARRAY (tester->function->scratch, bool, values->table.count);
  for (dfg_id source = 0; source < source_count (&tester->function->dfg.web);
       source++)
    if (variable_has (model, source_variable (&tester->function->dfg, source),
                      VARIABLE_STRIDE))
      tester->strides[values->of_source[source]] = true;
  for (dfg_id use = 0; use < model->uses.count; use++)
    {
      const struct statement *reader
          = statement_at (model, model->uses.items[use].statement);
      if (used_variable (model, use) != NO_ID
          && tester->strides[values->of_use[use]]
          && !names_stride (values, use)
          && reader->kind == STATEMENT_EXPRESSION
          && !variable_has (model, result_variable (model, reader),
                            VARIABLE_STRIDE))
        tester->strides[values->of_use[use]] = false;
    }
}

static bool
is_stride (const struct access_tester *tester, dfg_id symbol)
{
  return symbol < tester->symbolic->values->table.count
         && tester->strides[symbol];
}

/* Whether no unknown quantity, such as another index, could carry into a
   dimension.  */
static bool
differ_only_in_counters (const struct access_tester *tester,
                         const struct affine *first,
                         const struct affine *second)
{
  struct affine difference = affine_difference (first, second);
  for (uint32_t i = 0; i < difference.count; i++)
    if (difference.terms[i].symbol != NO_ID
        && !is_stride (tester, difference.terms[i].symbol))
      return false;
  for (uint32_t i = 0; i < first->count; i++)
    if (first->terms[i].loop != NO_ID && first->terms[i].symbol != NO_ID
        && !is_stride (tester, first->terms[i].symbol))
      return false;
  return difference.valid;
}

/* Take the terms of SYMBOL out of FORM, and return them without it.  */
static struct affine
take_dimension (struct affine *form, dfg_id symbol)
{
  struct affine dimension = affine_constant (0);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].symbol == symbol)
      affine_add_term (&dimension, (struct term){ form->terms[i].factor, NO_ID,
                                                  form->terms[i].loop });
    else
      form->terms[kept++] = form->terms[i];
  form->count = kept;
  return dimension;
}

struct relation
compare_by_strides (const struct access_pair *pair)
{
  const struct symbolic *symbolic = pair->tester->symbolic;
  struct affine first = pair->first->address;
  struct affine second = pair->second->address;
  struct relation relation = any_relation;
  if (!pair->tester->strides
      || pair->first->path.size != pair->second->path.size
      || is_section (pair->first) || is_section (pair->second)
      || !differ_only_in_counters (pair->tester, &first, &second))
    return relation;

  for (uint32_t i = first.count; i-- > 0;)
    if (i < first.count && is_stride (pair->tester, first.terms[i].symbol)
        && born_before (symbolic->function,
                        symbol_birth (symbolic, first.terms[i].symbol),
                        pair->first->loop))
      {
        dfg_id stride = first.terms[i].symbol;
        struct affine indices[] = { take_dimension (&first, stride),
                                    take_dimension (&second, stride) };
        relation = intersect_relations (
            relation,
            compare_forms (pair, &indices[0], &indices[1], IN_ELEMENTS));
      }
  return intersect_relations (relation,
                              compare_forms (pair, &first, &second, IN_BYTES));
}
