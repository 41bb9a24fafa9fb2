/* Delinearization.

   The address of a[i * lda + j] is not linear in the unknowns, since lda is
   one of them.  But if j stays within a row, two such accesses overlap only
   where both their i and their j agree, and those are linear equations.

   The strides of the dimensions are guessed from the strides of the loops.
   Each address is divided by the largest, what remains by the next, and so on.
   Any guess gives a true decomposition.  What needs proof is that the part
   below a dimension never differs by a whole stride between two accesses;
   here, that n <= lda for j < n.  That is handed out as an assumption, to be
   tested before the nest.  A bad guess thus only makes the test fail.  */

#include "analysis/nests/subscripts.h"

#include <stdlib.h>

enum
{
  /* A constant stride with fewer elements, as in a[2 * i + j], is more likely
     a step than a row.  */
  MIN_ROW_ELEMENTS = 8
};

void
assume (const struct nest *nest, struct assumptions *assumptions,
        const struct affine *form)
{
  struct conditions reduced = { 0 };
  add_condition (&reduced, CONDITION_NOT_NEGATIVE, form);
  assumptions->hopeless |= reduced.hopeless;
  if (!reduced.count)
    return;
  for (uint32_t i = 0; i < assumptions->forms.count; i++)
    {
      struct affine *known = &assumptions->forms.items[i];
      struct affine excess = affine_difference (known, &reduced.items->form);
      if (!affine_is_constant (&excess))
        continue;
      if (excess.constant > 0)
        *known = reduced.items->form;
      return;
    }
  PUSH (nest->tester->function->scratch, assumptions->forms,
        reduced.items->form);
}

/* Whether the term FIRST of a stride is likely to be larger than SECOND.  A
   stride like n - m is more often positive than not, and products are numbered
   after their factors.  */
static bool
outweighs (const struct symbolic *symbolic, struct term first,
           struct term second)
{
  unsigned degrees[] = { count_factors (symbolic, first.symbol),
                         count_factors (symbolic, second.symbol) };
  if (degrees[0] != degrees[1])
    return degrees[0] > degrees[1];
  return (first.factor > 0) != (second.factor > 0)
             ? first.factor > 0
             : first.symbol > second.symbol;
}

/* The term of STRIDE, which has some, that is likely to be the largest.  */
static struct term
leading_term (const struct symbolic *symbolic, const struct affine *stride)
{
  struct term lead = stride->terms[0];
  for (uint32_t i = 1; i < stride->count; i++)
    if (outweighs (symbolic, stride->terms[i], lead))
      lead = stride->terms[i];
  return lead;
}

static int64_t
likely_sign (const struct nest *nest, const struct affine *stride)
{
  int64_t factor = stride->count
                       ? leading_term (nest->tester->symbolic, stride).factor
                       : stride->constant;
  return (factor > 0) - (factor < 0);
}

static struct affine
scaled (const struct affine *form, int64_t factor)
{
  struct affine product = affine_constant (0);
  affine_add (&product, form, factor);
  return product;
}

static bool
divide_exactly (struct affine *form, int64_t divisor)
{
  if (affine_divisor (form, form->constant) % divisor)
    return false;
  for (uint32_t i = 0; i < form->count; i++)
    form->terms[i].factor /= divisor;
  form->constant /= divisor;
  return true;
}

/* A bound on STRIDE times the count of LOOP, on the far side from zero.  */
static struct affine
furthest (const struct nest *nest, const struct item *loop,
          struct affine stride)
{
  struct affine last = loop->distance;
  if (affine_is_constant (&last))
    last.constant = floor_quotient (last.constant - 1, loop->step);
  else if (divide_exactly (&last, loop->step))
    last.constant--;
  else
    {
      /* The count times the step is less than the distance.  */
      last.constant--;
      divide_exactly (&stride, loop->step);
    }
  return affine_product (nest->tester->symbolic, &stride, &last);
}

/* Take the count of the loop ITEM out of BOUND, going in the direction SIGN.
 */
static void
stretch (const struct nest *nest, dfg_id item, struct affine *bound,
         int64_t sign, struct assumptions *assumptions)
{
  struct affine stride
      = affine_take_stride (bound, item_at (nest, item)->loop);
  struct affine magnitude = scaled (&stride, likely_sign (nest, &stride));
  assume (nest, assumptions, &magnitude);
  if (likely_sign (nest, &stride) == sign)
    {
      struct affine reach = furthest (nest, item_at (nest, item), stride);
      affine_add (bound, &reach, 1);
    }
}

struct form_range
range_in_loop (const struct nest *nest, dfg_id loop, const struct affine *form,
               struct assumptions *assumptions)
{
  struct form_range range = { *form, *form };
  for (; loop != NO_ID; loop = item_at (nest, loop)->parent)
    {
      stretch (nest, loop, &range.low, -1, assumptions);
      stretch (nest, loop, &range.high, 1, assumptions);
    }
  assumptions->hopeless |= !range.low.valid || !range.high.valid;
  return range;
}

struct affine
offset_of (const struct nest_access *access)
{
  struct affine offset = access->access.address;
  affine_add_term (&offset, (struct term){ -1, access->base.symbol, NO_ID });
  return offset;
}

/* Positive if the stride FIRST is likely of a higher dimension than SECOND,
   and zero if of the same.  Fortran reads the strides of a descriptor in
   order.  */
