/* Making sure that nothing in a nest wraps.

     for (unsigned i = 0; i + 2 < n; i++)      2 and n fit into the type,
       for (unsigned j = 0; j < m; j++)
         a[i * m + j] = 0;                     and so do 0 and (n - 2) m - 1

   A form holds modulo the size of its type.  So it is the true value if it
   lies within the type.  The bounds by which that is judged rest on such forms
   themselves, but only on values that were computed earlier: the first to wrap
   would do so in an iteration that the bounds do cover.  */

#include "analysis/nests/wrapping.h"

enum
{
  /* The test before the nest needs them for its own arithmetic.  */
  SPARE_BITS = 8
};

/* Assume that FORM fits into TYPE, in all iterations of the item LOOP.  */
static void
assume_fits (const struct nest *nest, dfg_id loop, const struct affine *form,
             const struct variable *type, struct assumptions *assumptions)
{
  bool is_signed = !(type->flags & VARIABLE_UNSIGNED);
  unsigned bits = type->precision - is_signed;
  unsigned most = nest->tester->function->traits.address_bits - SPARE_BITS;
  int64_t limit = INT64_C (1) << (bits < most ? bits : most);
  struct form_range range = range_in_loop (nest, loop, form, assumptions);
  struct affine top = affine_constant (limit - 1);
  struct affine room = affine_difference (&top, &range.high);
  affine_add_term (&range.low,
                   (struct term){ is_signed ? limit : 0, NO_ID, NO_ID });
  assume (nest, assumptions, &range.low);
  assume (nest, assumptions, &room);
}

/* Assume that HOPE comes true in BLOCK.  A header runs before the first
   iteration, even if there is none, and after each.  */
static void
assume_in_block (const struct nest *nest, const struct hope *hope,
                 dfg_id block, struct assumptions *assumptions)
{
  const struct dfg_function *function = nest->tester->function;
  const struct variable *type
      = value_type (nest->tester->symbolic->values, hope->value);
  dfg_id loop = innermost_loop (function, block);
  dfg_id item = item_of_loop (nest, loop);
  struct affine form = *hope->form;
  if (item == NO_ID || !is_affine_in (nest, &form, block))
    {
      assumptions->hopeless = true;
      return;
    }
  if (loop_at (function, loop)->header == block)
    {
      struct affine first = form;
      struct affine stride = affine_take_stride (&first, loop);
      assume_fits (nest, item_at (nest, item)->parent, &first, type,
                   assumptions);
      affine_add (&form, &stride, 1);
    }
  assume_fits (nest, item, &form, type, assumptions);
}

static void
assume_hope (const struct nest *nest, const struct hope *hope,
             struct assumptions *assumptions)
{
  const struct dfg_function *function = nest->tester->function;
  const struct values *values = nest->tester->symbolic->values;
  dfg_id port = value_phi (values, hope->value);
  if (port != NO_ID)
    {
      assume_in_block (nest, hope, port_block (&function->dfg.web, port),
                       assumptions);
      return;
    }
  FOR_EACH_IN (block, loop_blocks (function, item_at (nest, 0)->loop))
    FOR_EACH_ID (id, function->model.blocks[block])
      if (statement_at (&function->model, id)->kind == STATEMENT_EXPRESSION
          && result_value (values, id) == hope->value)
        assume_in_block (nest, hope, block, assumptions);
}

void
assume_no_wrapping (const struct nest *nest, struct assumptions *assumptions)
{
  struct optimism *optimism = &nest->tester->symbolic->optimism;
  optimism->loop = NO_ID;
  for (uint32_t i = 0; i < optimism->hopes.count; i++)
    assume_hope (nest, &optimism->hopes.items[i], assumptions);
  for (uint32_t i = 0; i < optimism->distances.count; i++)
    assume (nest, assumptions, &optimism->distances.items[i]);
}
