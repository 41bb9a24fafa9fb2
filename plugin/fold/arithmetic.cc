/* Evaluating statements with GCC's folders.  They also give answers where the
   machine would trap, raise a flag, or do as it likes.  Those are refused, so
   that such operations still happen at run time.  */

#include "plugin/function.h"

#include "fold-const-call.h"
#include "real.h"

namespace
{

/* The constant operands of one statement, as trees.  */
struct operand_values
{
  host_function *self;
  const dfg_id *ids;

  tree operator[] (unsigned index) const
  {
    return ids[index] == NO_ID || is_range (ids[index])
               ? NULL_TREE
               : self->constants[ids[index]];
  }
};

} // namespace

/* Whether arithmetic on CONSTANT is the same under any floating-point
   environment.  NaNs have no portable sign; denormals may be flushed.  */
static bool
is_ordinary (tree constant)
{
  if (TREE_CODE (constant) != REAL_CST)
    return TREE_CODE (constant) == INTEGER_CST
           || TREE_CODE (constant) == ADDR_EXPR;
  const real_value *value = TREE_REAL_CST_PTR (constant);
  machine_mode mode = TYPE_MODE (TREE_TYPE (constant));
  return !real_isnan (value) && !DECIMAL_FLOAT_MODE_P (mode)
         && !MODE_COMPOSITE_P (mode)
         && (value->cl != rvc_normal
             || REAL_EXP (value) >= REAL_MODE_FORMAT (mode)->emin);
}

static bool
is_finite_nonzero (tree constant)
{
  return !constant || TREE_CODE (constant) != REAL_CST
         || TREE_REAL_CST_PTR (constant)->cl == rvc_normal;
}

