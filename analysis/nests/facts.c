/* Facts for the inequalities, beyond the bounds of counted loops.

     for (t = 0; t < n; t += 16)
       for (i = max (t, 1); i < min (t + 16, n); i++)
         if (i > j)
           a[i][j] = a[j][i];

   Every branch on the way to an access says something: here that i is less
   than the minimum, and greater than j.  A symbol may say more: the minimum is
   at most t + 16, the maximum at least t, and a product of positive numbers is
   no less than either.  So two tiles do not meet, although no bound is affine.
 */

#include "analysis/nests/facts.h"

#include "analysis/dependence/dimensions.h"

/* Each takes a row, and perhaps some unknowns.  */
DEFINE_LIMIT (MAX_POSED_BRANCHES, 12,
              "branches on the way to an access that are taken as facts");

/* Whether FORM is exact, and counts only loops that BLOCK lies in and that
   MEETING has unknowns for.  */
static bool
can_pose (const struct meeting *meeting, const struct affine *form,
          dfg_id block)
{
  const struct nest *nest = meeting->nest;
  const struct dfg_function *function = nest->tester->function;
  for (uint32_t i = 0; i < form->count; i++)
    {
      dfg_id loop = form->terms[i].loop, item = item_of_loop (nest, loop);
      if (loop != NO_ID
          && (!loop_contains (function, loop, block)
              || (item == NO_ID
                      ? loop_encloses (function, item_at (nest, 0)->loop, loop)
                      : !runs_within_bounds (nest, item, block))))
        return false;
    }
  return form->valid;
}

/* Pose that the value HIGH exceeds the value LOW by at least LEAST.  */
static void
pose_order (struct meeting *meeting, dfg_id low, dfg_id high, int64_t least,
            uint32_t side, dfg_id block)
{
  struct symbolic *symbolic = meeting->nest->tester->symbolic;
  struct affine forms[]
      = { exact_form (symbolic, low), exact_form (symbolic, high) };
  struct affine room = affine_difference (&forms[1], &forms[0]);
  affine_add_term (&room, (struct term){ -least, NO_ID, NO_ID });
  if (can_pose (meeting, &room, block))
    pose_not_negative (meeting, &room, side);
}

/* Pose what taking EDGE says.  Return whether that is anything.  */
static bool
pose_edge (struct meeting *meeting, dfg_id edge, uint32_t side, dfg_id block)
{
  const struct symbolic *symbolic = meeting->nest->tester->symbolic;
  struct comparison known;
  if (!find_comparison (symbolic, edge, &known)
      || known.orderings == (IS_LESS | IS_GREATER))
    return false;
  if (!(known.orderings & IS_GREATER))
    pose_order (meeting, known.left, known.right,
                !(known.orderings & IS_EQUAL), side, block);
  if (!(known.orderings & IS_LESS))
    pose_order (meeting, known.right, known.left,
                !(known.orderings & IS_EQUAL), side, block);
  return true;
}

/* Pose the branches on the way to BLOCK, between the dominators ABOVE and
   BELOW.  */
static void
pose_path (struct meeting *meeting, dfg_id above, dfg_id below, uint32_t side,
           dfg_id block)
{
  const struct dfg_function *function = meeting->nest->tester->function;
  for (uint32_t count = 0;
       below != above && !FILLS (function, count, MAX_POSED_BRANCHES);
       below = immediate_dominator (function, below))
    if (edges_in (&function->cfg, below).count == 1)
      count += pose_edge (meeting, edges_in (&function->cfg, below).items[0],
                          side, block);
}

static struct affine
term_less (struct term term, int64_t least)
{
  struct affine form = affine_constant (-least);
  term.factor = 1;
  affine_add_term (&form, term);
  return form;
}

static bool
is_implied (const struct meeting *meeting, const struct affine *form,
            uint32_t side)
{
  struct meeting trial;
  copy_meeting (&trial, meeting);
  struct affine minus_one = affine_constant (-1);
  struct affine opposite = affine_difference (&minus_one, form);
  return pose_not_negative (&trial, &opposite, side)
         && !may_be_solvable (&trial.system);
}

static bool
is_at_least (const struct meeting *meeting, dfg_id symbol, int64_t least,
             uint32_t side)
{
  struct affine form = term_less ((struct term){ 1, symbol, NO_ID }, least);
  return is_implied (meeting, &form, side);
}

