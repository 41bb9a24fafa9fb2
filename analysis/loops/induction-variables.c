/* Induction variables (Aho et al., sections 9.1.8 and 9.8), and the exit tests
   that bound them.

     for (i = s; i < n; i += d)     i is s + d * (iterations so far)

   A phi function at the header of a loop is an induction variable if one
   invariant value enters it, and all latches bring back one value: the phi
   function itself plus invariants, perhaps by way of conversions that lose no
   bits.  The form then follows by induction on the iterations.

   It is exact if the counter cannot wrap.  That is so if its arithmetic may
   not overflow, or if it steps by one and an exit test stops it in time.  */

#include "analysis/loops/induction-variables.h"
#include "analysis/loops/trip-counts.h"

/* The variables of a loop may share one long computation, which each of them
   would otherwise follow to its end.  */
DEFINE_LIMIT (MAX_INCREMENT_STEPS, 32,
              "operations in the increment of a counter");

static bool
is_zero (const struct values *values, dfg_id value)
{
  int64_t number;
  return integer_value (values, value, &number) && number == 0;
}

bool
find_comparison (const struct symbolic *symbolic, dfg_id edge,
                 struct comparison *known)
{
  const struct dfg_function *function = symbolic->function;
  const struct values *values = symbolic->values;
  const struct cfg_edge *taken = &function->cfg.edges.items[edge];
  dfg_id id = taken->kind == CFG_NORMAL
                  ? block_branch (&function->model, taken->from)
                  : NO_ID;
  unsigned orderings
      = id == NO_ID ? 0 : true_orderings (statement_at (&function->model, id));
  if (!orderings)
    return false;
  if (taken->if_false)
    orderings ^= ANY_ORDER;
  const dfg_id *operands
      = values->of_use + statement_at (&function->model, id)->uses.first;

  /* Fortran first puts the outcome into a variable, and C++20 negates that of
     == for !=.  */
  dfg_id outcome = operands[0];
  bool is_negated = value_arithmetic (values, outcome) == ARITHMETIC_COMPLEMENT
                    && value_type (values, outcome)->precision == 1;
  if (is_negated)
    outcome = value_operands (values, outcome)[0];
  unsigned inner = value_arithmetic (values, outcome);
  if (inner & ARITHMETIC_COMPARE && is_zero (values, operands[1])
      && orderings == mirror_orderings (orderings))
    {
      orderings = (inner & ANY_ORDER)
                  ^ ((orderings == IS_EQUAL) != is_negated ? ANY_ORDER : 0);
      operands = value_operands (values, outcome);
    }
  *known = (struct comparison){ operands[0], operands[1], orderings };
  return true;
}

bool
next_exit_test (const struct symbolic *symbolic, dfg_id loop,
                struct exit_test *test)
{
  const struct dfg_function *function = symbolic->function;
  const struct natural_loop *shape = loop_at (function, loop);
  while (shape->latch != NO_ID && test->block != shape->header)
    {
      test->block = test->block == NO_ID
                        ? function->cfg.edges.items[shape->latch].from
                        : immediate_dominator (function, test->block);
      dfg_assert (test->block != NO_ID);
      test->exit = innermost_loop (function, test->block) == loop
                       ? loop_exit_from (function, loop, test->block)
                       : NO_ID;
      struct comparison leaving;
      if (test->exit == NO_ID
          || !find_comparison (symbolic, test->exit, &leaving))
        continue;
      unsigned orderings = leaving.orderings ^ ANY_ORDER;
      bool swap = !(orderings & IS_LESS);
      test->left = swap ? leaving.right : leaving.left;
      test->right = swap ? leaving.left : leaving.right;
      test->orderings = swap ? mirror_orderings (orderings) : orderings;
      return true;
    }
  return false;
}

/* Whether an exit test of LOOP stops COUNTER, which goes from START by STEP,
   before it can wrap.  While i < n holds there is room for i + 1, whatever n
   is.  An unsigned counter that must differ from an invariant meets that in
   time if it counts up from zero, or down to zero.  */
static bool
is_bounded (const struct symbolic *symbolic, dfg_id loop, dfg_id counter,
            dfg_id start, int64_t step)
{
  const struct values *values = symbolic->values;
  bool is_unsigned = value_type (values, counter)->flags & VARIABLE_UNSIGNED;
  /* A counter that stays in the lower half cannot have gone round the other
     with so short a step.  */
  if (is_small (values, counter) && value_type (values, counter)->precision > 7
      && step > -64 && step < 64)
    return true;
  for (struct exit_test test = { .block = NO_ID };
       (step == 1 || step == -1) && next_exit_test (symbolic, loop, &test);)
    {
      if (test.orderings == IS_LESS
          && counter == (step == 1 ? test.left : test.right))
        return true;
      dfg_id limit = test.left == counter ? test.right : test.left;
      /* GCC writes i < 1024 as i <= 1023.  */
      int64_t most;
      unsigned bits = value_type (values, counter)->precision - !is_unsigned;
      if (test.orderings == (IS_LESS | IS_EQUAL) && step == 1
          && test.left == counter
          && integer_value (values, limit, &most) == INTEGER_EXACT && most >= 0
          && most < INT64_MAX
          && (bits >= 63 || most + 1 < INT64_C (1) << bits))
        return true;
      if (test.orderings == (IS_LESS | IS_GREATER) && is_unsigned
          && (test.left == counter || test.right == counter)
          && value_is_invariant (symbolic, limit, loop)
          && is_zero (values, step == 1 ? start : limit))
        return true;
    }
  return false;
}

