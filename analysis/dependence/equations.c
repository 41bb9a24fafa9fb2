/* Posing the dependence equation of two accesses: the difference of their
   addresses or subscripts, in the iterations I and J of one loop.

     for (i = 0; i < n; i++)              The strides are 4 and 4, and the
       for (j = 0; j < 3; j++)            offset is -1.  The j on the left is a
         a[4 * i + j] = a[4 * i + 1];     free counter from 0 to 2.

   Each term of a form goes to one of three places.  One that counts the
   iterations being compared is part of the stride.  One that counts those of
   an inner loop is a free counter, since each access may be anywhere in that
   loop.  All others are the same for both accesses, and go to the offset,
   where they often cancel.  That would be wrong for a symbol that changes in
   the loop, so such a symbol makes the stride invalid.  */

#include "analysis/dependence/equations.h"

/* Whether SYMBOL may be as wide as an address, so that its multiples may
   wrap.  */
static bool
is_wide (const struct symbolic *symbolic, dfg_id symbol)
{
  const struct variable *type = symbol_type (symbolic, symbol);
  return symbol != NO_ID
         && (!type
             || type->precision >= symbolic->function->traits.address_bits);
}

static bool
has_wide_symbol (const struct symbolic *symbolic, const struct affine *form)
{
  for (uint32_t i = 0; i < form->count; i++)
    if (is_wide (symbolic, form->terms[i].symbol))
      return true;
  return false;
}

/* Add TERM, which counts the iterations of a loop inside that of ACCESS.  If
   it has a symbol and there are no CONDITIONS to fix the sign of that, it
   becomes two counters without bounds, one for each direction.  */
static void
add_free_counter (struct access_tester *tester, struct equation *equation,
                  const struct access *access, struct term term,
                  struct conditions *conditions)
{
  dfg_assert (equation->free_count + 2
              <= sizeof equation->free / sizeof *equation->free);
  struct affine last = last_iteration (
      tester, term.loop, access_block (tester->function, access));
  last.valid &= form_is_invariant (tester->symbolic, &last, access->loop);
  equation->wraps |= is_wide (tester->symbolic, term.symbol);
  if (term.symbol != NO_ID && conditions)
    {
      struct affine scale = affine_constant (0);
      affine_add_term (&scale, (struct term){ 1, term.symbol, NO_ID });
      add_condition (conditions, CONDITION_NOT_NEGATIVE, &scale);
      last = affine_product (tester->symbolic, &last, &scale);
    }
  else if (term.symbol != NO_ID)
    {
      last.valid = false;
      equation->free[equation->free_count++]
          = (struct free_counter){ -term.factor, last };
    }
  equation->free[equation->free_count++]
      = (struct free_counter){ term.factor, last };
}

/* Add SIGN times FORM, as ACCESS sees it, to EQUATION.  Return its stride.  */
static struct affine
add_side (struct access_tester *tester, struct equation *equation,
          const struct access *access, struct affine form, int64_t sign,
          struct conditions *conditions)
{
  const struct symbolic *symbolic = tester->symbolic;
  struct affine stride = affine_take_stride (&form, access->loop);
  stride.valid &= form_is_invariant (symbolic, &stride, access->loop);
  equation->wraps |= has_wide_symbol (symbolic, &stride);
  for (uint32_t i = 0; i < form.count; i++)
    {
      struct term term = form.terms[i];
      term.factor *= sign;
      stride.valid
          &= born_before (symbolic->function,
                          symbol_birth (symbolic, term.symbol), access->loop);
      if (loop_encloses (symbolic->function, access->loop, term.loop))
        add_free_counter (tester, equation, access, term, conditions);
      else
        affine_add_term (&equation->offset, term);
    }
  affine_add_term (&equation->offset,
                   (struct term){ sign * form.constant, NO_ID, NO_ID });
  return stride;
}

/* A section of variable length is like an inner loop over its bytes.  */
static void
add_section (const struct access_tester *tester, struct equation *equation,
             const struct access *access, int64_t sign)
{
  if (!is_section (access))
    return;
  struct affine last = access->excess;
  last.valid &= form_is_invariant (tester->symbolic, &last, access->loop);
  equation->free[equation->free_count++] = (struct free_counter){ sign, last };
}

static struct affine
last_of (struct access_tester *tester, const struct access *access)
{
  return last_iteration (tester, access->loop,
                         access_block (tester->function, access));
}

void
pose_equation (const struct access_pair *pair, const struct affine *first,
               const struct affine *second, enum form_unit unit,
               struct equation *equation, struct conditions *conditions)
{
  struct access_tester *tester = pair->tester;
  equation->offset = affine_constant (0);
  equation->low = unit == IN_BYTES ? 1 - pair->first->path.size : 0;
  equation->high = unit == IN_BYTES ? pair->second->path.size - 1 : 0;
  equation->stride_is_nonzero = equation->wraps = false;
  equation->free_count = 0;
  equation->first_stride
      = add_side (tester, equation, pair->first, *first, 1, conditions);
  equation->second_stride
      = add_side (tester, equation, pair->second, *second, -1, conditions);
  if (unit == IN_BYTES)
    {
      add_section (tester, equation, pair->first, 1);
      add_section (tester, equation, pair->second, -1);
    }
  equation->wraps |= has_wide_symbol (tester->symbolic, &equation->offset);
  log_if_too_long (tester->symbolic, &equation->offset);

  struct affine other_last = last_of (tester, pair->second);
  equation->last = last_of (tester, pair->first);
  equation->last.valid &= affine_equal (&equation->last, &other_last);
}

struct relation
compare_forms (const struct access_pair *pair, const struct affine *first,
               const struct affine *second, enum form_unit unit)
{
  struct equation equation;
  pose_equation (pair, first, second, unit, &equation, NULL);
  return solve_equation (&equation);
}