static void
pose_product (struct meeting *meeting, dfg_id symbol, uint32_t side)
{
  struct id_list parts
      = symbol_parts (meeting->nest->tester->symbolic, symbol);
  if (parts.count != 2)
    return;
  FOR_EACH_IN (part, parts)
    pose_product (meeting, part, side);
  for (int i = 0; i < 2; i++)
    if (is_at_least (meeting, parts.items[i], 0, side)
        && is_at_least (meeting, parts.items[!i], 1, side))
      {
        struct affine excess
            = term_less ((struct term){ 1, symbol, NO_ID }, 0);
        affine_add_term (&excess, (struct term){ -1, parts.items[i], NO_ID });
        pose_not_negative (meeting, &excess, side);
      }
}

/* Which extreme of its last two OPERANDS a conditional expression is, if any.
   It is one if they differ by just what its condition compares.  */
static enum accumulation
classify_selection (struct symbolic *symbolic, const dfg_id *operands)
{
  unsigned arithmetic = value_arithmetic (symbolic->values, operands[0]);
  bool is_less = arithmetic & IS_LESS;
  if (!(arithmetic & ARITHMETIC_COMPARE)
      || is_less == !!(arithmetic & IS_GREATER))
    return ACCUMULATE_NONE;
  const dfg_id *compared = value_operands (symbolic->values, operands[0]);
  struct affine forms[] = { exact_form (symbolic, compared[!is_less]),
                            exact_form (symbolic, compared[is_less]),
                            exact_form (symbolic, operands[1]),
                            exact_form (symbolic, operands[2]) };
  /* The first operand is taken just if this is negative.  */
  struct affine tested = affine_difference (&forms[0], &forms[1]);
  affine_add_term (&tested,
                   (struct term){ -!!(arithmetic & IS_EQUAL), NO_ID, NO_ID });
  for (int swap = 0; swap < 2; swap++)
    {
      struct affine gap
          = affine_difference (&forms[2 + swap], &forms[3 - swap]);
      gap = affine_difference (&gap, &tested);
      if (affine_is_constant (&gap)
          && (gap.constant == 0 || gap.constant == 1))
        return swap ? ACCUMULATE_MAX : ACCUMULATE_MIN;
    }
  return ACCUMULATE_NONE;
}

static void
pose_value (struct meeting *meeting, dfg_id symbol, uint32_t side,
            dfg_id block)
{
  struct symbolic *symbolic = meeting->nest->tester->symbolic;
  const struct variable *type = symbol_type (symbolic, symbol);
  struct affine alone = term_less ((struct term){ 1, symbol, NO_ID }, 0);
  if (!type || !type->precision)
    return;
  if (type->flags & VARIABLE_UNSIGNED)
    pose_not_negative (meeting, &alone, side);
  if (value_at (symbolic->values, symbol)->kind != VALUE_COMPUTED)
    return;
  const dfg_id *operands = value_operands (symbolic->values, symbol);
  enum accumulation kind = host_accumulation (
      symbolic->function, value_at (symbolic->values, symbol)->id);
  if (kind == ACCUMULATE_SELECT)
    kind = classify_selection (symbolic, operands++);
  for (int i = 0; i < 2 && (kind == ACCUMULATE_MIN || kind == ACCUMULATE_MAX);
       i++)
    pose_order (meeting, kind == ACCUMULATE_MIN ? symbol : operands[i],
                kind == ACCUMULATE_MIN ? operands[i] : symbol, 0, side, block);
}

/* Pose what is known of the symbols of MEETING, whose accesses lie in BLOCKS:
   of those that are FIXED in the nest, or else of the others.  That may bring
   in more symbols.  */
static void
pose_symbols (struct meeting *meeting, const dfg_id blocks[2], bool fixed)
{
  const struct symbolic *symbolic = meeting->nest->tester->symbolic;
  for (uint32_t i = 0; i < meeting->symbol_count; i++)
    {
      struct term term = meeting->symbols[i];
      uint32_t side = (uint32_t)term.factor;
      struct affine count = term_less (term, 0);
      if (fixed
          != born_before (symbolic->function,
                          symbol_birth (symbolic, term.symbol),
                          item_at (meeting->nest, 0)->loop))
        continue;
      if (term.symbol == NO_ID)
        pose_not_negative (meeting, &count, side);
      else if (term.loop == NO_ID)
        pose_value (meeting, term.symbol, side, blocks[side]);
    }
}

