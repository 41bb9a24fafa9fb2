/* Evaluating statements whose operands are constants: operators, loads from
   constant objects, and calls of the library.  A result counts only if the
   program would get the same one at run time, with no trap and no flag
   raised.  */

#include "plugin/fold/fold.h"
#include "plugin/fold/operations.h"
#include "plugin/import/import.h"

#include "fold-const-call.h"
#include "real.h"

/* GCC's folders would read the bytes of such a type in the wrong order.  */
static bool
has_reversed_part (tree type)
{
  if (!AGGREGATE_TYPE_P (type))
    return false;
  if (TYPE_REVERSE_STORAGE_ORDER (type))
    return true;
  if (TREE_CODE (type) == ARRAY_TYPE)
    return has_reversed_part (TREE_TYPE (type));
  for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
    if (TREE_CODE (field) == FIELD_DECL
        && has_reversed_part (TREE_TYPE (field)))
      return true;
  return false;
}

static tree
read_constant_object (tree reference)
{
  tree base = get_base_address (reference);
  return base && !has_reversed_part (TREE_TYPE (base))
             ? fold_const_aggregate_ref (reference)
             : NULL_TREE;
}

/* Return the right-hand side of statement ID with constants in it, if it has
   them all.  */
static tree
with_constants (host_function *self, dfg_id id, operand_values values)
{
  id_range uses = operand_uses (self->code, statement_at (self->code, id));
  FOR_EACH_ID (use, uses)
    {
      tree value = values[use - uses.first];
      use_context context = self->uses[use].context;
      if (used_variable (self->code, use) == NO_ID)
        continue;
      if (!value || context > use_context::address
          || (context == use_context::address && !can_be_base (value)))
        return NULL_TREE;
    }

  auto_vec<tree, 8> saved;
  FOR_EACH_ID (use, uses)
    {
      saved.safe_push (*self->uses[use].slot);
      if (used_variable (self->code, use) != NO_ID)
        *self->uses[use].slot = values[use - uses.first];
    }
  tree copy = unshare_expr (gimple_assign_rhs1 (self->statements[id]));
  FOR_EACH_ID (use, uses)
    *self->uses[use].slot = saved[use - uses.first];

  tree base = TREE_CODE (copy) == ADDR_EXPR ? TREE_OPERAND (copy, 0) : copy;
  while (handled_component_p (base))
    base = TREE_OPERAND (base, 0);
  if (TREE_CODE (base) == MEM_REF && can_be_base (TREE_OPERAND (base, 0)))
    set_base (base, TREE_OPERAND (base, 0));
  if (TREE_CODE (copy) == ADDR_EXPR)
    recompute_tree_invariant_for_addr_expr (copy);
  return copy;
}

/* The result that one integer operand forces whatever the other is.  */
static tree
fold_absorbing (tree_code code, tree known)
{
  if (TREE_CODE (known) != INTEGER_CST)
    return NULL_TREE;
  bool absorbs = code == BIT_IOR_EXPR
                     ? integer_all_onesp (known)
                     : (code == MULT_EXPR || code == BIT_AND_EXPR)
                           && integer_zerop (known);
  return absorbs ? known : NULL_TREE;
}

static tree
fold_assignment (host_function *self, dfg_id id, gassign *assignment,
                 operand_values values)
{
  tree_code code = gimple_assign_rhs_code (assignment);
  tree type = TREE_TYPE (gimple_assign_lhs (assignment));
  tree source = gimple_assign_rhs1 (assignment);
  switch (gimple_assign_rhs_class (assignment))
    {
    case GIMPLE_UNARY_RHS:
      return values[0] ? fold_operation (code, type, values[0], NULL_TREE)
                       : NULL_TREE;
    case GIMPLE_BINARY_RHS:
      if (values[0] && values[1])
        return fold_operation (code, type, values[0], values[1]);
      return values[0] || values[1]
                 ? fold_absorbing (code, values[0] ? values[0] : values[1])
                 : NULL_TREE;
    default:
      if (code != ADDR_EXPR && !is_memory (source))
        return NULL_TREE;
      source = with_constants (self, id, values);
      return source && code != ADDR_EXPR ? read_constant_object (source)
                                         : source;
    }
}

/* The library need not round as GCC does, but any gets these right.  */
static bool
is_reproducible (built_in_function function, tree value)
{
  switch (function)
    {
      CASE_FLT_FN (BUILT_IN_SQRT)
          : CASE_FLT_FN (BUILT_IN_FMA)
          : CASE_FLT_FN (BUILT_IN_FMOD)
          : CASE_FLT_FN (BUILT_IN_LDEXP)
          : CASE_FLT_FN (BUILT_IN_COPYSIGN) : return true;
    default:
      return optimize
             || (real_isinteger (TREE_REAL_CST_PTR (value),
                                 TYPE_MODE (TREE_TYPE (value)))
                 && REAL_EXP (TREE_REAL_CST_PTR (value)) < 20);
    }
}

/* The ARGUMENTS that FUNCTION does not take are null.  */
tree
fold_builtin_call (combined_fn function, tree type, const tree arguments[3])
{
  if (!arguments[1])
    return fold_const_call (function, type, arguments[0]);
  return arguments[2]
             ? fold_const_call (function, type, arguments[0], arguments[1],
                                arguments[2])
             : fold_const_call (function, type, arguments[0], arguments[1]);
}

