/* Variables that live twice: in a temporary, the shadow, for the code, and in
   a stack slot for the debugger.

     x = a + b;       becomes      x' = a + b;  x = x';
     use (x);                      use (x');

   The slot is volatile, so GCC keeps each store to it, in order, and the
   debugger finds the variable there throughout its scope.  The shadow is
   optimized like any other temporary.  An object that is in memory anyway gets
   an empty asm behind each store, a witness, which counts as reading it.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"
#include "plugin/import/import.h"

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
  tree shadow = create_tmp_reg (TYPE_MAIN_VARIANT (TREE_TYPE (original)),
                                get_name (original));
  suppress_warning (shadow, OPT_Wuninitialized);
  return variable_id (self, shadow);
}

/* An empty asm that counts as reading OBJECTS, wherever they are.  */
static gimple *
make_witness (host_function *self, array_slice<const tree> objects)
{
  vec<tree, va_gc> *inputs = nullptr;
  for (tree object : objects)
    {
      if (!is_tracked (object))
        mark_addressable (object);
      vec_safe_push (
          inputs, build_tree_list (
                      build_tree_list (
                          NULL_TREE,
                          build_string (2, is_tracked (object) ? "X" : "m")),
                      object));
    }
  gasm *witness = gimple_build_asm_vec ("", inputs, nullptr, nullptr, nullptr);
  gimple_asm_set_volatile (witness, true);
  gimple_asm_set_inline (witness, true);
  /* It reads whatever is there, initialized or not.  */
  suppress_warning (witness, OPT_Wuninitialized);
  self->added_asms.add (witness);
  return witness;
}

static gimple *
make_witness (host_function *self, tree object)
{
  return make_witness (self, { &object, 1 });
}

static void
insert_before (gimple *stmt, gimple *added)
{
  gimple_stmt_iterator position = gsi_for_stmt (stmt);
  gsi_insert_before (&position, added, GSI_SAME_STMT);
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
         && !(VAR_P (variable)
              && (DECL_ARTIFICIAL (variable) || DECL_HARD_REGISTER (variable)))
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
      if (lives_in_memory (object) && gimple_clobber_p (stmt))
        insert_before (stmt, make_witness (self, object));
      else if (lives_in_memory (object))
        insert_behind (self, stmt, make_witness (self, object));
    }
}

/* Such a function may need its arguments to be constants, or to show their
   objects.  So its parameters get no slots; their values are kept alive
   instead.  */
static bool
must_see_arguments (tree decl)
{
  return DECL_DISREGARD_INLINE_LIMITS (decl);
}

static void
keep_parameters_alive (host_function *self)
{
  for (gimple *stmt : self->statements)
    for (tree parameter = DECL_ARGUMENTS (self->fun->decl); parameter;
         parameter = DECL_CHAIN (parameter))
      if (is_tracked (parameter)
          && (gimple_code (stmt) == GIMPLE_RETURN
              || gimple_get_lhs (stmt) == parameter))
        insert_before (stmt, make_witness (self, parameter));
}

/* At -Og, where alone variables are read back.  */
static bool
may_be_inlined (tree decl)
{
  return must_see_arguments (decl) || DECL_DECLARED_INLINE_P (decl);
}

/* Whether STMT may not compile unless inlining makes an operand a constant, or
   makes it unreachable; or may supply such a constant.  */
static bool
may_demand_constant (gimple *stmt)
{
  if (gasm *assembly = dyn_cast<gasm *> (stmt))
    return gimple_asm_ninputs (assembly) > 0;
  tree callee = is_gimple_call (stmt) ? gimple_call_fndecl (stmt) : NULL_TREE;
  return callee
         && (may_be_inlined (callee) || fndecl_built_in_p (callee, BUILT_IN_MD)
             || (fndecl_built_in_p (callee) && is_inexpensive_builtin (callee)
                 && gimple_call_num_args (stmt) > 0
                 && !fndecl_built_in_p (callee, BUILT_IN_EXPECT))
             || lookup_attribute ("error", DECL_ATTRIBUTES (callee))
             || lookup_attribute ("warning", DECL_ATTRIBUTES (callee)));
}

/* What is read back from a slot is never a constant, so these functions read
   their temporaries throughout.  One that is inlined may also return a
   constant that its caller needs.  */
static bool
may_need_constants (host_function *self)
{
  return may_be_inlined (self->fun->decl)
         || std::any_of (self->statements.begin (), self->statements.end (),
                         may_demand_constant);
}

/* GCC finds room only for the LOCALS that a function declares.  gfortran uses
   others too, where it maps allocatable components for OpenMP.  */
static bool
needs_slot (tree variable, hash_set<tree> &locals)
{
  return is_visible (variable) && is_tracked (variable)
         && !DECL_HAS_VALUE_EXPR_P (variable)
         && (TREE_CODE (variable) == PARM_DECL
                 ? !must_see_arguments (current_function_decl)
                 : locals.contains (variable));
}

