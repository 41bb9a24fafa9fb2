/* The statements of a loop nest that is written anew; see passes/nests/.  */

#include "plugin/edit/edit.h"

#include "alias.h"

/* The cliques of an inlined function hold within one call of it, and the new
   nest may interleave several.  */
static void
drop_cliques (gimple *stmt)
{
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    {
      tree operand = gimple_op (stmt, i);
      tree base = operand && REFERENCE_CLASS_P (operand)
                      ? get_base_address (operand)
                      : NULL_TREE;
      if (base && TREE_CODE (base) == MEM_REF
          && MR_DEPENDENCE_CLIQUE (base) > 1)
        MR_DEPENDENCE_CLIQUE (base) = MR_DEPENDENCE_BASE (base) = 0;
    }
}

/* An access like OLD, at ADDRESS.  */
static tree
relocate (host_function *self, tree old, const new_address *address)
{
  tree type = TREE_TYPE (old);
  if (get_object_alignment (old) < TYPE_ALIGN (type))
    type = build_aligned_type (type, get_object_alignment (old));
  tree moved = build2 (
      MEM_REF, type, self->variables[address->pointer],
      build_int_cst (reference_alias_ptr_type (old), address->offset));
  MR_DEPENDENCE_CLIQUE (moved) = address->clique;
  MR_DEPENDENCE_BASE (moved) = address->group;
  suppress_all_warnings (moved);
  return moved;
}

/* Whatever there is to warn about, the old nest still has.  */
dfg_id
repeat_statement (host_function *self, dfg_id edge_id, dfg_id id,
                  const operand *operands, const new_address *address)
{
  gimple *copy = copy_with_operands (self, id, operands);
  if (gcond *branch = dyn_cast<gcond *> (copy))
    return variable_id (self, assign_on_edge (self, edge_id, boolean_type_node,
                                              gimple_cond_code (branch),
                                              gimple_cond_lhs (branch),
                                              gimple_cond_rhs (branch)));
  drop_cliques (copy);
  if (address->pointer != NO_ID && gimple_store_p (copy))
    gimple_assign_set_lhs (copy,
                           relocate (self, gimple_assign_lhs (copy), address));
  else if (address->pointer != NO_ID)
    {
      gimple_assign_set_rhs1 (
          copy, relocate (self, gimple_assign_rhs1 (copy), address));
      gimple_assign_set_rhs_code (copy, MEM_REF);
    }
  gimple_set_no_warning (copy, true);
  add_to_edge (self, edge_id, copy);
  return NO_ID;
}

dfg_id
offset_pointer (host_function *self, dfg_id edge_id, operand pointer,
                operand bytes)
{
  tree base = pointer.variable != NO_ID
                  ? self->variables[pointer.variable]
                  : unshare_expr (self->constants[pointer.constant]);
  if (TREE_CODE (base) == ADDR_EXPR)
    mark_addressable (TREE_OPERAND (base, 0));
  self->has_new_pointers = true;
  return variable_id (
      self,
      assign_on_edge (self, edge_id, TYPE_MAIN_VARIANT (TREE_TYPE (base)),
                      POINTER_PLUS_EXPR, base,
                      operand_as (self, edge_id, bytes, sizetype)));
}

/* To the core, the array is just a number.  */
dfg_id
new_array (host_function *self, dfg_id variable, uint32_t length)
{
  tree element = TYPE_MAIN_VARIANT (TREE_TYPE (self->variables[variable]));
  tree array
      = create_tmp_var (build_array_type_nelts (element, length), "lanes");
  suppress_all_warnings (array);
  self->arrays.safe_push (array);
  return self->arrays.length () - 1;
}

void
move_element (host_function *self, dfg_id edge_id, dfg_id variable,
              dfg_id array, dfg_id index, bool stores)
{
  tree lanes = self->arrays[array];
  tree element = build4 (ARRAY_REF, TREE_TYPE (TREE_TYPE (lanes)), lanes,
                         self->variables[index], NULL_TREE, NULL_TREE);
  suppress_all_warnings (element);
  gimple *move
      = stores ? gimple_build_assign (element, self->variables[variable])
               : gimple_build_assign (self->variables[variable], element);
  gimple_set_no_warning (move, true);
  add_to_edge (self, edge_id, move);
}
