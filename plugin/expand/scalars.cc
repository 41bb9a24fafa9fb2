/* Turning the small objects of an expansion into variables.

     this = &it;                                   it = it + 8;
     this->current = this->current + 8;

   An iterator is in memory only since its address was passed to its operators,
   and so is a Fortran counter that was passed to a procedure.  The analyses of
   loops know only variables.  So the addresses that expansion has put into
   parameters are written in their place, and an object that holds one number
   or pointer, and is then only ever read and written whole, becomes a
   variable.

   A pointer that the user has declared keeps its address.  What is reached
   through that would not be a thread's private copy.  */

#include "plugin/expand/expansion.h"

/* Each passes addresses through one more object.  */
static const unsigned max_rounds = 6;

template <typename callback>
static void
for_each_statement (callback action)
{
  basic_block block;
  FOR_EACH_BB_FN (block, cfun)
    for (gimple_stmt_iterator place = gsi_start_bb (block);
         !gsi_end_p (place);)
      if (action (&place))
        gsi_next (&place);
      else
        gsi_remove (&place, false);
}

void
find_sole_definitions (expansion *expanded)
{
  expanded->sole_definitions.empty ();
  auto note = [&] (tree variable, gimple *stmt) {
    if (!variable || !VAR_P (variable) || !is_gimple_reg (variable)
        || (is_visible (variable) && !instance_of (expanded, variable)))
      return;
    bool is_known;
    gimple *&entry
        = expanded->sole_definitions.get_or_insert (variable, &is_known);
    entry = is_known ? nullptr : stmt;
  };
  for_each_statement ([&] (gimple_stmt_iterator *place) {
    gimple *stmt = gsi_stmt (*place);
    note (gimple_get_lhs (stmt), stmt);
    if (gasm *assembly = dyn_cast<gasm *> (stmt))
      for (unsigned i = 0; i < gimple_asm_noutputs (assembly); i++)
        note (TREE_VALUE (gimple_asm_output_op (assembly, i)), nullptr);
    return true;
  });
}

/* The constant address of a local that VARIABLE always holds, or null.  */
static tree
address_in (expansion *expanded, tree variable)
{
  gimple *stmt = sole_definition (expanded, variable);
  if (!stmt || !POINTER_TYPE_P (TREE_TYPE (variable))
      || !(gimple_assign_single_p (stmt) || gimple_assign_cast_p (stmt)))
    return NULL_TREE;
  tree address = gimple_assign_rhs1 (stmt);
  poly_int64 offset;
  tree base = TREE_CODE (address) == ADDR_EXPR
                  ? get_addr_base_and_unit_offset (TREE_OPERAND (address, 0),
                                                   &offset)
                  : NULL_TREE;
  return base && auto_var_p (base) ? address : NULL_TREE;
}

static void
update_code (gimple *stmt)
{
  if (gimple_assign_single_p (stmt))
    gimple_assign_set_rhs_code (stmt, TREE_CODE (gimple_assign_rhs1 (stmt)));
}

struct substitution
{
  expansion *expanded;
  bool changed;
};

static tree
substitute_address (tree *slot, int *descend, void *data)
{
  substitution *state = static_cast<substitution *> (data);
  *descend = !IS_TYPE_OR_DECL_P (*slot);
  bool is_base = TREE_CODE (*slot) == MEM_REF;
  tree address = address_in (state->expanded,
                             is_base ? TREE_OPERAND (*slot, 0) : *slot);
  if (!address)
    return NULL_TREE;
  state->changed = true;
  *descend = false;
  poly_int64 offset;
  tree base
      = get_addr_base_and_unit_offset (TREE_OPERAND (address, 0), &offset);
  if (!is_base)
    *slot = unshare_expr (address);
  else if (integer_zerop (TREE_OPERAND (*slot, 1))
           && !TREE_THIS_VOLATILE (*slot)
           && types_compatible_p (TREE_TYPE (*slot),
                                  TREE_TYPE (TREE_OPERAND (address, 0))))
    *slot = unshare_expr (TREE_OPERAND (address, 0));
  else
    {
      tree old = TREE_OPERAND (*slot, 1);
      TREE_OPERAND (*slot, 0) = build_fold_addr_expr (base);
      TREE_OPERAND (*slot, 1) = wide_int_to_tree (
          TREE_TYPE (old), wi::to_poly_wide (old) + offset);
    }
  return NULL_TREE;
}