/* Without an access, what holds in front of the loop.  */
static dfg_id
block_of (const struct nest *nest, const struct nest_access *access)
{
  const struct dfg_function *function = nest->tester->function;
  return access ? access_block (function, &access->access)
                : loop_at (function, item_at (nest, 0)->loop)->header;
}

/* There may not be room for all facts, so those from within the nest come
   first.  */
static void
pose_facts (struct meeting *meeting, const struct nest_access *first,
            const struct nest_access *second)
{
  dfg_id header = block_of (meeting->nest, NULL);
  dfg_id blocks[]
      = { block_of (meeting->nest, first), block_of (meeting->nest, second) };
  uint32_t own_count = meeting->symbol_count;
  for (uint32_t side = 0; side < 2; side++)
    pose_path (meeting, header, blocks[side], side, blocks[side]);
  pose_symbols (meeting, blocks, false);
  pose_path (meeting, CFG_ENTRY, header, 0, header);
  pose_symbols (meeting, blocks, true);
  for (uint32_t i = 0; i < own_count; i++)
    if (meeting->symbols[i].loop == NO_ID)
      pose_product (meeting, meeting->symbols[i].symbol,
                    (uint32_t)meeting->symbols[i].factor);
}

/* Whether FORM is not negative for any values of the types of its symbols.  */
static bool
holds_by_types (const struct symbolic *symbolic, const struct affine *form)
{
  int64_t least = form->constant;
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      const struct variable *type = symbol_type (symbolic, term->symbol);
      if (!type || term->loop != NO_ID || type->precision > 32
          || term->factor > INT16_MAX || term->factor < INT16_MIN)
        return false;
      int64_t size = INT64_C (1) << type->precision;
      int64_t low = type->flags & VARIABLE_UNSIGNED ? 0 : -size / 2;
      least += term->factor * (term->factor > 0 ? low : low + size - 1);
    }
  return form->valid && least >= 0;
}

/* Products that have the same factors need not be one symbol.  */
static void
list_factors (const struct symbolic *symbolic, dfg_id symbol,
              id_vector *factors)
{
  struct id_list parts = symbol == NO_ID ? (struct id_list){ 0 }
                                         : symbol_parts (symbolic, symbol);
  if (parts.count == 2)
    FOR_EACH_IN (part, parts)
      list_factors (symbolic, part, factors);
  else
    PUSH (symbolic->function->scratch, *factors, symbol);
}

static bool
are_one_product (const struct symbolic *symbolic, dfg_id first, dfg_id second)
{
  id_vector factors[2] = { 0 };
  list_factors (symbolic, first, &factors[0]);
  list_factors (symbolic, second, &factors[1]);
  FOR_EACH_IN (factor, factors[0])
    {
      uint32_t place = index_of (factors[1], factor);
      if (place == factors[1].count)
        return false;
      factors[1].items[place] = factors[1].items[--factors[1].count];
    }
  return !factors[1].count;
}

static struct affine
join_products (const struct symbolic *symbolic, const struct affine *form)
{
  struct affine joined = affine_constant (form->constant);
  joined.valid = form->valid;
  for (uint32_t i = 0; i < form->count; i++)
    {
      struct term term = form->terms[i];
      for (uint32_t j = i; j-- > 0;)
        if (are_one_product (symbolic, term.symbol, form->terms[j].symbol))
          term.symbol = form->terms[j].symbol;
      affine_add_term (&joined, term);
    }
  return joined;
}

bool
holds_where_running (const struct nest *nest, const struct nest_access *first,
                     const struct nest_access *second,
                     const struct affine *form)
{
  struct affine joined = join_products (nest->tester->symbolic, form);
  if (holds_by_types (nest->tester->symbolic, &joined))
    return true;
  if (!joined.valid || affine_is_constant (&joined))
    return false;
  struct meeting meeting;
  pose_running (&meeting, nest, first ? first->item : 0,
                second ? second->item : 0);
  struct affine minus_one = affine_constant (-1);
  struct affine opposite = affine_difference (&minus_one, &joined);
  if (!pose_not_negative (&meeting, &opposite, 0))
    return false;
  pose_facts (&meeting, first, second);
  return !may_be_solvable (&meeting.system);
}

bool
has_trusted_stride (const struct access_tester *tester, dfg_id symbol)
{
  if (symbol == NO_ID)
    return false;
  struct id_list parts = symbol_parts (tester->symbolic, symbol);
  return parts.count == 2 ? has_trusted_stride (tester, parts.items[0])
                                || has_trusted_stride (tester, parts.items[1])
                          : !parts.count && tester->strides[symbol];
}

