/* Loop fusion, which Ferrante et al. list among the uses of the dependence
   graph in section 4.

     for (i = 0; i < n; i++)             for (i = j = 0; i < n; i++, j++)
       a[i] = b[i] + 1;       becomes      {
     for (j = 0; j < n; j++)                 a[i] = b[i] + 1;
       c[j] = a[j] * 2;                      c[j] = a[j] * 2;
                                           }

   Loops that follow one another on a chain run under the same conditions.  If
   they also repeat equally often, they can become one, which passes over the
   data once.  fuse-legality.c decides whether that keeps every dependence, and
   fuse-cost.c whether it pays.  This file finds the loops and makes the edits.

   No body is moved.  The edges are led so that control passes by all the loops
   until it gets to where the last one was, and then goes from each latch to
   the header of the next loop.  The first keeps its test.  The others lose
   theirs but keep their counters, which the host merges later.  If only a test
   at run time can tell that fusing is right, copies of the loops run where it
   fails.  */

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

/* Each loop is compared with all those before it, and a plan that fails is
   made again for fewer.  */
DEFINE_LIMIT (MAX_FUSED_LOOPS, 8, "loops fused at once");

/* A loop may have to be copied, for when a test at run time fails.  */
DEFINE_LIMIT (MAX_FUSED_STATEMENTS, 300, "statements in a loop to fuse");

/* The dependence test is asked about each pair of them.  */
DEFINE_LIMIT (MAX_FUSED_ACCESSES, 48, "accesses in a loop to fuse");

/* The header runs once more than the body, so it is copied behind the fused
   loop.  */
DEFINE_LIMIT (MAX_FUSED_HEADER_SIZE, 8,
              "statements in the header of a loop to fuse");

/* Each statement between two loops is compared with all that is held back.  */
DEFINE_LIMIT (MAX_FUSION_GAP_ARCS, 40,
              "blocks and edges between loops to fuse");

enum
{
  /* With fewer iterations, testing costs more than fusing gains.  The second
     is for loops that have inner loops.  */
  MIN_TESTED_TRIP = 32,
  MIN_TESTED_ROWS = 8
};

struct fuser
{
  struct job *job;
  struct access_tester tester;
  unsigned char *usage; /* For plan_fusion.  */
  VECTOR (struct fusion) fusions;
  bool *taken;    /* By loop: it, or one around it, is fused in this round.  */
  dfg_id *copies; /* By edge.  */
};

/* The loop that ARC is the only entry of, if that is a whole region; else
   NO_ID.  */
static dfg_id
loop_entered_by (const struct dfg_function *function, dfg_id arc)
{
  dfg_id loop
      = arc_is_body (&function->cfg, arc)
            ? NO_ID
            : loop_headed_by (function, function->cfg.edges.items[arc].to);
  return loop != NO_ID && loop_at (function, loop)->entry == arc
                 && function->regions.next_in_chain[arc] != NO_ID
             ? loop
             : NO_ID;
}

/* The next loop on the chain of LOOP, if nothing large or cyclic lies between;
   else NO_ID.  */
static dfg_id
next_loop (const struct dfg_function *function, dfg_id loop)
{
  const struct regions *regions = &function->regions;
  dfg_id entry = loop_at (function, loop)->entry;
  if (entry == NO_ID || regions->next_in_chain[entry] == NO_ID)
    return NO_ID;
  uint32_t first = regions->rank[regions->next_in_chain[entry]];
  for (uint32_t rank = first; rank < arc_count (&function->cfg); rank++)
    {
      if (rank - first == MAX_FUSION_GAP_ARCS)
        {
          /* Nothing is lost if no loop is still to come.  */
          dfg_id last = loop_count (function) - 1;
          if (block_rank (regions, loop_at (function, last)->header) > rank)
            (void)LIMIT_REACHED (function, MAX_FUSION_GAP_ARCS);
          break;
        }
      dfg_id arc = regions->layout[rank];
      if (!arc_is_body (&function->cfg, arc)
          && (is_back_edge (regions, arc)
              || function->cfg.edges.items[arc].kind != CFG_NORMAL))
        break;
      if (regions->chain[arc] == regions->chain[entry]
          && loop_entered_by (function, arc) != NO_ID)
        return loop_entered_by (function, arc);
    }
  return NO_ID;
}

/* The statements between the loops EARLIER and LATER.  */
static id_vector
list_gap (const struct dfg_function *function, const struct member *earlier,
          const struct member *later)
{
  id_vector blocks = { 0 };
  for (uint32_t rank = function->regions.rank[earlier->exit];
       rank < function->regions.rank[later->entry]; rank++)
    if (arc_is_body (&function->cfg, function->regions.layout[rank]))
      PUSH (function->scratch, blocks,
            arc_block (&function->cfg, function->regions.layout[rank]));
  return list_statements (function, list_of (blocks));
}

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

