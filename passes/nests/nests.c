/* The loop-nest optimizer: interchange, distribute, jam and tile.

   Numerical code loses most of its time in one way.  The innermost loop is a
   recurrence, such as a sum, or walks down a column; and some loop further out
   is free of dependences.  Bringing a strip of that loop inside lets the host
   vectorize across it, and changes no bit; see schedule.h.

   Each nest is taken as large as it can be described (analysis/nests/).  One
   search then chooses its whole shape (plan.c), and it is written anew, behind
   one test (guard.c) and in front of the old one.  The four passes are thus
   one.  The first of them that is on does the work of all, and each change is
   counted and reported under its own name.  */

#include "analysis/dependence/explanations.h"
#include "passes/edit/rounds.h"
#include "passes/nests/writer.h"
#include "passes/passes.h"

/* Each starts the symbolic analysis of the function anew.  */
DEFINE_LIMIT (MAX_OPTIMISTIC_ATTEMPTS, 64,
              "nests in a function that are tested for wrapping");

static const struct
{
  const char *pass, *remark;
  const char *const counters[2];
} changes[CHANGE_COUNT] = {
  [CHANGE_DISTRIBUTE] = { "distribute",
                          "split this loop, in strips of %u%t",
                          { "loops split", NULL } },
  [CHANGE_INTERCHANGE] = { "interchange",
                           "moved this loop innermost, in strips of %u%t",
                           { "loops moved inwards", NULL } },
  [CHANGE_JAM] = { "jam",
                   "unrolled this loop %u times, and jammed it%t",
                   { "loops jammed", NULL } },
  [CHANGE_TILE]
  = { "tile", "tiled this loop by %u%t", { "loops tiled", NULL } },
};

/* Without a vectorizer that takes any length, most of the gain is in walking
   along rows, which needs no more code than the fallback.  */
static struct nest_choices
find_choices (const struct job *job)
{
  struct nest_choices choices = { 0 };
  for (unsigned change = 0; change < CHANGE_COUNT; change++)
    {
      const struct sibling *sibling = find_sibling (job, changes[change].pass);
      choices.named |= (unsigned)sibling->requested << change;
      if (sibling->is_on
          && (sibling->requested || job->function->traits.vectorizes
              || change == CHANGE_INTERCHANGE))
        choices.allowed |= 1U << change;
    }
  return choices;
}

static dfg_id
statement_of (const struct nest *nest, dfg_id loop)
{
  return loop_statement (nest->tester->function, item_at (nest, loop)->loop);
}

static const char *
describe_dependence (const struct nest *nest,
                     const struct nest_dependence *dependence)
{
  const struct dfg_function *function = nest->tester->function;
  if (dependence->scalar != NO_ID)
    return arena_format (
        function->scratch, "'%s' is carried from one iteration to the next",
        text_of (function, PRINT_NAME,
                 nest->scalars.items[dependence->scalar].variable));
  const struct nest_access *ends[]
      = { &nest->accesses.items[dependence->accesses[0]],
          &nest->accesses.items[dependence->accesses[1]] };
  struct conflict conflict
      = { .doubt = !dependence->is_doubtful ? DOUBT_NONE
                   : ends[0]->base.symbol == ends[1]->base.symbol
                       ? DOUBT_SUBSCRIPTS
                       : DOUBT_BASES };
  return describe_conflict (nest->tester, &ends[0]->access, &ends[1]->access,
                            &conflict, ANY_ORDER);
}

/* Say what keeps NEST as it is, if anything would be gained.  */
static void
explain_dependences (struct job *job, const struct nest *nest,
                     const struct nest_dependences *dependences)
{
  struct schedule wished = start_schedule (nest, dependences);
  struct nest_choices choices
      = { find_choices (job).allowed, .ignores_dependences = true };
  if (plan_nest (&wished, choices))
    for (uint32_t i = 0; i < dependences->list.count; i++)
      if (!keeps_order (&wished, &dependences->list.items[i]))
        {
          explain_miss (
              job, statement_of (nest, 0), "this nest keeps its order: %t",
              describe_dependence (nest, &dependences->list.items[i]));
          return;
        }
  if (!is_innermost (nest, 0))
    explain_miss (job, statement_of (nest, 0),
                  "this nest keeps its order: no other that its bounds allow "
                  "is clearly faster");
}

