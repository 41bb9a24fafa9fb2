/* Hoisting invariant regions out of loops (Ferrante et al., section 4.3).

     for (i = 0; i < n; i++)             i = 0;
       {                                 if (i < n)
         s = 0;                            {
         for (j = 0; j < m; j++)             s = 0;
           s += w[j];          becomes       for (j = 0; j < m; j++)
         a[i] /= s;                            s += w[j];
       }                                     t = s;
                                             a[i] /= s;
                                             for (i++; i < n; i++)
                                               a[i] /= t;
                                           }

   PRE moves single expressions.  This pass takes a whole inner loop or
   conditional that has no side effects, if its inputs are the same in each
   iteration and the loop does not write the memory that it uses.  Each
   execution of it then has the results of the first.

   Nothing is moved up.  A copy of the loop runs until the region has run once,
   and saves its results; the loop itself then takes over, without the region.
   So the region runs under its old conditions, and in its old order with calls
   and traps.  If the loop's stores might touch what the region does, as they
   do above if the arrays overlap, the copy hands over only after a test at run
   time, and otherwise runs to the end.

   The loop usually goes on with its second iteration.  But the host vectorizes
   some loops only if their number of iterations is known and leaves no
   remainder.  So if that number is even, and nothing up to the region's end
   leaves a trace, the copy stops there and the loop starts again from its
   first iteration.

   This file plans that, and hoist-edit.c does it.  The pass has another stage,
   which comes first: see redundant-regions.c.  */

#include "passes/loops/hoist.h"

#include "analysis/dependence/explanations.h"
#include "dump/picture.h"
#include "passes/edit/duplication.h"
#include "passes/edit/rounds.h"
#include "passes/loops/redundant-regions.h"
#include "passes/passes.h"

static const char *const counter_names[]
    = { [REGION_REUSED] = "regions reused",
        [REGION_HOISTED] = "regions hoisted",
        NULL };

/* The whole loop is copied, however small the region is.  */
DEFINE_LIMIT (MAX_HOISTING_LOOP_SIZE, 400,
              "statements in a loop that is copied to hoist a region");

/* An input may be computed from the results of a region that is hoisted too.
   The search for those keeps no record, and so is exponential in its
   depth.  */
DEFINE_LIMIT (MAX_HOISTED_INPUT_DEPTH, 6,
              "levels of operands between two hoisted regions");

enum
{
  /* The computations that make a conditional worth hoisting.  A host that
     vectorizes also unswitches, and a loop that starts one element late is
     slower.  */
  MIN_WORK = 2,
  MIN_WORK_WITH_VECTORS = 6
};

struct hoister
{
  struct job *job;
  struct access_tester tester;
  struct hoisting *hoistings; /* By loop.  */
  id_vector loops;            /* That have a plan.  */
  id_vector marked; /* The statements that stand for their regions.  */
};

/* Say that REGION is not hoisted, for REASON, and return false.  Only an inner
   loop is worth a remark.  */
static bool
refuse (struct job *job, const struct region_summary *region,
        const char *reason)
{
  return region->has_loop
         && explain_miss (job, region_statement (job->function, region),
                          "not hoisted: %t", reason);
}

static bool
is_in_region (const struct dfg_function *function,
              const struct region_summary *region, uint32_t rank)
{
  return rank > function->regions.rank[region->entry]
         && rank <= function->regions.rank[region->exit];
}

/* Whether the value ID is the same in each iteration of LOOP, given that the
   results of the regions in PLANNED are.  */
static bool
is_invariant (struct job *job, const struct hoisting *planned, dfg_id loop,
              dfg_id id, unsigned depth)
{
  const struct dfg_function *function = job->function;
  const struct values *values = value_numbers (function);
  const struct value *value = value_at (values, id);
  if (born_before (function, value->birth, loop))
    return true;
  if (value->kind == VALUE_COMPUTED && planned->regions.count
      && !FILLS (function, depth, MAX_HOISTED_INPUT_DEPTH))
    {
      FOR_EACH_ID (use, statement_at (&function->model, value->id)->uses)
        if (!is_invariant (job, planned, loop, values->of_use[use], depth + 1))
          return false;
      return true;
    }
  for (uint32_t i = 0;
       i < planned->regions.count && value_phi (values, id) != NO_ID; i++)
    if (is_in_region (function, &planned->regions.items[i],
                      point_rank (value->birth)))
      return true;
  return false;
}