/* A parameter is not volatile itself, so that reading it at entry costs
   nothing.  */
static tree
slot_of (tree variable)
{
  if (TREE_CODE (variable) != PARM_DECL)
    return variable;
  tree slot = build2 (
      MEM_REF, build_qualified_type (TREE_TYPE (variable), TYPE_QUAL_VOLATILE),
      build_fold_addr_expr (variable),
      build_int_cst (build_pointer_type (TREE_TYPE (variable)), 0));
  TREE_THIS_VOLATILE (slot) = TREE_SIDE_EFFECTS (slot) = 1;
  return slot;
}

static void
write_through (host_function *self, gimple *stmt, tree variable, tree shadow,
               bool idle)
{
  if (gasm *assembly = dyn_cast<gasm *> (stmt))
    {
      for (unsigned i = 0; i < gimple_asm_noutputs (assembly); i++)
        if (TREE_VALUE (gimple_asm_output_op (assembly, i)) == variable)
          TREE_VALUE (gimple_asm_output_op (assembly, i)) = shadow;
    }
  else
    gimple_set_lhs (stmt, shadow);
  if (idle || gimple_clobber_p (stmt))
    return;
  gimple *store = gimple_build_assign (slot_of (variable), shadow);
  insert_behind (self, stmt, store);
  suppress_warning (store, OPT_Wuninitialized);
}

static tree
reload (host_function *self, dfg_id use)
{
  gimple *reader = self->statements[reader_id (self, use)];
  tree variable = *self->uses[use].slot;
  tree value = create_tmp_reg (TYPE_MAIN_VARIANT (TREE_TYPE (variable)));
  gimple *load = gimple_build_assign (value, variable);
  gimple_set_location (load, gimple_location (reader));
  insert_before (reader, load);
  return value;
}

/* Move the variables that have SHADOWS to memory.  */
static void
make_slots (host_function *self, const vec<tree> &shadows)
{
  /* GCC allows 30.  Further parameters go to another asm.  */
  const unsigned max_operands = 16;
  edge entry = single_succ_edge (ENTRY_BLOCK_PTR_FOR_FN (self->fun));
  for (unsigned id = 0; id < shadows.length (); id++)
    {
      tree variable = self->variables[id];
      if (shadows[id] && TREE_CODE (variable) == PARM_DECL)
        {
          TREE_ADDRESSABLE (variable) = 1;
          gsi_insert_on_edge (entry,
                              gimple_build_assign (shadows[id], variable));
        }
      else if (shadows[id])
        TREE_THIS_VOLATILE (variable) = TREE_SIDE_EFFECTS (variable) = 1;
    }
  /* Each asm counts against inlining, so the parameters share them.  */
  auto_vec<tree, max_operands> parameters;
  for (tree parameter = DECL_ARGUMENTS (self->fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    {
      if (lives_in_memory (parameter))
        parameters.quick_push (parameter);
      if (parameters.length () == max_operands
          || (!DECL_CHAIN (parameter) && !parameters.is_empty ()))
        {
          gsi_insert_on_edge (entry,
                              make_witness (self, { parameters.address (),
                                                    parameters.length () }));
          parameters.truncate (0);
        }
    }
  self->inserted_on_edges = true;
}

void
write_variables_through (host_function *self, const bool *idle,
                         const bool *reloads)
{
  const model *code = self->code;
  excuse_slots_at_tail_calls (self);
  /* A debugger does not enter an artificial wrapper.  */
  if (lookup_attribute ("artificial", DECL_ATTRIBUTES (self->fun->decl)))
    return;
  if (may_need_constants (self))
    reloads = nullptr;
  unsigned variable_count = self->variables.length ();
  forget_descriptions (self);
  keep_aggregates (self);
  if (must_see_arguments (self->fun->decl))
    keep_parameters_alive (self);
  for (tree parameter = DECL_ARGUMENTS (self->fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    if (is_tracked (parameter))
      variable_id (self, parameter);

  hash_set<tree> locals;
  unsigned i;
  tree local;
  FOR_EACH_LOCAL_DECL (self->fun, i, local)
    locals.add (local);
  auto_vec<tree> shadows;
  for (tree variable : self->variables)
    shadows.safe_push (needs_slot (variable, locals) ? make_shadow (variable)
                                                     : NULL_TREE);
  for (dfg_id use = 0; use < code->uses.count; use++)
    if (used_variable (code, use) < variable_count
        && shadows[used_variable (code, use)])
      *self->uses[use].slot = reloads && reloads[use]
                                  ? reload (self, use)
                                  : shadows[used_variable (code, use)];
  for (dfg_id id = 0; id < code->definitions.count; id++)
    {
      const definition &site = code->definitions.items[id];
      if (site.variable < variable_count && shadows[site.variable])
        write_through (self, self->statements[site.statement],
                       self->variables[site.variable], shadows[site.variable],
                       idle[id]);
    }
  make_slots (self, shadows);
}
