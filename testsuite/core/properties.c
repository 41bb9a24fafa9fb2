/* Usage: properties NAME [FIRST-SEED [COUNT]]

   Check one property on COUNT random programs.  With a COUNT of 1, also dump
   the program's stages into the current directory.  */

#include "testsuite/core/properties.h"

#include "driver/arguments.h"
#include "driver/pipeline.h"
#include "graph/batch.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct property
{
  const char *name;
  const char *(*check) (struct trial *);
  const char *witness;
};

/* These are tried on programs of random control flow.  */
static const struct property properties[] = {
  { "regions", check_regions, "nontrivial regions" },
  { "dependences", check_dependences, "dependences that bypass a region" },
  { "compact", check_compact, "ports that share their edges" },
  { "updates", check_updates,
    "edits of edges that were confined to a region" },
  { "constants", check_constants, "constant uses" },
  { "forward", check_forward, "facts that have gathered every bit" },
  { "backward", check_backward, "values that steer a branch" },
  { "ranges", check_ranges, "uses that were seen to keep to a range" },
  { "placement", check_placement, "expressions moved by name" },
  { "values", check_values,
    "runs with fewer evaluations than by lazy code motion" },
  { "liveness", check_liveness, "dead statements" },
  { "control", check_control, "control dependences" },
  { "hammocks", check_hammocks, "control dependences in structured code" },
  { "phis", check_phis, "phi functions" },
  { "subscripts", check_subscripts, "equations narrowed" },
  { "conditions", check_conditions, "equations narrowed" },
  { "directions", check_directions, "dependences found exactly" },
  { "slices", check_slices, "runs made shorter" },
  { "execution", check_execution, "runs with parallelism" },
  { "intervals", check_intervals, "intersections of several parts" },
  { "verifier", check_verifier, "faults noticed" },
  { "behaviour", check_behaviour, "runs made shorter" },
};

/* And this on rows of counted loops.  */
static const struct property loops
    = { "loops", check_loops, "runs made shorter" };

static bool dumping;

unsigned
pass_mask (const char *name)
{
  unsigned index = 0;
  while (strcmp (pass_table[index].name, name) != 0)
    index++;
  return 1U << index;
}

/* The toy host cannot write a nest anew, so those passes are left to the
   fuzzers, in GCC.  */
static unsigned
nest_passes (void)
{
  return pass_mask ("interchange") | pass_mask ("distribute")
         | pass_mask ("jam") | pass_mask ("tile");
}

struct host_function
optimized_copy (struct trial *trial, unsigned passes, uint64_t limit)
{
  struct host_function copy = toy_copy (&trial->program, &trial->arena);
  struct settings settings = default_settings ();
  struct statistics totals = { 0 };
  settings.passes_on = passes & ~nest_passes ();
  settings.passes_off
      = nest_passes () | (passes == DEFAULT_PASSES ? 0 : ~passes);
  settings.limit = limit;
  settings.verify = true;
  settings.dump.formats = 1U << DUMP_TEXT | 1U << DUMP_DOT;
  settings.dump.kinds = (1U << GRAPH_KIND_COUNT) - 1;
  optimize_function (&toy_host, &copy, &settings, &trial->traits, &totals);
  return copy;
}

void
require_graph (struct dfg_function *function, uint64_t seed, bool compact)
{
  /* Random programs have too few variables for the usual crowd, or to fill
     a batch.  */
  function->widths = (struct compact_widths){
    .batch = seed % 5 ? 2 * (seed % 5) : BATCH_WIDTH, .crowd = 1 + seed % 3
  };
  function_require (function, HAVE_DFG | (compact ? COMPACT_WILL_DO : 0));
}

static void
link_steps (struct trial *trial, dfg_id from, dfg_id to)
{
  PUSH (&trial->arena, trial->steps.items[from].next, to);
  PUSH (&trial->arena, trial->steps.items[to].previous, from);
}