/* Whether REGION reads a variable that changes in LOOP, outside the region.
   Most do, and that much can be seen without the paper's graph.  */
static bool
plainly_varies (const struct dfg_function *function,
                const struct region_summary *region, dfg_id loop)
{
  const struct values *values = value_numbers (function);
  FOR_EACH_IN (id, region->statements)
    FOR_EACH_ID (use, operand_uses (&function->model,
                                    statement_at (&function->model, id)))
      {
        dfg_id source = function->dfg.web.use_source[use];
        if (source != NO_ID
            && !is_in_region (
                function, region,
                point_rank (source_point (&function->dfg, source)))
            && !born_before (
                function, value_at (values, values->of_use[use])->birth, loop))
          return true;
      }
  return false;
}

static bool
has_invariant_inputs (struct job *job, const struct hoisting *planned,
                      const struct region_summary *region, dfg_id loop)
{
  const struct dfg_function *function = job->function;
  for (uint32_t i = 0; i < region->inputs.count; i++)
    if (!is_invariant (job, planned, loop,
                       value_numbers (function)
                           ->of_source[region->input_sources.items[i]],
                       0))
      return region->has_loop
             && explain_miss (job, region_statement (function, region),
                              "not hoisted: it depends on '%v', which changes "
                              "in the loop around it",
                              region->inputs.items[i]);
  return true;
}

/* Whether nothing in LOOP writes what REGION reads, and nothing outside REGION
   writes what it writes.  Add to TEST what that takes at run time.  */
static bool
has_invariant_memory (struct hoister *hoister,
                      const struct region_summary *region, dfg_id loop,
                      struct run_time_test *test)
{
  struct job *job = hoister->job;
  const struct dfg_function *function = job->function;
  access_vector own = { 0 };
  access_vector stores = { 0 };
  FOR_EACH_IN (statement, region->statements)
    list_accesses (&hoister->tester, &own, statement, loop);
  FOR_EACH_IN (block, loop_blocks (function, loop))
    FOR_EACH_ID (statement, function->model.blocks[block])
      if (own.count && function->dfg.memory.writes[statement])
        list_accesses (&hoister->tester, &stores, statement, loop);

  for (uint32_t i = 0; i < stores.count; i++)
    for (uint32_t j = 0; j < own.count; j++)
      {
        const struct access *store = &stores.items[i];
        const struct access *access = &own.items[j];
        if (!(access_flags (function, store) & REFERENCE_WRITES)
            || (!(access_flags (function, access) & REFERENCE_READS)
                && index_of (region->statements,
                             access_statement (function, store))
                       < region->statements.count))
          continue;
        struct conflict conflict
            = find_reordering_conflict (&hoister->tester, store, access);
        /* Only a loop is worth a test.  */
        if (region->has_loop
                ? !rule_out (test, &hoister->tester, store, access, &conflict,
                             ANY_ORDER)
                : dependence_in (&conflict, ANY_ORDER) != INDEPENDENT)
          return job->explains
                 && refuse (job, region,
                            describe_conflict (&hoister->tester, store, access,
                                               &conflict, ANY_ORDER));
      }
  return true;
}

/* Return how many statements of LOOP there are, or zero if it cannot be
   copied.  */
static uint32_t
copyable_size (const struct dfg_function *function, dfg_id loop)
{
  const struct natural_loop *shape = loop_at (function, loop);
  uint32_t size = 0;
  if (shape->entry == NO_ID || shape->latch == NO_ID
      || loop_has (function, loop, LOOP_ANNOTATED))
    return 0;
  FOR_EACH_IN (block, loop_blocks (function, loop))
    {
      size += copy_size (function, block);
      if (EXCEEDS (function, size, MAX_HOISTING_LOOP_SIZE)
          || !can_copy_block (function, block))
        return 0;
    }
  return size;
}

static bool
runs_each_time (const struct dfg_function *function,
                const struct region_summary *region, dfg_id loop)
{
  dfg_id start = region->branch == NO_ID && region->call == NO_ID
                     ? region->blocks.items[0]
                     : arc_block (&function->cfg, region->entry);
  return runs_each_iteration (function, loop, start);
}

/* Whether LOOP may repeat so often that the host vectorizes it without a
   remainder.  The host can count some loops that this analysis cannot, such as
   those with narrow counters, if they run up to a constant.  */
