/* The edits that fuse loops.

   No body is moved.  The edges are led so that control passes by each loop,
   gets to the site behind the last, and then goes from each latch to the
   header of the next loop.  The loops keep their counters, which the host
   merges later.  At its fullest, the site looks like this:

     if (each guarded loop has been reached && the arrays are apart)
       for (k = min (n1, n2); k != 0; k--)
         { body1; body2; }
     if (loop 1 has been reached)
       loop1;
     the statements that sank;
     loop2;

   The loops at the end are copies.  They take up their variables where the
   fused loop has left them, so they make all the iterations if the test fails,
   and otherwise the remaining ones.  Where the loops repeat equally often, the
   first keeps its own test, and the copies are skipped; where nothing has to
   be tested either, there are none.  A loop that is shifted sits out the first
   iterations, and so leaves more to its copy.  */

#include "passes/edit/duplication.h"
#include "passes/loops/fuse.h"

enum
{
  /* With fewer iterations, testing costs more than fusing gains.  The second
     is for loops that have inner loops.  */
  MIN_TESTED_TRIP = 32,
  MIN_TESTED_ROWS = 8,
  /* A shift only saves fetching the arrays again, so they must be too large
     for the cache.  The second is for loops that hold nests.  */
  MIN_SHIFTED_ROWS = 512,
  MIN_SHIFTED_PLANES = 160
};

struct site
{
  const struct fusion *fusion;
  struct dfg_function *function;
  dfg_id *copies;
  /* By loop: a variable that says whether it has been reached, or NO_ID if it
     always is.  */
  dfg_id reached[MAX_FUSED_LOOPS];
  /* How many iterations the loops share, and how many of those are left.  */
  dfg_id shared, remaining;
};

static bool
holds_nest (const struct dfg_function *function, dfg_id loop)
{
  FOR_EACH_IN (block, loop_blocks (function, loop))
    {
      dfg_id own = innermost_loop (function, block);
      if (own != loop && loop_at (function, own)->outer != loop)
        return true;
    }
  return false;
}

int64_t
min_tested_trip (const struct fusion *fusion)
{
  const struct dfg_function *function = fusion->tester->function;
  dfg_id loop = fusion->members->loop;
  if (longest_shift (fusion) && !fusion->job->requested)
    return holds_nest (function, loop) ? MIN_SHIFTED_PLANES : MIN_SHIFTED_ROWS;
  return has_inner_loop (function, loop) ? MIN_TESTED_ROWS : MIN_TESTED_TRIP;
}

/* Require that the loops are long enough to gain, and as long as each other if
   the plan says so.  Return the last iteration that they all have.  */
static struct operand
emit_lengths (struct emitter *emitter, const struct fusion *fusion)
{
  /* Short loops can least afford a test, so one comparison turns them away. */
  const struct trip *trip = trip_of (fusion->tester, fusion->members->loop);
  int64_t too_short;
  emitter->failed |= __builtin_mul_overflow (min_tested_trip (fusion) - 1,
                                             trip->step, &too_short);
  emit_requirement (emitter, emit_number (emitter, too_short), IS_LESS,
                    emit_form (emitter, &trip->distance));
  emit_guard (emitter);
  struct operand last = fusion->trips == TRIPS_EQUAL
                            ? emit_last (emitter, fusion->members->loop)
                            : emit_true_last (emitter, fusion->members->loop);
  emit_guard (emitter);
  for (uint32_t i = 1; i < fusion->count; i++)
    {
      dfg_id loop = fusion->members[i].loop;
      if (trips_are_equal (trip, trip_of (fusion->tester, loop)))
        continue;
      if (fusion->trips == TRIPS_TESTED)
        emit_requirement (emitter, last, IS_EQUAL,
                          emit_true_last (emitter, loop));
      else
        last = emit_minimum (emitter, last, emit_true_last (emitter, loop));
    }
  return last;
}

