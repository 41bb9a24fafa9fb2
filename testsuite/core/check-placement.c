/* PRE against dense lazy code motion on edges, one expression at a time.

   The pass is held to that at -Og.  At other levels it need only make no path
   longer, since it leaves some work undone there on purpose.  */

#include "testsuite/core/properties.h"

#include "passes/pre/pre.h"

#include <string.h>

enum
{
  RUNS = 8,
  FUEL = 200
};

/* All by step.  */
struct motion
{
  struct trial *trial;
  bool *computes, *kills, *obstructs;
  bool *anticipated_in, *available_out, *later_in;
};

static bool *
all_true (struct trial *trial)
{
  return memset (NEW_ARRAY (&trial->arena, bool, trial->steps.count), true,
                 trial->steps.count);
}

/* Whether ARC lies in a region that has nothing to do with the expression.  */
static bool
is_bypassed (const struct motion *motion, dfg_id arc)
{
  struct trial *trial = motion->trial;
  const struct regions *regions = &trial->function.regions;
  dfg_id entry = regions->parent[regions->chain[arc]];
  FOR_EACH_IN (sibling, group (&regions->chains, regions->chain[arc]))
    if (regions->next_in_chain[sibling] == arc)
      entry = sibling;
  if (entry == NO_ID)
    return false;
  const bool *inside = steps_after (trial, trial->last_step[entry],
                                    regions->next_in_chain[entry]);
  for (dfg_id step = 0; step < trial->steps.count; step++)
    if (inside[step] && (motion->computes[step] || motion->kills[step]))
      return false;
  return true;
}

/* Whether nothing may be hoisted above STEP.  */
static bool
obstructs (const struct motion *motion, dfg_id id, bool may_trap)
{
  const struct trial *trial = motion->trial;
  const struct dfg_function *function = &trial->function;
  const struct step *step = &trial->steps.items[id];
  if (step->statement != NO_ID)
    return may_trap
           && statement_at (&function->model, step->statement)->flags
                  & STATEMENT_BARRIER;
  if (!arc_is_body (&function->cfg, id))
    return may_trap && is_back_edge (&function->regions, id);
  FOR_EACH_IN (edge, step->previous)
    if (step->previous.count > 1
        && function->cfg.edges.items[edge].kind != CFG_NORMAL)
      return !is_bypassed (motion, id);
  return false;
}

static bool
anticipated_out (const struct motion *motion, dfg_id step)
{
  id_vector successors = motion->trial->steps.items[step].next;
  bool all = successors.count > 0;
  FOR_EACH_IN (next, successors)
    all &= motion->anticipated_in[next];
  return all;
}

static bool
is_later (const struct motion *motion, dfg_id from, dfg_id to)
{
  bool earliest = motion->anticipated_in[to] && !motion->available_out[from]
                  && (motion->kills[from] || motion->obstructs[from]
                      || !anticipated_out (motion, from));
  return earliest || (motion->later_in[from] && !motion->computes[from]);
}

static bool
lower (bool *fact, bool value)
{
  bool changed = *fact && !value;
  *fact &= value;
  return changed;
}

static void
solve (struct motion *motion)
{
  const struct trial *trial = motion->trial;
  for (bool changed = true; changed;)
    {
      changed = false;
      for (dfg_id step = 0; step < trial->steps.count; step++)
        {
          bool available = trial->steps.items[step].previous.count > 0;
          FOR_EACH_IN (previous, trial->steps.items[step].previous)
            available &= motion->available_out[previous];
          changed |= lower (&motion->available_out[step],
                            (available || motion->computes[step])
                                && !motion->kills[step]);
          changed |= lower (&motion->anticipated_in[step],
                            motion->computes[step]
                                || (anticipated_out (motion, step)
                                    && !motion->kills[step]
                                    && !motion->obstructs[step]));
        }
    }
  for (bool changed = true; changed;)
    {
      changed = false;
      for (dfg_id step = 0; step < trial->steps.count; step++)
        {
          bool later = motion->anticipated_in[step];
          FOR_EACH_IN (previous, trial->steps.items[step].previous)
            later &= is_later (motion, previous, step);
          changed |= lower (&motion->later_in[step], later);
        }
    }
}

static struct motion
move_lazily (struct trial *trial, const struct toy_statement *expression)
{
  struct motion motion = { trial,
                           all_true (trial),
                           all_true (trial),
                           all_true (trial),
                           all_true (trial),
                           all_true (trial),
                           all_true (trial) };
  for (dfg_id step = 0; step < trial->steps.count; step++)
    {
      dfg_id statement = trial->steps.items[step].statement;
      motion.computes[step]
          = statement != NO_ID
            && toy_same_expression (
                toy_statement_at (&trial->program, statement), expression);
      motion.kills[step]
          = step_assigns (trial, step, expression->operands[0].variable)
            || step_assigns (trial, step, expression->operands[1].variable);
    }
  for (dfg_id step = 0; step < trial->steps.count; step++)
    motion.obstructs[step]
        = obstructs (&motion, step, expression->code == TOY_DIVIDE);
  solve (&motion);
  return motion;
}