static bool
has_round_trip (struct hoister *hoister, dfg_id loop)
{
  const struct symbolic *symbolic = hoister->tester.symbolic;
  if (hoister->job->function->traits.level != LEVEL_SPEED
      || loop_at (symbolic->function, loop)->exit_count != 1)
    return false;
  const struct trip *trip = trip_of (&hoister->tester, loop);
  if (trip->counted)
    return constant_trip (trip) > 1 && constant_trip (trip) % 2 == 0;
  struct exit_test test = { .block = NO_ID };
  int64_t limit;
  return next_exit_test (symbolic, loop, &test)
         && integer_value (symbolic->values, test.right, &limit) && limit > 1;
}

/* Whether it would matter if statement ID ran once more before LOOP
   starts.  */
static bool
leaves_trace (const struct dfg_function *function, dfg_id loop, dfg_id id)
{
  const struct statement *statement = statement_at (&function->model, id);
  return has_side_effect (&function->model, id)
         || function->dfg.memory.writes[id]
         || (statement->kind != STATEMENT_BRANCH
             && is_live_into (function, loop,
                              result_variable (&function->model, statement)));
}

/* Whether an iteration of LOOP can be given up at the end of REGION, and begun
   again.  */
static bool
can_restart (const struct dfg_function *function,
             const struct region_summary *region, dfg_id loop)
{
  FOR_EACH_IN (block, loop_blocks (function, loop))
    {
      /* In a cycle with two entries, later ranks may run first.  */
      FOR_EACH_IN (edge, edges_out (&function->cfg, block))
        if (is_back_edge (&function->regions, edge)
            && loop_closed_by (function, edge) == NO_ID)
          return false;
      if (block_rank (&function->regions, block)
          < function->regions.rank[region->exit])
        FOR_EACH_ID (id, function->model.blocks[block])
          if (leaves_trace (function, loop, id))
            return false;
    }
  return true;
}

/* Whether LOOP has no call and no inner loop but REGION, as the host's
   vectorizer wants it.  */
static bool
is_plain_around (const struct dfg_function *function,
                 const struct region_summary *region, dfg_id loop)
{
  FOR_EACH_IN (block, loop_blocks (function, loop))
    {
      if (innermost_loop (function, block) != loop
          && index_of (region->blocks, block) == region->blocks.count)
        return false;
      FOR_EACH_ID (id, function->model.blocks[block])
        if (statement_at (&function->model, id)->flags & STATEMENT_CALLS)
          return false;
    }
  return true;
}

/* Add REGION to the plan for LOOP, if hoisting it is right and pays.  One copy
   of the loop serves any number of regions that run in each iteration, or a
   single one that does not.  */
static bool
plan (struct hoister *hoister, struct region_summary *region, dfg_id loop)
{
  struct job *job = hoister->job;
  const struct dfg_function *function = job->function;
  struct hoisting *planned = &hoister->hoistings[loop];
  find_interface (function, region);
  if ((!region->outputs.count && !region->writes)
      || is_in_fallback (function, loop)
      || !has_invariant_inputs (job, planned, region, loop))
    return false;
  uint32_t size = copyable_size (function, loop);
  if (!size)
    return refuse (
        job, region,
        "the loop around it is too large, has a pragma, or cannot be copied");
  struct hoisting wider
      = { loop, planned->regions, !runs_each_time (function, region, loop),
          copy_run_time_test (&planned->test, function->scratch), false };
  if ((planned->regions.count && (planned->conditional || wider.conditional))
      || (wider.conditional && region->call != NO_ID))
    return false;
  if (!hoister->tester.function)
    hoister->tester = access_tester_start (function);
  if (!has_invariant_memory (hoister, region, loop, &wider.test))
    return false;

  if (has_round_trip (hoister, loop))
    {
      wider.restarts = !wider.conditional && region->call == NO_ID
                       && !has_conditions (&wider.test)
                       && can_restart (function, region, loop);
      if (!wider.restarts
          && (planned->restarts
              || (!function->traits.vectorizes && !has_conditions (&wider.test)
                  && is_plain_around (function, region, loop))))
        return refuse (
            job, region,
            "the loop around it vectorizes better with all its iterations");
    }
  struct emitter rehearsal = start_hand_over (job, &hoister->tester, &wider);
  emit_run_time_test (&rehearsal, &wider.test);
  if (rehearsal.failed)
    return refuse (job, region,
                   "the loop around it may write what it reads, and that "
                   "cannot be tested");
  if (!spend_growth (job, rehearsal.size
                              + (planned->regions.count
                                     ? 0
                                     : size - region->statements.count)))
    return refuse (job, region, "the code would grow too much");
  PUSH (function->scratch, wider.regions, *region);
  *planned = wider;
  return true;
}

