/* Branches that only state a fact.

     if (end - begin < 0)
       __builtin_unreachable ();

   From GCC 15 on, each size () of a std::vector brings one along.  It would be
   a second exit of every loop that runs up to the size, and a call between any
   two.  So while the function is only read, such a branch is left out of its
   description, and the blocks before and after it count as one.  Before the
   first edit it is really removed.

   A program that takes the branch has no meaning, so that is always right.
   But later passes lose the hint.  Hence those that the user has written
   outside of loops stay.  */

#include "plugin/late/late.h"

static bool
is_dead_end (basic_block block)
{
  return EDGE_COUNT (block->succs) == 0 && !phi_nodes (block)
         && gimple_seq_unreachable_p (bb_seq (block));
}

/* Whether BLOCK can become the end of the block before it.  */
static bool
can_follow (basic_block block)
{
  return single_pred_p (block) && block->index != EXIT_BLOCK
         && !phi_nodes (block)
         && block->loop_father == single_pred (block)->loop_father
         && !safe_dyn_cast<glabel *> (bb_seq (block));
}

basic_block
block_after_hint (basic_block block)
{
  gcond *branch = EDGE_COUNT (block->succs) == 2
                      ? safe_dyn_cast<gcond *> (last_nondebug_stmt (block))
                      : nullptr;
  for (unsigned side = 0; branch && side < 2; side++)
    if (is_dead_end (EDGE_SUCC (block, side)->dest)
        && can_follow (EDGE_SUCC (block, !side)->dest)
        && !is_dead_end (EDGE_SUCC (block, !side)->dest)
        && (loop_outer (block->loop_father)
            || in_system_header_at (gimple_location (branch))))
      return EDGE_SUCC (block, !side)->dest;
  return nullptr;
}

bool
is_behind_hints (basic_block block)
{
  edge in;
  edge_iterator iterator;
  FOR_EACH_EDGE (in, iterator, block->preds)
    if (!block_after_hint (in->src))
      return false;
  return EDGE_COUNT (block->preds) > 0;
}

void
remove_hints (const vec<basic_block> &blocks)
{
  for (basic_block block : blocks)
    while (basic_block next = block ? block_after_hint (block) : nullptr)
      {
        edge taken = single_pred_edge (next);
        edge never = EDGE_SUCC (block, EDGE_SUCC (block, 0) == taken);
        basic_block dead_end = never->dest;
        gimple_stmt_iterator branch = gsi_last_bb (block);
        gsi_remove (&branch, true);
        remove_edge (never);
        if (EDGE_COUNT (dead_end->preds) == 0)
          delete_basic_block (dead_end);
        taken->flags = EDGE_FALLTHRU;
        merge_blocks (block, next);
      }
}
