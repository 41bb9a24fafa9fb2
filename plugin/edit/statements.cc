/* Editing statements.

   Statements change in place at once, and new ones wait on their edges until
   the commit, so the blocks and edges of the core's snapshot stay valid.  The
   function is not in SSA form yet, but most of the gimplifier's temporaries
   are SSA names already.  One that would get a second definition is first made
   an ordinary variable; see demote in plugin/debug/binds.cc.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"
#include "plugin/import/import.h"
#include "plugin/late/late.h"

#include "calls.h"

/* An operation on constants that was not folded is one that must be left to
   the machine.  Later passes would be less careful.  */
static bool
would_be_constant (host_function *self, dfg_id id, const dfg_id *operands)
{
  const statement *description = statement_at (self->code, id);
  gimple *stmt = self->statements[id];
  if (description->kind != STATEMENT_BRANCH
      && (!is_gimple_assign (stmt)
          || (gimple_assign_single_p (stmt)
              && (description->kind != STATEMENT_EXPRESSION
                  || description->arithmetic == ARITHMETIC_LOAD))))
    return false;
  FOR_EACH_ID (use, operand_uses (self->code, description))
    if (operands[use - description->uses.first] == NO_ID)
      return false;
  return true;
}

/* Even without optimization, GCC negates in place of dividing by -1, and drops
   a load whose value is multiplied by zero, or compared with a limit of its
   type.  A crash would go with either.  */
static bool
would_hide_trap (host_function *self, dfg_id use, tree constant)
{
  const use_site &site = self->uses[use];
  gimple *stmt = self->statements[reader_id (self, use)];
  unsigned orderings
      = true_orderings (statement_at (self->code, reader_id (self, use)));
  if (orderings != mirror_orderings (orderings)
      && TREE_CODE (constant) == INTEGER_CST)
    return wi::to_wide (constant)
               == wi::min_value (TYPE_PRECISION (TREE_TYPE (constant)),
                                 TYPE_SIGN (TREE_TYPE (constant)))
           || wi::to_wide (constant)
                  == wi::max_value (TYPE_PRECISION (TREE_TYPE (constant)),
                                    TYPE_SIGN (TREE_TYPE (constant)));
  if (!is_gimple_assign (stmt) || gimple_num_ops (stmt) != 3)
    return false;
  bool is_first = site.slot == gimple_assign_rhs1_ptr (stmt);
  switch (gimple_assign_rhs_code (stmt))
    {
    case MULT_EXPR:
    case BIT_AND_EXPR:
      return integer_zerop (constant);
    case BIT_IOR_EXPR:
      return integer_all_onesp (constant);
    case LSHIFT_EXPR:
    case RSHIFT_EXPR:
      return is_first && integer_zerop (constant);
    default:
      return statement_at (self->code, reader_id (self, use))->flags
                 & STATEMENT_SIGNALS
             && (is_first ? integer_zerop (constant)
                          : integer_minus_onep (constant)
                                || integer_onep (constant));
    }
}

/* A direct call to some functions is not just a faster way to reach them.  */
static bool
can_be_callee (gimple *call, tree address)
{
  tree callee = TREE_CODE (address) == ADDR_EXPR ? TREE_OPERAND (address, 0)
                                                 : NULL_TREE;
  if (!callee || TREE_CODE (callee) != FUNCTION_DECL
      || !types_compatible_p (TREE_TYPE (callee), gimple_call_fntype (call)))
    return false;
  for (const char *name :
       { "always_inline", "error", "warning", "target_clones", "ifunc" })
    if (lookup_attribute (name, DECL_ATTRIBUTES (callee)))
      return false;
  return !DECL_FUNCTION_VERSIONED (callee) && !DECL_STATIC_CHAIN (callee)
         && !(flags_from_decl_or_type (callee)
              & (ECF_RETURNS_TWICE | ECF_MAY_BE_ALLOCA));
}