/* Write the test onto EDGE, unless that is NO_ID.  */
static struct emitter
emit_test (struct site *site, dfg_id edge, dfg_id failure)
{
  const struct fusion *fusion = site->fusion;
  const struct regions *regions = &site->function->regions;
  struct arena *scratch = site->function->scratch;
  id_vector loops = { 0 }, sunk = { 0 };
  for (uint32_t i = 0; i < fusion->count; i++)
    PUSH (scratch, loops, fusion->members[i].loop);
  for (uint32_t i = 0; i < fusion->sunk.count; i++)
    PUSH (scratch, sunk, fusion->sunk.items[i].statement);
  /* Unless the last loop is guarded, the test is as good as in front of it. */
  const struct member *last = &fusion->members[fusion->count - 1];
  dfg_id view = last->entry;
  FOR_EACH_IN (exit, fusion->stretch.exits)
    if (fusion->stretch.last != last->exit
        && regions->rank[exit] > regions->rank[view])
      view = exit;

  struct emitter emitter
      = emitter_start (site->function, fusion->tester, view, list_of (loops));
  emitter.postponed = list_of (sunk);
  emitter.may_guard = true;
  emitter.edge = edge;
  emitter.failure = failure;
  for (uint32_t i = 0; i < fusion->count && edge != NO_ID; i++)
    if (site->reached[i] != NO_ID)
      emit_requirement (&emitter, variable_operand (site->reached[i]),
                        IS_LESS | IS_GREATER, emit_number (&emitter, 0));
  emit_guard (&emitter);
  struct operand common = emit_lengths (&emitter, fusion);
  emit_run_time_test (&emitter, &fusion->test);
  if (fusion->trips == TRIPS_DIFFER)
    {
      struct operand shared
          = emit (&emitter, ARITHMETIC_ADD, common, emit_number (&emitter, 1));
      site->shared = shared.variable;
      site->remaining
          = emit (&emitter, ARITHMETIC_CONVERT, shared, shared).variable;
    }
  return emitter;
}

struct emitter
rehearse_test (const struct fusion *fusion)
{
  struct site site = { .fusion = fusion, .function = fusion->job->function };
  return emit_test (&site, NO_ID, NO_ID);
}

static struct operand
word (const struct site *site, int64_t number)
{
  return constant_operand (host_make_integer (site->function, NO_ID, number));
}

/* Return a new variable, which is zero from the start of the stretch.  */
static dfg_id
new_flag (const struct site *site)
{
  const struct cfg *cfg = &site->function->cfg;
  dfg_id first = site->fusion->stretch.first;
  struct id_list edges = arc_is_body (cfg, first)
                             ? edges_out (cfg, arc_block (cfg, first))
                             : (struct id_list){ &first, 1 };
  dfg_id flag = NO_ID;
  FOR_EACH_IN (edge, edges)
    {
      /* The edge itself may be the exit of a loop that is yet to be fused.  */
      dfg_id own = cut_edge (site->function, edge).before;
      if (flag == NO_ID)
        flag = edit_compute (site->function, own, ARITHMETIC_CONVERT,
                             word (site, 0), word (site, 0));
      else
        edit_insert_copy (site->function, own, flag, word (site, 0));
    }
  return flag;
}

/* Put what takes the place of each loop onto its entry: the flag that says it
   has been reached, its invariants, and the values of its renamed
   variables.  */
