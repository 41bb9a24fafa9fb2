/* Keeping the values of removed assignments for the debugger.

   Dead statements go last to first.  When a debug bind needs the result of one
   that is yet to go, it names a debug temporary, which that statement then
   defines in its turn.  Nothing here that affects code may depend on -g.  */

#include "plugin/debug/debug.h"
#include "plugin/import/import.h"

#include "cfgexpand.h"

/* Make NAME an ordinary variable.  A bind cannot hold an SSA name before the
   function is in SSA form, nor can a name be assigned twice.  */
tree
demote (host_function *self, tree name)
{
  if (self->demoted_names.length () <= SSA_NAME_VERSION (name))
    self->demoted_names.safe_grow_cleared (num_ssa_names);
  tree &variable = self->demoted_names[SSA_NAME_VERSION (name)];
  if (!variable)
    variable = create_tmp_reg (TREE_TYPE (name));
  return variable;
}

void
replace_demoted_names (host_function *self)
{
  if (self->demoted_names.is_empty ())
    return;
  auto replace = [] (tree *slot, int *descend, void *data) -> tree {
    auto *info = static_cast<walk_stmt_info *> (data);
    const vec<tree> &variables
        = static_cast<host_function *> (info->info)->demoted_names;
    if (TREE_CODE (*slot) == SSA_NAME
        && SSA_NAME_VERSION (*slot) < variables.length ()
        && variables[SSA_NAME_VERSION (*slot)])
      {
        *slot = variables[SSA_NAME_VERSION (*slot)];
        info->changed = true;
      }
    *descend = !IS_TYPE_OR_DECL_P (*slot);
    return NULL_TREE;
  };
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      {
        walk_stmt_info info = {};
        info.info = self;
        walk_gimple_op (stmt, replace, &info);
        if (info.changed)
          note_change (stmt);
      }
  for (unsigned version = 0; version < self->demoted_names.length ();
       version++)
    if (self->demoted_names[version])
      release_ssa_name (ssa_name (version));
  self->demoted_names.truncate (0);
}

static tree
debug_value (host_function *self, dfg_id id)
{
  tree &value = self->debug_values[id];
  if (!value)
    value = build_debug_expr_decl (
        TREE_TYPE (gimple_get_lhs (self->statements[id])));
  return value;
}

/* Rewrite the operands of the dying statement ID to what will outlive it.
   Return false if its value cannot be described.  */
static bool
describe_operands (host_function *self, dfg_id id, const dfg_id *producers)
{
  id_range uses = statement_at (self->code, id)->uses;
  if (!is_gimple_assign (self->statements[id]))
    return false;
  FOR_EACH_ID (use, uses)
    {
      /* A statement that has gone already can no longer define anything.  */
      dfg_id producer = producers[use - uses.first];
      if (producer == VALUE_LOST
          || (producer != VALUE_KEPT
              && (producer == id || !gimple_bb (self->statements[producer]))))
        return false;
    }
  FOR_EACH_ID (use, operand_uses (self->code, statement_at (self->code, id)))
    {
      tree *slot = self->uses[use].slot;
      if (producers[use - uses.first] != VALUE_KEPT)
        *slot = debug_value (self, producers[use - uses.first]);
      else if (TREE_CODE (*slot) == SSA_NAME)
        *slot = demote (self, *slot);
    }
  return true;
}

/* Put binds in the place of statement ID, which is about to be removed.  */
void
bind_removed_value (host_function *self, dfg_id id, const dfg_id *producers)
{
  gimple *stmt = self->statements[id];
  tree result = gimple_get_lhs (stmt);
  if (self->debug_values.is_empty ())
    self->debug_values.safe_grow_cleared (self->statements.length ());
  tree temporary = self->debug_values[id];
  if (!temporary && !is_visible (result))
    return;

  bool described = describe_operands (self, id, producers);
  if (!MAY_HAVE_DEBUG_BIND_STMTS)
    return;
  tree value = described ? unshare_expr (gimple_assign_rhs_to_tree (stmt))
                         : NULL_TREE;
  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  if (temporary)
    gsi_insert_before (&position,
                       gimple_build_debug_bind (temporary, value, stmt),
                       GSI_SAME_STMT);
  if (tree target = target_for_debug_bind (result))
    gsi_insert_before (
        &position,
        gimple_build_debug_bind (target, temporary ? temporary : value, stmt),
        GSI_SAME_STMT);
}

void
forget_variable (host_function *self, dfg_id variable, dfg_id block)
{
  tree target = target_for_debug_bind (self->variables[variable]);
  if (!target || block == CFG_EXIT)
    return;
  gimple_stmt_iterator start = gsi_after_labels (self->blocks[block]);
  gsi_insert_before (&start,
                     gimple_build_debug_bind (target, NULL_TREE, nullptr),
                     GSI_SAME_STMT);
}
