/* Testing what a new loop nest rests on.

   The test is made once, and falls back to the loops as written.  In order of
   cost, it asks that the loops are long enough to gain; that their bounds are
   too small to wrap, since the new loops count in words; that rows are no
   longer than their strides; and that different arrays are apart.  */

#include "passes/nests/guard.h"

#include "passes/nests/plan.h"

enum
{
  /* The more a nest does, the longer a test it can afford.  It repeats at
     least eight times, or has a loop in it.  */
  CREDIT_FOR_A_STATEMENT = 4
};

static void
require_not_negative (struct emitter *emitter, const struct affine *form)
{
  unsigned bits = emitter->function->traits.address_bits;
  emit_requirement (emitter, emit_exact_form (emitter, form), IS_LESS,
                    emit_number (emitter, INT64_C (1) << (bits - 2)));
}

/* Require that LOOP repeats LEAST times, at least at its longest.  */
static void
require_length (struct emitter *emitter, const struct nest *nest, dfg_id loop,
                int64_t least)
{
  const struct item *item = item_at (nest, loop);
  struct assumptions ignored = { 0 };
  struct affine longest
      = range_in_nest (nest, loop, &item->distance, &ignored).high;
  if (!longest.valid || !longest.count || item->step > INT32_MAX)
    return;
  emit_requirement (emitter, emit_number (emitter, (least - 1) * item->step),
                    IS_LESS, emit_form (emitter, &longest));
  emit_guard (emitter);
}

static bool
meets_wide_loop (const struct schedule *schedule, dfg_id loop)
{
  for (dfg_id id = loop; id < item_at (schedule->nest, loop)->end; id++)
    if (schedule->placings[id].role == ROLE_WIDE)
      return true;
  return loop_in_role (schedule, loop, ROLE_WIDE) != NO_ID;
}

/* The fewest iterations of ITEM for which SCHEDULE gains, or zero.  Beside a
   wide loop the others only add to its gain, so a filter with three taps is
   still worth it.  */
static int64_t
shortest_trip (const struct schedule *schedule, dfg_id item)
{
  const struct placing *placing = &schedule->placings[item];
  if (placing->role == ROLE_WIDE)
    return MIN_WIDE_LANES;
  if (placing->role == ROLE_PLAIN || meets_wide_loop (schedule, item))
    return 0;
  return placing->role == ROLE_TILE ? MIN_WIDE_LANES
         : ragged_loop (schedule->nest, item) == NO_ID
             ? placing->width
             : MIN_RAGGED_STRIPS * placing->width;
}

/* Two pointers that are compared lie in one object, so their difference is
   true whatever their size.  It need only be small itself.  */
static void
require_true_bounds (struct emitter *emitter, const struct nest *nest,
                     dfg_id loop, struct assumptions *assumptions)
{
  const struct item *item = item_at (nest, loop);
  struct affine integers = affine_constant (item->distance.constant);
  for (uint32_t i = 0; i < item->distance.count; i++)
    if (!trip_of (nest->tester, item->loop)->compares_pointers
        || !is_address_symbol (nest->tester->symbolic,
                               item->distance.terms[i].symbol))
      affine_add_term (&integers, item->distance.terms[i]);
  struct affine pointers = affine_difference (&item->distance, &integers);
  int64_t room = INT64_C (1) << (emitter->function->traits.address_bits - 3);
  pointers.constant = room;
  if (pointers.count)
    emit_requirement (emitter, emit_form (emitter, &pointers), IS_LESS,
                      emit_number (emitter, 2 * room));
  struct form_range range = range_in_nest (nest, loop, &integers, assumptions);
  emit_exact_form (emitter, &range.low);
  if (!affine_equal (&range.low, &range.high))
    emit_exact_form (emitter, &range.high);
}