bool
can_substitute (host_function *self, dfg_id use, const dfg_id *operands)
{
  const use_site &site = self->uses[use];
  tree constant
      = self->constants[operands[use
                                 - statement_at (self->code,
                                                 reader_id (self, use))
                                       ->uses.first]];
  if (TREE_CODE (*site.slot) == RESULT_DECL
      || would_be_constant (self, reader_id (self, use), operands))
    return false;
  if (!optimize && would_hide_trap (self, use, constant))
    return false;
  if (site.context == use_context::callee)
    return can_be_callee (self->statements[reader_id (self, use)], constant);
  /* The address of a local costs an instruction wherever it stands, and draws
      warnings.  */
  return (site.context == use_context::value && !is_local_address (constant))
         || (site.context == use_context::address && can_be_base (constant));
}

tree
operand_tree (host_function *self, operand source, tree type)
{
  if (source.variable != NO_ID)
    return self->variables[source.variable];
  tree constant = self->constants[source.constant];
  return TREE_CODE (constant) == ADDR_EXPR ? unshare_expr (constant)
                                           : fold_convert (type, constant);
}

/* Put REPLACEMENT into the place of USE.  */
static void
fill_slot (host_function *self, dfg_id use, operand replacement)
{
  const use_site &site = self->uses[use];
  gimple *stmt = self->statements[reader_id (self, use)];
  tree value = operand_tree (self, replacement, TREE_TYPE (*site.slot));
  if (site.context == use_context::address && TREE_CODE (value) == ADDR_EXPR)
    set_base (site.reference, value);
  else
    *site.slot = value;
  if (gimple_assign_single_p (stmt)
      && TREE_CODE (gimple_assign_rhs1 (stmt)) == ADDR_EXPR)
    recompute_tree_invariant_for_addr_expr (gimple_assign_rhs1 (stmt));
}

void
substitute_use (host_function *self, dfg_id use, operand replacement)
{
  const use_site &site = self->uses[use];
  gimple *stmt = self->statements[reader_id (self, use)];
  dfg_assert (site.slot && site.context != use_context::fixed);
  note_change (stmt);
  fill_slot (self, use, replacement);
  if (POINTER_TYPE_P (TREE_TYPE (*site.slot))
      && (gimple_code (stmt) == GIMPLE_COND
          || true_orderings (
              statement_at (self->code, reader_id (self, use)))))
    suppress_warning (stmt, OPT_Wnonnull_compare);
  if (replacement.variable == NO_ID && gimple_assign_load_p (stmt))
    excuse_refined_access (stmt);
  if (maybe_clean_eh_stmt (stmt))
    loosen_cfg (self);
}

void
make_copy (host_function *self, dfg_id id, operand source)
{
  gimple *stmt = self->statements[id];
  tree result = gimple_get_lhs (stmt);
  tree value = operand_tree (self, source, TREE_TYPE (result));
  gassign *copy
      = useless_type_conversion_p (TREE_TYPE (result), TREE_TYPE (value))
            ? gimple_build_assign (result, value)
            : gimple_build_assign (result, NOP_EXPR, value);
  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  copy_warning (copy, stmt);
  gsi_replace (&position, copy, false);
  self->statements[id] = copy;
}

void
remove_statement (host_function *self, dfg_id id, const dfg_id *producers)
{
  gimple *stmt = self->statements[id];
  dfg_assert (gimple_bb (stmt) && gimple_get_lhs (stmt));
  if (producers)
    bind_removed_value (self, id, producers);

  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  gsi_remove (&position, true);
  tree result = gimple_get_lhs (stmt);
  if (TREE_CODE (result) == SSA_NAME)
    release_ssa_name (result);
}

dfg_id
new_temporary (host_function *self, dfg_id id)
{
  dfg_id temporary = variable_id (
      self, create_tmp_reg (TYPE_MAIN_VARIANT (TREE_TYPE (
                                gimple_get_lhs (self->statements[id]))),
                            "pre"));
  self->variable_descriptions[temporary].flags &= ~VARIABLE_UNSET;
  return temporary;
}