static const char *
describe_test (const struct nest_dependences *dependences)
{
  return tests_overlap (dependences) ? ", behind a test for overlap"
         : dependences->assumptions.forms.count
             ? ", behind a test of the strides"
             : "";
}

/* The nest is one transformation for limit=, and is made whole or not at all.
 */
static void
transform (struct job *job, const struct schedule *schedule)
{
  bool has_begun = false;
  for (dfg_id loop = 0; loop < schedule->nest->items.count; loop++)
    {
      enum nest_change change = schedule->placings[loop].role == ROLE_PLAIN
                                    ? CHANGE_COUNT
                                    : change_of (schedule, loop);
      if (change == CHANGE_COUNT)
        continue;
      const struct sibling *own
          = work_for (job, find_sibling (job, changes[change].pass));
      name_counters (job, changes[change].counters);
      job->allowance += has_begun;
      has_begun = begin_transformation (
          job, 0, statement_of (schedule->nest, loop), changes[change].remark,
          schedule->placings[loop].width,
          describe_test (schedule->dependences));
      work_for (job, own);
      if (!has_begun)
        return;
    }
  write_nest (job->function, schedule);
}

typedef VECTOR (struct schedule) schedule_vector;

static struct id_list
list_roots (const struct dfg_function *function,
            const schedule_vector *planned)
{
  id_vector roots = { 0 };
  for (uint32_t i = 0; i < planned->count; i++)
    PUSH (function->scratch, roots, item_at (planned->items[i].nest, 0)->loop);
  return list_of (roots);
}

/* What has come of trying to plan a nest.  */
struct attempt
{
  struct schedule schedule; /* Zero if it has not been described.  */
  const char *obstacle;
  bool has_plan;
};

static struct attempt
attempt_nest (const struct job *job, struct access_tester *tester, dfg_id loop,
              const schedule_vector *planned)
{
  struct dfg_function *function = job->function;
  struct nest *nest = NEW_ARRAY (function->scratch, struct nest, 1);
  struct attempt attempt = { .obstacle = describe_nest (tester, loop, nest) };
  if (attempt.obstacle)
    return attempt;
  struct nest_dependences *dependences
      = NEW_ARRAY (function->scratch, struct nest_dependences, 1);
  *dependences = find_nest_dependences (nest);
  attempt.schedule = start_schedule (nest, dependences);
  attempt.schedule.rewritten = list_roots (function, planned);
  attempt.has_plan = plan_nest (&attempt.schedule, find_choices (job));
  if (attempt.has_plan
      && emit_nest_guard (function, &attempt.schedule, NO_ID, NO_ID)
             .emitter.failed)
    return (struct attempt){
      .obstacle = "its bounds and arrays cannot be tested before it starts"
    };
  return attempt;
}

static bool
is_all_affine (const struct attempt *attempt)
{
  const struct nest *nest = attempt->schedule.nest;
  for (uint32_t i = 0; nest && i < nest->accesses.count; i++)
    if (!nest->accesses.items[i].access.address.valid
        && !(access_flags (nest->tester->function,
                           &nest->accesses.items[i].access)
             & REFERENCE_ERRNO))
      return false;
  return nest || attempt->obstacle != bounds_are_not_affine;
}

struct optimizer
{
  struct job *job;
  struct access_tester tester;
  uint32_t optimistic_attempts;
  schedule_vector planned;
};

/* Take what is proved of the nest LOOP, or else what can be tested.  */
static struct attempt
best_attempt (struct optimizer *optimizer, dfg_id loop)
{
  const struct job *job = optimizer->job;
  struct attempt proved
      = attempt_nest (job, &optimizer->tester, loop, &optimizer->planned);
  if (is_all_affine (&proved)
      || FILLS (job->function, optimizer->optimistic_attempts,
                MAX_OPTIMISTIC_ATTEMPTS))
    return proved;
  optimizer->optimistic_attempts++;
  struct access_tester *tester
      = NEW_ARRAY (job->function->scratch, struct access_tester, 1);
  *tester = access_tester_start (job->function);
  tester->symbolic->optimism.loop = loop;
  struct attempt hoped = attempt_nest (job, tester, loop, &optimizer->planned);
  return hoped.has_plan || (!proved.has_plan && !hoped.obstacle) ? hoped
                                                                 : proved;
}

