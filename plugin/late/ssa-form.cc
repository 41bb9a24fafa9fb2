/* Reading SSA form, and leaving it for the time of the edits.

   The core knows variables that are assigned, not phi functions.  So each SSA
   name counts as a variable, and a phi function as a copy on each edge that
   leads to it:

     i_3 = PHI <0 (entry), i_7 (latch)>      entry:  i_3 = 0
                                             latch:  i_3 = i_7

   While the function is only read, these copies and their blocks exist in its
   description alone.  When a pass has decided to edit, they become real, and
   each name gives way to a temporary of its own.  The function then has the
   very shape that was described, and the edits of the early run work on it.

   Afterwards GCC renames the temporaries, and each new name inherits what was
   known of the old one: its range, or its pointees and alignment, and the
   user's variable.  Those facts still hold, since the passes only move and
   repeat computations, and put what they compute in advance into new
   variables.  */

#include "plugin/import/import.h"
#include "plugin/late/late.h"

#include "tree-into-ssa.h"
#include "tree-ssa-loop-niter.h"

/* A bind that is further from its statement stays where it is.  */
static const unsigned max_blocks_to_bind = 4;

bool
has_phi_copies (edge in)
{
  for (gimple *phi = phi_nodes (in->dest); phi; phi = phi->next)
    if (!virtual_operand_p (gimple_phi_result (phi)))
      return true;
  return false;
}

static void
append_copy (gimple_seq *copies, tree to, tree from, location_t location)
{
  /* Building a statement makes it the definition of its result.  */
  gimple *definition
      = TREE_CODE (to) == SSA_NAME ? SSA_NAME_DEF_STMT (to) : nullptr;
  gimple *copy = gimple_build_assign (to, unshare_expr (from));
  if (definition)
    SSA_NAME_DEF_STMT (to) = definition;
  gimple_set_location (copy, location);
  gimple_seq_add_stmt_without_update (copies, copy);
}

/* The phi functions of a block all read before any writes.  So where one reads
   the result of another, as in a swap, that is saved first.  */
gimple_seq
make_phi_copies (edge in)
{
  gimple_seq saves = nullptr, copies = nullptr;
  for (gimple *stmt = phi_nodes (in->dest); stmt; stmt = stmt->next)
    {
      gphi *phi = as_a<gphi *> (stmt);
      tree value = PHI_ARG_DEF_FROM_EDGE (phi, in);
      location_t location = gimple_phi_arg_location_from_edge (phi, in);
      if (virtual_operand_p (gimple_phi_result (phi)))
        continue;
      gimple *source = TREE_CODE (value) == SSA_NAME
                           ? SSA_NAME_DEF_STMT (value)
                           : nullptr;
      if (source && source != phi && gimple_code (source) == GIMPLE_PHI
          && gimple_bb (source) == in->dest)
        {
          tree saved
              = create_tmp_var_raw (TYPE_MAIN_VARIANT (TREE_TYPE (value)));
          DECL_CONTEXT (saved) = current_function_decl;
          append_copy (&saves, saved, value, location);
          value = saved;
        }
      append_copy (&copies, gimple_phi_result (phi), value, location);
    }
  gimple_seq_add_seq_without_update (&saves, copies);
  return saves;
}

/* The value that a parameter has at the start keeps its name.  */
static bool
must_replace (tree operand)
{
  return TREE_CODE (operand) == SSA_NAME && !SSA_NAME_IS_DEFAULT_DEF (operand)
         && !virtual_operand_p (operand);
}

/* Replace the SSA names that statements define.  The variables are made in the
   order of the names, which does not depend on debug statements.  */
static void
replace_names (host_function *self)
{
  auto_vec<tree> variables;
  variables.safe_grow_cleared (num_ssa_names);
  basic_block block;
  ssa_op_iter iterator;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      {
        def_operand_p definition;
        update_stmt_if_modified (stmt);
        FOR_EACH_SSA_DEF_OPERAND (definition, stmt, iterator, SSA_OP_DEF)
        {
          tree name = DEF_FROM_PTR (definition);
          if (!must_replace (name))
            continue;
          tree &variable = variables[SSA_NAME_VERSION (name)];
          if (!variable)
            {
              variable = create_tmp_reg (TREE_TYPE (name));
              /* It may be unset on paths where it is never read.  */
              suppress_warning (variable, OPT_Wuninitialized);
              self->former_names.put (variable, name);
            }
          SET_DEF (definition, variable);
          note_change (stmt);
        }
      }
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      {
        use_operand_p use;
        FOR_EACH_SSA_USE_OPERAND (use, stmt, iterator, SSA_OP_USE)
        if (must_replace (USE_FROM_PTR (use)))
          {
            tree variable = variables[SSA_NAME_VERSION (USE_FROM_PTR (use))];
            dfg_assert (variable);
            SET_USE (use, variable);
            note_change (stmt);
          }
      }
}