static void
propagate_addresses (expansion *expanded)
{
  find_sole_definitions (expanded);
  for (substitution state = { expanded, true }; state.changed;)
    {
      state.changed = false;
      for_each_statement ([&] (gimple_stmt_iterator *place) {
        gimple *stmt = gsi_stmt (*place);
        for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
          if (gimple_op (stmt, i)
              && !(i == 0 && gimple_get_lhs (stmt)
                   && DECL_P (gimple_op (stmt, i))))
            walk_tree (gimple_op_ptr (stmt, i), substitute_address, &state,
                       nullptr);
        update_code (stmt);
        return true;
      });
    }
  for_each_statement ([&] (gimple_stmt_iterator *place) {
    tree result = gimple_get_lhs (gsi_stmt (*place));
    return !result || !address_in (expanded, result);
  });
}

/* The member that is all of the structure TYPE, or null.  */
static tree
only_field (tree type)
{
  if (TREE_CODE (type) == RECORD_TYPE && COMPLETE_TYPE_P (type))
    for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
      if (TREE_CODE (field) == FIELD_DECL && DECL_SIZE (field)
          && tree_int_cst_equal (DECL_SIZE (field), TYPE_SIZE (type))
          && !is_empty_type (TREE_TYPE (field)))
        return field;
  return NULL_TREE;
}

/* The type of the one number or pointer in TYPE, or null.  */
static tree
leaf_type (tree type)
{
  while (tree field = only_field (type))
    type = TREE_TYPE (field);
  return is_gimple_reg_type (type) && !TYPE_VOLATILE (type)
                 && !VOID_TYPE_P (type)
             ? type
             : NULL_TREE;
}

static tree
leaf_of (tree memory)
{
  while (tree field = only_field (TREE_TYPE (memory)))
    memory
        = build3 (COMPONENT_REF, TREE_TYPE (field), memory, field, NULL_TREE);
  return memory;
}

/* The small object that OPERAND is all of, or null.  */
static tree
whole_object (tree operand)
{
  if (!(DECL_P (operand) || REFERENCE_CLASS_P (operand))
      || TREE_THIS_VOLATILE (operand) || TREE_CODE (operand) == BIT_FIELD_REF)
    return NULL_TREE;
  poly_int64 offset;
  tree base = get_addr_base_and_unit_offset (operand, &offset);
  if (!base || !auto_var_p (base) || is_gimple_reg (base)
      || maybe_ne (offset, 0) || DECL_HAS_VALUE_EXPR_P (base)
      || (VAR_P (base)
          && (DECL_NONLOCAL_FRAME (base) || DECL_HARD_REGISTER (base))))
    return NULL_TREE;
  tree own = leaf_type (TREE_TYPE (base));
  tree seen = leaf_type (TREE_TYPE (operand));
  return own && seen && type_id (own) == type_id (seen) ? base : NULL_TREE;
}

/* The object whose address operand NUMBER of STMT is, if Fortran lets the
   callee use that only during the call; else null.  It may keep only a target,
   and that takes an explicit interface, from which GCC knows.  */
static tree
lent_object (gimple *stmt, unsigned number)
{
  gcall *call = dyn_cast<gcall *> (stmt);
  tree operand = gimple_op (stmt, number);
  if (!lang_GNU_Fortran () || !call || !operand || stmt_ends_bb_p (call)
      || TREE_CODE (operand) != ADDR_EXPR
      || number + gimple_call_num_args (call) < gimple_num_ops (call))
    return NULL_TREE;
  unsigned index
      = number + gimple_call_num_args (call) - gimple_num_ops (call);
  attr_fnspec effects = gimple_call_fnspec (call);
  return !effects.known_p ()
                 || (effects.arg_specified_p (index)
                     && effects.arg_noescape_p (index))
             ? whole_object (TREE_OPERAND (operand, 0))
             : NULL_TREE;
}

/* Whether CALL leaves alone what its operand NUMBER points to.  */
static bool
only_reads (gcall *call, unsigned number)
{
  unsigned index
      = number + gimple_call_num_args (call) - gimple_num_ops (call);
  attr_fnspec effects = gimple_call_fnspec (call);
  return gimple_call_flags (call) & (ECF_CONST | ECF_PURE)
         || (effects.known_p () && effects.arg_specified_p (index)
             && effects.arg_readonly_p (index));
}

