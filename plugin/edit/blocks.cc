/* Editing the control-flow graph.

   No edit here deletes a block or merges two: that waits for the commit, and
   for GCC's own clean-up after the pass.  So the ids of the core's snapshot
   stay valid, and new edges get ids behind them.  GCC's dominators are dropped
   at the first edit, and its loop tree is left for GCC to repair.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"
#include "plugin/import/import.h"

/* Prepare for changing edges, now or at the commit.  */
void
loosen_cfg (host_function *self)
{
  free_dominance_info (CDI_DOMINATORS);
  if (current_loops)
    loops_state_set (LOOPS_NEED_FIXUP);
  self->removed_edges = true;
}

void
resolve_branch (host_function *self, dfg_id branch, dfg_id edge_id)
{
  gimple *stmt = self->statements[branch];
  edge taken = self->edges[edge_id].cfg_edge;
  dfg_assert (taken->src == gimple_bb (stmt));
  loosen_cfg (self);
  if (!optimize)
    mark_lines_of_edges (stmt, taken);
  for (edge_iterator iterator = ei_start (taken->src->succs);
       edge other = ei_safe_edge (iterator);)
    if (other == taken)
      ei_next (&iterator);
    else
      remove_edge (other);
  taken->flags
      = (taken->flags & ~(EDGE_TRUE_VALUE | EDGE_FALSE_VALUE)) | EDGE_FALLTHRU;
  if (taken->probability.initialized_p ())
    taken->probability = profile_probability::always ();

  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  gsi_remove (&position, true);
}

void
replace_test (host_function *self, dfg_id branch, dfg_id edge_id, dfg_id first,
              dfg_id second)
{
  dfg_assert (self->edges[edge_id].cfg_edge->src
              == gimple_bb (self->statements[branch]));
  bool if_true = self->edges[edge_id].cfg_edge->flags & EDGE_TRUE_VALUE;
  note_change (self->statements[branch]);
  gimple_cond_set_condition (as_a<gcond *> (self->statements[branch]),
                             if_true ? EQ_EXPR : NE_EXPR,
                             self->variables[first], self->variables[second]);
}

static gcond *
condition_like (gimple *comparison, gimple *branch)
{
  gcond *condition = gimple_build_cond (
      gimple_assign_rhs_code (comparison),
      unshare_expr (gimple_assign_rhs1 (comparison)),
      unshare_expr (gimple_assign_rhs2 (comparison)), NULL_TREE, NULL_TREE);
  gimple_set_location (condition, gimple_location (branch));
  copy_warning (condition, comparison);
  return condition;
}

void
split_branch (host_function *self, dfg_id branch, const dfg_id comparisons[2],
              bool is_and)
{
  gimple *old = self->statements[branch];
  gimple_stmt_iterator position = gsi_for_stmt (old);
  gsi_replace (&position,
               condition_like (self->statements[comparisons[0]], old), false);
  if (comparisons[1] == NO_ID)
    return;

  edge onward, shortcut;
  extract_true_false_edges_from_block (gsi_bb (position), &onward, &shortcut);
  if (!is_and)
    std::swap (onward, shortcut);
  loosen_cfg (self);
  basic_block second = split_edge (onward);
  single_succ_edge (second)->flags
      = onward->flags & (EDGE_TRUE_VALUE | EDGE_FALSE_VALUE);
  single_succ_edge (second)->probability
      = profile_probability::uninitialized ();
  make_edge (second, shortcut->dest,
             shortcut->flags & (EDGE_TRUE_VALUE | EDGE_FALSE_VALUE));

  position = gsi_start_bb (second);
  gsi_insert_after (&position,
                    condition_like (self->statements[comparisons[1]], old),
                    GSI_NEW_STMT);
}

/* GCC's own routine needs SSA form.  Labels stay with the original.  */
static basic_block
copy_statements (host_function *self, basic_block original)
{
  basic_block block
      = create_empty_bb (EXIT_BLOCK_PTR_FOR_FN (self->fun)->prev_bb);
  add_bb_to_loop (block, current_loops->tree_root);
  gimple_stmt_iterator end = gsi_start_bb (block);
  for (gimple *stmt = bb_seq (original); stmt; stmt = stmt->next)
    {
      if (gimple_code (stmt) == GIMPLE_LABEL
          || (gimple_debug_bind_p (stmt)
              && TREE_CODE (gimple_debug_bind_get_var (stmt)) == LABEL_DECL))
        continue;
      note_copied_addresses (self, stmt);
      tree result = gimple_get_lhs (stmt);
      if (result && TREE_CODE (result) == SSA_NAME)
        demote (self, result);
      gimple *copy = gimple_copy (stmt);
      gsi_insert_after (&end, copy, GSI_NEW_STMT);
      maybe_duplicate_eh_stmt (copy, stmt);
    }
  return block;
}

