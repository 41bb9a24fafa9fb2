/* Whether loops may be fused.

   No variable may carry a value from one loop to another, and one that they
   merely both use is renamed.  fuse-dependences.c sees to memory.

   The loops run behind the last one, so the earlier ones are "held" while
   the code after them goes ahead.  The planner walks from the first loop to
   the last, and keeps track of what the held statements read and write.  A
   statement between two loops stays in place if it does not depend on them.
   Otherwise it is held too, and sinks below the fused loop, so the later loops
   must not depend on it at all.  */

#include "passes/edit/duplication.h"
#include "passes/loops/fuse.h"

/* What the held statements do with a variable.  */
enum usage
{
  READ = 1,
  WRITTEN = 2
};

struct planner
{
  struct job *job;
  struct fusion *fusion;
  unsigned char *usage; /* By variable: a mask of enum usage.  */
  /* The loop that is to join.  It is past the last while the statements behind
     that are placed.  */
  const struct member *later;
  access_vector sunk_accesses;
  bool stores, signals; /* Some held statement stores; may trap.  */
};

bool
refuse_fusion (struct job *job, const struct member *later, const char *reason)
{
  return explain_miss (job, later->test, "not fused with the loop before: %t",
                       reason);
}

/* The loop that a refusal is about.  */
static const struct member *
joining (const struct planner *planner)
{
  const struct fusion *fusion = planner->fusion;
  return planner->later - (planner->later == fusion->members + fusion->count);
}

static bool
refuse_for (const struct planner *planner, const char *format, dfg_id id)
{
  return explain_miss (planner->job, joining (planner)->test,
                       arena_format (planner->job->function->scratch,
                                     "not fused with the loop before: %s",
                                     format),
                       id);
}

static uint32_t
later_index (const struct planner *planner)
{
  return (uint32_t)(planner->later - planner->fusion->members);
}

/* Mark the variables of statement ID as READ or WRITTEN, and keep only the
   marks in MASK.  So a MASK of zero clears them.  */
static void
note_usage (struct planner *planner, dfg_id id, unsigned mask)
{
  const struct model *model = &planner->job->function->model;
  dfg_id assigned = assigned_variable (model, id);
  FOR_EACH_ID (use, operand_uses (model, statement_at (model, id)))
    if (used_variable (model, use) != NO_ID)
      planner->usage[used_variable (model, use)]
          = (planner->usage[used_variable (model, use)] | READ) & mask;
  if (assigned != NO_ID)
    planner->usage[assigned] = (planner->usage[assigned] | WRITTEN) & mask;
}

static bool
signals (const struct dfg_function *function, dfg_id id)
{
  return statement_at (&function->model, id)->flags & STATEMENT_SIGNALS;
}

static void
hold (struct planner *planner, dfg_id id)
{
  PUSH (planner->job->function->scratch, planner->fusion->held, id);
  note_usage (planner, id, READ | WRITTEN);
  planner->stores |= planner->job->function->dfg.memory.writes[id] != 0;
  planner->signals |= signals (planner->job->function, id);
}

/* Whether running statement ID before the held ones would change the order of
   a trap and a store, or of two traps.  A signal handler could tell.  */
static bool
reorders_trap (const struct planner *planner, dfg_id id)
{
  return signals (planner->job->function, id)
             ? planner->stores || planner->signals
             : planner->signals
                   && planner->job->function->dfg.memory.writes[id];
}

/* A variable that statement ID reads and a held one writes, or NO_ID.  */
static dfg_id
find_flow (const struct planner *planner, dfg_id id)
{
  const struct model *model = &planner->job->function->model;
  FOR_EACH_ID (use, operand_uses (model, statement_at (model, id)))
    if (used_variable (model, use) != NO_ID
        && planner->usage[used_variable (model, use)] & WRITTEN)
      return used_variable (model, use);
  return NO_ID;
}

/* Let VARIABLE be assigned ahead of the held statements, by renaming it in
   those.  They take its value from the entry of loop number MEMBER.  What they
   leave in it is lost, so unless the assignment KILLS that, they must only
   read it.  Return whether this can be done.  */
static bool
set_free (struct planner *planner, dfg_id variable, bool kills,
          uint32_t member)
{
  if (variable == NO_ID || !planner->usage[variable])
    return true;
  /* The entry of a guarded loop is no place to take a value from.  */
  if (planner->fusion->stretch.has_guards
      || (planner->usage[variable] & WRITTEN && !kills)
      || variable_has (&planner->job->function->model, variable,
                       VARIABLE_PINNED))
    return false;
  PUSH (planner->job->function->scratch, planner->fusion->renamings,
        (struct renaming){ variable, planner->fusion->held.count, member });
  planner->usage[variable] = 0;
  return true;
}