/* Pose that FORMS differ by from LOW to HIGH.  */
static void
pose_dimension (struct meeting *meeting, const struct affine forms[2],
                int64_t low, int64_t high)
{
  meeting->is_doubtful
      |= !can_pose (meeting, &forms[0],
                    block_of (meeting->nest, meeting->pair[0]))
         || !can_pose (meeting, &forms[1],
                       block_of (meeting->nest, meeting->pair[1]))
         || !pose_difference (meeting, &forms[0], &forms[1], low, high);
}

/* Return false unless the host has named the same subscripts for both.  */
static bool
pose_declared (struct meeting *meeting, const struct access *const whole[2])
{
  struct access_tester *tester = meeting->nest->tester;
  struct affine forms[2];
  for (int side = 0; side < 2; side++)
    forms[side] = base_form (
        tester->symbolic,
        &tester->function->model.references.items[whole[side]->reference]);
  if (!whole[0]->path.subscript_count
      || whole[0]->path.base_size_variable != NO_ID
      || !have_same_rows (&(struct access_pair){ tester, whole[0], whole[1] },
                          forms))
    return false;
  pose_dimension (meeting, forms, 0, 0);
  for (uint32_t i = 0; i < whole[0]->path.subscript_count; i++)
    {
      for (int side = 0; side < 2; side++)
        forms[side] = subscript_form (tester->symbolic,
                                      &whole[side]->path.subscripts[i]);
      pose_dimension (meeting, forms, 0, 0);
    }
  return true;
}

/* Whether what ACCESS has left of its address below a dimension, REST, lies
   within STRIDE.  */
static bool
stays_in_row (const struct nest *nest, const struct nest_access *access,
              const struct affine *rest, const struct affine *stride)
{
  for (uint32_t i = 0; i < stride->count; i++)
    if (has_trusted_stride (nest->tester, stride->terms[i].symbol))
      return stride->count == 1 && !stride->constant;
  struct affine room = affine_difference (stride, rest);
  affine_add_term (&room,
                   (struct term){ -access->access.path.size, NO_ID, NO_ID });
  return holds_where_running (nest, access, access, rest)
         && holds_where_running (nest, access, access, &room);
}

/* Return false unless both accesses can be shown to stay within the rows of
   the shape that their strides suggest.  */
static bool
pose_guessed (struct meeting *meeting, const struct access *const whole[2])
{
  struct nest_access pair[] = { *meeting->pair[0], *meeting->pair[1] };
  struct nest own = *meeting->nest;
  own.accesses.items = pair;
  own.accesses.count = 2;
  pair[0].access = *whole[0];
  pair[1].access = *whole[1];
  struct shape shape = guess_shape (&own, pair[0].base.symbol);
  struct subscripts split[] = { split_address (&own, &shape, &pair[0]),
                                split_address (&own, &shape, &pair[1]) };
  for (uint32_t i = 0; i < shape.count; i++)
    for (int side = 0; side < 2; side++)
      if (!form_is_invariant (own.tester->symbolic, &shape.strides[i],
                              item_at (&own, 0)->loop)
          || !can_pose (meeting, &split[side].rests[i + 1],
                        block_of (&own, &pair[side]))
          || !stays_in_row (meeting->nest, &pair[side],
                            &split[side].rests[i + 1], &shape.strides[i]))
        return false;
  for (uint32_t i = 0; i < shape.count; i++)
    pose_dimension (
        meeting, (struct affine[]){ split[0].indices[i], split[1].indices[i] },
        0, 0);
  pose_dimension (meeting,
                  (struct affine[]){ split[0].rests[shape.count],
                                     split[1].rests[shape.count] },
                  1 - whole[0]->path.size, whole[1]->path.size - 1);
  return true;
}

void
pose_known_meeting (struct meeting *meeting, const struct nest *nest,
                    const struct nest_access *const pair[2],
                    const struct access *const whole[2])
{
  pose_running (meeting, nest, pair[0]->item, pair[1]->item);
  meeting->pair[0] = pair[0];
  meeting->pair[1] = pair[1];
  add_gap (meeting, &whole[0]->address, &whole[1]->address);
  if (!pose_declared (meeting, whole) && !pose_guessed (meeting, whole))
    {
      if (pair[0]->access.address.valid && pair[1]->access.address.valid)
        pose_meeting (meeting, nest, pair[0], pair[1]);
      else
        meeting->is_doubtful = true;
    }
  pose_facts (meeting, pair[0], pair[1]);
}
