/* Loop fusion: loops that follow one another on a chain, and repeat equally
   often, become one.

   The first keeps its test.  The others keep their counters, which the host
   merges later.  If only a test at run time can tell that fusing is right,
   copies of the loops run where it fails.  */

#include "passes/loops/fuse.h"

#include "dump/picture.h"
#include "passes/edit/duplication.h"
#include "passes/edit/rounds.h"
#include "passes/passes.h"

enum
{
  MAX_STATEMENTS = 300,
  MAX_ACCESSES = 48,
  MAX_IN_HEADER = 8,
  MAX_GAP_ARCS = 40,
  /* With fewer iterations, testing costs more than fusing gains.  */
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
loop_entered_by (const struct job *job, dfg_id arc)
{
  dfg_id loop = arc_is_body (&job->cfg, arc)
                    ? NO_ID
                    : loop_headed_by (job->nest, job->cfg.edges.items[arc].to);
  return loop != NO_ID && job->nest->loops.items[loop].entry == arc
                 && job->regions.next_in_chain[arc] != NO_ID
             ? loop
             : NO_ID;
}

/* The next loop on the chain of LOOP, if nothing large or cyclic lies between;
   else NO_ID.  */
static dfg_id
next_loop (const struct job *job, dfg_id loop)
{
  const struct regions *regions = &job->regions;
  dfg_id entry = job->nest->loops.items[loop].entry;
  if (entry == NO_ID || regions->next_in_chain[entry] == NO_ID)
    return NO_ID;
  uint32_t first = regions->rank[regions->next_in_chain[entry]];
  for (uint32_t rank = first;
       rank < arc_count (&job->cfg) && rank < first + MAX_GAP_ARCS; rank++)
    {
      dfg_id arc = regions->layout[rank];
      if (!arc_is_body (&job->cfg, arc)
          && (is_back_edge (regions, arc)
              || job->cfg.edges.items[arc].kind != CFG_NORMAL))
        break;
      if (regions->chain[arc] == regions->chain[entry]
          && loop_entered_by (job, arc) != NO_ID)
        return loop_entered_by (job, arc);
    }
  return NO_ID;
}

static id_vector
list_gap (struct job *job, const struct member *earlier,
          const struct member *later)
{
  id_vector blocks = { 0 };
  for (uint32_t rank = job->regions.rank[earlier->exit];
       rank < job->regions.rank[later->entry]; rank++)
    if (arc_is_body (&job->cfg, job->regions.layout[rank]))
      PUSH (&job->scratch, blocks,
            arc_block (&job->cfg, job->regions.layout[rank]));
  return list_statements (job, list_of (blocks));
}

/* Whether all the loops in LOOP surely end, and it has no other cycles.  */
static bool
surely_ends (struct fuser *fuser, dfg_id loop)
{
  const struct job *job = fuser->job;
  FOR_EACH_IN (block, loop_blocks (job->nest, loop))
    FOR_EACH_IN (edge, edges_out (&job->cfg, block))
      {
        dfg_id inner = loop_closed_by (job->nest, edge);
        if (is_back_edge (&job->regions, edge)
            && (inner == NO_ID || !trip_of (&fuser->tester, inner)->finite))
          return false;
      }
  return true;
}

/* Return what keeps the loop of MEMBER from any fusion, by its looks; or
   null.  */
static const char *
check_shape (struct job *job, struct member *member)
{
  const struct natural_loop *shape = &job->nest->loops.items[member->loop];
  uint32_t budget = MAX_STATEMENTS;
  member->entry = shape->entry;
  member->latch = shape->latch;
  member->exit = loop_exit_from (job->nest, member->loop, shape->header);
  if (shape->latch == NO_ID || shape->exit_count != 1 || member->exit == NO_ID)
    return "does not end only at a test on top";
  if (loop_has (job, member->loop, LOOP_ANNOTATED))
    return "has a pragma";
  member->stay = other_edge (&job->cfg, member->exit);
  member->test = block_branch (&job->model, shape->header);
  FOR_EACH_IN (block, loop_blocks (job->nest, member->loop))
    {
      if (!can_copy_block (job, block, &budget))
        return "is too large, or cannot be copied";
      FOR_EACH_ID (id, job->model.blocks[block])
        if (has_side_effect (&job->model, id))
          return "has a call or a volatile access, which must keep its order";
    }
  return job->model.blocks[shape->header].end
                     - job->model.blocks[shape->header].first
                 > MAX_IN_HEADER
             ? "does too much before its test"
             : NULL;
}

static const char *
describe_member (struct fuser *fuser, struct member *member)
{
  struct job *job = fuser->job;
  if (!fuser->tester.job)
    {
      fuser->tester = access_tester_start (job);
      fuser->usage = NEW_ARRAY (&job->scratch, unsigned char,
                                job->model.variables.count);
    }
  if (!trip_of (&fuser->tester, member->loop)->counted
      || !surely_ends (fuser, member->loop))
    return "has a number of iterations that is not known when it starts";
  member->statements
      = list_statements (job, loop_blocks (job->nest, member->loop));
  FOR_EACH_IN (id, member->statements)
    list_accesses (&fuser->tester, &member->accesses, id, member->loop);
  return member->accesses.count > MAX_ACCESSES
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
      = fusion->tester->job->nest->loops.items[fusion->members->loop].subtree;
  return subtree.end - subtree.first > 1 ? MIN_TESTED_ROWS : MIN_TESTED_TRIP;
}

/* Write the test of FUSION onto EDGE, unless that is NO_ID.  */
static struct emitter
emit_test (const struct fusion *fusion, dfg_id edge, dfg_id failure)
{
  const struct member *first = fusion->members;

  dfg_id *loops
      = NEW_ARRAY (&fusion->tester->job->scratch, dfg_id, fusion->count);
  for (uint32_t i = 0; i < fusion->count; i++)
    loops[i] = first[i].loop;
  struct emitter emitter
      = emitter_start (fusion->tester, first[fusion->count - 1].entry,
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
      struct fusion fusion = { &fuser->tester, members, .count = count };
      uint32_t fewer = plan_fusion (&fusion, fuser->usage);
      if (fewer == count)
        fewer = count_harmless (&fuser->tester, members, count);
      if (fewer == count)
        fewer = count_gaining (&fuser->tester, members, count);
      if (fewer == count && needs_test (&fusion)
          && !can_afford_test (fuser->job, &fusion))
        fewer--;
      if (fewer == count)
        {
          for (uint32_t i = 0; i < count; i++)
            fuser->taken[members[i].loop] = true;
          PUSH (&fuser->job->scratch, fuser->fusions, fusion);
          break;
        }
      count = fewer;
    }
  return count;
}

typedef VECTOR (struct member) member_vector;

static void
plan_groups (struct fuser *fuser, member_vector members)
{
  for (uint32_t first = 0; first < members.count;)
    first += plan_group (
        fuser, members.items + first,
        members.count - first < MAX_FUSED ? members.count - first : MAX_FUSED);
}

/* Plan for the row of adjacent loops that starts with LOOP, and mark them as
   SEEN.  */
static void
plan_row (struct fuser *fuser, dfg_id loop, bool *seen)
{
  struct job *job = fuser->job;
  member_vector members = { 0 };
  for (; loop != NO_ID; loop = next_loop (job, loop))
    {
      struct member member = { .loop = loop };
      const char *obstacle = check_shape (job, &member);
      seen[loop] = true;
      if (!obstacle)
        obstacle = describe_member (fuser, &member);
      if (obstacle)
        {
          plan_groups (fuser, members);
          explain_miss (job, loop_statement (job, loop),
                        "not fused: this loop %t", obstacle);
          members = (member_vector){ 0 };
          continue;
        }
      if (members.count)
        member.gap
            = list_gap (job, &members.items[members.count - 1], &member);
      PUSH (&job->scratch, members, member);
    }
  plan_groups (fuser, members);
}

/* Copy the loops, with the statements that sink between them.  Return an edge
   into the first copy, and set *END to the one that leaves the last.  */
static dfg_id
make_fallback (struct fuser *fuser, const struct fusion *fusion, dfg_id *end)
{
  struct job *job = fuser->job;
  dfg_id next = NO_ID;
  for (uint32_t i = fusion->count; i-- > 0;)
    {
      const struct member *member = &fusion->members[i];
      job->host->copy_blocks (job->function,
                              loop_blocks (job->nest, member->loop),
                              (struct id_list){ 0 }, fuser->copies);
      dfg_id exit = fuser->copies[member->exit];
      for (uint32_t j = 0; j < fusion->sunk.count; j++)
        if (fusion->sunk_before.items[j] == i + 1)
          job->host->move (job->function, fusion->sunk.items[j], exit, true);
      if (next == NO_ID)
        *end = exit;
      else
        job->host->redirect (job->function, exit, next);
      next = fuser->copies[member->latch];
      job->host->mark_fallback (job->function, next);
    }
  return next;
}

static void
rename_variables (struct job *job, const struct fusion *fusion,
                  const struct seam *entries)
{
  for (uint32_t i = 0; i < fusion->renamings.count; i++)
    {
      const struct renaming *renaming = &fusion->renamings.items[i];
      dfg_id own = job->host->new_shadow (job->function, renaming->variable);
      job->host->insert_copy (job->function, entries[renaming->member].before,
                              own, variable_operand (renaming->variable));
      for (uint32_t j = 0; j < renaming->held_count; j++)
        job->host->rename (job->function, fusion->held.items[j],
                           renaming->variable, own);
    }
}

/* When the first loop ends, the others have yet to make their last test, and
   the sunk statements to run.  */
static void
finish_loops (struct job *job, const struct fusion *fusion, dfg_id edge)
{
  uint32_t sunk = 0;
  for (uint32_t i = 1; i < fusion->count; i++)
    {
      const struct member *member = &fusion->members[i];
      for (; sunk < fusion->sunk.count && fusion->sunk_before.items[sunk] == i;
           sunk++)
        job->host->move (job->function, fusion->sunk.items[sunk], edge, false);
      FOR_EACH_ID (
          id,
          job->model.blocks[statement_at (&job->model, member->test)->block])
        if (id != member->test)
          job->host->move (job->function, id, edge, true);
      job->host->resolve_branch (job->function, member->test, member->stay);
    }
}

static void
fuse (struct fuser *fuser, const struct fusion *fusion)
{
  struct job *job = fuser->job;
  const struct member *members = fusion->members;
  uint32_t last = fusion->count - 1;
  if (!begin_transformation (job, DID_FUSE_LOOPS, members->test,
                             "fused %u loops, up to the one in line %l%t",
                             fusion->count, members[last].test,
                             fusion->compares_trips
                                     && !fusion->test.overlaps.pairs.count
                                 ? ", behind a test of their lengths"
                                 : describe_run_time_test (&fusion->test)))
    return;

  /* Entries are cut first, since one may also be the exit before.  */
  struct seam entries[MAX_FUSED], latches[MAX_FUSED], exits[MAX_FUSED];
  for (uint32_t i = 0; i <= last; i++)
    entries[i] = cut_edge (job, members[i].entry);
  rename_variables (job, fusion, entries);
  dfg_id fallback_end = NO_ID;
  dfg_id fallback = needs_test (fusion)
                        ? make_fallback (fuser, fusion, &fallback_end)
                        : NO_ID;
  for (uint32_t i = 0; i <= last; i++)
    {
      latches[i] = cut_edge (job, members[i].latch);
      exits[i] = cut_edge (job, members[i].exit);
    }

  dfg_id start = entries[last].before;
  if (fallback != NO_ID)
    {
      start = emit_test (fusion, start, fallback).edge;
      job->host->redirect (job->function, fallback_end, exits[last].after);
    }
  job->host->redirect (job->function, start, entries[0].after);
  for (uint32_t i = 0; i < last; i++)
    {
      job->host->redirect (job->function, entries[i].before, exits[i].after);
      job->host->redirect (job->function, latches[i].before,
                           latches[i + 1].after);
    }
  job->host->redirect (job->function, latches[last].before, latches[0].after);
  finish_loops (job, fusion, exits[0].before);
  job->host->redirect (job->function, exits[0].before, exits[last].after);
}

static void
fuse_once (struct job *job)
{
  uint32_t count = job_has_cycles (job) ? job_nest (job)->loops.count : 0;
  struct fuser fuser
      = { .job = job, .taken = NEW_ARRAY (&job->scratch, bool, count) };
  bool *seen = NEW_ARRAY (&job->scratch, bool, count);
  for (dfg_id loop = 0; loop < count; loop++)
    {
      dfg_id outer = job->nest->loops.items[loop].outer;
      if (outer != NO_ID && fuser.taken[outer])
        fuser.taken[loop] = true;
      else if (!seen[loop] && next_loop (job, loop) != NO_ID
               && !is_in_fallback (job, loop))
        plan_row (&fuser, loop, seen);
    }

  id_vector marked = { 0 };
  for (uint32_t i = 0; i < fuser.fusions.count; i++)
    for (uint32_t j = 0; j < fuser.fusions.items[i].count; j++)
      PUSH (&job->scratch, marked, fuser.fusions.items[i].members[j].test);
  picture_marked (job, NULL, list_of (marked), "fused");
  if (marked.count)
    fuser.copies = new_id_map (&job->scratch, job->cfg.edges.count);
  while (fuser.fusions.count)
    fuse (&fuser, &POP (fuser.fusions));
}

void
fuse_loops (struct job *job)
{
  run_in_rounds (job, fuse_once);
}
