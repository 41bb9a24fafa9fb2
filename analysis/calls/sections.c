/* Sections of arrays, by region-based analysis (Aho et al., sections 9.7 and
   9.8.3).

   The effect of a region is the set of sections that it may touch, in terms of
   the values at its entry.  For a statement that is its address.  A sequence
   or a conditional has the union of its parts.  A loop has the closure of its
   body: the body's sections, stretched over all the iterations.

     for (i = 0; i < n; i++)        a + 8 * (i + j) in the statement,
       for (j = 0; j < 3; j++)      a + 8 * i up to a + 8 * i + 24 in one loop,
         s += a[i + j];             a up to a + 8 * n + 16 in the function.

   Closure distributes over union, so each reference is carried up the tree on
   its own, and only the loops on the way change it.  A stride that is not
   constant could have either sign, and a loop that is not counted any length;
   both leave the section without bounds.

   The bounds are true whenever the access is made at all.  If a loop around it
   does not run, they may cross, and the section is rightly empty.  */

#include "analysis/calls/sections.h"

#include <stdlib.h>

/* So that the host can add a bound to an offset in bits.  */
DEFINE_LIMIT (MAX_SECTION_CONSTANT, 1 << 28,
              "bytes in a constant of a section");

/* Take LOOP out of BOUND, by going to the iteration where it is furthest in
   the direction of SIGN.  LAST is the last one.  */
static void
stretch (struct affine *bound, dfg_id loop, const struct affine *last,
         int64_t sign)
{
  struct affine stride = affine_take_stride (bound, loop);
  bound->valid &= affine_is_constant (&stride);
  if (bound->valid && stride.constant && (stride.constant > 0) == (sign > 0))
    affine_add (bound, last, stride.constant);
}

struct section
find_section (struct access_tester *tester, dfg_id reference)
{
  const struct dfg_function *function = tester->function;
  struct access access = describe_access (tester, reference, NO_ID);
  struct section section = { access.address, access.address };
  affine_add (&section.high, &access.excess, 1);
  affine_add_term (&section.high,
                   (struct term){ access.path.size, NO_ID, NO_ID });
  dfg_id block = access_block (function, &access);
  for (dfg_id loop = innermost_loop (function, block);
       loop != NO_ID && section.low.valid && section.high.valid;
       loop = loop_at (function, loop)->outer)
    {
      struct affine last = last_iteration (tester, loop, block);
      stretch (&section.low, loop, &last, -1);
      stretch (&section.high, loop, &last, 1);
    }
  return section;
}

/* The number of the parameter whose first value SYMBOL is, or NO_ID.  */
static dfg_id
parameter_of (const struct symbolic *symbolic, dfg_id symbol)
{
  const struct dfg_function *function = symbolic->function;
  const struct web *web = &function->dfg.web;
  if (symbol >= symbolic->values->table.count)
    return NO_ID;
  const struct value *value = value_at (symbolic->values, symbol);
  dfg_id port
      = value->kind == VALUE_LEAF ? source_port (web, value->id) : NO_ID;
  if (port == NO_ID
      || web->ports[port].arc != body_arc (&function->cfg, CFG_ENTRY))
    return NO_ID;
  struct id_list parameters = function->traits.parameters;
  for (uint32_t i = 0; i < parameters.count; i++)
    if (parameters.items[i] == web->ports[port].variable)
      return i;
  return NO_ID;
}

static dfg_id
integer_parameter_of (const struct symbolic *symbolic, dfg_id symbol)
{
  dfg_id parameter = parameter_of (symbolic, symbol);
  return parameter == NO_ID
                 || symbol_type (symbolic, symbol)->flags & VARIABLE_POINTER
                 || symbol_type (symbolic, symbol)->precision
                        > symbolic->function->traits.address_bits
             ? NO_ID
             : parameter;
}

/* Whether TERM is the address that EFFECT starts from.  */
static bool
is_base (const struct symbolic *symbolic, const struct effect *effect,
         const struct term *term)
{
  struct id_list parts = symbol_parts (symbolic, term->symbol);
  return term->factor == 1
         && (effect->parameter == NO_ID
                 ? parts.count == 1 && parts.items[0] == effect->object
                 : parameter_of (symbolic, term->symbol) == effect->parameter);
}

static bool
is_modest (const struct symbolic *symbolic, int64_t number)
{
  return number != INT64_MIN
         && !EXCEEDS (symbolic, llabs (number), MAX_SECTION_CONSTANT);
}

/* Put FORM into the terms of the parameters, less the base of EFFECT unless
   that is null.  */
static bool
translate (const struct symbolic *symbolic, const struct affine *form,
           const struct effect *effect, struct section_bound *bound)
{
  *bound = (struct section_bound){ .constant = form->constant };
  for (uint32_t i = 0; i < form->count && form->valid; i++)
    {
      const struct term *term = &form->terms[i];
      if (term->loop != NO_ID)
        return false;
      if (effect && is_base (symbolic, effect, term))
        {
          effect = NULL;
          continue;
        }
      struct id_list parts = symbol_parts (symbolic, term->symbol);
      struct section_term added
          = { term->factor,
              integer_parameter_of (symbolic, parts.count == 2 ? parts.items[0]
                                                               : term->symbol),
              parts.count == 2
                  ? integer_parameter_of (symbolic, parts.items[1])
                  : NO_ID };
      if (added.first == NO_ID || (parts.count == 2 && added.second == NO_ID)
          || !is_modest (symbolic, term->factor)
          || FILLS (symbolic, bound->count, MAX_SECTION_TERMS))
        return false;
      bound->terms[bound->count++] = added;
    }
  return form->valid && !effect && is_modest (symbolic, form->constant);
}

void
bound_effect (struct access_tester *tester, struct effect *effect,
              struct section section)
{
  struct affine length = affine_difference (&section.high, &section.low);
  effect->is_bounded
      = translate (tester->symbolic, &section.low, effect, &effect->start)
        && translate (tester->symbolic, &length, NULL, &effect->length);
}

static bool
have_same_terms (const struct section_bound *first,
                 const struct section_bound *second)
{
  for (uint32_t i = 0; i < first->count && first->count == second->count; i++)
    if (first->terms[i].factor != second->terms[i].factor
        || first->terms[i].first != second->terms[i].first
        || first->terms[i].second != second->terms[i].second)
      return false;
  return first->count == second->count;
}

bool
bounds_are_equal (const struct section_bound *first,
                  const struct section_bound *second)
{
  return first->constant == second->constant
         && have_same_terms (first, second);
}

/* Sections of variable length that differ by a constant, as those of a[i - 1]
   and a[i + 1] do, are taken to overlap.  */
bool
absorb_effect (struct effect *known, const struct effect *added)
{
  known->is_bounded &= added->is_bounded;
  if (!known->is_bounded)
    return true;
  int64_t starts[] = { known->start.constant, added->start.constant };
  int64_t ends[] = { starts[0] + known->length.constant,
                     starts[1] + added->length.constant };
  if (!have_same_terms (&known->start, &added->start)
      || !have_same_terms (&known->length, &added->length)
      || (!known->length.count
          && (starts[0] > ends[1] || starts[1] > ends[0])))
    return false;
  known->start.constant = starts[starts[1] < starts[0]];
  known->length.constant = ends[ends[1] > ends[0]] - known->start.constant;
  return true;
}