static dfg_id
fold_call (host_function *self, gcall *call, operand_values values,
           bool ranges)
{
  combined_fn function = gimple_call_combined_fn (call);
  unsigned count = gimple_call_num_args (call);
  tree type = TREE_TYPE (gimple_call_lhs (call));
  if (!builtin_fn_p (function) || count == 0 || count > 3
      || !is_library_call (call))
    return NO_ID;
  bool known = true;
  for (unsigned i = 0; i < count; i++)
    known &= values[i] && is_ordinary (values[i]);
  tree arguments[] = { values[0], count > 1 ? values[1] : NULL_TREE,
                       count > 2 ? values[2] : NULL_TREE };
  /* As in is_exact.  */
  int rounding_math = flag_rounding_math;
  flag_rounding_math |= !optimize;
  tree value
      = known ? fold_builtin_call (function, type, arguments) : NULL_TREE;
  flag_rounding_math = rounding_math;

  switch (as_builtin_fn (function))
    {
      CASE_INT_FN (BUILT_IN_CLZ)
          : CASE_INT_FN (BUILT_IN_CTZ)
          : if (value && integer_zerop (values[0])) return NO_ID;
      break;
      CASE_INT_FN (BUILT_IN_POPCOUNT)
          : CASE_INT_FN (BUILT_IN_FFS)
          : if (!value && ranges) return range_up_to (
              self, type,
              TYPE_PRECISION (TREE_TYPE (gimple_call_arg (call, 0))));
      break;
    case BUILT_IN_STRCMP:
    case BUILT_IN_STRNCMP:
    case BUILT_IN_MEMCMP:
    case BUILT_IN_STRCASECMP:
    case BUILT_IN_STRNCASECMP:
      /* The library chooses the magnitude.  */
      if (value && TREE_CODE (value) == INTEGER_CST && !integer_zerop (value))
        return ranges ? range_with_sign (self, type, tree_int_cst_sgn (value))
                      : NO_ID;
      break;
    default:
      break;
    }
  if (value && TREE_CODE (value) == REAL_CST
      && !(is_ordinary (value)
           && is_reproducible (as_builtin_fn (function), value)))
    return NO_ID;
  return result_id (self, type, value);
}

dfg_id
fold_statement (host_function *self, dfg_id id, const dfg_id *operands,
                bool ranges)
{
  operand_values values = { self, operands };
  if (gcall *call = dyn_cast<gcall *> (self->statements[id]))
    return fold_call (self, call, values, ranges);
  gassign *assignment = as_a<gassign *> (self->statements[id]);
  dfg_id result = result_id (self, TREE_TYPE (gimple_assign_lhs (assignment)),
                             fold_assignment (self, id, assignment, values));
  /* What is left to the machine for constants must not be guessed at
     either.  */
  bool refused = !gimple_assign_single_p (assignment) && values[0]
                 && (gimple_num_ops (assignment) == 2 || values[1]);
  return result == NO_ID && ranges && !refused
             ? fold_range (self, assignment, operands)
             : result;
}

dfg_id
read_part (host_function *self, dfg_id move, int64_t offset, dfg_id load)
{
  if (!is_gimple_assign (self->statements[move]))
    return NO_ID;
  tree source = gimple_assign_rhs1 (self->statements[move]);
  tree part = gimple_assign_rhs1 (self->statements[load]);
  tree type = TREE_TYPE (part);
  if (TREE_CLOBBER_P (source) || has_reversed_part (TREE_TYPE (source))
      || !TYPE_SIZE (TREE_TYPE (source))
      || !tree_fits_shwi_p (TYPE_SIZE (TREE_TYPE (source)))
      || !tree_fits_shwi_p (TYPE_SIZE (type)))
    return NO_ID;
  if (TREE_CODE (source) == CONSTRUCTOR)
    return INTEGRAL_TYPE_P (type) || POINTER_TYPE_P (type)
                   || SCALAR_FLOAT_TYPE_P (type)
               ? result_id (self, type, build_zero_cst (type))
               : NO_ID;
  tree initializer = VAR_P (source) ? ctor_for_folding (source)
                     : TREE_CODE (source) == STRING_CST ? source
                                                        : NULL_TREE;
  HOST_WIDE_INT size = tree_to_shwi (TYPE_SIZE (type));
  if (!initializer || initializer == error_mark_node || offset % BITS_PER_UNIT
      || contains_bitfld_component_ref_p (part)
      || offset + size > tree_to_shwi (TYPE_SIZE (TREE_TYPE (source))))
    return NO_ID;
  return result_id (self, type,
                    fold_ctor_reference (type, initializer, offset, size,
                                         VAR_P (source) ? source : NULL_TREE));
}

integer_kind
integer_of (host_function *self, dfg_id constant, int64_t *number)
{
  tree value = self->constants[constant];
  if (TREE_CODE (value) != INTEGER_CST
      || !wi::fits_shwi_p (wi::to_wide (value)))
    return NOT_INTEGER;
  *number = wi::to_wide (value).to_shwi ();
  return *number < 0 && TYPE_UNSIGNED (TREE_TYPE (value)) ? INTEGER_CONGRUENT
                                                          : INTEGER_EXACT;
}

dfg_id
make_integer (host_function *self, dfg_id variable, int64_t number)
{
  tree type
      = variable == NO_ID ? sizetype : TREE_TYPE (self->variables[variable]);
  return constant_id (self, build_int_cst (type, number));
}

dfg_id
address_of (host_function *self, dfg_id object)
{
  tree key = self->object_keys[object - ARGUMENT_OBJECT - 1];
  if (!VAR_P (key) || DECL_HARD_REGISTER (key))
    return NO_ID;
  tree address = build_fold_addr_expr (key);
  return is_gimple_min_invariant (address) ? constant_id (self, address)
                                           : NO_ID;
}