/* Return the id of VALUE as a TYPE, if it is fit to be propagated.  */
static dfg_id
result_id (host_function *self, tree type, tree value)
{
  if (!value)
    return NO_ID;
  STRIP_USELESS_TYPE_CONVERSION (value);
  if (!useless_type_conversion_p (type, TREE_TYPE (value))
      || !is_gimple_min_invariant (value) || TREE_OVERFLOW_P (value))
    return NO_ID;
  bool scalar = TREE_CODE (value) == INTEGER_CST
                || TREE_CODE (value) == REAL_CST
                || TREE_CODE (value) == ADDR_EXPR;
  return scalar ? constant_id (self, value) : NO_ID;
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
fold_pointer_offset (tree type, tree address, tree offset)
{
  /* The sum would forget which member it points into, and _FORTIFY_SOURCE has
     yet to ask.  */
  if (optimize && handled_component_p (TREE_OPERAND (address, 0)))
    return NULL_TREE;
  if (!can_be_base (address)
      || !ADDR_SPACE_GENERIC_P (TYPE_ADDR_SPACE (TREE_TYPE (type))))
    return NULL_TREE;
  tree reference = build2 (MEM_REF, char_type_node, address,
                           fold_convert (ptr_type_node, offset));
  set_base (reference, address);
  /* GCC warns about a sum that leaves its object, but not about its
     result.  */
  tree object = TREE_OPERAND (TREE_OPERAND (reference, 0), 0);
  tree size = TYPE_SIZE_UNIT (TREE_TYPE (object));
  if (size && TREE_CODE (size) == INTEGER_CST
      && tree_int_cst_lt (size, TREE_OPERAND (reference, 1)))
    return NULL_TREE;
  return build1 (ADDR_EXPR, type, reference);
}

/* Whether FIRST and SECOND point into two globals.  The linker may put those
   next to each other, or at one address, as it does the ends of a table.  */
static bool
may_be_neighbours (tree first, tree second)
{
  if (TREE_CODE (first) != ADDR_EXPR || TREE_CODE (second) != ADDR_EXPR)
    return false;
  first = get_base_address (TREE_OPERAND (first, 0));
  second = get_base_address (TREE_OPERAND (second, 0));
  return first != second && VAR_P (first) && VAR_P (second)
         && is_global_var (first) && is_global_var (second);
}

/* Whether CODE gives VALUE in every rounding mode.  */
static bool
is_exact (tree_code code, tree value, tree first, tree second)
{
  if (TREE_CODE (value) != REAL_CST)
    return true;
  if (!second)
    return code == NEGATE_EXPR || code == ABS_EXPR || code == PAREN_EXPR
           || (code == FLOAT_EXPR
                   ? operand_equal_p (first,
                                      fold_build1 (FIX_TRUNC_EXPR,
                                                   TREE_TYPE (first), value),
                                      0)
                         && !TREE_OVERFLOW (fold_build1 (
                             FIX_TRUNC_EXPR, TREE_TYPE (first), value))
                   : TREE_CODE (first) == REAL_CST
                         && real_identical (TREE_REAL_CST_PTR (first),
                                            TREE_REAL_CST_PTR (value)));

  /* A sum that cancels is negative zero when rounding down.  */
  if (code == PLUS_EXPR || code == MINUS_EXPR)
    if (real_zerop (value)
        && (real_isneg (TREE_REAL_CST_PTR (first))
            != real_isneg (TREE_REAL_CST_PTR (second)))
               == (code == PLUS_EXPR))
      return false;
  real_value unrounded;
  return !real_arithmetic (&unrounded, code, TREE_REAL_CST_PTR (first),
                           TREE_REAL_CST_PTR (second))
         && real_identical (&unrounded, TREE_REAL_CST_PTR (value));
}

static tree
fold_operation (tree_code code, tree type, tree first, tree second)
{
  if (!is_ordinary (first) || (second && !is_ordinary (second)))
    return NULL_TREE;
  if (!optimize && second && may_be_neighbours (first, second))
    return NULL_TREE;
  if (code == POINTER_PLUS_EXPR && TREE_CODE (first) == ADDR_EXPR)
    return fold_pointer_offset (type, first, second);
  if ((code == LSHIFT_EXPR || code == RSHIFT_EXPR)
      && (TREE_CODE (second) != INTEGER_CST || !tree_fits_uhwi_p (second)
          || tree_to_uhwi (second) >= element_precision (type)))
    return NULL_TREE;

  fold_defer_overflow_warnings ();
  tree value = second ? fold_binary (code, type, first, second)
                      : fold_unary (code, type, first);
  fold_undefer_and_ignore_overflow_warnings ();
  if (!value || !CONSTANT_CLASS_P (value))
    return value;
  /* Without optimization, any caller may have set the rounding mode.  */
  if (!is_ordinary (value)
      || (!optimize && !is_exact (code, value, first, second)))
    return NULL_TREE;

  /* An infinity or a zero out of nowhere is an overflow or an underflow.  */
  bool cancels = code == PLUS_EXPR || code == MINUS_EXPR || code == FLOAT_EXPR;
  if (!is_finite_nonzero (value) && is_finite_nonzero (first)
      && is_finite_nonzero (second) && !(cancels && real_zerop (value)))
    return NULL_TREE;

  bool wraps = TREE_CODE (first) == INTEGER_CST
               && TREE_CODE (value) == INTEGER_CST
               && (CONVERT_EXPR_CODE_P (code)
                   || (TYPE_OVERFLOW_WRAPS (type)
                       && arith_code_with_undefined_signed_overflow (code)));
  return wraps && TREE_OVERFLOW (value) ? drop_tree_overflow (value) : value;
}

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

dfg_id
decide_branch (host_function *self, dfg_id branch, const dfg_id *operands)
{
  gimple *stmt = self->statements[branch];
  operand_values values = { self, operands };
  tree value = values[0];
  if (gcond *condition = dyn_cast<gcond *> (stmt))
    value = values[0] && values[1]
                ? fold_operation (gimple_cond_code (condition),
                                  boolean_type_node, values[0], values[1])
                : NULL_TREE;
  edge taken = value && TREE_CODE (value) == INTEGER_CST
                   ? find_taken_edge (gimple_bb (stmt), value)
                   : decide_by_range (self, stmt, operands);
  return taken ? edge_id_of (self, statement_at (self->code, branch)->block,
                             taken)
               : NO_ID;
}

/* Whether all that compares equal to CONSTANT can be replaced by it.  Zero has
   two signs, and a pointer past one object may equal the next.  */
static bool
is_identified_by_equality (tree constant)
{
  return TREE_CODE (constant) == INTEGER_CST
             ? !POINTER_TYPE_P (TREE_TYPE (constant))
                   || integer_zerop (constant)
             : TREE_CODE (constant) == REAL_CST && is_ordinary (constant)
                   && !real_zerop (constant)
                   && has_exact_arithmetic (TREE_TYPE (constant));
}

static tree
learn_from_condition (gcond *condition, edge taken, tree other)
{
  tree_code code = gimple_cond_code (condition);
  if (!other || (code != EQ_EXPR && code != NE_EXPR)
      || !is_identified_by_equality (other))
    return NULL_TREE;
  if ((code == EQ_EXPR) == bool (taken->flags & EDGE_TRUE_VALUE))
    return other;
  tree type = TREE_TYPE (other);
  return INTEGRAL_TYPE_P (type) && TYPE_PRECISION (type) == 1
                 && !may_be_stray_truth (gimple_cond_lhs (condition))
                 && !may_be_stray_truth (gimple_cond_rhs (condition))
             ? fold_unary (BIT_NOT_EXPR, type, other)
             : NULL_TREE;
}

dfg_id
learn_constant (host_function *self, dfg_id use, dfg_id edge_id,
                const dfg_id *operands)
{
  const use_site &site = self->uses[use];
  const edge_site &taken = self->edges[edge_id];
  tree type = TREE_TYPE (*site.slot);
  dfg_id constant = NO_ID;
  if (gcond *condition = dyn_cast<gcond *> (self->statements[site.statement]))
    {
      tree other = operand_values{
        self, operands
      }[site.slot == gimple_cond_lhs_ptr (condition)];
      constant = result_id (
          self, type, learn_from_condition (condition, taken.cfg_edge, other));
    }
  else if (taken.label_count == 1 && CASE_LOW (taken.label)
           && !CASE_HIGH (taken.label)
           && int_fits_type_p (CASE_LOW (taken.label), type))
    constant
        = result_id (self, type, fold_convert (type, CASE_LOW (taken.label)));
  return constant == NO_ID ? learn_range (self, use, taken, operands)
                           : constant;
}