/* Set ENDS to the values of the phi function at PORT on entry and on
   repeating, and return its loop; or NO_ID if it has none, or more values.  */
static dfg_id
find_ends (const struct symbolic *symbolic, dfg_id port, dfg_id ends[2])
{
  const struct values *values = symbolic->values;
  const struct web *web = &values->function->dfg.web;
  dfg_id loop
      = port != NO_ID && has_cycles (symbolic->function)
            ? loop_headed_by (symbolic->function, port_block (web, port))
            : NO_ID;
  if (loop == NO_ID)
    return NO_ID;
  ends[0] = ends[1] = NO_ID;
  struct port_sources inputs = port_sources (web, port);
  for (uint32_t i = 0; i < inputs.count; i++)
    {
      dfg_id *end = &ends[loop_closed_by (symbolic->function,
                                          port_input_arc (web, port, i))
                          == loop];
      if (*end != NO_ID && *end != values->of_source[nth_source (inputs, i)])
        return NO_ID;
      *end = values->of_source[nth_source (inputs, i)];
    }
  dfg_assert (ends[0] != NO_ID && ends[1] != NO_ID);
  return value_is_invariant (symbolic, ends[0], loop) ? loop : NO_ID;
}

static struct affine find_step (struct symbolic *symbolic, dfg_id loop,
                                dfg_id counter, dfg_id next);

/* If *VALUE is a counter that a loop inside LOOP has left behind, as that of
 *out++ is after each row, return what that loop has added to it, and set
 *VALUE to its start.  This hopes that the loop's distance is not negative.
 */
static struct affine
skip_inner_loop (struct symbolic *symbolic, dfg_id loop, dfg_id *value)
{
  const struct dfg_function *function = symbolic->function;
  struct optimism *optimism = &symbolic->optimism;
  struct affine invalid = { .valid = false };
  if (optimism->loop == NO_ID
      || !loop_encloses (function, optimism->loop, loop))
    return invalid;
  dfg_id ends[2];
  dfg_id inner
      = find_ends (symbolic, value_phi (symbolic->values, *value), ends);
  if (inner == NO_ID || loop_at (function, inner)->outer != loop
      || loop_at (function, inner)->exit_count != 1)
    return invalid;
  struct affine step = find_step (symbolic, inner, *value, ends[1]);
  if (!step.valid)
    return invalid;
  struct trip trip = find_trip (symbolic, inner);
  if (!trip.counted || trip.step != 1
      || !form_is_invariant (symbolic, &trip.distance, optimism->loop)
      || !form_is_invariant (symbolic, &step, loop))
    return invalid;
  PUSH (symbolic->arena, optimism->distances, trip.distance);
  *value = ends[0];
  return affine_product (symbolic, &step, &trip.distance);
}

/* What an iteration of LOOP adds to COUNTER to get NEXT, or an invalid form if
   that is not invariant.  It is exact if nothing on the way may wrap.  */
static struct affine
find_step (struct symbolic *symbolic, dfg_id loop, dfg_id counter, dfg_id next)
{
  const struct values *values = symbolic->values;
  struct affine step = affine_constant (0);
  for (unsigned length = 0; next != counter; length++)
    {
      enum arithmetic arithmetic = value_arithmetic (values, next);
      bool adds
          = arithmetic == ARITHMETIC_ADD || arithmetic == ARITHMETIC_SUBTRACT;
      bool is_phi = value_phi (values, next) != NO_ID;
      if ((!adds && !is_phi && arithmetic != ARITHMETIC_CONVERT)
          || value_type (values, next)->precision
                 < value_type (values, counter)->precision
          || FILLS (symbolic, length, MAX_INCREMENT_STEPS))
        return (struct affine){ .valid = false };
      if (is_phi)
        {
          struct affine added = skip_inner_loop (symbolic, loop, &next);
          if (!added.valid)
            return added;
          affine_add (&step, &added, 1);
          continue;
        }
      const dfg_id *operands = value_operands (values, next);
      bool swap = arithmetic == ARITHMETIC_ADD
                  && value_is_invariant (symbolic, operands[0], loop);
      if (adds)
        {
          /* This comes first, since an addend that varies may depend on
             COUNTER, as in s = a[i] + s.  */
          if (!value_is_invariant (symbolic, operands[!swap], loop))
            return (struct affine){ .valid = false };
          struct affine addend = operand_form (symbolic, operands[!swap],
                                               value_type (values, next));
          affine_add (&step, &addend, arithmetic == ARITHMETIC_ADD ? 1 : -1);
        }
      step.exact &= adds;
      next = operands[swap];
    }
  return step;
}

struct affine
induction_form (struct symbolic *symbolic, dfg_id counter, dfg_id port)
{
  dfg_id ends[2];
  dfg_id loop = find_ends (symbolic, port, ends);
  if (loop == NO_ID)
    return (struct affine){ .valid = false };

  struct affine step = find_step (symbolic, loop, counter, ends[1]);
  if (!step.exact && affine_is_constant (&step))
    step.exact = is_bounded (symbolic, loop, counter, ends[0], step.constant);
  struct affine count = affine_constant (0);
  affine_add_term (&count, (struct term){ 1, NO_ID, loop });
  struct affine form = affine_product (symbolic, &step, &count);
  struct affine start = step.exact ? exact_form (symbolic, ends[0])
                                   : *value_form (symbolic, ends[0]);
  affine_add (&form, &start, 1);
  return form;
}
