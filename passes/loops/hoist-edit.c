/* The edits that hoist regions out of a loop.

   The loop's entry is led into a copy of it, which has the regions and saves
   their results.  The copy is led into the loop itself, where the regions are
   bypassed.  At its fullest, the copy's latch looks like this:

     if (the region has run && the arrays are apart)
       goto loop;
     goto copy;

   A loop that restarts is entered straight from the end of the last region. */

#include "passes/edit/bypass.h"
#include "passes/edit/duplication.h"
#include "passes/loops/hoist.h"
#include "passes/loops/redundant-regions.h"

struct emitter
start_hand_over (struct job *job, struct access_tester *tester,
                 const struct hoisting *hoisting)
{
  struct emitter emitter = emitter_start (
      job->function, tester, loop_at (job->function, hoisting->loop)->latch,
      (struct id_list){ &hoisting->loop, 1 });
  emitter.may_guard = true;
  return emitter;
}

static id_vector
copied_exits (const struct dfg_function *function,
              const struct region_summary *region, const dfg_id *copies)
{
  id_vector exits = { 0 };
  FOR_EACH_IN (edge, region->exits)
    {
      dfg_assert (copies[edge] != NO_ID);
      PUSH (function->scratch, exits, copies[edge]);
    }
  return exits;
}

/* Return a variable that says whether a region has run in the copy, where it
   has these EXITS.  The variable is cleared on the edge ENTRY.  */
static dfg_id
track_region (struct emitter *emitter, id_vector exits, dfg_id entry)
{
  struct dfg_function *function = emitter->function;
  struct operand zero = emit_number (emitter, 0);
  dfg_id done = edit_compute (function, entry, ARITHMETIC_CONVERT, zero, zero);
  FOR_EACH_IN (edge, exits)
    edit_insert_copy (function, edge, done, emit_number (emitter, 1));
  return done;
}

/* At the LATCH of the copy, go on to the ENTRY of the loop itself if that can
   do without the regions.  */
static void
hand_over (struct job *job, struct access_tester *tester,
           const struct hoisting *hoisting, const dfg_id *copies,
           struct seam entry, struct seam latch)
{
  struct dfg_function *function = job->function;
  struct emitter emitter = start_hand_over (job, tester, hoisting);
  dfg_assert (!hoisting->conditional || hoisting->regions.count == 1);
  emitter.edge = latch.before;
  emitter.failure = latch.after;
  if (hoisting->conditional)
    emitter.condition = track_region (
        &emitter, copied_exits (function, hoisting->regions.items, copies),
        entry.before);
  emit_guard (&emitter);
  emit_run_time_test (&emitter, &hoisting->test);
  if (has_conditions (&hoisting->test) || hoisting->conditional)
    edit_mark_fallback (function, latch.after);
  edit_redirect (function, emitter.edge, entry.after);
}

void
apply_hoisting (struct job *job, struct access_tester *tester,
                const struct hoisting *hoisting, dfg_id *copies)
{
  struct dfg_function *function = job->function;
  const struct natural_loop *shape = loop_at (function, hoisting->loop);

  uint32_t count = 0;
  for (; count < hoisting->regions.count; count++)
    {
      const struct region_summary *region = &hoisting->regions.items[count];
      if (!begin_transformation (
              job, REGION_HOISTED, region_statement (function, region),
              "hoisted this %t out of the loop in line %l%t",
              region->call != NO_ID     ? "call"
              : region->branch == NO_ID ? "loop"
                                        : "conditional",
              loop_statement (function, hoisting->loop),
              describe_run_time_test (&hoisting->test)))
        break;
    }
  if (!count)
    return;

  /* A call leaves its result in a temporary, which the loop itself goes on
     reading once only the copy has the call.  */
  for (uint32_t i = 0; i < count; i++)
    if (hoisting->regions.items[i].call != NO_ID)
      edit_save (
          function, hoisting->regions.items[i].call,
          edit_new_temporary (function, hoisting->regions.items[i].call));
  edit_copy_blocks (function, loop_blocks (function, hoisting->loop),
                    (struct id_list){ 0 }, copies);
  /* The copy has no entry yet.  It gets one by way of its latch, which leads
     to its header.  */
  struct seam entry = cut_edge (function, shape->entry);
  struct seam latch = cut_edge (function, copies[shape->latch]);
  if (hoisting->restarts)
    {
      dfg_assert (!hoisting->conditional && !has_conditions (&hoisting->test));
      id_vector exits = copied_exits (
          function, &hoisting->regions.items[count - 1], copies);
      FOR_EACH_IN (edge, exits)
        edit_redirect (function, cut_edge (function, edge).before,
                       entry.after);
    }
  else
    hand_over (job, tester, hoisting, copies, entry, latch);
  edit_redirect (function, entry.before, latch.after);

  while (count-- > 0)
    {
      const struct region_summary *region = &hoisting->regions.items[count];
      if (region->call != NO_ID)
        {
          edit_remove (function, region->call, NULL);
          continue;
        }
      id_vector saved
          = save_variables (function, list_of (region->outputs),
                            list_of (copied_exits (function, region, copies)));
      bypass_region (function, region, list_of (saved));
    }
}
