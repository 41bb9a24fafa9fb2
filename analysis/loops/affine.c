/* Arithmetic on affine forms.  The address of a[i * n + 2], for doubles and
   the counter i of loop L, is

     16 + 1 * a + 8 * n * (iterations of L so far)

   Terms are sorted by loop and then by symbol, like terms are combined, and
   zero terms are dropped, so equal sums look alike.  The arithmetic is that of
   the integers.  A sum whose factors overflow, or that has too many terms,
   becomes invalid, and so does whatever it is added to: a client need only
   check the final result.  */

#include "analysis/loops/affine.h"

#include <stdlib.h>
#include <string.h>

struct affine
affine_constant (int64_t constant)
{
  return (struct affine){ .valid = true, .exact = true, .constant = constant };
}

static uint64_t
term_order (struct term term)
{
  return (uint64_t)term.loop << 32 | term.symbol;
}

/* Add ADDEND to *TOTAL, which is part of SUM.  The most negative number counts
   as an overflow too, so that any factor can be negated.  */
static void
accumulate (struct affine *sum, int64_t *total, int64_t addend)
{
  if (__builtin_add_overflow (*total, addend, total) || *total == INT64_MIN)
    sum->valid = false;
}

void
affine_add_term (struct affine *sum, struct term term)
{
  if (term.symbol == NO_ID && term.loop == NO_ID)
    {
      accumulate (sum, &sum->constant, term.factor);
      return;
    }
  uint32_t i = 0;
  while (i < sum->count && term_order (sum->terms[i]) < term_order (term))
    i++;
  struct term *slot = &sum->terms[i];
  if (i == sum->count || term_order (*slot) != term_order (term))
    {
      if (sum->count == MAX_TERMS)
        {
          sum->valid = false;
          sum->too_long = true;
          return;
        }
      memmove (slot + 1, slot, (sum->count++ - i) * sizeof *slot);
      *slot = (struct term){ 0, term.symbol, term.loop };
    }
  accumulate (sum, &slot->factor, term.factor);
  if (slot->factor == 0)
    memmove (slot, slot + 1, (--sum->count - i) * sizeof *slot);
}

void
affine_add (struct affine *sum, const struct affine *addend, int64_t factor)
{
  sum->valid &= addend->valid;
  sum->exact &= addend->exact;
  sum->too_long |= addend->too_long;
  for (uint32_t i = 0; i <= addend->count; i++)
    {
      struct term term = i < addend->count
                             ? addend->terms[i]
                             : (struct term){ addend->constant, NO_ID, NO_ID };
      sum->valid
          &= !__builtin_mul_overflow (term.factor, factor, &term.factor);
      affine_add_term (sum, term);
    }
}

struct affine
affine_difference (const struct affine *first, const struct affine *second)
{
  struct affine difference = *first;
  affine_add (&difference, second, -1);
  return difference;
}

static int64_t
sign_extend (int64_t number, unsigned bits)
{
  int64_t half = INT64_C (1) << (bits - 1);
  return (number & (half - 1)) - (number & half);
}

void
affine_wrap (struct affine *form, unsigned bits)
{
  if (bits >= 64)
    return;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < form->count; i++)
    {
      form->terms[kept] = form->terms[i];
      form->terms[kept].factor = sign_extend (form->terms[i].factor, bits);
      kept += form->terms[kept].factor != 0;
    }
  form->count = kept;
  form->constant = sign_extend (form->constant, bits);
}

struct affine
affine_take_stride (struct affine *form, dfg_id loop)
{
  struct affine stride = affine_constant (0);
  uint32_t kept = 0;
  stride.valid = form->valid;
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].loop == loop)
      affine_add_term (&stride, (struct term){ form->terms[i].factor,
                                               form->terms[i].symbol, NO_ID });
    else
      form->terms[kept++] = form->terms[i];
  form->count = kept;
  return stride;
}

bool
affine_equal (const struct affine *first, const struct affine *second)
{
  struct affine difference = affine_difference (first, second);
  return affine_is_constant (&difference) && difference.constant == 0;
}

void
note_form (struct arena *arena, form_vector *forms, const struct affine *form)
{
  bool is_known = affine_is_constant (form);
  for (uint32_t i = 0; i < forms->count; i++)
    is_known |= affine_equal (&forms->items[i], form);
  if (!is_known)
    PUSH (arena, *forms, *form);
}

int64_t
greatest_divisor (int64_t first, int64_t second)
{
  while (second)
    {
      int64_t rest = first % second;
      first = second;
      second = rest;
    }
  return llabs (first);
}

int64_t
floor_quotient (int64_t dividend, int64_t divisor)
{
  dfg_assert (divisor != 0);
  return dividend / divisor
         - (dividend % divisor != 0 && (dividend < 0) != (divisor < 0));
}

int64_t
affine_divisor (const struct affine *form, int64_t number)
{
  for (uint32_t i = 0; i < form->count; i++)
    number = greatest_divisor (number, form->terms[i].factor);
  return llabs (number);
}

int64_t
estimate_multiple (const struct affine *form, const struct affine *stride)
{
  dfg_assert (stride->count > 0);
  for (uint32_t i = 0; i < form->count; i++)
    if (form->terms[i].symbol == stride->terms[0].symbol
        && form->terms[i].loop == stride->terms[0].loop)
      return form->terms[i].factor / stride->terms[0].factor;
  return 0;
}