/* As in passes/edit/overlap-test.c, addresses lie on a circle.  */
void
require_apart (struct emitter *emitter, struct byte_range first,
               struct byte_range second)
{
  emit_requirement (
      emitter, first.length, IS_LESS | IS_EQUAL,
      emit (emitter, ARITHMETIC_SUBTRACT, second.start, first.start));
  emit_requirement (
      emitter, second.length, IS_LESS | IS_EQUAL,
      emit (emitter, ARITHMETIC_SUBTRACT, first.start, second.start));
}

/* The least, or if it IS_HIGH the greatest, bound of the extents of the
   array FIRST.  */
static struct operand
emit_bound (struct emitter *emitter,
            const struct nest_dependences *dependences, dfg_id first,
            bool is_high)
{
  const struct nest_extent *extents = dependences->extents.items;
  struct extreme bound = { .is_high = is_high };
  for (dfg_id id = first; id < dependences->extents.count; id++)
    if (extents[id].base == extents[first].base)
      emit_candidate (emitter, &bound,
                      emit_exact_form (emitter, is_high
                                                    ? &extents[id].range.high
                                                    : &extents[id].range.low));
  return emit_extreme (emitter, &bound);
}

static struct byte_range
emit_array (struct emitter *emitter,
            const struct nest_dependences *dependences, dfg_id first)
{
  const struct nest_extent *extent = &dependences->extents.items[first];
  struct affine start = affine_constant (0);
  if (extent->table == NO_ID)
    affine_add_term (&start, (struct term){ 1, extent->base, NO_ID });
  uint32_t count = 0;
  for (dfg_id id = first; id < dependences->extents.count; id++)
    count += dependences->extents.items[id].base == extent->base;
  if (count == 1)
    {
      const struct form_range *range = &extent->range;
      struct affine length = affine_difference (&range->high, &range->low);
      affine_add (&start, &range->low, 1);
      struct operand address = emit_form (emitter, &start);
      return (struct byte_range){ address,
                                  emit_exact_form (emitter, &length) };
    }
  struct operand low = emit_bound (emitter, dependences, first, false);
  struct operand high = emit_bound (emitter, dependences, first, true);
  struct operand address
      = emit (emitter, ARITHMETIC_ADD, emit_form (emitter, &start), low);
  return (struct byte_range){ address,
                              emit (emitter, ARITHMETIC_SUBTRACT, high, low) };
}

static void
test_extents (struct nest_guard *guard,
              const struct nest_dependences *dependences)
{
  struct emitter *emitter = &guard->emitter;
  const struct nest_extent *extents = dependences->extents.items;
  guard->spans = NEW_ARRAY (emitter->function->scratch, struct byte_range,
                            dependences->extents.count);
  for (dfg_id id = 0; id < dependences->extents.count; id++)
    if (index_of (dependences->pairs, id) < dependences->pairs.count
        || index_of (dependences->ascending, id)
               < dependences->ascending.count)
      guard->spans[id] = emit_array (emitter, dependences, id);
  for (uint32_t i = 0; i < dependences->pairs.count; i += 2)
    {
      const dfg_id *pair = dependences->pairs.items + i;
      if (extents[pair[0]].table == NO_ID && extents[pair[1]].table == NO_ID)
        require_apart (emitter, guard->spans[pair[0]], guard->spans[pair[1]]);
    }
}

static struct term
invariant_part (const struct nest *nest, struct term term)
{
  return (struct term){ 1, term.symbol,
                        item_of_loop (nest, term.loop) == NO_ID ? term.loop
                                                                : NO_ID };
}

static const struct invariant *
find_invariant (const struct nest_guard *guard, struct term part)
{
  for (uint32_t i = 0; i < guard->invariants.count; i++)
    if (guard->invariants.items[i].term.symbol == part.symbol
        && guard->invariants.items[i].term.loop == part.loop)
      return &guard->invariants.items[i];
  return NULL;
}

struct operand
invariant_of (const struct nest_guard *guard, const struct nest *nest,
              struct term term)
{
  const struct invariant *known
      = find_invariant (guard, invariant_part (nest, term));
  dfg_assert (known);
  return known->operand;
}

