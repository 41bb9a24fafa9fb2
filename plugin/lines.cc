/* The source lines of instructions.  Without optimization, every line that did
   work keeps one to set a breakpoint on.  */

#include "plugin/function.h"

static bool
on_same_line (gimple *first, gimple *second)
{
  return first && first->code != GIMPLE_PREDICT
         && gimple_lineno (first) == gimple_lineno (second);
}

static bool
is_in_register (tree operand)
{
  return is_tracked (operand) && !is_visible (operand);
}

/* Whether all that can run just before STMT is on its line.  */
static bool
continues_line (gimple *stmt)
{
  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  gsi_prev (&position);
  if (!gsi_end_p (position)
      && gimple_code (gsi_stmt (position)) != GIMPLE_LABEL)
    return on_same_line (gsi_stmt (position), stmt);
  edge in;
  edge_iterator iterator;
  FOR_EACH_EDGE (in, iterator, gimple_bb (stmt)->preds)
    if (!on_same_line (last_stmt (in->src), stmt))
      return false;
  return true;
}

/* Whether the function's return has an instruction for the line of STMT.  If
   it is on that line but may need none, move it to the closing brace, or GCC
   would count it as one.  */
static bool
return_covers_line (host_function *self, gimple *stmt)
{
  edge last;
  edge_iterator iterator;
  FOR_EACH_EDGE (last, iterator, EXIT_BLOCK_PTR_FOR_FN (self->fun)->preds)
    {
      greturn *leaving = safe_dyn_cast<greturn *> (last_stmt (last->src));
      if (!on_same_line (leaving, stmt) || !gimple_return_retval (leaving))
        continue;
      if (!is_in_register (gimple_return_retval (leaving)))
        return true;
      gimple_set_location (leaving, self->fun->function_end_locus);
    }
  return false;
}

/* STMT may come to nothing.  If it is all that its line does here, follow it
   with an edge that has its position, for which GCC emits a no-op, and return
   true.  */
bool
leave_footprint (host_function *self, gimple *stmt)
{

  if (!gimple_has_location (stmt) || continues_line (stmt)
      || on_same_line (stmt->next, stmt) || return_covers_line (self, stmt))
    return false;
  loosen_flow (self);
  split_block (gimple_bb (stmt), stmt)->goto_locus = gimple_location (stmt);
  return true;
}

/* A move vanishes if both sides get the same register.  */
void
keep_lines_of_moves (host_function *self)
{
  auto_vec<gimple *> moves;
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if ((gimple_assign_single_p (stmt) || gimple_assign_cast_p (stmt))
          && is_in_register (gimple_assign_lhs (stmt))
          && is_in_register (gimple_assign_rhs1 (stmt)))
        moves.safe_push (stmt);
  for (gimple *move : moves)
    if (leave_footprint (self, move))
      gimple_set_location (move, UNKNOWN_LOCATION);
}

/* Behind "do {} while (0)", the position that GCC gives a jump depends on -g.
   That shows in -fcompare-debug once changed code keeps such a jump.  When
   optimizing, a debugger goes by the statement markers anyway.  */
void
forget_lines_of_jumps (host_function *self)
{
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    if (single_succ_p (block) && single_succ (block)->index != EXIT_BLOCK)
      single_succ_edge (block)->goto_locus = UNKNOWN_LOCATION;
}
