/* Strength reduction and the elimination of induction variables (Aho et al.,
   section 9.1.8).

     for (i = 0; i < n; i++)         end = n > 0 ? n * 12 : 0;
       f (i * 12);        becomes    for (t = 0; t != end; t += 12)
                                       f (t);

   A product that grows by the same amount in each iteration becomes a variable
   that is added to.  Its affine form gives the start, which is computed on
   entry to the loop, and the stride, which is added at the latch.  The
   variable is an unsigned word.  So it may wrap, and still agrees with the
   product in all the bits that the product has.

   If the loop's counter then only serves its test, the new variable is tested
   instead, and dce removes the counter.  The new test is for equality with the
   last value, which is right if the variable cannot wrap around to that
   early.

   By default the pass runs only at -Og, where GCC reduces nothing.  It then
   keeps to what surely pays, and leaves the user's variables for the debugger.
 */

#include "dump/picture.h"
#include "passes/edit/duplication.h"
#include "passes/edit/emitter.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  PRODUCT_REDUCED,
  TEST_REPLACED
};

static const char *const counter_names[]
    = { [PRODUCT_REDUCED] = "products reduced",
        [TEST_REPLACED] = "tests replaced",
        NULL };

/* Each takes a register throughout the loop.  */
DEFINE_LIMIT (MAX_REDUCED_PRODUCTS, 6, "products reduced in one loop");

/* A counter that flows further is taken to be needed, and keeps its test.  */
DEFINE_LIMIT (MAX_COUNTER_SOURCES, 64,
              "values followed to see if a counter is needed");

DEFINE_LIMIT (MAX_PRODUCT_DEPTH, 6, "operations traced back from a product");

enum
{
  /* The bits of a word that plan_test sets aside for the stride.  */
  STRIDE_BITS = 16
};

/* The products in a loop that have one value number.  */
struct reduction
{
  dfg_id value;
  struct affine start, stride;
  id_vector statements;
  dfg_id variable; /* That holds it, once there is one.  */
};

struct reducer
{
  struct job *job;
  struct access_tester tester;
  bool *reduced; /* By statement.  */
};

struct loop_plan
{
  dfg_id loop;
  VECTOR (struct reduction) reductions;
  dfg_id tested; /* The reduction that replaces the counter, or NO_ID.  */
};

static struct emitter
start_at_entry (struct reducer *reducer, const struct loop_plan *plan)
{
  return emitter_start (reducer->job->function, &reducer->tester,
                        loop_at (reducer->job->function, plan->loop)->entry,
                        (struct id_list){ &plan->loop, 1 });
}

static bool
is_product (const struct dfg_function *function, dfg_id id)
{
  const struct statement *statement = statement_at (&function->model, id);
  return (statement->arithmetic == ARITHMETIC_MULTIPLY
          || statement->arithmetic == ARITHMETIC_SHIFT_LEFT)
         && function->model.variables
                    .items[result_variable (&function->model, statement)]
                    .precision
                <= function->traits.address_bits;
}

/* Whether an address can scale its index by STRIDE at no cost.  */
static bool
is_scale (const struct affine *stride)
{
  int64_t size = stride->constant;
  return affine_is_constant (stride)
         && (size == 1 || size == 2 || size == 4 || size == 8 || size == -1
             || size == -2 || size == -4 || size == -8);
}

/* Whether the product ID of LOOP can go without a loss to the debugger or to
   the warnings.  A variable of the user's that it is made from must be set,
   and must not be left unused: so it is from before the loop, or a counter. */
static bool
can_go_unnoticed (const struct reducer *reducer, dfg_id loop, dfg_id id,
                  unsigned depth)
{
  const struct dfg_function *function = reducer->job->function;
  const struct model *model = &function->model;
  const struct web *web = &function->dfg.web;
  const struct statement *statement = statement_at (model, id);
  if (FILLS (function, depth, MAX_PRODUCT_DEPTH)
      || (statement->kind != STATEMENT_COPY
          && statement->kind != STATEMENT_EXPRESSION)
      || variable_has (model, result_variable (model, statement),
                       VARIABLE_VISIBLE))
    return false;
  FOR_EACH_ID (use, operand_uses (model, statement))
    {
      dfg_id variable = used_variable (model, use);
      if (variable == NO_ID)
        continue;
      dfg_id source
          = reducer->tester.symbolic->values->ssa_names[web->use_source[use]];
      dfg_id port = source_port (web, source);
      if (port == NO_ID)
        {
          dfg_id definer = model->definitions.items[source].statement;
          if (loop_contains (function, loop,
                             statement_at (model, definer)->block)
              && !can_go_unnoticed (reducer, loop, definer, depth + 1))
            return false;
        }
      else if (port_block (web, port) == loop_at (function, loop)->header
                   ? !is_ever_tested (&function->dfg, variable)
                   : variable_has (model, variable, VARIABLE_UNSET)
                         && !starts_span (&function->regions,
                                          web->ports[port].arc))
        return false;
    }
  return true;
}