static bool
has_undefined_overflow (gimple *stmt)
{
  tree type = TREE_TYPE (gimple_get_lhs (stmt));
  return is_gimple_assign (stmt) && INTEGRAL_TYPE_P (type)
         && TYPE_OVERFLOW_UNDEFINED (type)
         && arith_code_with_undefined_signed_overflow (
             gimple_assign_rhs_code (stmt));
}

/* The slots point into the original, so that is changed, copied, and changed
   back.  */
gimple *
copy_with_operands (host_function *self, dfg_id id, const operand *operands)
{
  id_range uses = operand_uses (self->code, statement_at (self->code, id));
  auto_vec<tree, 8> saved;
  FOR_EACH_ID (use, uses)
    saved.safe_push (*self->uses[use].slot);
  FOR_EACH_ID (use, uses)
    if (used_variable (self->code, use) != NO_ID)
      fill_slot (self, use, operands[use - uses.first]);
  gimple *copy = gimple_copy (self->statements[id]);
  FOR_EACH_ID (use, uses)
    *self->uses[use].slot = saved[use - uses.first];
  if (gimple_assign_single_p (copy)
      && TREE_CODE (gimple_assign_rhs1 (copy)) == ADDR_EXPR)
    recompute_tree_invariant_for_addr_expr (
        gimple_assign_rhs1 (self->statements[id]));
  return copy;
}

void
insert_on_edge (host_function *self, dfg_id edge_id, dfg_id temporary,
                dfg_id id, const operand *operands)
{
  dfg_assert (!(self->edges[edge_id].cfg_edge->flags & EDGE_ABNORMAL));
  gimple *copy = operands ? copy_with_operands (self, id, operands)
                          : gimple_copy (self->statements[id]);
  if (gimple_assign_load_p (copy))
    suppress_warning (copy, OPT_Wuninitialized);
  gimple_set_lhs (copy, self->variables[temporary]);
  gimple_seq sequence = nullptr;

  /* The original might never have run, behind a call that exits.  Later passes
     must not conclude from the copy that there is no overflow.  */
  if (optimize && has_undefined_overflow (copy))
    sequence = rewrite_to_defined_unconditional (copy);
  else
    gimple_seq_add_stmt (&sequence, copy);

  /* Without optimization, a debugger would step to the line too early.  */
  gimple_seq_set_location (sequence, optimize ? gimple_location (copy)
                                              : UNKNOWN_LOCATION);
  gsi_insert_seq_on_edge (self->edges[edge_id].cfg_edge, sequence);
  self->inserted_on_edges = true;
}

/* STMT may give its result a second definition.  */
void
add_to_edge (host_function *self, dfg_id edge_id, gimple *stmt)
{
  tree result = gimple_get_lhs (stmt);
  if (result && TREE_CODE (result) == SSA_NAME)
    gimple_set_lhs (stmt, demote (self, result));
  gsi_insert_on_edge (self->edges[edge_id].cfg_edge, stmt);
  self->inserted_on_edges = true;
}

void
insert_copy (host_function *self, dfg_id edge_id, dfg_id variable,
             operand source)
{
  tree target = self->variables[variable];
  tree value = operand_tree (self, source, TREE_TYPE (target));
  gimple *copy
      = useless_type_conversion_p (TREE_TYPE (target), TREE_TYPE (value))
            ? gimple_build_assign (target, value)
            : gimple_build_assign (target, NOP_EXPR, value);
  suppress_warning (copy, OPT_Wuninitialized);
  add_to_edge (self, edge_id, copy);
}

tree
assign_on_edge (host_function *self, dfg_id edge_id, tree type, tree_code code,
                tree first, tree second)
{
  tree result = create_tmp_reg (type);
  gimple *stmt = gimple_build_assign (result, code, first, second);
  suppress_warning (stmt, OPT_Wuninitialized);
  add_to_edge (self, edge_id, stmt);
  return result;
}

