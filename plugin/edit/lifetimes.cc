/* Keeping a local's stack slot to itself once code that takes its address has
   been copied.

   GCC lets two locals share a slot unless one is mentioned while the other is
   alive, and takes a local to live from a mention of it up to its clobber.
   Its address is the same in every life, so after a loop has been peeled, a
   pointer from the first life may serve the later ones.  Those then start
   without a mention, and GCC would give the slot away.  Without its clobbers,
   the local lives on to the end of the function.  */

#include "plugin/edit/edit.h"

void
note_copied_addresses (host_function *self, gimple *stmt)
{
  auto note = [] (gimple *, tree reference, tree, void *data) -> bool {
    tree base = get_base_address (reference);
    if (base && VAR_P (base) && auto_var_p (base))
      static_cast<host_function *> (data)->prolonged_locals.add (base);
    return false;
  };
  if (!is_gimple_debug (stmt))
    walk_stmt_load_store_addr_ops (stmt, self, nullptr, nullptr, note);
}

void
prolong_lifetimes (host_function *self)
{
  if (self->prolonged_locals.is_empty ())
    return;
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple_stmt_iterator position = gsi_start_bb (block);
         !gsi_end_p (position);)
      if (gimple_clobber_p (gsi_stmt (position))
          && self->prolonged_locals.contains (
              gimple_assign_lhs (gsi_stmt (position))))
        gsi_remove (&position, true);
      else
        gsi_next (&position);
  self->prolonged_locals.empty ();
}