/* Add the product ID to PLAN, if its start and its stride can be computed on
   entry to the loop.  */
static void
plan_product (struct reducer *reducer, struct loop_plan *plan, dfg_id id)
{
  const struct dfg_function *function = reducer->job->function;
  struct reduction added
      = { .value = result_value (reducer->tester.symbolic->values, id),
          .variable = NO_ID };
  uint32_t number = 0;
  while (number < plan->reductions.count
         && plan->reductions.items[number].value != added.value)
    number++;
  if (number == plan->reductions.count)
    {
      added.start = *value_form (reducer->tester.symbolic, added.value);
      added.stride = affine_take_stride (&added.start, plan->loop);
      struct emitter rehearsal = start_at_entry (reducer, plan);
      emit_form (&rehearsal, &added.start);
      emit_form (&rehearsal, &added.stride);
      if (rehearsal.failed
          || (affine_is_constant (&added.stride) && added.stride.constant == 0)
          || (!reducer->job->requested && is_scale (&added.stride))
          || FILLS (function, number, MAX_REDUCED_PRODUCTS))
        return;
      PUSH (function->scratch, plan->reductions, added);
    }
  PUSH (function->scratch, plan->reductions.items[number].statements, id);
  reducer->reduced[id] = true;
}

/* Whether all that flows from SOURCE ends in a reduced product or in the
   branch TEST.  */
static bool
serves_only (const struct reducer *reducer, dfg_id source, dfg_id test)
{
  const struct dfg_function *function = reducer->job->function;
  const struct web *web = &function->dfg.web;
  struct interner sources = { .arena = function->scratch };
  intern (&sources, &source, 1);
  for (dfg_id i = 0; i < interned_count (&sources); i++)
    {
      struct id_list heads = group (&web->heads, sources.words.items[i]);
      FOR_EACH_IN (head, heads)
        {
          if (head_port (web, head) != NO_ID)
            {
              intern (&sources,
                      (dfg_id[]){ port_source (web, head_port (web, head)) },
                      1);
              continue;
            }
          dfg_id id = function->model.uses.items[head].statement;
          const struct statement *statement
              = statement_at (&function->model, id);
          if (id == test || reducer->reduced[id])
            continue;
          if (statement->kind != STATEMENT_COPY
              && (statement->kind != STATEMENT_EXPRESSION
                  || statement->arithmetic < ARITHMETIC_ADD))
            return false;
          intern (&sources, &statement->definitions.first, 1);
        }
      if (FILLS (function, i, MAX_COUNTER_SOURCES))
        return false;
    }
  return true;
}

static dfg_id
exit_test (struct reducer *reducer, dfg_id loop)
{
  const struct dfg_function *function = reducer->job->function;
  return block_branch (
      &function->model,
      function->cfg.edges.items[trip_of (&reducer->tester, loop)->exit].from);
}

/* Choose a reduction for the loop to test in place of its counter, if that
   frees the counter.  The counter times the stride must fit in a word, so that
   the reduction cannot wrap around and meet its limit early.  */
static void
plan_test (struct reducer *reducer, struct loop_plan *plan)
{
  const struct dfg_function *function = reducer->job->function;
  const struct trip *trip = trip_of (&reducer->tester, plan->loop);
  if (!trip->counted || trip->step != 1 || debugger_reads_memory (function))
    return;
  struct emitter rehearsal = start_at_entry (reducer, plan);
  emit_form (&rehearsal, &trip->distance);
  dfg_id test = exit_test (reducer, plan->loop);
  dfg_id use = statement_at (&function->model, test)->uses.first;
  dfg_id counter = used_variable (&function->model, use);
  if (rehearsal.failed || counter == NO_ID
      || function->model.variables.items[counter].precision < 2
      || function->model.variables.items[counter].precision + STRIDE_BITS + 2U
             > function->traits.address_bits
      || !serves_only (reducer, function->dfg.web.use_source[use], test))
    return;
  for (dfg_id id = 0; id < plan->reductions.count; id++)
    {
      const struct affine *stride = &plan->reductions.items[id].stride;
      if (affine_is_constant (stride) && stride->constant > -(1 << STRIDE_BITS)
          && stride->constant < 1 << STRIDE_BITS)
        plan->tested = id;
    }
}