static bool
inserts_on (const struct motion *motion, dfg_id edge)
{
  dfg_id target = motion->trial->steps.items[edge].next.items[0];
  return is_later (motion, edge, target) && !motion->later_in[target];
}

static uint32_t
kept_in_block (const struct motion *motion, dfg_id block)
{
  uint32_t count = 0;
  FOR_EACH_ID (statement, motion->trial->function.model.blocks[block])
    {
      dfg_id step = motion->trial->statement_step[statement];
      count += motion->computes[step] && motion->later_in[step];
    }
  return count;
}

static uint32_t
count_in_block (const struct toy_block *block,
                const struct toy_statement *expression)
{
  uint32_t count = 0;
  for (uint32_t i = 0; i < block->statements.count; i++)
    count += toy_same_expression (&block->statements.items[i], expression);
  return count;
}

static uint32_t
count_in_run (const struct toy_run *run,
              const struct toy_statement *expression)
{
  uint32_t count = 0;
  for (uint32_t i = 0; i < run->evaluations.count; i++)
    count += toy_same_expression (&run->evaluations.items[i], expression);
  return count;
}

/* The same places make the same lifetimes: nothing is computed too early.  */
static const char *
compare_places (const struct motion *motion,
                const struct host_function *optimized,
                const struct toy_statement *expression)
{
  struct trial *trial = motion->trial;
  for (dfg_id block = 0; block < trial->program.blocks.count; block++)
    REQUIRE (count_in_block (&optimized->blocks.items[block], expression)
             == kept_in_block (motion, block));
  for (dfg_id edge = 0; edge < trial->program.edges.count; edge++)
    {
      struct toy_site site = trial->program.edges.items[edge];
      const struct toy_block *target
          = &optimized->blocks.items[optimized->blocks.items[site.block]
                                         .successors.items[site.index]];
      REQUIRE ((target->splits_edge ? count_in_block (target, expression) : 0)
               == inserts_on (motion, edge));
    }
  return NULL;
}

/* How often RUN would compute the expression, once that has moved.  */
static uint32_t
count_on_path (const struct motion *motion, const struct toy_run *run)
{
  const struct cfg *cfg = &motion->trial->function.cfg;
  uint32_t count = 0;
  for (uint32_t i = 0; i < run->path.count; i++)
    {
      dfg_id edge = edges_out (cfg, run->path.items[i].block)
                        .items[run->path.items[i].index];
      count += inserts_on (motion, edge)
               + kept_in_block (motion, cfg->edges.items[edge].to);
    }
  return count;
}

/* If not MOVED, the expression is for the second stage.  */
static const char *
compare_paths (const struct motion *motion,
               const struct host_function *optimized,
               const struct toy_statement *expression, bool moved)
{
  struct trial *trial = motion->trial;
  for (uint64_t inputs = 0; inputs < RUNS; inputs++)
    {
      struct toy_run before
          = toy_run (&trial->program, inputs, FUEL, &trial->arena);
      if (before.ending != TOY_FINISHED)
        continue;
      struct toy_run after = toy_run (optimized, inputs, FUEL, &trial->arena);
      uint32_t expected = count_on_path (motion, &before);
      REQUIRE (expected <= count_in_run (&before, expression));
      REQUIRE (count_in_run (&after, expression)
               == (moved ? expected : count_in_run (&before, expression)));
    }
  return NULL;
}

/* Both stages ask analysis/dataflow/lazy-code-motion.c, whose answer must be
   right for every expression, whichever of them goes on to move it.  */
static const char *
compare_answers (const struct motion *motion,
                 const struct toy_statement *expression)
{
  struct trial *trial = motion->trial;
  struct dfg_function *function = &trial->function;
  id_vector statements = { 0 };
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, function->model.blocks[function->regions.blocks[i]])
      if (motion->computes[trial->statement_step[id]])
        PUSH (&trial->arena, statements, id);
  struct job job = { .function = function, .requested = true };
  struct placement placement
      = list_computations (&job, list_of (statements), &trial->arena);
  struct events kills[2];
  for (unsigned i = 0; i < 2; i++)
    if (expression->operands[i].variable != NO_ID)
      kills[placement.kill_list_count++] = dfg_assignments (
          &function->dfg, expression->operands[i].variable, EVENT_KILL);
  placement.kills = kills;
  struct placer placer;
  placer_start (&placer, &function->dfg, &trial->arena);
  place (&placer, &placement, &trial->arena);

  for (dfg_id i = 0; i < statements.count; i++)
    REQUIRE (is_redundant (&placement, i)
             == !motion->later_in[trial->statement_step[statements.items[i]]]);
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    REQUIRE (
        (index_of (placement.insertions, edge) < placement.insertions.count)
        == inserts_on (motion, edge));
  return NULL;
}