static void
stand_in (struct site *site, const struct seam *entries)
{
  const struct fusion *fusion = site->fusion;
  struct dfg_function *function = site->function;
  const dfg_id *chain = function->regions.chain;
  for (uint32_t i = 0; i < fusion->count; i++)
    {
      dfg_id own = chain[fusion->members[i].entry];
      site->reached[i] = NO_ID;
      for (uint32_t j = 0; j < i; j++)
        if (chain[fusion->members[j].entry] == own)
          site->reached[i] = site->reached[j];
      if (site->reached[i] != NO_ID || own == chain[fusion->stretch.first])
        continue;
      site->reached[i] = new_flag (site);
      edit_insert_copy (function, entries[i].before, site->reached[i],
                        word (site, 1));
    }
  for (uint32_t i = 0; i < fusion->lifted.count; i++)
    edit_move (function, fusion->lifted.items[i].statement,
               entries[fusion->lifted.items[i].member].before, false);
  for (uint32_t i = 0; i < fusion->renamings.count; i++)
    {
      const struct renaming *renaming = &fusion->renamings.items[i];
      dfg_id own = edit_new_shadow (function, renaming->variable);
      edit_insert_copy (function, entries[renaming->member].before, own,
                        variable_operand (renaming->variable));
      for (uint32_t j = 0; j < renaming->held_count; j++)
        edit_rename (function, fusion->held.items[j], renaming->variable, own);
    }
}

/* Lead all the exits of the stretch together, and return the edge from
   there.  */
static dfg_id
join_exits (const struct site *site)
{
  const id_vector *exits = &site->fusion->stretch.exits;
  struct seam joint = cut_edge (site->function, exits->items[0]);
  for (uint32_t i = 1; i < exits->count; i++)
    edit_redirect (site->function,
                   cut_edge (site->function, exits->items[i]).before,
                   joint.before);
  return joint.after;
}

/* Return an edge that runs in the place of *PATH if FLAG is set or NO_ID, and
   move *PATH behind that.  */
static dfg_id
extend_path (const struct site *site, dfg_id *path, dfg_id flag)
{
  dfg_id edge = *path;
  *path = edit_split_edge (site->function, edge);
  return flag == NO_ID ? edge : edit_guard (site->function, edge, flag, edge);
}

/* Put copies of the loops onto PATH, with the statements that sink between
   them.  */
static void
make_fallback (const struct site *site, dfg_id path)
{
  const struct fusion *fusion = site->fusion;
  struct dfg_function *function = site->function;
  const struct placement *sunk = fusion->sunk.items;
  for (uint32_t i = 0, done = 0;; i++)
    {
      for (; done < fusion->sunk.count && sunk[done].member == i; done++)
        {
          uint32_t guard = member_on_chain_of (
              fusion,
              statement_at (&function->model, sunk[done].statement)->block);
          edit_move (function, sunk[done].statement,
                     extend_path (site, &path,
                                  guard < fusion->count ? site->reached[guard]
                                                        : NO_ID),
                     fusion->trips != TRIPS_DIFFER);
        }
      if (i == fusion->count)
        return;
      const struct member *member = &fusion->members[i];
      struct seam place
          = cut_edge (function, extend_path (site, &path, site->reached[i]));
      edit_copy_blocks (function, loop_blocks (function, member->loop),
                        (struct id_list){ 0 }, site->copies);
      edit_redirect (function, site->copies[member->exit], place.before);
      edit_redirect (function, place.before, site->copies[member->latch]);
      edit_mark_fallback (function, site->copies[member->latch]);
    }
}

static bool
is_lifted (const struct fusion *fusion, dfg_id id)
{
  for (uint32_t i = 0; i < fusion->lifted.count; i++)
    if (fusion->lifted.items[i].statement == id)
      return true;
  return false;
}

/* When the first loop ends, on EDGE, the others have yet to make their last
   test, and the sunk statements to run.  */
static void
finish_loops (const struct site *site, dfg_id edge)
{
  const struct fusion *fusion = site->fusion;
  struct dfg_function *function = site->function;
  const struct placement *sunk = fusion->sunk.items;
  for (uint32_t i = 1, done = 0;; i++)
    {
      for (; done < fusion->sunk.count && sunk[done].member == i; done++)
        edit_move (function, sunk[done].statement, edge, false);
      if (i == fusion->count)
        return;
      const struct member *member = &fusion->members[i];
      FOR_EACH_ID (
          id, function->model.blocks[loop_at (function, member->loop)->header])
        if (id != member->test && !is_lifted (fusion, id))
          edit_move (function, id, edge, true);
    }
}

