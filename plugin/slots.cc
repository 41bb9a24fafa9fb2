/* Variables that live twice: in a temporary for the code, and in a stack slot
   for the debugger.  */

#include "plugin/function.h"

/* It answers to the same name in warnings.  */
static tree
make_shadow (tree variable)
{
  tree shadow = create_tmp_reg (TYPE_MAIN_VARIANT (TREE_TYPE (variable)));
  DECL_NAME (shadow) = DECL_NAME (variable);
  DECL_SOURCE_LOCATION (shadow) = DECL_SOURCE_LOCATION (variable);
  copy_warning (shadow, variable);
  return shadow;
}

dfg_id
new_shadow (host_function *self, dfg_id variable)
{
  tree original = self->variables[variable];
  return variable_id (self,
                      create_tmp_reg (TYPE_MAIN_VARIANT (TREE_TYPE (original)),
                                      get_name (original)));
}

/* An empty asm that counts as reading OBJECT.  */
static gimple *
make_witness (tree object)
{
  mark_addressable (object);

  vec<tree, va_gc> *inputs = nullptr;
  vec_safe_push (
      inputs, build_tree_list (
                  build_tree_list (NULL_TREE, build_string (2, "m")), object));
  gasm *witness = gimple_build_asm_vec ("", inputs, nullptr, nullptr, nullptr);
  gimple_asm_set_volatile (witness, true);
  gimple_asm_set_inline (witness, true);
  /* It reads whatever is there, initialized or not.  */
  suppress_warning (witness, OPT_Wuninitialized);
  return witness;
}

static void
insert_behind (host_function *self, gimple *stmt, gimple *added)
{
  gimple_set_location (added, gimple_location (stmt));
  if (!stmt_ends_bb_p (stmt))
    {
      gimple_stmt_iterator position = gsi_for_stmt (stmt);
      return gsi_insert_after (&position, added, GSI_SAME_STMT);
    }
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, gimple_bb (stmt)->succs)
    if (!(out->flags & EDGE_COMPLEX))
      gsi_insert_on_edge (out, gimple_copy (added));
  self->inserted_on_edges = true;
}

static bool
lives_in_memory (tree variable)
{
  return variable && is_visible (variable) && auto_var_p (variable)
         && !is_tracked (variable) && !TREE_THIS_VOLATILE (variable)
         && DECL_SIZE (variable)
         && TREE_CODE (DECL_SIZE (variable)) == INTEGER_CST
         && !is_empty_type (TREE_TYPE (variable));
}

/* Aggregates have their slots already; the stores to them must stay, and stay
   in place.  */
static void
keep_aggregates (host_function *self)
{
  for (gimple *stmt : self->statements)
    {
      tree target = gimple_get_lhs (stmt);
      tree object = target ? get_base_address (target) : NULL_TREE;
      if (!lives_in_memory (object))
        continue;
      if (gimple_clobber_p (stmt))
        {
          gimple_stmt_iterator position = gsi_for_stmt (stmt);
          gsi_insert_before (&position, make_witness (object), GSI_SAME_STMT);
        }
      else
        insert_behind (self, stmt, make_witness (object));
    }
}

static bool
needs_slot (tree variable)
{
  return is_visible (variable) && is_tracked (variable)
         && !DECL_HAS_VALUE_EXPR_P (variable);
}

/* Whether VARIABLE itself becomes volatile.  Reading a parameter at entry then
   costs a load, but the witness that it needs otherwise would keep its
   function from being inlined.  */
static bool
becomes_volatile (tree variable)
{
  return TREE_CODE (variable) != PARM_DECL
         || DECL_DECLARED_INLINE_P (DECL_CONTEXT (variable));
}

static tree
slot_of (tree variable)
{
  if (becomes_volatile (variable))
    return variable;
  tree slot = build2 (
      MEM_REF, build_qualified_type (TREE_TYPE (variable), TYPE_QUAL_VOLATILE),
      build_fold_addr_expr (variable),
      build_int_cst (build_pointer_type (TREE_TYPE (variable)), 0));
  TREE_THIS_VOLATILE (slot) = TREE_SIDE_EFFECTS (slot) = 1;
  return slot;
}

void
write_variables_through (host_function *self, const bool *idle)
{
  const model *code = self->code;
  unsigned variable_count = self->variables.length ();
  keep_aggregates (self);
  for (tree parameter = DECL_ARGUMENTS (self->fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    if (is_tracked (parameter))
      variable_id (self, parameter);

  auto_vec<tree> shadows;
  for (tree variable : self->variables)
    shadows.safe_push (needs_slot (variable) ? make_shadow (variable)
                                             : NULL_TREE);
  for (dfg_id use = 0; use < code->uses.count; use++)
    if (self->uses[use].slot && used_variable (code, use) != NO_ID
        && shadows[used_variable (code, use)])
      *self->uses[use].slot = shadows[used_variable (code, use)];
  for (dfg_id id = 0; id < code->definitions.count; id++)
    {
      const definition &site = code->definitions.items[id];
      if (site.variable >= variable_count || !shadows[site.variable])
        continue;
      gimple *stmt = self->statements[site.statement];
      tree variable = self->variables[site.variable];
      if (gasm *assembly = dyn_cast<gasm *> (stmt))
        {
          for (unsigned i = 0; i < gimple_asm_noutputs (assembly); i++)
            if (TREE_VALUE (gimple_asm_output_op (assembly, i)) == variable)
              TREE_VALUE (gimple_asm_output_op (assembly, i))
                  = shadows[site.variable];
        }
      else
        gimple_set_lhs (stmt, shadows[site.variable]);
      if (!idle[id] && !gimple_clobber_p (stmt))
        insert_behind (
            self, stmt,
            gimple_build_assign (slot_of (variable), shadows[site.variable]));
    }

  edge entry = single_succ_edge (ENTRY_BLOCK_PTR_FOR_FN (self->fun));
  for (unsigned id = 0; id < shadows.length (); id++)
    {
      tree variable = self->variables[id];
      if (!shadows[id])
        continue;
      if (becomes_volatile (variable))
        TREE_THIS_VOLATILE (variable) = TREE_SIDE_EFFECTS (variable) = 1;
      if (TREE_CODE (variable) != PARM_DECL)
        continue;
      /* Only this keeps it in memory once it has been inlined.  */
      TREE_ADDRESSABLE (variable) = 1;
      gsi_insert_on_edge (entry, gimple_build_assign (shadows[id], variable));
    }
  for (tree parameter = DECL_ARGUMENTS (self->fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    if (lives_in_memory (parameter))
      gsi_insert_on_edge (entry, make_witness (parameter));
  self->inserted_on_edges = true;
}