/* The innermost loop that the region which ENTRY opens lies in.  */
static dfg_id
loop_around (const struct dfg_function *function, dfg_id entry)
{
  if (arc_is_body (&function->cfg, entry))
    return innermost_loop (function, arc_block (&function->cfg, entry));
  dfg_id inner
      = loop_headed_by (function, function->cfg.edges.items[entry].to);
  return inner == NO_ID || loop_at (function, inner)->entry != entry
             ? NO_ID
             : loop_at (function, inner)->outer;
}

/* Whether LOOP may be copied in the same round as the loops PLANNED, which it
   may not if one holds the other.  They come in layout order, so only the
   latest matters.  */
static bool
is_free (const struct hoister *hoister, id_vector planned, dfg_id loop)
{
  dfg_id latest = planned.count ? planned.items[planned.count - 1] : loop;
  return latest == loop
         || (!loop_encloses (hoister->job->function, loop, latest)
             && !loop_encloses (hoister->job->function, latest, loop));
}

/* Plan to hoist REGION out of the loop around it, if that can be done.  */
static bool
try_region (struct hoister *hoister, struct region_summary *region)
{
  const struct dfg_function *function = hoister->job->function;
  if (!hoister->hoistings)
    hoister->hoistings = NEW_ARRAY (function->scratch, struct hoisting,
                                    loop_count (function));
  dfg_id loop = loop_around (function, region->entry);
  if (loop == NO_ID || !is_free (hoister, hoister->loops, loop)
      || (!hoister->job->explains && !hoister->hoistings[loop].regions.count
          && plainly_varies (function, region, loop))
      || !function_require (hoister->job->function, HAVE_DFG)
      || !plan (hoister, region, loop))
    return false;
  if (hoister->hoistings[loop].regions.count == 1)
    PUSH (function->scratch, hoister->loops, loop);
  PUSH (function->scratch, hoister->marked,
        region_statement (function, region));
  return true;
}

/* After inlining, conditionals are left to the host, which is about to move
   and unswitch them anyway.  */
static bool
is_worth_hoisting (const struct dfg_function *function,
                   const struct region_summary *region)
{
  const struct function_traits *traits = &function->traits;
  return region->has_loop
         || (!traits->after_inlining
             && region->work >= (traits->vectorizes ? MIN_WORK_WITH_VECTORS
                                                    : MIN_WORK));
}

/* One round.  Regions are tried in layout order, so outer ones first; what
   lies in a region that is hoisted waits for the next round.  */
static void
hoist_once (struct job *job)
{
  const struct dfg_function *function = job->function;
  struct hoister hoister = { .job = job };
  for (uint32_t rank = 0;
       has_cycles (function) && rank < arc_count (&function->cfg); rank++)
    {
      dfg_id arc = function->regions.layout[rank];
      struct region_summary region;
      if (function->regions.cycle_start[rank] == NO_ID)
        continue;
      if (arc_is_body (&function->cfg, arc))
        FOR_EACH_ID (id,
                     function->model.blocks[arc_block (&function->cfg, arc)])
          if (summarize_call (function, id, &region))
            try_region (&hoister, &region);
      if (summarize_region (function, arc, &region)
          && is_worth_hoisting (function, &region)
          && try_region (&hoister, &region))
        rank = function->regions.rank[region.exit] - 1;
    }

  picture_marked (job, NULL, list_of (hoister.marked), "invariant region");
  if (!hoister.loops.count)
    return;
  dfg_id *copies = new_id_map (function->scratch, function->cfg.edges.count);
  while (hoister.loops.count)
    apply_hoisting (job, &hoister.tester,
                    &hoister.hoistings[POP (hoister.loops)], copies);
}

void
hoist_regions (struct job *job)
{
  name_counters (job, counter_names);
  run_in_rounds (job, reuse_redundant_regions);
  run_in_rounds (job, hoist_once);
}