static void
build_steps (struct trial *trial)
{
  const struct cfg *cfg = &trial->function.cfg;
  const struct model *model = &trial->function.model;
  trial->last_step = NEW_ARRAY (&trial->arena, dfg_id, arc_count (cfg));
  trial->statement_step
      = NEW_ARRAY (&trial->arena, dfg_id, model->statements.count);
  for (dfg_id arc = 0; arc < arc_count (cfg); arc++)
    {
      PUSH (&trial->arena, trial->steps,
            (struct step){ .arc = arc, .statement = NO_ID });
      trial->last_step[arc] = arc;
    }
  for (dfg_id statement = 0; statement < model->statements.count; statement++)
    {
      dfg_id arc = body_arc (cfg, statement_at (model, statement)->block);
      dfg_id step = trial->statement_step[statement] = trial->steps.count;
      PUSH (&trial->arena, trial->steps,
            (struct step){ .arc = arc, .statement = statement });
      link_steps (trial, trial->last_step[arc], step);
      trial->last_step[arc] = step;
    }
  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    {
      link_steps (
          trial, trial->last_step[body_arc (cfg, cfg->edges.items[edge].from)],
          edge);
      link_steps (trial, edge, body_arc (cfg, cfg->edges.items[edge].to));
    }
}

const bool *
steps_after (struct trial *trial, dfg_id from, dfg_id stop)
{
  bool *seen = NEW_ARRAY (&trial->arena, bool, trial->steps.count);
  dfg_id *stack = NEW_ARRAY (&trial->arena, dfg_id, trial->steps.count + 1);
  uint32_t depth = 0;
  stack[depth++] = from;
  while (depth)
    {
      const struct step *step = &trial->steps.items[stack[--depth]];
      FOR_EACH_IN (next, step->next)
        {
          if (!seen[next] && next != stop)
            stack[depth++] = next;
          seen[next] = true;
        }
    }
  return seen;
}

const bool *
steps_reached (struct trial *trial, dfg_id from, dfg_id variable)
{
  return steps_reached_until (trial, from, variable, NULL);
}

const bool *
steps_reached_until (struct trial *trial, dfg_id from, dfg_id variable,
                     const bool *stops)
{
  bool *reached = NEW_ARRAY (&trial->arena, bool, trial->steps.count);
  id_vector stack = { 0 };
  PUSH (&trial->arena, stack, from);
  while (stack.count)
    {
      const struct step *step = &trial->steps.items[POP (stack)];
      FOR_EACH_IN (next, step->next)
        {
          if (!reached[next] && !(stops && stops[next])
              && !step_assigns (trial, next, variable))
            PUSH (&trial->arena, stack, next);
          reached[next] = true;
        }
    }
  return reached;
}

bool
encloses_region (struct trial *trial, dfg_id first, dfg_id second)
{
  dfg_id start = body_arc (&trial->function.cfg, CFG_ENTRY);
  dfg_id end = body_arc (&trial->function.cfg, CFG_EXIT);
  if (first == second)
    return true;
  if (second == start || first == end)
    return false;
  if (first != start && steps_after (trial, start, first)[second])
    return false;
  const bool *inside = steps_after (trial, first, second);
  return (second == end || !inside[end]) && !inside[first]
         && !steps_after (trial, second, first)[second];
}

bool
step_assigns (const struct trial *trial, dfg_id step, dfg_id variable)
{
  const struct memory *memory = &trial->function.dfg.memory;
  dfg_id statement = trial->steps.items[step].statement;
  if (statement == NO_ID || variable == NO_ID)
    return false;
  return is_class (memory, variable)
             ? has_class (memory->writes[statement],
                          variable - memory->first_variable)
             : toy_statement_at (&trial->program, statement)->result
                   == variable;
}

bool
step_reads (const struct trial *trial, dfg_id step, dfg_id variable)
{
  dfg_id statement = trial->steps.items[step].statement;
  if (statement != NO_ID)
    FOR_EACH_ID (use, statement_at (&trial->function.model, statement)->uses)
      if (used_variable (&trial->function.model, use) == variable)
        return true;
  return false;
}

