/* Testing at run time that accesses keep apart.  For

     for (i = 0; i < n; i++)
       a[i] = b[i] + b[i + 1];

   on elements of 4 bytes, the store has an extent of 4 * n bytes from a, and
   the two loads share one of 4 * n + 4 bytes from b.  The test is, in unsigned
   words,

     4 * n <= b - a  &&  4 * n + 4 <= a - b

   Addresses are thus taken to lie on a circle: two extents are apart if each
   starts at least the other's length after it.  That holds even where an
   address wraps, so only the lengths must not overflow.  Further requirements
   on the trip counts and strides see to that.  An extent includes the gaps
   between its accesses, so the test may fail where nothing overlaps.  */

#include "passes/edit/overlap-test.h"

#include <stdlib.h>

/* Each takes two comparisons, every time that the test is made.  */
DEFINE_LIMIT (MAX_OVERLAP_PAIRS, 24, "pairs of ranges in a test for overlap");

/* These two keep the constant part of an extent from overflowing the narrowest
   word.  */
DEFINE_LIMIT (MAX_OVERLAP_OFFSET, INT32_MAX / 2,
              "bytes of constant offset in a test for overlap");
DEFINE_LIMIT (MAX_OVERLAP_ACCESS_SIZE, 1024,
              "bytes of one access in a test for overlap");

enum
{
  NEARBY = 1024 /* Accesses this many bytes apart share an extent.  */
};

struct overlap_test
copy_overlap_test (const struct overlap_test *test, struct arena *arena)
{
  struct overlap_test copy = { 0 };
  for (uint32_t i = 0; i < test->extents.count; i++)
    PUSH (arena, copy.extents, test->extents.items[i]);
  FOR_EACH_IN (extent, test->pairs)
    PUSH (arena, copy.pairs, extent);
  return copy;
}

/* Set EXTENT to what ACCESS touches in all iterations of its loop and of the
   inner ones around it.  Return false if that is not known on entry.  */
static bool
describe_extent (struct access_tester *tester, const struct access *access,
                 struct extent *extent)
{
  const struct dfg_function *function = tester->function;
  dfg_id block = access_block (function, access);
  *extent = (struct extent){ .start = access->address,
                             .low = access->address.constant,
                             .excess = access->excess };
  if (!extent->start.valid
      || EXCEEDS (function, llabs (extent->low), MAX_OVERLAP_OFFSET)
      || EXCEEDS (function, access->path.size, MAX_OVERLAP_ACCESS_SIZE))
    return false;
  extent->high = extent->low + access->path.size;
  extent->start.constant = 0;

  for (dfg_id loop = innermost_loop (function, block);
       loop_encloses (function, access->loop, loop);
       loop = loop_at (function, loop)->outer)
    {
      struct affine stride = affine_take_stride (&extent->start, loop);
      if (affine_is_constant (&stride) && stride.constant == 0)
        continue;
      const struct trip *trip = trip_of (tester, loop);
      if (!trip->counted
          || FILLS (function, extent->sweep_count, MAX_OVERLAP_SWEEPS))
        return false;
      dfg_id test = function->cfg.edges.items[trip->exit].from;
      extent->sweeps[extent->sweep_count++]
          = (struct sweep){ stride, loop,
                            block == test
                                || !block_dominates (function, test, block),
                            loop == access->loop };
    }
  return form_is_invariant (tester->symbolic, &extent->start, access->loop)
         && form_is_invariant (tester->symbolic, &extent->excess,
                               access->loop);
}

static bool
sweep_alike (struct access_tester *tester, const struct extent *first,
             const struct extent *second)
{
  if (first->sweep_count != second->sweep_count)
    return false;
  for (uint32_t i = 0; i < first->sweep_count; i++)
    {
      const struct sweep *one = &first->sweeps[i];
      const struct sweep *other = &second->sweeps[i];
      if (!affine_equal (&one->stride, &other->stride)
          || one->once_more != other->once_more
          || !trips_are_equal (trip_of (tester, one->loop),
                               trip_of (tester, other->loop)))
        return false;
    }
  return true;
}

/* Return the number in TEST of an extent that covers ADDED.  A similar one
   that is nearby is widened for that.  */
static dfg_id
add_extent (struct overlap_test *test, struct access_tester *tester,
            const struct extent *added)
{
  for (dfg_id id = 0; id < test->extents.count; id++)
    {
      struct extent *known = &test->extents.items[id];
      if (llabs (known->low - added->low) > NEARBY
          || !affine_equal (&known->start, &added->start)
          || !affine_equal (&known->excess, &added->excess)
          || !sweep_alike (tester, known, added))
        continue;
      known->low = added->low < known->low ? added->low : known->low;
      known->high = added->high > known->high ? added->high : known->high;
      return id;
    }
  PUSH (tester->function->scratch, test->extents, *added);
  return test->extents.count - 1;
}

bool
test_for_overlap (struct overlap_test *test, struct access_tester *tester,
                  const struct access *first, const struct access *second)
{
  struct extent extents[2];
  if (!describe_extent (tester, first, &extents[0])
      || !describe_extent (tester, second, &extents[1])
      || affine_equal (&extents[0].start, &extents[1].start))
    return false;
  dfg_id one = add_extent (test, tester, &extents[0]);
  dfg_id other = add_extent (test, tester, &extents[1]);
  for (uint32_t i = 0; i < test->pairs.count; i++)
    if (test->pairs.items[i] == one && test->pairs.items[i ^ 1] == other)
      return true;
  PUSH (tester->function->scratch, test->pairs, one);
  PUSH (tester->function->scratch, test->pairs, other);
  return !EXCEEDS (tester->function, test->pairs.count / 2, MAX_OVERLAP_PAIRS);
}

