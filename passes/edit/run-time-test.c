/* Testing the conditions of the dependence test at run time.

     for (i = 0; i < n; i++)         if (s != 0)
       a[i * s] += 1;                  the transformed code;
                                     else
                                       the code as written;

   These iterations are independent provided that s is not zero.  Such
   conditions are gathered over all pairs of accesses, each once, and tested
   together.  Those on an affine form become a comparison; those on ranges of
   addresses go to overlap-test.c.

   A test may be stricter than its conditions, since the code as written is
   kept for when it fails.  So it may also turn away values that are merely
   large, for which a form might wrap.  */

#include "passes/edit/run-time-test.h"

/* More would cost as much as short loops gain.  */
DEFINE_LIMIT (MAX_RUN_TIME_CONDITIONS, 16, "conditions in a run-time test");

static bool
add_to_test (const struct dfg_function *function, struct run_time_test *test,
             const struct condition *condition)
{
  for (uint32_t i = 0; i < test->conditions.count; i++)
    if (conditions_are_equal (&test->conditions.items[i], condition))
      return true;
  PUSH (function->scratch, test->conditions, *condition);
  return !EXCEEDS (function, test->conditions.count, MAX_RUN_TIME_CONDITIONS);
}

bool
rule_out (struct run_time_test *test, struct access_tester *tester,
          const struct access *first, const struct access *second,
          const struct conflict *conflict, unsigned orderings)
{
  enum answer answer = dependence_in (conflict, orderings);
  if (answer != INDEPENDENT_PROVIDED)
    return answer == INDEPENDENT;
  if (tester->function->traits.address_bits < MIN_WORD_BITS)
    return false;

  for (uint32_t i = 0; i < conflict->conditions.count; i++)
    {
      const struct condition *condition = &conflict->conditions.items[i];
      if (condition->kind == CONDITION_APART
              ? !test_for_overlap (&test->overlaps, tester, first, second)
              : !add_to_test (tester->function, test, condition))
        return false;
    }
  return true;
}

/* Require that the loops around ITEM have the bounds that they seem to.  */
static void
require_true_bounds (struct run_time_test *test, const struct nest *nest,
                     dfg_id item, struct assumptions *assumptions)
{
  struct arena *arena = nest->tester->function->scratch;
  while ((item = item_at (nest, item)->parent) != NO_ID)
    {
      struct form_range range = range_in_nest (
          nest, item, &item_at (nest, item)->distance, assumptions);
      note_form (arena, &test->exact, &range.low);
      note_form (arena, &test->exact, &range.high);
    }
}

bool
rely_on_meeting (struct run_time_test *test, const struct meeting *meeting)
{
  const struct nest *nest = meeting->nest;
  const struct dfg_function *function = nest->tester->function;
  struct assumptions assumptions = { 0 };
  for (uint32_t i = 0; i < meeting->assumptions.forms.count; i++)
    assume (nest, &assumptions, &meeting->assumptions.forms.items[i]);
  for (int side = 0; side < 2; side++)
    require_true_bounds (test, nest, meeting->pair[side]->item, &assumptions);
  for (uint32_t i = 0; i < meeting->gaps.count; i++)
    note_form (function->scratch, &test->exact, &meeting->gaps.items[i]);
  for (uint32_t i = 0; i < assumptions.forms.count; i++)
    if (!add_to_test (function, test,
                      &(struct condition){ CONDITION_NOT_NEGATIVE,
                                           assumptions.forms.items[i] }))
      return false;
  return !assumptions.hopeless
         && function->traits.address_bits >= MIN_WORD_BITS;
}

struct run_time_test
copy_run_time_test (const struct run_time_test *test, struct arena *arena)
{
  struct run_time_test copy
      = { .overlaps = copy_overlap_test (&test->overlaps, arena) };
  for (uint32_t i = 0; i < test->conditions.count; i++)
    PUSH (arena, copy.conditions, test->conditions.items[i]);
  for (uint32_t i = 0; i < test->exact.count; i++)
    PUSH (arena, copy.exact, test->exact.items[i]);
  return copy;
}

void
emit_run_time_test (struct emitter *emitter, const struct run_time_test *test)
{
  unsigned bits = emitter->function->traits.address_bits;
  for (uint32_t i = 0; i < test->conditions.count; i++)
    {
      const struct condition *condition = &test->conditions.items[i];
      dfg_assert (condition->kind == CONDITION_NONZERO
                  || condition->kind == CONDITION_NOT_NEGATIVE);
      struct operand value = emit_exact_form (emitter, &condition->form);
      if (condition->kind == CONDITION_NONZERO)
        emit_requirement (emitter, value, IS_LESS | IS_GREATER,
                          emit_number (emitter, 0));
      else
        emit_requirement (emitter, value, IS_LESS,
                          emit_number (emitter, INT64_C (1) << (bits - 2)));
    }
  for (uint32_t i = 0; i < test->exact.count; i++)
    emit_exact_form (emitter, &test->exact.items[i]);
  emit_overlap_test (emitter, &test->overlaps);
  emit_guard (emitter);
}

const char *
describe_run_time_test (const struct run_time_test *test)
{
  return test->overlaps.pairs.count ? ", behind a test for overlap"
         : test->conditions.count   ? ", behind a test of the strides"
                                    : "";
}
