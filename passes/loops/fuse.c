/* Loop fusion, which Ferrante et al. list among the uses of the dependence
   graph in section 4.

     for (i = 0; i < n; i++)             for (i = j = 0; i < n; i++, j++)
       a[i] = b[i] + 1;       becomes      {
     for (j = 0; j < n; j++)                 a[i] = b[i] + 1;
       c[j] = a[j] * 2;                      c[j] = a[j] * 2;
                                           }

   Loops that follow one another on a chain run under the same conditions.  If
   they also repeat equally often, they can become one, which passes over the
   data once.  The work is divided:
   fuse-rows.c finds loops that follow one another, fuse-legality.c decides
   whether fusing them keeps every dependence, fuse-cost.c whether it pays, and
   fuse-edit.c does it.  This file chooses the groups to fuse.

   Before inlining, only loops with a test on top and equal numbers of
   iterations are fused.  Afterwards, when all that the host knows has come
   together, so are guarded and rotated ones, and those of different lengths.
 */

#include "passes/loops/fuse.h"

#include "dump/picture.h"
#include "passes/edit/duplication.h"
#include "passes/edit/rounds.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  LOOPS_FUSED
};

static const char *const counter_names[] = { [LOOPS_FUSED] = "fusions", NULL };

/* The dependence test is asked about each pair of them.  */
DEFINE_LIMIT (MAX_FUSED_ACCESSES, 48, "accesses in a loop to fuse");

struct fuser
{
  struct job *job;
  struct access_tester tester;
  unsigned char *usage; /* For plan_fusion.  */
  VECTOR (struct fusion) fusions;
  bool *taken;    /* By loop: it, or one around it, is fused in this round.  */
  dfg_id *copies; /* By edge.  */
};

/* Whether all the loops in LOOP surely end, and it has no other cycles.  */
static bool
surely_ends (struct fuser *fuser, dfg_id loop)
{
  const struct dfg_function *function = fuser->job->function;
  FOR_EACH_IN (block, loop_blocks (function, loop))
    FOR_EACH_IN (edge, edges_out (&function->cfg, block))
      {
        dfg_id inner = loop_closed_by (function, edge);
        if (is_back_edge (&function->regions, edge)
            && (inner == NO_ID || !trip_of (&fuser->tester, inner)->finite))
          return false;
      }
  return true;
}

/* Fill in the rest of MEMBER.  Return what keeps its loop from any fusion, or
   null.  */
static const char *
describe_member (struct fuser *fuser, struct member *member)
{
  const struct dfg_function *function = fuser->job->function;
  if (!fuser->tester.function)
    {
      fuser->tester = access_tester_start (function);
      fuser->usage = NEW_ARRAY (function->scratch, unsigned char,
                                function->model.variables.count);
    }
  if (!trip_of (&fuser->tester, member->loop)->counted
      || !surely_ends (fuser, member->loop))
    return "has a number of iterations that is not known when it starts";
  member->statements
      = list_statements (function, loop_blocks (function, member->loop));
  FOR_EACH_IN (id, member->statements)
    list_accesses (&fuser->tester, &member->accesses, id, member->loop);
  return EXCEEDS (function, member->accesses.count, MAX_FUSED_ACCESSES)
             ? "has too many accesses to compare"
             : profile_member (&fuser->tester, member);
}

/* Whether the test of FUSION can be written, and is worth its time and space.
   If so, count it and the copies of the loops against the function's
   growth.  */
static bool
can_afford_test (struct job *job, const struct fusion *fusion)
{
  const struct member *last = &fusion->members[fusion->count - 1];
  int64_t trip = constant_trip (trip_of (fusion->tester, last->loop));
  struct emitter rehearsal = rehearse_test (fusion);
  const char *doubt = has_conditions (&fusion->test)
                          ? "their arrays may overlap"
                      : fusion->stretch.has_guards
                          ? "one may run without the other"
                          : "their numbers of iterations may differ";
  const char *obstacle
      = rehearsal.failed ? "that cannot be tested"
        : trip >= 0 && trip < min_tested_trip (fusion)
            ? "they are too short to test"
        : !spend_growth (job, rehearsal.size + fusion->held.count)
            ? "with a test the code would grow too much"
            : NULL;
  return !obstacle
         || refuse_fusion (job, last,
                           arena_format (job->function->scratch, "%s, and %s",
                                         doubt, obstacle));
}

/* Plan to fuse as many of MEMBERS as can be, from the first.  Return how many
   that is.  */