static int
compare_strides (const struct symbolic *symbolic, const struct affine *first,
                 const struct affine *second)
{
  if (!first->count || !second->count)
    return first->count || second->count             ? (first->count ? 1 : -1)
           : first->constant / 2 >= second->constant ? 1
           : second->constant / 2 >= first->constant ? -1
                                                     : 0;
  dfg_id symbols[] = { leading_term (symbolic, first).symbol,
                       leading_term (symbolic, second).symbol };
  int difference = (int)count_factors (symbolic, symbols[0])
                   - (int)count_factors (symbolic, symbols[1]);
  return difference ? difference
                    : (symbols[0] > symbols[1]) - (symbols[0] < symbols[1]);
}

/* Of two strides of one dimension, one may run along a diagonal.  The row
   itself is the simpler, or the rounder.  */
static bool
is_plainer (const struct symbolic *symbolic, const struct affine *first,
            const struct affine *second)
{
  if (!first->count)
    return (first->constant & -first->constant)
           > (second->constant & -second->constant);
  uint32_t sizes[] = { first->count + (first->constant != 0),
                       second->count + (second->constant != 0) };
  return sizes[0] != sizes[1] ? sizes[0] < sizes[1]
                              : leading_term (symbolic, first).factor
                                    < leading_term (symbolic, second).factor;
}

static void
add_stride (const struct symbolic *symbolic, struct shape *shape,
            const struct affine *stride)
{
  uint32_t place = 0;
  while (place < shape->count
         && compare_strides (symbolic, &shape->strides[place], stride) > 0)
    place++;
  if (place < shape->count
      && compare_strides (symbolic, &shape->strides[place], stride) == 0)
    {
      if (is_plainer (symbolic, stride, &shape->strides[place]))
        shape->strides[place] = *stride;
      return;
    }
  if (FILLS (symbolic, shape->count, MAX_NEST_DIMENSIONS))
    return;
  for (uint32_t i = shape->count++; i > place; i--)
    shape->strides[i] = shape->strides[i - 1];
  shape->strides[place] = *stride;
}

struct shape
guess_shape (const struct nest *nest, dfg_id base)
{
  struct shape shape = { 0 };
  for (uint32_t i = 0; i < nest->accesses.count; i++)
    {
      const struct nest_access *access = &nest->accesses.items[i];
      if (!access->access.address.valid || access->base.symbol != base)
        continue;
      for (dfg_id loop = item_at (nest, access->item)->parent; loop != NO_ID;
           loop = item_at (nest, loop)->parent)
        {
          struct affine stride
              = stride_in_item (nest, access->access.address, loop);
          stride = scaled (&stride, likely_sign (nest, &stride));
          if (stride.valid
              && (stride.count
                  || stride.constant
                         >= MIN_ROW_ELEMENTS * access->access.path.size))
            add_stride (nest->tester->symbolic, &shape, &stride);
        }
    }
  return shape;
}

/* How often STRIDE goes into TERM.  For a constant that is rounded to the
   nearest, so that a[i + 1][j - 1] lies in the next row.  */
static struct term
quotient_of (const struct symbolic *symbolic, struct term term,
             const struct affine *stride)
{
  if (!stride->count)
    {
      term.factor = floor_quotient (term.factor + stride->constant / 2,
                                    stride->constant);
      return term;
    }
  struct term lead = leading_term (symbolic, stride);
  struct id_list parts = term.symbol == NO_ID
                             ? (struct id_list){ 0 }
                             : symbol_parts (symbolic, term.symbol);
  if (term.symbol == lead.symbol)
    term.symbol = NO_ID;
  else if (parts.count == 2
           && (parts.items[0] == lead.symbol || parts.items[1] == lead.symbol))
    term.symbol = parts.items[parts.items[0] == lead.symbol];
  else
    term.factor = 0;
  term.factor /= lead.factor;
  return term;
}

struct subscripts
split_address (const struct nest *nest, const struct shape *shape,
               const struct nest_access *access)
{
  struct symbolic *symbolic = nest->tester->symbolic;
  struct subscripts split = { .rests = { offset_of (access) } };
  for (uint32_t i = 0; i < shape->count; i++)
    {
      const struct affine *rest = &split.rests[i];
      struct affine *index = &split.indices[i];
      *index = affine_constant (0);
      for (uint32_t j = 0; j <= rest->count; j++)
        {
          struct term term = j < rest->count ? rest->terms[j]
                                             : (struct term){ rest->constant,
                                                              NO_ID, NO_ID };
          if (llabs (term.factor) < UNBOUNDED)
            affine_add_term (index,
                             quotient_of (symbolic, term, &shape->strides[i]));
        }
      struct affine part
          = affine_product (symbolic, index, &shape->strides[i]);
      split.rests[i + 1] = affine_difference (rest, &part);
    }
  return split;
}

void
assume_shape (const struct nest *nest, const struct shape *shape,
              const struct nest_access *const pair[2],
              const struct subscripts subscripts[2],
              struct assumptions *assumptions)
{
  for (uint32_t i = 0; i < shape->count; i++)
    {
      struct form_range ranges[2];
      for (int side = 0; side < 2; side++)
        ranges[side]
            = range_in_nest (nest, pair[side]->item,
                             &subscripts[side].rests[i + 1], assumptions);
      /* Where one ends, the next row of the other has not begun.  */
      for (int side = 0; side < 2; side++)
        {
          struct affine room
              = affine_difference (&ranges[!side].low, &ranges[side].high);
          affine_add (&room, &shape->strides[i], 1);
          affine_add_term (&room, (struct term){ -pair[side]->access.path.size,
                                                 NO_ID, NO_ID });
          assume (nest, assumptions, &room);
        }
    }
}