/* Fill in the edges and the test of MEMBER.  Return what keeps its loop from
   any fusion, as far as that shows without symbolic analysis; or null.  */
static const char *
check_shape (const struct dfg_function *function, struct member *member)
{
  const struct natural_loop *shape = loop_at (function, member->loop);
  uint32_t size = 0;
  member->entry = shape->entry;
  member->latch = shape->latch;
  member->exit = loop_exit_from (function, member->loop, shape->header);
  if (shape->latch == NO_ID || shape->exit_count != 1 || member->exit == NO_ID)
    return "does not end only at a test on top";
  if (loop_has (function, member->loop, LOOP_ANNOTATED))
    return "has a pragma";
  member->stay = other_edge (&function->cfg, member->exit);
  member->test = block_branch (&function->model, shape->header);
  FOR_EACH_IN (block, loop_blocks (function, member->loop))
    {
      size += copy_size (function, block);
      if (EXCEEDS (function, size, MAX_FUSED_STATEMENTS)
          || !can_copy_block (function, block))
        return "is too large, or cannot be copied";
      FOR_EACH_ID (id, function->model.blocks[block])
        if (has_side_effect (&function->model, id))
          return "has a call or a volatile access, which must keep its order";
    }
  return EXCEEDS (function, copy_size (function, shape->header),
                  MAX_FUSED_HEADER_SIZE)
             ? "does too much before its test"
             : NULL;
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

static bool
needs_test (const struct fusion *fusion)
{
  return has_conditions (&fusion->test) || fusion->compares_trips;
}

static int64_t
min_tested_trip (const struct fusion *fusion)
{
  struct id_range subtree
      = loop_at (fusion->tester->function, fusion->members->loop)->subtree;
  return subtree.end - subtree.first > 1 ? MIN_TESTED_ROWS : MIN_TESTED_TRIP;
}

/* Write the test of FUSION onto EDGE, to go where FAILURE leads if it fails.
   With NO_ID for both, only rehearse it.  */
static struct emitter
emit_test (const struct fusion *fusion, dfg_id edge, dfg_id failure)
{
  const struct member *first = fusion->members;

  dfg_id *loops
      = NEW_ARRAY (fusion->tester->function->scratch, dfg_id, fusion->count);
  for (uint32_t i = 0; i < fusion->count; i++)
    loops[i] = first[i].loop;
  struct emitter emitter = emitter_start (
      fusion->job->function, fusion->tester, first[fusion->count - 1].entry,
      (struct id_list){ loops, fusion->count });
  emitter.postponed = list_of (fusion->sunk);
  emitter.may_guard = true;
  emitter.edge = edge;
  emitter.failure = failure;

  /* Short loops can least afford a test, so one comparison turns them away. */
  const struct trip *trip = trip_of (fusion->tester, first->loop);
  int64_t too_short;
  emitter.failed |= __builtin_mul_overflow (min_tested_trip (fusion) - 1,
                                            trip->step, &too_short);
  emit_requirement (&emitter, emit_number (&emitter, too_short), IS_LESS,
                    emit_form (&emitter, &trip->distance));
  emit_guard (&emitter);
  struct operand last = emit_last (&emitter, first->loop);
  emit_guard (&emitter);
  for (uint32_t i = 1; i < fusion->count && fusion->compares_trips; i++)
    emit_requirement (&emitter, last, IS_EQUAL,
                      emit_last (&emitter, first[i].loop));
  emit_run_time_test (&emitter, &fusion->test);
  return emitter;
}

/* Whether the test of FUSION can be written, and is worth its time and space.
   If so, count it and the copies of the loops against the function's
   growth.  */
static bool
can_afford_test (struct job *job, const struct fusion *fusion)
{
  const struct member *last = &fusion->members[fusion->count - 1];
  int64_t trip = constant_trip (trip_of (fusion->tester, last->loop));
  struct emitter rehearsal = emit_test (fusion, NO_ID, NO_ID);
  if (rehearsal.failed)
    return refuse_fusion (
        job, last, "their arrays may overlap, and that cannot be tested");
  if (trip >= 0 && trip < min_tested_trip (fusion))
    return refuse_fusion (
        job, last, "their arrays may overlap, and are too short to test");
  return spend_growth (job, rehearsal.size + fusion->held.count)
         || refuse_fusion (job, last,
                           "their arrays may overlap, and with a test the "
                           "code would grow too much");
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
      uint32_t fewer = plan_fusion (&fusion, fuser->usage);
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
      if (members.count)
        member.gap
            = list_gap (function, &members.items[members.count - 1], &member);
      PUSH (function->scratch, members, member);
    }
  plan_groups (fuser, members);
}