/* Give the fused loop, which starts behind ENTRY and repeats from LATCH, a
   test of its own, which leads where the edge REST does.  Return an edge into
   it.  */
static dfg_id
count_iterations (const struct site *site, dfg_id entry, dfg_id latch,
                  dfg_id rest)
{
  struct dfg_function *function = site->function;
  struct seam head = cut_edge (function, entry);
  edit_move_header (function,
                    loop_at (function, site->fusion->members->loop)->header,
                    head.before);
  edit_guard (function, head.after, site->remaining, rest);
  dfg_id next
      = edit_compute (function, latch, ARITHMETIC_SUBTRACT,
                      variable_operand (site->remaining), word (site, 1));
  edit_insert_copy (function, latch, site->remaining, variable_operand (next));
  return head.before;
}

/* Let EDGE, which leads into loop number MEMBER, go where the edge END does
   until that loop is due.  Return the edge that still leads there.  */
static dfg_id
wait_for_turn (const struct site *site, uint32_t member, dfg_id edge,
               dfg_id end)
{
  struct dfg_function *function = site->function;
  dfg_id elapsed = edit_compute (function, edge, ARITHMETIC_SUBTRACT,
                                 variable_operand (site->shared),
                                 variable_operand (site->remaining));
  dfg_id is_due = edit_compute (
      function, edge, ARITHMETIC_COMPARE + (IS_LESS | IS_EQUAL),
      word (site, site->fusion->shifts[member]), variable_operand (elapsed));
  return edit_guard (function, edge, is_due, end);
}

void
apply_fusion (const struct fusion *fusion, dfg_id *copies)
{
  struct dfg_function *function = fusion->job->function;
  const struct member *members = fusion->members;
  struct site site = { fusion, function, copies, .remaining = NO_ID };
  uint32_t last = fusion->count - 1;
  dfg_assert (last > 0 && last < MAX_FUSED_LOOPS);

  /* One edge may have several of these roles.  Each cut comes before the
     earlier ones on it.  */
  struct seam start = cut_edge (function, join_exits (&site));
  struct seam rest = cut_edge (function, start.after);
  struct seam end = cut_edge (function, rest.after);
  struct seam entries[MAX_FUSED_LOOPS], exits[MAX_FUSED_LOOPS];
  for (uint32_t i = 0; i <= last; i++)
    entries[i] = cut_edge (function, members[i].entry);
  for (uint32_t i = 0; i <= last; i++)
    exits[i] = cut_edge (function, members[i].exit);
  stand_in (&site, entries);
  if (needs_test (fusion))
    {
      make_fallback (&site, end.before);
      start.before = emit_test (&site, start.before, rest.before).edge;
    }
  if (function->traits.after_inlining)
    give_hints (fusion);

  struct seam latches[MAX_FUSED_LOOPS];
  for (uint32_t i = 0; i <= last; i++)
    {
      latches[i] = cut_edge (function, members[i].latch);
      edit_redirect (function, entries[i].before, exits[i].after);
    }
  dfg_id head = entries[0].after;
  dfg_id end_of_body = NO_ID;
  if (longest_shift (fusion))
    {
      end_of_body = latches[last].before;
      latches[last].before = edit_split_edge (function, end_of_body);
    }
  if (fusion->trips == TRIPS_DIFFER)
    head = count_iterations (&site, head, latches[last].before, rest.before);
  else
    {
      finish_loops (&site, exits[0].before);
      edit_redirect (function, exits[0].before, end.after);
    }
  edit_redirect (function, start.before, head);
  for (uint32_t i = 0; i <= last; i++)
    {
      if (i < last && fusion->shifts[i + 1] > fusion->shifts[i])
        latches[i].before
            = wait_for_turn (&site, i + 1, latches[i].before, end_of_body);
      edit_redirect (function, latches[i].before,
                     i < last ? latches[i + 1].after : head);
      if (i > 0 || fusion->trips == TRIPS_DIFFER)
        edit_resolve_branch (function, members[i].test, members[i].stay);
    }
}