/* Whether statement ID, between two loops, can assign its variable ahead of
   the held statements; if so, free that.  It cannot if they use the variable
   and an earlier statement of the same gap assigns it, since the renamed
   variable would get its value before the gap.  */
static bool
may_stay (struct planner *planner, dfg_id id, bool kills)
{
  const struct model *model = &planner->job->function->model;
  dfg_id variable = assigned_variable (model, id);
  const dfg_id *gap
      = planner->fusion->stretch.gaps[later_index (planner)].items;
  for (; variable != NO_ID && planner->usage[variable] && *gap != id; gap++)
    if (assigned_variable (model, *gap) == variable)
      return false;
  return set_free (planner, variable, kills, later_index (planner) - 1);
}

/* Whether statement ID may have a dependence with one of the accesses
   EARLIER.  */
static bool
conflicts_with (struct planner *planner, access_vector earlier, dfg_id id)
{
  struct access_tester *tester = planner->fusion->tester;
  for (uint32_t i = 0; i < earlier.count; i++)
    {
      access_vector own = { 0 };
      list_accesses (tester, &own, id, earlier.items[i].loop);
      for (uint32_t j = 0; j < own.count; j++)
        if (find_reordering_conflict (tester, &earlier.items[i], &own.items[j])
                .relation.orderings)
          return true;
    }
  return false;
}

static bool
depends_on_held (struct planner *planner, dfg_id id)
{
  if (find_flow (planner, id) != NO_ID || reorders_trap (planner, id)
      || conflicts_with (planner, planner->sunk_accesses, id))
    return true;
  for (const struct member *member = planner->fusion->members;
       member < planner->later; member++)
    if (conflicts_with (planner, member->accesses, id))
      return true;
  return false;
}

/* Let statement ID, between two loops, stay or sink.  Return false if it can
   do neither.  */
static bool
place_statement (struct planner *planner, dfg_id id)
{
  const struct dfg_function *function = planner->job->function;
  const struct statement *statement = statement_at (&function->model, id);
  if (has_side_effect (&function->model, id))
    return refuse_for (planner,
                       "the call or volatile access in line %l, between them, "
                       "must keep its order",
                       id);
  struct fusion *fusion = planner->fusion;
  bool is_sure = always_runs (fusion, statement->block);
  if (!depends_on_held (planner, id) && may_stay (planner, id, is_sure))
    return true;
  /* One that shares the guard of a loop can sink with that.  */
  if ((!is_sure
       && member_on_chain_of (fusion, statement->block) == fusion->count)
      || statement->kind == STATEMENT_BRANCH
      || statement->flags & STATEMENT_UNIQUE)
    return refuse_for (
        planner, "the conditional in line %l, between them, depends on that",
        id);

  hold (planner, id);
  PUSH (function->scratch, fusion->sunk,
        (struct placement){ id, later_index (planner) });
  list_accesses (fusion->tester, &planner->sunk_accesses, id,
                 joining (planner)->loop);
  return true;
}

static bool
place_gap (struct planner *planner)
{
  FOR_EACH_IN (id, planner->fusion->stretch.gaps[later_index (planner)])
    if (!place_statement (planner, id))
      return false;
  return true;
}

/* Whether a statement of the later loop, other than ID and the LIFTED, assigns
   VARIABLE, which may be an alias class.  */
static bool
is_changed (const struct planner *planner, id_vector lifted, dfg_id id,
            dfg_id variable)
{
  const struct dfg_function *function = planner->job->function;
  const struct memory *memory = &function->dfg.memory;
  FOR_EACH_IN (other, planner->later->statements)
    if (is_class (memory, variable)
            ? has_class (memory->writes[other],
                         variable - memory->first_variable)
            : other != id
                  && assigned_variable (&function->model, other) == variable
                  && index_of (lifted, other) == lifted.count)
      return true;
  return false;
}

/* Whether statement ID, in the header of the later loop, could as well run
   just once, in front of that.  */
static bool
can_lift (struct planner *planner, id_vector lifted, dfg_id id)
{
  const struct dfg_function *function = planner->job->function;
  const struct statement *statement = statement_at (&function->model, id);
  dfg_id result = assigned_variable (&function->model, id);
  if (result == NO_ID || planner->usage[result]
      || statement->flags
             & (STATEMENT_SIGNALS | STATEMENT_BARRIER | STATEMENT_ANCHORED)
      || is_live_into (function, planner->later->loop, result)
      || is_changed (planner, lifted, id, result))
    return false;
  FOR_EACH_ID (use, statement->uses)
    if (used_variable (&function->model, use) != NO_ID
        && is_changed (planner, lifted, NO_ID,
                       used_variable (&function->model, use)))
      return false;
  return !depends_on_held (planner, id);
}