/* Misses are explained after the edits, which are no obstacle to speak of.  */
static bool
holds_new_nest (const struct dfg_function *function, dfg_id loop)
{
  FOR_EACH_IN (block, loop_blocks (function, loop))
    if (loop_has (function, innermost_loop (function, block), LOOP_FALLBACK))
      return true;
  return false;
}

/* Whether a nest right inside that of SCHEDULE gains too, and in whatever
   order its rows lie.  That is the safer bet.  */
static bool
has_surer_part (struct optimizer *optimizer, const struct schedule *schedule)
{
  const struct nest *nest = schedule->nest;
  for (dfg_id id = 1;
       schedule->dependences->ascending.count && id < nest->items.count;
       id = item_at (nest, id)->end)
    if (item_at (nest, id)->kind == ITEM_LOOP && !is_innermost (nest, id))
      {
        struct attempt part
            = best_attempt (optimizer, item_at (nest, id)->loop);
        if (part.has_plan && !part.schedule.dependences->ascending.count)
          return true;
      }
  return false;
}

/* Return false if the loops inside LOOP may do better as nests of their own.
 */
static bool
settle_nest (struct optimizer *optimizer, dfg_id loop)
{
  struct job *job = optimizer->job;
  struct attempt attempt = best_attempt (optimizer, loop);
  const struct schedule *schedule = &attempt.schedule;
  if (attempt.obstacle)
    {
      if (has_inner_loop (job->function, loop)
          && !holds_new_nest (job->function, loop))
        explain_miss (job, loop_statement (job->function, loop),
                      "this nest is not taken as a whole: %t",
                      attempt.obstacle);
      return false;
    }
  /* A row that is reached through a pointer may be fixed further in.  */
  if (!attempt.has_plan)
    {
      if (job->explains)
        explain_dependences (job, schedule->nest, schedule->dependences);
      return is_all_affine (&attempt);
    }
  /* A loop that nothing is done to need not be copied, nor tested for.  */
  if (schedule->placings[0].role == ROLE_PLAIN
      && (!schedule->dependences->pairs.count || !is_all_affine (&attempt)))
    return false;
  if (has_surer_part (optimizer, schedule))
    return false;
  PUSH (job->function->scratch, optimizer->planned, *schedule);
  return true;
}

/* All that a lone loop can undergo is distribution.  */
static bool
is_worth_describing (const struct job *job, dfg_id loop)
{
  return !is_in_fallback (job->function, loop)
         && (has_inner_loop (job->function, loop)
             || find_choices (job).allowed & 1U << CHANGE_DISTRIBUTE);
}

static void
optimize_once (struct job *job)
{
  const struct dfg_function *function = job->function;
  uint32_t count = loop_count (function);
  /* What one round leaves, a second would too.  */
  if (!count || job->round > 0)
    return;
  struct optimizer optimizer
      = { job, .tester = access_tester_start (function) };
  bool *is_settled = NEW_ARRAY (function->scratch, bool, count);
  for (dfg_id loop = 0; loop < count; loop++)
    {
      dfg_id outer = loop_at (function, loop)->outer;
      is_settled[loop] = (outer != NO_ID && is_settled[outer])
                         || !is_worth_describing (job, loop)
                         || settle_nest (&optimizer, loop);
    }

  schedule_vector planned = optimizer.planned;
  id_vector marked = { 0 };
  for (uint32_t i = 0; i < planned.count; i++)
    PUSH (function->scratch, marked, statement_of (planned.items[i].nest, 0));
  picture_marked (job, NULL, list_of (marked), "nest to be reordered");
  while (planned.count)
    transform (job, &POP (planned));
}

void
optimize_nests (struct job *job)
{
  unsigned first = 0;
  while (!find_sibling (job, changes[first].pass)->is_on)
    first++;
  for (unsigned change = 0; change < CHANGE_COUNT; change++)
    if (find_sibling (job, changes[change].pass)->counters == job->counters)
      {
        name_counters (job, changes[change].counters);
        if (change == first)
          run_in_rounds (job, optimize_once);
      }
}