/* Whether INNER lies within OUTER, in the iterations that their outermost
   loops both have.  */
static bool
lies_within (struct access_tester *tester, const struct extent *inner,
             const struct extent *outer)
{
  if (inner->low < outer->low || inner->high > outer->high
      || inner->sweep_count != outer->sweep_count
      || !affine_equal (&inner->start, &outer->start)
      || !affine_equal (&inner->excess, &outer->excess))
    return false;
  for (uint32_t i = 0; i < inner->sweep_count; i++)
    {
      const struct sweep *one = &inner->sweeps[i];
      const struct sweep *other = &outer->sweeps[i];
      if (!affine_equal (&one->stride, &other->stride)
          || one->once_more > other->once_more
          || !((one->is_outermost && other->is_outermost)
               || trips_are_equal (trip_of (tester, one->loop),
                                   trip_of (tester, other->loop))))
        return false;
    }
  return true;
}

bool
is_shown_apart (const struct overlap_test *test, struct access_tester *tester,
                const struct access *first, const struct access *second)
{
  struct extent extents[2];
  if (!describe_extent (tester, first, &extents[0])
      || !describe_extent (tester, second, &extents[1]))
    return false;
  for (uint32_t i = 0; i < test->pairs.count; i++)
    if (lies_within (tester, &extents[0],
                     &test->extents.items[test->pairs.items[i]])
        && lies_within (tester, &extents[1],
                        &test->extents.items[test->pairs.items[i ^ 1]]))
      return true;
  return false;
}

struct span_of_bytes
{
  struct operand start, length;
};

/* Widen SPAN by SWEEP.  Each sweep is held to a sixteenth of the address
   space, so that their sum cannot overflow.  A stride that is not constant
   must not be negative.  */
static void
emit_sweep (struct emitter *emitter, const struct sweep *sweep,
            struct span_of_bytes *span)
{
  unsigned bits = emitter->function->traits.address_bits - 4;
  bool constant = affine_is_constant (&sweep->stride);
  dfg_assert (!constant || sweep->stride.constant != 0);
  int64_t limit = constant
                      ? (INT64_C (1) << bits) / llabs (sweep->stride.constant)
                      : INT64_C (1) << bits / 2;
  struct operand last = emit_last (emitter, sweep->loop);
  emit_requirement (emitter, last, IS_LESS, emit_number (emitter, limit));
  if (sweep->once_more)
    last = emit (emitter, ARITHMETIC_ADD, last, emit_number (emitter, 1));

  struct operand stride
      = constant ? emit_number (emitter, llabs (sweep->stride.constant))
                 : emit_form (emitter, &sweep->stride);
  if (!constant)
    emit_requirement (emitter, stride, IS_LESS, emit_number (emitter, limit));
  struct operand length = emit (emitter, ARITHMETIC_MULTIPLY, last, stride);
  span->length = emit (emitter, ARITHMETIC_ADD, length, span->length);
  if (constant && sweep->stride.constant < 0)
    span->start = emit (emitter, ARITHMETIC_SUBTRACT, span->start, length);
}

/* So is the length of a section.  An empty one fails the test.  */
static void
emit_excess (struct emitter *emitter, const struct affine *excess,
             struct span_of_bytes *span)
{
  unsigned bits = emitter->function->traits.address_bits - 4;
  span->length = emit (emitter, ARITHMETIC_ADD,
                       emit_exact_form (emitter, excess), span->length);
  emit_requirement (emitter, span->length, IS_LESS,
                    emit_number (emitter, INT64_C (1) << bits));
}

void
emit_overlap_test (struct emitter *emitter, const struct overlap_test *test)
{
  dfg_assert (test->pairs.count % 2 == 0
              && test->pairs.count / 2 <= MAX_OVERLAP_PAIRS);
  struct span_of_bytes *spans = NEW_ARRAY (
      emitter->function->scratch, struct span_of_bytes, test->extents.count);
  for (dfg_id id = 0; id < test->extents.count; id++)
    {
      const struct extent *extent = &test->extents.items[id];
      struct affine start = extent->start;
      start.constant = extent->low;
      spans[id].start = emit_form (emitter, &start);
      spans[id].length = emit_number (emitter, extent->high - extent->low);
      if (extent->excess.count || extent->excess.constant)
        emit_excess (emitter, &extent->excess, &spans[id]);
      for (uint32_t i = 0; i < extent->sweep_count; i++)
        emit_sweep (emitter, &extent->sweeps[i], &spans[id]);
    }
  for (uint32_t i = 0; i < test->pairs.count; i++)
    {
      const struct span_of_bytes *first = &spans[test->pairs.items[i]];
      const struct span_of_bytes *second = &spans[test->pairs.items[i ^ 1]];
      emit_requirement (
          emitter, first->length, IS_LESS | IS_EQUAL,
          emit (emitter, ARITHMETIC_SUBTRACT, second->start, first->start));
    }
}