/* Targets with few registers and with many, at each level.  */
static struct function_traits
choose_traits (uint64_t seed)
{
  uint64_t state = seed << 32;
  struct function_traits traits = { .name = "toy",
                                    .source_file = "random",
                                    .dump_stem = "toy",
                                    .level = seed % (LEVEL_SPEED + 1),
                                    .selected = dumping,
                                    .reported = dumping,
                                    .wants_remarks = dumping,
                                    .address_bits = 32 };
  traits.registers = toy_random (&state, 4) ? 14 : 6;
  traits.saved_registers = traits.registers / 3;
  traits.vectorizes
      = traits.level == LEVEL_SPEED && toy_random (&state, 4) == 0;
  traits.finds_idioms = traits.level >= LEVEL_SIZE;
  return traits;
}

struct totals
{
  uint64_t witnesses, shortfalls;
  struct coverage coverage;
};

static const char *
try_seed (const struct property *property, uint64_t seed,
          struct totals *totals)
{
  struct trial trial = { .seed = seed,
                         .traits = choose_traits (seed),
                         .coverage = &totals->coverage };
  trial.program = property == &loops ? toy_generate_loops (seed, &trial.arena)
                                     : toy_generate (seed, &trial.arena);
  function_start (&trial.function, &toy_host, &trial.program, &trial.traits);
  require_graph (&trial.function, seed, false);
  build_steps (&trial);
  if (dumping)
    optimized_copy (&trial, ~0U, UINT64_MAX);
  const char *failure = property->check (&trial);
  totals->witnesses += trial.witnesses;
  totals->shortfalls += trial.falls_short;
  function_finish (&trial.function);
  arena_release (&trial.arena);
  return failure;
}

/* Programs of random control flow have no counted loops, and no addresses or
   conditions that are computed in steps.  */
static unsigned
spared_passes (const struct property *property)
{
  unsigned spared = nest_passes ();
  return property == &loops
             ? spared
             : spared | pass_mask ("fuse") | pass_mask ("hoist")
                   | pass_mask ("strength") | pass_mask ("combine");
}

int
main (int argc, char **argv)
{
  const struct property *property
      = argc > 1 && strcmp (loops.name, argv[1]) == 0 ? &loops : NULL;
  for (size_t i = 0; argc > 1 && i < sizeof properties / sizeof *properties;
       i++)
    if (strcmp (properties[i].name, argv[1]) == 0)
      property = &properties[i];
  if (!property)
    {
      fputs ("usage: properties NAME [FIRST-SEED [COUNT]]\n", stderr);
      return EXIT_FAILURE;
    }
  uint64_t first = argc > 2 ? strtoull (argv[2], NULL, 10) : 1;
  uint64_t count = argc > 3 ? strtoull (argv[3], NULL, 10) : 3000;
  struct totals totals = { 0 };
  dumping = count == 1;
  for (uint64_t seed = first; seed < first + count; seed++)
    {
      const char *failure = try_seed (property, seed, &totals);
      if (failure)
        {
          printf ("FAILED: %s, seed %" PRIu64 ": %s\n", property->name, seed,
                  failure);
          return EXIT_FAILURE;
        }
    }
  printf ("%s: %" PRIu64 " programs, %" PRIu64 " %s, %" PRIu64 " fell short\n",
          property->name, count, totals.witnesses, property->witness,
          totals.shortfalls);
  if (totals.coverage.programs)
    print_coverage (&totals.coverage);

  /* A property that its programs hardly exercise shows nothing.  */
  bool exercised
      = totals.witnesses >= count / 4
        && (!totals.coverage.programs || dumping
            || is_covered (&totals.coverage, spared_passes (property)));
  return exercised && totals.shortfalls <= count / 1000 ? EXIT_SUCCESS
                                                        : EXIT_FAILURE;
}