static uint32_t
plan_group (struct fuser *fuser, const struct member *members, uint32_t count)
{
  while (count > 1)
    {
      struct fusion fusion
          = { fuser->job, &fuser->tester, members, .count = count };
      uint32_t fewer = find_stretch (&fusion)
                           ? plan_fusion (&fusion, fuser->usage)
                           : count - 1;
      if (fewer == count)
        fewer = count_harmless (fuser->job, &fuser->tester, members, count);
      if (fewer == count)
        fewer = count_gaining (fuser->job, &fuser->tester, members, count);
      if (fewer == count && needs_test (&fusion)
          && !can_afford_test (fuser->job, &fusion))
        fewer--;
      if (fewer == count)
        {
          for (uint32_t i = 0; i < count; i++)
            fuser->taken[members[i].loop] = true;
          PUSH (fuser->job->function->scratch, fuser->fusions, fusion);
          break;
        }
      dfg_assert (fewer > 0 && fewer < count);
      count = fewer;
    }
  return count;
}

typedef VECTOR (struct member) member_vector;

/* Divide MEMBERS, which are adjacent, into groups to fuse, greedily from the
   first.  */
static void
plan_groups (struct fuser *fuser, member_vector members)
{
  for (uint32_t first = 0; first < members.count;)
    {
      uint32_t left = members.count - first;
      uint32_t fused
          = plan_group (fuser, members.items + first,
                        left < MAX_FUSED_LOOPS ? left : MAX_FUSED_LOOPS);
      if (fused == MAX_FUSED_LOOPS && left > fused)
        (void)LIMIT_REACHED (fuser->job->function, MAX_FUSED_LOOPS);
      first += fused;
    }
}

/* Plan for the row of adjacent loops that starts with LOOP, and mark them as
   SEEN.  */
static void
plan_row (struct fuser *fuser, dfg_id loop, bool *seen)
{
  struct job *job = fuser->job;
  const struct dfg_function *function = job->function;
  member_vector members = { 0 };
  for (; loop != NO_ID; loop = next_loop (function, loop))
    {
      struct member member = { .loop = loop };
      const char *obstacle = check_shape (function, &member);
      seen[loop] = true;
      if (!obstacle)
        obstacle = describe_member (fuser, &member);
      if (obstacle)
        {
          plan_groups (fuser, members);
          explain_miss (job, loop_statement (function, loop),
                        "not fused: this loop %t", obstacle);
          members = (member_vector){ 0 };
          continue;
        }
      PUSH (function->scratch, members, member);
    }
  plan_groups (fuser, members);
}

static const char *
describe_test (const struct fusion *fusion)
{
  return fusion->test.overlaps.pairs.count || !needs_test (fusion)
             ? describe_run_time_test (&fusion->test)
         : fusion->trips != TRIPS_EQUAL ? ", behind a test of their lengths"
         : has_conditions (&fusion->test)
             ? describe_run_time_test (&fusion->test)
             : ", behind a test of their guards";
}

static void
fuse (struct fuser *fuser, const struct fusion *fusion)
{
  if (begin_transformation (fuser->job, LOOPS_FUSED, fusion->members->test,
                            "fused %u loops, up to the one in line %l%t%t",
                            fusion->count,
                            fusion->members[fusion->count - 1].test,
                            longest_shift (fusion) ? ", with a shift" : "",
                            describe_test (fusion)))
    apply_fusion (fusion, fuser->copies);
}

/* One round.  The loops inside those that it fuses wait for the next.  */
static void
fuse_once (struct job *job)
{
  const struct dfg_function *function = job->function;
  uint32_t count = has_cycles (function) ? loop_count (function) : 0;
  struct fuser fuser
      = { .job = job, .taken = NEW_ARRAY (function->scratch, bool, count) };
  bool *seen = NEW_ARRAY (function->scratch, bool, count);
  for (dfg_id loop = 0; loop < count; loop++)
    {
      dfg_id outer = loop_at (function, loop)->outer;
      if (outer != NO_ID && fuser.taken[outer])
        fuser.taken[loop] = true;
      else if (!seen[loop] && next_loop (function, loop) != NO_ID
               && !is_in_fallback (function, loop)
               && function_require (job->function, HAVE_DFG))
        plan_row (&fuser, loop, seen);
    }

  id_vector marked = { 0 };
  for (uint32_t i = 0; i < fuser.fusions.count; i++)
    for (uint32_t j = 0; j < fuser.fusions.items[i].count; j++)
      PUSH (function->scratch, marked, fuser.fusions.items[i].members[j].test);
  picture_marked (job, NULL, list_of (marked), "fused");
  if (marked.count)
    fuser.copies = new_id_map (function->scratch, function->cfg.edges.count);
  while (fuser.fusions.count)
    fuse (&fuser, &POP (fuser.fusions));
}

void
fuse_loops (struct job *job)
{
  name_counters (job, counter_names);
  run_in_rounds (job, fuse_once);
}