/* Memory is one variable too, whose names are simply made again.  */
static void
drop_names_of_memory (function *fun)
{
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if (gimple_vuse (stmt))
        SET_USE (gimple_vuse_op (stmt), gimple_vop (fun));
  FOR_EACH_BB_FN (block, fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if (tree name = gimple_vdef (stmt))
        {
          gimple_set_vdef (stmt, gimple_vop (fun));
          release_ssa_name (name);
        }
}

/* GCC forgets a loop, with its bounds, when the block that it takes for the
   latch is deleted.  */
static void
forget_latches (function *fun)
{
  for (class loop *known : *get_loops (fun))
    if (known && loop_outer (known))
      known->latch = nullptr;
  loops_state_set (fun, LOOPS_MAY_HAVE_MULTIPLE_LATCHES | LOOPS_NEED_FIXUP);
}

void
leave_ssa_form (host_function *self)
{
  function *fun = self->fun;
  /* The uids are still those of GCC's passes.  */
  forget_descriptions (self);
  self->profile = new frequencies (fun);
  free_numbers_of_iterations_estimates (fun);
  free_dominance_info (CDI_DOMINATORS);
  remove_hints (self->blocks);

  auto_vec<gimple_seq> copies;
  for (edge in : self->phi_edges)
    copies.safe_push (make_phi_copies (in));
  auto_vec<tree> memory_names;
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    for (gphi_iterator position = gsi_start_phis (block);
         !gsi_end_p (position);)
      {
        tree name = gimple_phi_result (position.phi ());
        if (virtual_operand_p (name))
          memory_names.safe_push (name);
        remove_phi_node (&position, false);
        SSA_NAME_DEF_STMT (name) = gimple_build_nop ();
      }
  drop_names_of_memory (fun);
  for (tree name : memory_names)
    release_ssa_name (name);

  for (unsigned i = 0; i < copies.length (); i++)
    {
      gimple_stmt_iterator end = gsi_last_bb (split_edge (self->phi_edges[i]));
      gsi_insert_seq_after (&end, copies[i], GSI_NEW_STMT);
    }
  replace_names (self);
  self->in_ssa_form = false;
}

void
prepare_late_commit (host_function *self)
{
  /* GCC's own helpers make new names, and edits have written to operands.  */
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      gimple_set_modified (stmt, true);
  replace_names (self);
  forget_latches (self->fun);
}

/* Whether BIND alone gives its variable a value, so that repeating it later
   cannot bring back an old one.  Its repetitions count as the same.  */
static bool
is_sole_bind (const gimple *bind)
{
  basic_block block;
  FOR_EACH_BB_FN (block, cfun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if (gimple_debug_bind_p (stmt) && gimple_debug_bind_has_value_p (stmt)
          && gimple_debug_bind_get_var (stmt)
                 == gimple_debug_bind_get_var (const_cast<gimple *> (bind))
          && gimple_debug_bind_get_value (stmt)
                 != gimple_debug_bind_get_value (const_cast<gimple *> (bind)))
        return false;
  return true;
}

/* The binds that stay behind lose their value when SSA form is made again.  */
void
repeat_binds (gimple *stmt, edge to)
{
  tree result = gimple_get_lhs (stmt);
  basic_block block = gimple_bb (stmt);
  gimple *next = stmt->next;
  for (unsigned count = 0;
       MAY_HAVE_DEBUG_BIND_STMTS && count < max_blocks_to_bind; count++)
    {
      for (; next; next = next->next)
        if (gimple_debug_bind_p (next)
            && gimple_debug_bind_get_value (next) == result
            && is_sole_bind (next))
          gsi_insert_on_edge (to, gimple_copy (next));
      if (!single_succ_p (block) || single_succ (block)->index == EXIT_BLOCK)
        return;
      block = single_succ (block);
      next = bb_seq (block);
    }
}

static void
inherit_facts (tree name, tree former)
{
  SET_SSA_NAME_VAR_OR_IDENTIFIER (name, SSA_NAME_VAR (former)
                                            ? SSA_NAME_VAR (former)
                                            : SSA_NAME_IDENTIFIER (former));
  if (POINTER_TYPE_P (TREE_TYPE (former)))
    duplicate_ssa_name_ptr_info (name, SSA_NAME_PTR_INFO (former));
  else if (SSA_NAME_RANGE_INFO (former))
    copy_range_of_name (name, former);
}

void
enter_ssa_form (host_function *self)
{
  function *fun = self->fun;
  free_dominance_info (CDI_DOMINATORS);
  calculate_dominance_info (CDI_DOMINATORS);
  loops_state_set (fun, LOOPS_NEED_FIXUP);
  fix_loop_structure (nullptr);
  self->profile->repair_counts (fun);

  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      update_stmt (stmt);
  mark_virtual_operands_for_renaming (fun);
  update_ssa (TODO_update_ssa);

  unsigned version;
  tree name;
  auto_bitmap formers;
  FOR_EACH_SSA_NAME (version, name, fun)
  if (tree *former = SSA_NAME_VAR (name)
                         ? self->former_names.get (SSA_NAME_VAR (name))
                         : nullptr)
    if (!SSA_NAME_IS_DEFAULT_DEF (name))
      inherit_facts (name, *former);
  /* In the order of their numbers, which decides how those are used again.  */
  for (const auto &entry : self->former_names)
    bitmap_set_bit (formers, SSA_NAME_VERSION (entry.second));
  bitmap_iterator iterator;
  EXECUTE_IF_SET_IN_BITMAP (formers, 0, version, iterator)
  release_ssa_name (ssa_name (version));
}