tree
operand_as (host_function *self, dfg_id edge_id, operand source, tree type)
{
  tree value = operand_tree (self, source, type);
  if (TREE_CODE (value) == ADDR_EXPR)
    mark_addressable (TREE_OPERAND (value, 0));
  return useless_type_conversion_p (type, TREE_TYPE (value))
             ? value
             : assign_on_edge (self, edge_id, type, NOP_EXPR, value,
                               NULL_TREE);
}

static tree_code
code_for (unsigned arithmetic)
{
  for (tree_code code : { PLUS_EXPR, MINUS_EXPR, MULT_EXPR, TRUNC_DIV_EXPR,
                          BIT_AND_EXPR, LT_EXPR, LE_EXPR, EQ_EXPR, NE_EXPR })
    if (name_arithmetic (code, sizetype, sizetype) == arithmetic)
      return code;
  return NOP_EXPR;
}

dfg_id
compute_on_edge (host_function *self, dfg_id edge_id, unsigned arithmetic,
                 operand first, operand second)
{
  tree_code code = code_for (arithmetic);
  dfg_assert (code != NOP_EXPR || arithmetic == ARITHMETIC_CONVERT);
  tree type = code == BIT_AND_EXPR ? boolean_type_node : sizetype;
  tree left = operand_as (self, edge_id, first, type);
  tree right = code == NOP_EXPR ? NULL_TREE
                                : operand_as (self, edge_id, second, type);
  return variable_id (self, assign_on_edge (self, edge_id,
                                            arithmetic & ARITHMETIC_COMPARE
                                                ? boolean_type_node
                                                : type,
                                            code, left, right));
}

void
move_statement (host_function *self, dfg_id id, dfg_id edge_id, bool keep)
{
  gimple *stmt = self->statements[id];
  add_to_edge (self, edge_id, gimple_copy (stmt));
  if (self->is_late)
    repeat_binds (stmt, self->edges[edge_id].cfg_edge);
  if (keep)
    return;
  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  gsi_remove (&position, true);
}

void
rename_variable (host_function *self, dfg_id id, dfg_id from, dfg_id to)
{
  note_change (self->statements[id]);
  FOR_EACH_ID (use, operand_uses (self->code, statement_at (self->code, id)))
    if (*self->uses[use].slot == self->variables[from])
      *self->uses[use].slot = self->variables[to];
  if (gimple_get_lhs (self->statements[id]) == self->variables[from])
    gimple_set_lhs (self->statements[id], self->variables[to]);
}

void
save_result (host_function *self, dfg_id id, dfg_id temporary)
{
  gimple *stmt = self->statements[id];
  gassign *copy = gimple_build_assign (gimple_get_lhs (stmt),
                                       self->variables[temporary]);
  gimple_set_location (copy, gimple_location (stmt));
  note_change (stmt);
  gimple_set_lhs (stmt, self->variables[temporary]);
  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  gsi_insert_after (&position, copy, GSI_SAME_STMT);
}

bool
commit_edits (host_function *self)
{
  int block_count = n_basic_blocks_for_fn (self->fun);
  if (self->inserted_on_edges)
    gsi_commit_edge_inserts ();
  if (self->is_late)
    prepare_late_commit (self);
  replace_demoted_names (self);
  prolong_lifetimes (self);
  self->debug_values.truncate (0);
  bool cfg_changed = self->removed_edges
                     || n_basic_blocks_for_fn (self->fun) != block_count;
  if (self->removed_edges)
    {
      basic_block block;
      if (flag_exceptions)
        FOR_EACH_BB_FN (block, self->fun)
          gimple_purge_dead_eh_edges (block);
      if (!optimize)
        bury_unreachable_lines (self);
      delete_unreachable_blocks ();
    }
  self->removed_edges = self->inserted_on_edges = false;
  self->changed = true;
  return cfg_changed;
}