/* Hold the statements of the later loop.  After inlining, the next loop often
   reads its bounds from the header of this one, where v.size () was worked
   out. Such invariants stay behind, so that nothing flows from loop to loop.
 */
static void
hold_loop (struct planner *planner)
{
  const struct dfg_function *function = planner->job->function;
  struct fusion *fusion = planner->fusion;
  id_vector lifted = { 0 };
  if (function->traits.after_inlining
      && later_index (planner) + 1 < fusion->count)
    FOR_EACH_ID (id,
                 function->model
                     .blocks[loop_at (function, planner->later->loop)->header])
      if (can_lift (planner, lifted, id))
        {
          PUSH (function->scratch, lifted, id);
          PUSH (function->scratch, fusion->lifted,
                (struct placement){ id, later_index (planner) });
        }
  FOR_EACH_IN (id, planner->later->statements)
    if (index_of (lifted, id) == lifted.count)
      hold (planner, id);
}

/* Whether the later loop takes no variable's value from a held statement, and
   keeps the order of traps.  Rename the variables that it merely reuses.  */
static bool
has_own_variables (struct planner *planner)
{
  static const char flows[] = "flow dependence on '%v', which that computes";
  const struct dfg_function *function = planner->job->function;
  FOR_EACH_IN (id, planner->later->statements)
    {
      dfg_id variable = assigned_variable (&function->model, id);
      if (variable != NO_ID && planner->usage[variable]
          && !set_free (
              planner, variable,
              !is_live_into (function, planner->later->loop, variable),
              later_index (planner)))
        return refuse_for (planner, flows, variable);
    }
  FOR_EACH_IN (id, planner->later->statements)
    {
      if (find_flow (planner, id) != NO_ID)
        return refuse_for (planner, flows, find_flow (planner, id));
      if (reorders_trap (planner, id))
        return refuse_for (planner,
                           "line %l must keep its order with a division or "
                           "call that may trap",
                           id);
    }
  return true;
}

/* Whether MEMBER is the loop of a Fortran statement on whole arrays.  Those
   arrays have one shape, but the loop counts by just one of them.  So two such
   loops often repeat equally often although their bounds look different.  */
static bool
has_hidden_counter (const struct dfg_function *function,
                    const struct member *member)
{
  dfg_id counter = used_variable (
      &function->model,
      statement_at (&function->model, member->test)->uses.first);
  return counter != NO_ID
         && variable_has (&function->model, counter, VARIABLE_ARRAY_COUNTER);
}

/* Note how the number of iterations of the later loop compares to that of the
   first.  Return false if that rules fusion out.  */
static bool
relate_trips (struct planner *planner)
{
  struct fusion *fusion = planner->fusion;
  const struct trip *first = trip_of (fusion->tester, fusion->members->loop);
  const struct trip *later = trip_of (fusion->tester, planner->later->loop);
  dfg_assert (first->counted && later->counted);
  bool are_equal = trips_are_equal (first, later);
  if (planner->job->function->traits.after_inlining
      && !(are_equal && fusion->members->tests_first
           && planner->later->tests_first))
    fusion->trips = TRIPS_DIFFER;
  if (are_equal || fusion->trips == TRIPS_DIFFER)
    return true;
  struct affine difference
      = affine_difference (&first->distance, &later->distance);
  fusion->trips = TRIPS_TESTED;
  return (!affine_is_constant (&difference)
          && has_hidden_counter (planner->job->function, fusion->members)
          && has_hidden_counter (planner->job->function, planner->later))
         || refuse_fusion (planner->job, planner->later,
                           "their numbers of iterations may differ");
}

static bool
can_join (struct planner *planner)
{
  int64_t *shift = &planner->fusion->shifts[later_index (planner)];
  shift[0] = shift[-1];
  if (!relate_trips (planner))
    return false;
  if (!place_gap (planner) || !has_own_variables (planner)
      || !avoids_sunk (planner->fusion, planner->sunk_accesses,
                       planner->later))
    return false;
  for (const struct member *member = planner->fusion->members;
       member < planner->later; member++)
    if (!keeps_behind (planner->fusion, member, planner->later))
      return false;
  return true;
}

uint32_t
plan_fusion (struct fusion *fusion, unsigned char *usage)
{
  struct planner planner
      = { fusion->job, fusion, usage, .later = fusion->members };

  do
    hold_loop (&planner);
  while (++planner.later < fusion->members + fusion->count
         && can_join (&planner));
  if (later_index (&planner) == fusion->count && !place_gap (&planner))
    planner.later--;
  FOR_EACH_IN (id, fusion->held)
    note_usage (&planner, id, 0);

  return later_index (&planner);
}