static struct loop_plan
plan_loop (struct reducer *reducer, dfg_id loop)
{
  const struct dfg_function *function = reducer->job->function;
  const struct natural_loop *shape = loop_at (function, loop);
  struct loop_plan plan = { .loop = loop, .tested = NO_ID };
  if (shape->entry == NO_ID || shape->latch == NO_ID
      || function->cfg.edges.items[shape->entry].kind != CFG_NORMAL
      || function->cfg.edges.items[shape->latch].kind != CFG_NORMAL
      || loop_has (function, loop, LOOP_ANNOTATED)
      || (!reducer->job->requested && has_inner_loop (function, loop)))
    return plan;
  /* A product that only some iterations make is cheaper where it is.  */
  for (dfg_id block = function->cfg.edges.items[shape->latch].from;
       loop_contains (function, loop, block);
       block = immediate_dominator (function, block))
    FOR_EACH_ID (id, function->model.blocks[block])
      if (innermost_loop (function, block) == loop && is_product (function, id)
          && (reducer->job->requested
              || can_go_unnoticed (reducer, loop, id, 0)))
        plan_product (reducer, &plan, id);
  if (plan.reductions.count && reducer->job->requested)
    plan_test (reducer, &plan);
  return plan;
}

/* Write the limit of VARIABLE, which steps by STRIDE, and test for that in
   place of the counter.  */
static void
replace_test (struct reducer *reducer, struct emitter *emitter, dfg_id loop,
              struct operand variable, struct operand stride)
{
  struct job *job = reducer->job;
  const struct trip *trip = trip_of (&reducer->tester, loop);
  dfg_assert (trip->counted && trip->step == 1);
  dfg_id test = exit_test (reducer, loop);
  if (!begin_transformation (job, TEST_REPLACED, test,
                             "replaced '%s' by a test of a reduced product",
                             test))
    return;
  struct operand distance = emit_form (emitter, &trip->distance);
  struct operand is_entered = emit (
      emitter, ARITHMETIC_COMPARE + IS_LESS, distance,
      emit_number (emitter, INT64_C (1)
                                << (job->function->traits.address_bits - 2)));
  /* A negative distance, which is a huge word, means no iterations.  */
  struct operand count
      = emit (emitter, ARITHMETIC_MULTIPLY, distance, is_entered);
  struct operand limit
      = emit (emitter, ARITHMETIC_ADD, variable,
              emit (emitter, ARITHMETIC_MULTIPLY, count, stride));
  edit_replace_test (job->function, test, trip->exit, variable.variable,
                     limit.variable);
}

/* Write the start and the step of reduction NUMBER of PLAN.  Its products are
   replaced later.  */
static void
reduce (struct reducer *reducer, const struct loop_plan *plan, dfg_id number)
{
  struct job *job = reducer->job;
  struct dfg_function *function = job->function;
  const struct natural_loop *shape = loop_at (function, plan->loop);
  struct reduction *reduction = &plan->reductions.items[number];
  dfg_id example = reduction->statements.items[0];
  if (!begin_transformation (job, PRODUCT_REDUCED, example,
                             "reduced '%e' to an addition", example))
    return;
  struct emitter emitter = start_at_entry (reducer, plan);
  emitter.edge = shape->entry;
  struct operand start = emit_form (&emitter, &reduction->start);
  struct operand variable = emit (&emitter, ARITHMETIC_CONVERT, start, start);
  struct operand stride = emit_form (&emitter, &reduction->stride);
  /* The loop may assign the variable that holds it now.  */
  if (stride.variable != NO_ID)
    stride = emit (&emitter, ARITHMETIC_CONVERT, stride, stride);
  dfg_id next = edit_compute (function, shape->latch, ARITHMETIC_ADD, variable,
                              stride);
  edit_insert_copy (function, shape->latch, variable.variable,
                    variable_operand (next));
  reduction->variable = variable.variable;
  if (number == plan->tested)
    replace_test (reducer, &emitter, plan->loop, variable, stride);
  dfg_assert (!emitter.failed);
}

void
reduce_strength (struct job *job)
{
  struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  function_set_lenient (function, false);
  if (!has_cycles (function) || function->traits.loses_registers
      || function->traits.address_bits < MIN_WORD_BITS
      || !function_require (function, HAVE_DFG))
    return;
  struct reducer reducer = { job, access_tester_start (function),
                             NEW_ARRAY (function->scratch, bool,
                                        function->model.statements.count) };
  uint32_t count = loop_count (function);
  struct loop_plan *plans
      = NEW_ARRAY (function->scratch, struct loop_plan, count);
  for (dfg_id loop = 0; loop < count; loop++)
    plans[loop] = plan_loop (&reducer, loop);
  id_vector marked = { 0 };
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    if (reducer.reduced[id])
      PUSH (function->scratch, marked, id);
  picture_marked (job, NULL, list_of (marked), "grows evenly");

  for (dfg_id loop = 0; loop < count; loop++)
    for (dfg_id number = 0; number < plans[loop].reductions.count; number++)
      reduce (&reducer, &plans[loop], number);
  /* Only now, since the code above may have copied these statements.  */
  for (dfg_id loop = 0; loop < count; loop++)
    for (dfg_id number = 0; number < plans[loop].reductions.count; number++)
      {
        const struct reduction *reduction
            = &plans[loop].reductions.items[number];
        FOR_EACH_IN (id, reduction->statements)
          if (reduction->variable != NO_ID)
            edit_make_copy (function, id,
                            variable_operand (reduction->variable));
      }
}
