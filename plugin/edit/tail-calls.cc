/* Calls with the attribute musttail.

   GCC rejects the program if anything but copies of the result and clobbers
   lies between such a call and the return, or on the way of an exception out
   of it.  The passes treat the call as opaque, and have no reason to put code
   behind it, since nothing is computed there.  But what the plugin adds for
   the debugger's sake goes wherever a line or a lifetime ends, and must be
   taken out of the way.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"

static bool
is_tail_call (gimple *stmt)
{
  gcall *call = dyn_cast<gcall *> (stmt);
  return call && gimple_call_must_tail_p (call);
}

/* The user's own asms stay, for GCC to complain about.  */
static void
clear_way (host_function *self, gimple *call)
{
  auto_bitmap seen;
  auto_vec<gimple_stmt_iterator, 8> pending;
  pending.quick_push (gsi_for_stmt (call));
  while (!pending.is_empty ())
    {
      gimple_stmt_iterator position = pending.pop ();
      while (!gsi_end_p (position))
        {
          gasm *assembly = dyn_cast<gasm *> (gsi_stmt (position));
          gimple_stmt_iterator before_call = gsi_for_stmt (call);
          if (!assembly || !self->added_asms.contains (assembly))
            gsi_next (&position);
          else if (strcmp (gimple_asm_string (assembly), tombstone_text) == 0)
            {
              gsi_remove (&position, false);
              gsi_insert_before (&before_call, assembly, GSI_SAME_STMT);
            }
          else
            gsi_remove (&position, true);
        }

      edge out;
      edge_iterator iterator;
      FOR_EACH_EDGE (out, iterator, gsi_bb (position)->succs)
        if (out->dest->index != EXIT_BLOCK
            && bitmap_set_bit (seen, out->dest->index))
          pending.safe_push (gsi_start_bb (out->dest));
    }
}

/* GCC takes a variable with a slot for one whose address is out, also where
   the call is inlined into that variable's function.  */
void
excuse_slots_at_tail_calls (host_function *self)
{
  for (gimple *stmt : self->statements)
    if (is_tail_call (stmt))
      excuse_addressable_locals (as_a<gcall *> (stmt));
}

void
clear_way_of_tail_calls (host_function *self)
{
  if (self->added_asms.is_empty ())
    return;
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if (is_tail_call (stmt))
        clear_way (self, stmt);
}
