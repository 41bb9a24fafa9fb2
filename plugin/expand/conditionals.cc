/* Conditional expressions as operations.

     for (i = 0; i < (n < m ? n : m - 1); i++)

   GIMPLE has a branch for this bound, in each iteration, and what comes out of
   a merge in a loop seems to change.  As one operation on n and m it plainly
   does not, and the core can see that it is a minimum.  */

#include "plugin/expand/expansion.h"

/* If ARM only computes integers into temporaries, the last of those; else
   null.  Nothing else assigns the others.  */
static tree
result_of_arm (expansion *expanded, basic_block arm)
{
  if (!single_pred_p (arm) || !single_succ_p (arm))
    return NULL_TREE;
  tree result = NULL_TREE;
  for (gimple *stmt = bb_seq (arm); stmt; stmt = stmt->next)
    {
      result = is_gimple_assign (stmt) ? gimple_assign_lhs (stmt) : NULL_TREE;
      if (!result || !is_gimple_reg (result) || is_visible (result)
          || !INTEGRAL_TYPE_P (TREE_TYPE (result))
          || (gimple_assign_single_p (stmt)
              && !is_gimple_val (gimple_assign_rhs1 (stmt)))
          || (stmt->next && !sole_definition (expanded, result)))
        return NULL_TREE;
    }
  return result;
}

/* Move the statements of ARM in front of PLACE.  Return a new variable that
   takes its result.  */
static tree
lift_arm (basic_block arm, gimple_stmt_iterator *place)
{
  gimple *last = last_nondebug_stmt (arm);
  tree value = new_variable (TREE_TYPE (gimple_assign_lhs (last)));
  gimple_assign_set_lhs (last, value);
  for (gimple_stmt_iterator next = gsi_start_bb (arm); !gsi_end_p (next);)
    gsi_move_before (&next, place);
  return value;
}

static bool
flatten (expansion *expanded, basic_block block)
{
  gcond *branch = safe_dyn_cast<gcond *> (last_nondebug_stmt (block));
  if (!branch || EDGE_COUNT (block->succs) != 2)
    return false;
  edge ways[2];
  extract_true_false_edges_from_block (block, &ways[0], &ways[1]);
  tree result = result_of_arm (expanded, ways[0]->dest);
  if (!result || result != result_of_arm (expanded, ways[1]->dest)
      || single_succ (ways[0]->dest) != single_succ (ways[1]->dest))
    return false;

  gimple_stmt_iterator place = gsi_last_bb (block);
  tree holds = new_variable (boolean_type_node);
  tree values[]
      = { lift_arm (ways[0]->dest, &place), lift_arm (ways[1]->dest, &place) };
  gimple *steps[] = {
    gimple_build_assign (holds, gimple_cond_code (branch),
                         gimple_cond_lhs (branch), gimple_cond_rhs (branch)),
    gimple_build_assign (result, COND_EXPR, holds, values[0], values[1])
  };
  for (gimple *step : steps)
    gsi_insert_before_without_update (&place, step, GSI_SAME_STMT);
  gsi_remove (&place, false);
  ways[0]->flags = EDGE_FALLTHRU;
  delete_basic_block (ways[1]->dest);
  return true;
}

void
flatten_conditionals (expansion *expanded)
{
  for (bool changed = true; changed;)
    {
      changed = false;
      find_sole_definitions (expanded);
      basic_block block;
      FOR_EACH_BB_REVERSE_FN (block, cfun)
      changed |= flatten (expanded, block);
      join_blocks ();
    }
}