static void
add_invariants (struct nest_guard *guard, const struct nest *nest,
                const struct affine *form)
{
  struct emitter *emitter = &guard->emitter;
  for (uint32_t i = 0; form && form->valid && i < form->count; i++)
    {
      struct term part = invariant_part (nest, form->terms[i]);
      if ((part.symbol == NO_ID && part.loop == NO_ID)
          || find_invariant (guard, part))
        continue;
      struct affine alone = affine_constant (0);
      affine_add_term (&alone, part);
      struct operand operand = emit_form (emitter, &alone);
      /* A pointer stays one, so that the host knows where it points.  */
      if (part.loop != NO_ID
          || !is_address_symbol (nest->tester->symbolic, part.symbol))
        operand = emit (emitter, ARITHMETIC_CONVERT, operand, operand);
      PUSH (emitter->function->scratch, guard->invariants,
            (struct invariant){ part, operand });
    }
}

static void
find_invariants (struct nest_guard *guard, const struct nest *nest)
{
  const struct model *model = &nest->tester->function->model;
  for (uint32_t i = 0; i < nest->accesses.count; i++)
    add_invariants (guard, nest, &nest->accesses.items[i].access.address);
  for (const struct item *item = nest->items.items;
       item < nest->items.items + nest->items.count; item++)
    {
      add_invariants (guard, nest, &item->distance);
      FOR_EACH_IN (id, item->statements)
        FOR_EACH_ID (use, statement_at (model, id)->uses)
          if (!serves_address (nest, use))
            add_invariants (guard, nest, counted_form (nest, use));
    }
}

static void
find_presets (struct nest_guard *guard, const struct nest *nest)
{
  struct arena *arena = guard->emitter.function->scratch;
  guard->presets = NEW_ARRAY (arena, struct operand *, nest->items.count);
  for (dfg_id loop = 0; loop < nest->items.count; loop++)
    {
      id_vector presets = item_at (nest, loop)->presets;
      guard->presets[loop] = NEW_ARRAY (arena, struct operand, presets.count);
      for (uint32_t i = 0; i < presets.count; i++)
        guard->presets[loop][i] = emit_value (
            &guard->emitter,
            result_value (nest->tester->symbolic->values, presets.items[i]));
    }
}

struct nest_guard
emit_nest_guard (struct dfg_function *function,
                 const struct schedule *schedule, dfg_id edge, dfg_id failure)
{
  const struct nest *nest = schedule->nest;
  struct nest_guard guard
      = { .emitter
          = emitter_start (function, nest->tester, nest->entry,
                           (struct id_list){ &item_at (nest, 0)->loop, 1 }) };
  struct emitter *emitter = &guard.emitter;
  emitter->may_guard = true;
  emitter->bypassed = schedule->rewritten;
  emitter->credit = CREDIT_FOR_A_STATEMENT * count_statements (nest, 0);
  emitter->edge = edge;
  emitter->failure = failure;

  struct assumptions assumptions
      = { .hopeless = schedule->dependences->assumptions.hopeless };
  for (dfg_id id = 0; id < nest->items.count; id++)
    if (shortest_trip (schedule, id))
      require_length (emitter, nest, id, shortest_trip (schedule, id));
  for (dfg_id id = 0; id < nest->items.count; id++)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      require_true_bounds (emitter, nest, id, &assumptions);
  for (uint32_t i = 0; i < schedule->dependences->assumptions.forms.count; i++)
    assume (nest, &assumptions,
            &schedule->dependences->assumptions.forms.items[i]);
  for (uint32_t i = 0; i < assumptions.forms.count; i++)
    require_not_negative (emitter, &assumptions.forms.items[i]);
  for (uint32_t i = 0; i < schedule->dependences->gaps.count; i++)
    emit_exact_form (emitter, &schedule->dependences->gaps.items[i]);
  emitter->failed
      |= assumptions.hopeless || function->traits.address_bits < MIN_WORD_BITS;
  test_extents (&guard, schedule->dependences);
  find_invariants (&guard, nest);
  find_presets (&guard, nest);
  emit_guard (emitter);
  return guard;
}