namespace
{

class replacer
{
public:
  explicit replacer (expansion *expanded) : m_expanded (expanded) {}
  /* Return whether any object has been replaced.  */
  bool run ();

private:
  void survey (gimple *stmt);
  tree variable_for (tree object);
  void insert_copy (gimple_stmt_iterator *place, tree to, tree from,
                    bool after);
  bool rewrite (gimple_stmt_iterator *place);

  expansion *m_expanded;
  hash_set<tree> m_pinned;
  hash_map<tree, tree> m_variables;
  gimple_seq m_initial = nullptr; /* Fetches the parameters.  */
};

void
replacer::survey (gimple *stmt)
{
  auto pin = [] (tree *slot, int *descend, void *data) -> tree {
    if (DECL_P (*slot))
      static_cast<hash_set<tree> *> (data)->add (*slot);
    *descend = !IS_TYPE_OR_DECL_P (*slot);
    return NULL_TREE;
  };
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    if (gimple_op (stmt, i) && !whole_object (gimple_op (stmt, i))
        && !lent_object (stmt, i))
      walk_tree (gimple_op_ptr (stmt, i), pin, &m_pinned, nullptr);
}

/* Null if OBJECT is, or has to stay in memory.  */
tree
replacer::variable_for (tree object)
{
  if (!object || m_pinned.contains (object))
    return NULL_TREE;
  if (tree *known = m_variables.get (object))
    return *known;
  tree variable
      = new_stand_in (m_expanded, object, leaf_type (TREE_TYPE (object)));
  m_variables.put (object, variable);
  if (TREE_CODE (object) == PARM_DECL)
    gimple_seq_add_stmt_without_update (
        &m_initial, gimple_build_assign (variable, leaf_of (object)));
  return variable;
}

void
replacer::insert_copy (gimple_stmt_iterator *place, tree to, tree from,
                       bool after)
{
  gimple *copy = place_like (m_expanded, gimple_build_assign (to, from),
                             gsi_stmt (*place));
  if (after)
    gsi_insert_after_without_update (place, copy, GSI_SAME_STMT);
  else
    gsi_insert_before_without_update (place, copy, GSI_SAME_STMT);
}

/* Return false if the statement is to go.  */
bool
replacer::rewrite (gimple_stmt_iterator *place)
{
  gimple *stmt = gsi_stmt (*place);
  bool changed = false;
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    {
      tree operand = gimple_op (stmt, i);
      if (tree variable
          = operand ? variable_for (whole_object (operand)) : NULL_TREE)
        {
          gimple_set_op (stmt, i, variable);
          changed = true;
        }
      else if ((variable = variable_for (lent_object (stmt, i))))
        {
          tree copy = new_variable (TREE_TYPE (variable));
          TREE_ADDRESSABLE (copy) = true;
          m_pinned.add (copy);
          gimple_set_op (stmt, i, build_fold_addr_expr (copy));
          insert_copy (place, copy, variable, false);
          if (!only_reads (as_a<gcall *> (stmt), i))
            insert_copy (place, variable, copy, true);
        }
    }
  if (!changed || !gimple_assign_single_p (stmt))
    return true;
  if (gimple_clobber_p (stmt))
    return false;
  tree target = leaf_of (gimple_assign_lhs (stmt));
  tree source = gimple_assign_rhs1 (stmt);
  gimple_assign_set_lhs (stmt, target);
  gimple_assign_set_rhs1 (stmt, TREE_CODE (source) == CONSTRUCTOR
                                        && !CONSTRUCTOR_NELTS (source)
                                    ? build_zero_cst (TREE_TYPE (target))
                                    : leaf_of (source));
  update_code (stmt);
  return true;
}

bool
replacer::run ()
{
  /* The load of a parameter that has been replaced is its last mention.  */
  for (auto replaced : m_expanded->former_objects)
    m_pinned.add (replaced.second);
  for_each_statement ([&] (gimple_stmt_iterator *place) {
    survey (gsi_stmt (*place));
    return true;
  });
  for_each_statement (
      [&] (gimple_stmt_iterator *place) { return rewrite (place); });
  gimple_stmt_iterator start
      = gsi_after_labels (single_succ (ENTRY_BLOCK_PTR_FOR_FN (cfun)));
  gsi_insert_seq_before_without_update (&start, m_initial, GSI_SAME_STMT);
  return !m_variables.is_empty ();
}

} // namespace

void
replace_small_objects (expansion *expanded)
{
  unsigned rounds = 0;
  do
    propagate_addresses (expanded);
  while (rounds++ < max_rounds && replacer (expanded).run ());
}
