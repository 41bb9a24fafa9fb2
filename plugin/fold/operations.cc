/* Folding one operator.

   GCC's folders also give answers where the machine would trap, raise a flag,
   or do as it likes: INT_MAX + 1, 1 << 40, 1e308 * 10.  Those are refused
   here, so that such operations still happen at run time, just as they would
   without the plugin.  */

#include "plugin/fold/operations.h"
#include "plugin/import/import.h"

#include "real.h"

bool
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

dfg_id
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

tree
fold_operation (tree_code code, tree type, tree first, tree second)
{
  if (!is_ordinary (first) || (second && !is_ordinary (second)))
    return NULL_TREE;
  if (!optimize && second && may_be_neighbours (first, second))
    return NULL_TREE;
  if (code == POINTER_PLUS_EXPR && TREE_CODE (first) == ADDR_EXPR)
    return fold_pointer_offset (type, first, second);
  if ((code == LSHIFT_EXPR || code == RSHIFT_EXPR)
      && (!second || TREE_CODE (second) != INTEGER_CST
          || !tree_fits_uhwi_p (second)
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
