/* Making an inlined call look like part of the user's line, and keeping it
   from changing any other.  */

#include "plugin/debug/debug.h"
#include "plugin/library/library.h"

/* Whether VALUE may be a constant, given constant arguments.  Such functions
   are too small for this to take long.  */
static bool
may_become_constant (tree value)
{
  if (TREE_CODE (value) != SSA_NAME || SSA_NAME_IS_DEFAULT_DEF (value))
    return true;
  gimple *definition = SSA_NAME_DEF_STMT (value);
  if (!is_gimple_assign (definition) || gimple_vuse (definition))
    return false;
  for (unsigned i = 1; i < gimple_num_ops (definition); i++)
    if (!may_become_constant (gimple_op (definition, i)))
      return false;
  return true;
}

static bool
may_return_constant (function *body)
{
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, EXIT_BLOCK_PTR_FOR_FN (body)->preds)
    if (greturn *end
        = safe_dyn_cast<greturn *> (last_nondebug_stmt (out->src)))
      if (gimple_return_retval (end)
          && may_become_constant (gimple_return_retval (end)))
        return true;
  return false;
}

/* Hide the constant arguments of CALL in temporaries.  */
static void
hide_constants (gcall *call)
{
  gimple_stmt_iterator position = gsi_for_stmt (call);
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree argument = gimple_call_arg (call, i);
      if (!CONSTANT_CLASS_P (argument)
          || !is_gimple_reg_type (TREE_TYPE (argument)))
        continue;
      tree copy = make_ssa_name (TREE_TYPE (argument));
      for (gimple *added :
           { static_cast<gimple *> (gimple_build_assign (copy, argument)),
             make_placeholder (gimple_location (call), copy) })
        gsi_insert_before (&position, added, GSI_SAME_STMT);
      gimple_call_set_arg (call, i, copy);
    }
  update_stmt (call);
}

/* The first placeholder keeps the call's own.  The second keeps a branch
   in the body from skipping a break that follows.  And no constant may go in
   or come out, by which GCC would find some of the user's code dead.  */
void
fence_in (cgraph_edge *edge_to_callee)
{
  gcall *call = edge_to_callee->call_stmt;
  function *body = DECL_STRUCT_FUNCTION (
      edge_to_callee->callee->ultimate_alias_target ()->decl);
  location_t location = gimple_location (call);
  gimple_stmt_iterator position = gsi_for_stmt (call);
  gsi_insert_before (&position, make_placeholder (location, NULL_TREE),
                     GSI_SAME_STMT);
  bool branches = n_basic_blocks_for_fn (body) > NUM_FIXED_BLOCKS + 1;
  if (branches)
    hide_constants (call);

  tree result = gimple_call_lhs (call);
  if (result
      && (TREE_CODE (result) != SSA_NAME || !may_return_constant (body)))
    result = NULL_TREE;
  if (!branches && !result)
    return;
  if (stmt_ends_bb_p (call))
    {
      edge onward = find_fallthru_edge (gimple_bb (call)->succs);
      basic_block added = split_edge (onward);
      std::swap (single_succ_edge (added)->goto_locus,
                 single_pred_edge (added)->goto_locus);
      position = gsi_last_bb (added);
    }
  gsi_insert_after (&position, make_placeholder (location, result),
                    GSI_NEW_STMT);
}

/* LOCATION, or if that lies in inlined library code, the user's call of it. */
static location_t
outside_library (location_t location)
{
  for (tree scope = LOCATION_BLOCK (location);
       scope && TREE_CODE (scope) == BLOCK; scope = BLOCK_SUPERCONTEXT (scope))
    if (inlined_function_outer_scope_p (scope))
      {
        tree callee = block_ultimate_origin (scope);
        if (!callee || !DECL_P (callee) || !is_library_code (callee))
          break;
        location = set_block (BLOCK_SOURCE_LOCATION (scope),
                              BLOCK_SUPERCONTEXT (scope));
      }
  return location;
}

static void
move_block (basic_block block)
{
  for (gphi_iterator position = gsi_start_phis (block); !gsi_end_p (position);
       gsi_next (&position))
    for (unsigned i = 0; i < gimple_phi_num_args (position.phi ()); i++)
      gimple_phi_arg_set_location (
          position.phi (), i,
          outside_library (gimple_phi_arg_location (position.phi (), i)));
  for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
    if (outside_library (gimple_location (stmt)) != gimple_location (stmt))
      {
        gimple_set_location (stmt, outside_library (gimple_location (stmt)));
        gimple_set_no_warning (stmt, true);
      }
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, block->succs)
    if (outside_library (out->goto_locus) != out->goto_locus)
      out->goto_locus = UNKNOWN_LOCATION;
}

/* At -O0, only a variable that no debugger shows can have a register.  */
static void
hide_library_variables (tree scope, bool is_library)
{
  if (inlined_function_outer_scope_p (scope))
    is_library = block_ultimate_origin (scope)
                 && DECL_P (block_ultimate_origin (scope))
                 && is_library_code (block_ultimate_origin (scope));
  for (tree variable = BLOCK_VARS (scope); variable && is_library;
       variable = DECL_CHAIN (variable))
    if (VAR_P (variable) && !is_global_var (variable))
      DECL_IGNORED_P (variable) = true;
  for (tree inner = BLOCK_SUBBLOCKS (scope); inner;
       inner = BLOCK_CHAIN (inner))
    hide_library_variables (inner, is_library);
}

void
move_to_callers_lines (function *fun)
{
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    move_block (block);
  hide_library_variables (DECL_INITIAL (fun->decl), false);
}

/* Whether BLOCK and LAST are one block, or may yet become that.  */
static bool
runs_straight_to (basic_block block, basic_block last)
{
  while (block != last)
    {
      edge onward = find_fallthru_edge (block->succs);
      if (!onward || !single_pred_p (onward->dest))
        return false;
      block = onward->dest;
    }
  return true;
}

/* Whether GCC might put the definition of NAME into its only use, and so never
   store the variable; see ter_is_replaceable_p in tree-ssa-ter.cc.  */
static bool
may_be_replaced (tree name)
{
  gimple *definition = SSA_NAME_DEF_STMT (name);
  location_t locus = LOCATION_LOCUS (gimple_location (definition));
  use_operand_p use;
  gimple *user;
  if (!is_gimple_assign (definition) || !single_imm_use (name, &use, &user))
    return false;
  if (is_a<gphi *> (user))
    return runs_straight_to (gimple_bb (user), gimple_bb (definition));
  return locus == UNKNOWN_LOCATION
         || locus == LOCATION_LOCUS (gimple_location (user));
}

bool
can_combine (function *fun)
{
  unsigned version;
  tree name;
  FOR_EACH_SSA_NAME (version, name, fun)
  if (SSA_NAME_VAR (name) && !DECL_IGNORED_P (SSA_NAME_VAR (name))
      && !virtual_operand_p (name) && may_be_replaced (name))
    return false;
  return true;
}
