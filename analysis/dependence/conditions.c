/* Conditions are kept in lowest terms, so that equal ones look alike and a
   report can say "lda >= n" for "8 * lda - 8 * n + 7 >= 0".  */

#include "analysis/dependence/conditions.h"

bool
conditions_are_equal (const struct condition *first,
                      const struct condition *second)
{
  return first->kind == second->kind
         && affine_equal (&first->form, &second->form);
}

/* Bring CONDITION, which has terms, into lowest terms.  Symbols are integers,
   so an inequality may round its constant down.  */
static void
reduce (struct condition *condition)
{
  struct affine *form = &condition->form;
  bool is_inequality = condition->kind == CONDITION_NOT_NEGATIVE;
  int64_t divisor = affine_divisor (form, is_inequality ? 0 : form->constant);
  if (!is_inequality && form->terms[0].factor < 0)
    divisor = -divisor;
  for (uint32_t i = 0; i < form->count; i++)
    form->terms[i].factor /= divisor;
  form->constant = floor_quotient (form->constant, divisor);
}

void
add_condition (struct conditions *conditions, enum condition_kind kind,
               const struct affine *form)
{
  dfg_assert (kind != CONDITION_APART);
  if (!form->valid || form->count == 0)
    {
      conditions->hopeless
          |= !form->valid
             || (kind == CONDITION_NONZERO ? form->constant == 0
                                           : form->constant < 0);
      return;
    }

  struct condition added = { kind, *form };
  reduce (&added);
  for (uint32_t i = 0; i < conditions->count; i++)
    if (conditions_are_equal (&conditions->items[i], &added))
      return;
  if (FILLS (conditions, conditions->count, MAX_CONDITIONS))
    conditions->hopeless = true;
  else
    conditions->items[conditions->count++] = added;
}

static bool
follows_from (const struct condition *condition, const struct affine *known)
{
  struct affine excess = affine_difference (&condition->form, known);
  return affine_is_constant (&excess)
         && excess.constant >= (condition->kind == CONDITION_NONZERO);
}

void
discharge_conditions (struct conditions *conditions,
                      const struct affine *known)
{
  uint32_t kept = 0;
  for (uint32_t i = 0; i < conditions->count; i++)
    if (!follows_from (&conditions->items[i], known))
      conditions->items[kept++] = conditions->items[i];
  conditions->count = kept;
}