/* Copy the loops, with the statements that sink between them.  Return an edge
   into the first copy, and set *END to the one that leaves the last.  */
static dfg_id
make_fallback (struct fuser *fuser, const struct fusion *fusion, dfg_id *end)
{
  struct dfg_function *function = fuser->job->function;
  dfg_id next = NO_ID;
  for (uint32_t i = fusion->count; i-- > 0;)
    {
      const struct member *member = &fusion->members[i];
      edit_copy_blocks (function, loop_blocks (function, member->loop),
                        (struct id_list){ 0 }, fuser->copies);
      dfg_id exit = fuser->copies[member->exit];
      for (uint32_t j = 0; j < fusion->sunk.count; j++)
        if (fusion->sunk_before.items[j] == i + 1)
          edit_move (function, fusion->sunk.items[j], exit, true);
      if (next == NO_ID)
        *end = exit;
      else
        edit_redirect (function, exit, next);
      next = fuser->copies[member->latch];
      edit_mark_fallback (function, next);
    }
  return next;
}

/* Make the renamings of FUSION.  ENTRIES has the cut entry of each loop.  */
static void
rename_variables (struct dfg_function *function, const struct fusion *fusion,
                  const struct seam *entries)
{
  for (uint32_t i = 0; i < fusion->renamings.count; i++)
    {
      const struct renaming *renaming = &fusion->renamings.items[i];
      dfg_assert (renaming->member < fusion->count
                  && renaming->held_count <= fusion->held.count);
      dfg_id own = edit_new_shadow (function, renaming->variable);
      edit_insert_copy (function, entries[renaming->member].before, own,
                        variable_operand (renaming->variable));
      for (uint32_t j = 0; j < renaming->held_count; j++)
        edit_rename (function, fusion->held.items[j], renaming->variable, own);
    }
}

/* When the first loop ends, the headers of the others have yet to run a last
   time, and the sunk statements to run.  Put those onto EDGE, and remove the
   others' tests.  */
static void
finish_loops (struct dfg_function *function, const struct fusion *fusion,
              dfg_id edge)
{
  uint32_t sunk = 0;
  for (uint32_t i = 1; i < fusion->count; i++)
    {
      const struct member *member = &fusion->members[i];
      for (; sunk < fusion->sunk.count && fusion->sunk_before.items[sunk] == i;
           sunk++)
        edit_move (function, fusion->sunk.items[sunk], edge, false);
      FOR_EACH_ID (
          id,
          function->model
              .blocks[statement_at (&function->model, member->test)->block])
        if (id != member->test)
          edit_move (function, id, edge, true);
      edit_resolve_branch (function, member->test, member->stay);
    }
  dfg_assert (sunk == fusion->sunk.count);
}

static void
fuse (struct fuser *fuser, const struct fusion *fusion)
{
  struct job *job = fuser->job;
  struct dfg_function *function = job->function;
  const struct member *members = fusion->members;
  dfg_assert (fusion->count > 1 && fusion->count <= MAX_FUSED_LOOPS);
  uint32_t last = fusion->count - 1;
  if (!begin_transformation (job, LOOPS_FUSED, members->test,
                             "fused %u loops, up to the one in line %l%t",
                             fusion->count, members[last].test,
                             fusion->compares_trips
                                     && !fusion->test.overlaps.pairs.count
                                 ? ", behind a test of their lengths"
                                 : describe_run_time_test (&fusion->test)))
    return;

  /* Entries are cut first, since one may also be the exit before.  */
  struct seam entries[MAX_FUSED_LOOPS], latches[MAX_FUSED_LOOPS],
      exits[MAX_FUSED_LOOPS];
  for (uint32_t i = 0; i <= last; i++)
    entries[i] = cut_edge (function, members[i].entry);
  rename_variables (function, fusion, entries);
  dfg_id fallback_end = NO_ID;
  dfg_id fallback = needs_test (fusion)
                        ? make_fallback (fuser, fusion, &fallback_end)
                        : NO_ID;
  for (uint32_t i = 0; i <= last; i++)
    {
      latches[i] = cut_edge (function, members[i].latch);
      exits[i] = cut_edge (function, members[i].exit);
    }

  dfg_id start = entries[last].before;
  if (fallback != NO_ID)
    {
      start = emit_test (fusion, start, fallback).edge;
      edit_redirect (function, fallback_end, exits[last].after);
    }
  edit_redirect (function, start, entries[0].after);
  for (uint32_t i = 0; i < last; i++)
    {
      edit_redirect (function, entries[i].before, exits[i].after);
      edit_redirect (function, latches[i].before, latches[i + 1].after);
    }
  edit_redirect (function, latches[last].before, latches[0].after);
  finish_loops (function, fusion, exits[0].before);
  edit_redirect (function, exits[0].before, exits[last].after);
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
               && !is_in_fallback (function, loop))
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