static void
redirect (edge moved, basic_block target)
{
  /* Unlike the hook, this never turns a branch into a jump, so other edges
     stay.  */
  if (gswitch *branch
      = safe_dyn_cast<gswitch *> (last_nondebug_stmt (moved->src)))
    for (unsigned i = 0; i < gimple_switch_num_labels (branch); i++)
      if (gimple_switch_label_bb (cfun, branch, i) == moved->dest)
        CASE_LABEL (gimple_switch_label (branch, i))
            = gimple_block_label (target);
  redirect_edge_succ (moved, target);
}

static dfg_id
new_edge_id (host_function *self, edge added)
{
  self->edges.safe_push ({ added, NULL_TREE, 0 });
  return self->edges.length () - 1;
}

void
copy_blocks (host_function *self, id_list blocks, id_list entries,
             dfg_id *edge_copies)
{
  block_map copies;
  loosen_cfg (self);
  basic_block after = entries.count
                          ? self->edges[entries.items[0]].cfg_edge->src
                          : self->blocks[blocks.items[0]]->prev_bb;
  FOR_EACH_IN (id, blocks)
    {
      basic_block copy = copy_statements (self, self->blocks[id]);
      move_block_after (copy, after);
      copies.put (self->blocks[id], copy);
      after = copy;
    }
  FOR_EACH_IN (id, blocks)
    for (unsigned i = 0; i < EDGE_COUNT (self->blocks[id]->succs); i++)
      {
        edge out = self->edges[self->first_edge[id] + i].cfg_edge;
        edge copy = unchecked_make_edge (*copies.get (out->src), out->dest,
                                         out->flags & ~EDGE_DFS_BACK);
        copy->probability = out->probability;
        copy->goto_locus = out->goto_locus;
        if (basic_block *inside = copies.get (out->dest))
          redirect (copy, *inside);
        if (edge_copies)
          edge_copies[self->first_edge[id] + i] = new_edge_id (self, copy);
      }
  copy_loops (self, blocks, copies, entries.count == 0);
  FOR_EACH_IN (id, entries)
    redirect (self->edges[id].cfg_edge,
              *copies.get (self->edges[id].cfg_edge->dest));
}

dfg_id
split_edge_id (host_function *self, dfg_id edge_id)
{
  dfg_assert (!(self->edges[edge_id].cfg_edge->flags & EDGE_ABNORMAL));
  loosen_cfg (self);
  return new_edge_id (
      self, single_succ_edge (split_edge (self->edges[edge_id].cfg_edge)));
}

/* Through a block of its own, since two blocks cannot have two edges.  */
void
redirect_like (host_function *self, dfg_id edge_id, dfg_id like)
{
  basic_block target = self->edges[like].cfg_edge->dest;
  redirect (self->edges[split_edge_id (self, edge_id)].cfg_edge, target);
}

dfg_id
add_guard (host_function *self, dfg_id edge_id, dfg_id variable, dfg_id like)
{
  basic_block otherwise = self->edges[like].cfg_edge->dest;
  dfg_id passed = split_edge_id (self, edge_id);
  dfg_id rest = split_edge_id (self, passed);
  edge onward = self->edges[passed].cfg_edge;
  onward->flags = EDGE_TRUE_VALUE;
  onward->probability = profile_probability::uninitialized ();
  make_edge (onward->src, otherwise, EDGE_FALSE_VALUE);

  tree tested = self->variables[variable];
  gimple_stmt_iterator position = gsi_start_bb (onward->src);
  gsi_insert_after (&position,
                    gimple_build_cond (NE_EXPR, tested,
                                       build_zero_cst (TREE_TYPE (tested)),
                                       NULL_TREE, NULL_TREE),
                    GSI_NEW_STMT);
  return rest;
}