/* Whether OPTIMIZED computes EXPRESSION just where the program does.  */
static bool
is_left_alone (const struct trial *trial,
               const struct host_function *optimized,
               const struct toy_statement *expression)
{
  const struct host_function *program = &trial->program;
  for (dfg_id id = 0; id < optimized->blocks.count; id++)
    if (count_in_block (&optimized->blocks.items[id], expression)
        != (id < program->blocks.count
                ? count_in_block (&program->blocks.items[id], expression)
                : 0))
      return false;
  return true;
}

static struct host_function
shared_by_name (struct trial *trial)
{
  struct host_function copy = toy_copy (&trial->program, &trial->arena);
  struct function_traits traits
      = { .level = LEVEL_DEBUG, .address_bits = trial->traits.address_bits };
  struct dfg_function function;
  function_start (&function, &toy_host, &copy, &traits);
  function_require (&function, HAVE_DFG);
  struct pass_counters counters = { 0 };
  struct job job
      = { &function, .allowance = UINT64_MAX, .counters = &counters };
  share_by_name (&job);
  job_commit (&job);
  function_finish (&function);
  return copy;
}

/* Statement ID, if it is the first to compute some expression; else null.  */
static const struct toy_statement *
new_expression_at (const struct trial *trial, dfg_id id)
{
  const struct toy_statement *expression
      = toy_statement_at (&trial->program, id);
  for (dfg_id earlier = 0; earlier < id; earlier++)
    if (toy_same_expression (toy_statement_at (&trial->program, earlier),
                             expression))
      return NULL;
  return toy_is_expression (expression) ? expression : NULL;
}

/* The first stage moves an expression lazily or not at all.  check_values sees
   that the second takes the rest.  */
const char *
check_placement (struct trial *trial)
{
  struct host_function optimized = shared_by_name (trial);
  const char *failure = NULL;
  for (dfg_id id = 0; id < trial->program.statements.count && !failure; id++)
    {
      const struct toy_statement *expression = new_expression_at (trial, id);
      if (!expression)
        continue;
      struct motion motion = move_lazily (trial, expression);
      bool moved = !is_left_alone (trial, &optimized, expression);
      trial->witnesses += moved;
      failure = compare_answers (&motion, expression);
      if (!failure && moved)
        failure = compare_places (&motion, &optimized, expression);
      if (!failure)
        failure = compare_paths (&motion, &optimized, expression, moved);
    }
  return failure;
}

static uint32_t
count_arithmetic (const struct toy_run *run)
{
  uint32_t count = 0;
  for (uint32_t i = 0; i < run->evaluations.count; i++)
    count += toy_is_expression (&run->evaluations.items[i]);
  return count;
}

/* No path gets longer, and hardly ever does the whole pass fall short of lazy
   code motion.  */
const char *
check_values (struct trial *trial)
{
  VECTOR (struct motion) motions = { 0 };
  for (dfg_id id = 0; id < trial->program.statements.count; id++)
    if (new_expression_at (trial, id))
      PUSH (&trial->arena, motions,
            move_lazily (trial, new_expression_at (trial, id)));
  struct host_function at_level
      = optimized_copy (trial, pass_mask ("pre"), UINT64_MAX);
  trial->traits.level = LEVEL_DEBUG;
  struct host_function at_best
      = optimized_copy (trial, pass_mask ("pre"), UINT64_MAX);

  for (uint64_t inputs = 0; inputs < RUNS; inputs++)
    {
      struct toy_run original
          = toy_run (&trial->program, inputs, FUEL, &trial->arena);
      if (original.ending != TOY_FINISHED)
        continue;
      struct toy_run usual = toy_run (&at_level, inputs, FUEL, &trial->arena);
      struct toy_run best = toy_run (&at_best, inputs, FUEL, &trial->arena);
      REQUIRE (usual.evaluations.count <= original.evaluations.count);
      REQUIRE (best.evaluations.count <= original.evaluations.count);
      uint32_t lazy = 0;
      for (uint32_t i = 0; i < motions.count; i++)
        lazy += count_on_path (&motions.items[i], &original);
      trial->falls_short |= count_arithmetic (&best) > lazy;
      trial->witnesses += count_arithmetic (&best) < lazy;
    }
  return NULL;
}
