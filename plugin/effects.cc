/* What a statement does besides computing a value, and so what may be done
   with it.  Before SSA form, GCC's own flags on statements are not yet
   set.  */

#include "plugin/function.h"

#include "internal-fn.h"

static const unsigned side_effect = STATEMENT_ESSENTIAL | STATEMENT_BARRIER;

bool
is_volatile (tree reference)
{
  for (; handled_component_p (reference);
       reference = TREE_OPERAND (reference, 0))
    if (TREE_THIS_VOLATILE (reference))
      return true;
  if (TREE_CODE (reference) == WITH_SIZE_EXPR)
    return is_volatile (TREE_OPERAND (reference, 0));
  if (VAR_P (reference) && DECL_HARD_REGISTER (reference))
    return true;
  return (DECL_P (reference) || REFERENCE_CLASS_P (reference))
         && TREE_THIS_VOLATILE (reference);
}

/* Whether an operation on TYPE depends only on its operands.  For floats it
   may also depend on the rounding mode, or on being kept in a wider
   register.  */
bool
has_exact_arithmetic (tree type)
{
  if (!FLOAT_TYPE_P (type))
    return true;
  if (flag_rounding_math || flag_signaling_nans || flag_float_store)
    return false;
  flt_eval_method method
      = targetm.c.excess_precision (EXCESS_PRECISION_TYPE_IMPLICIT);
  return method == FLT_EVAL_METHOD_PROMOTE_TO_FLOAT16
         || (method == FLT_EVAL_METHOD_PROMOTE_TO_FLOAT
             && element_precision (type) >= 32);
}

/* Whether CALL asks about the form of its arguments, or tells the optimizers
   about them, or needs them in a form that only the target knows.  */
bool
is_opaque_builtin (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  if (!callee || !fndecl_built_in_p (callee))
    return false;
  if (DECL_BUILT_IN_CLASS (callee) != BUILT_IN_NORMAL)
    return true;
  switch (DECL_FUNCTION_CODE (callee))
    {
    case BUILT_IN_CONSTANT_P:
    case BUILT_IN_OBJECT_SIZE:
    case BUILT_IN_DYNAMIC_OBJECT_SIZE:
    case BUILT_IN_EXPECT:
    case BUILT_IN_EXPECT_WITH_PROBABILITY:
    case BUILT_IN_ASSUME_ALIGNED:
    case BUILT_IN_VA_START:
    case BUILT_IN_NEXT_ARG:
    case BUILT_IN_STACK_RESTORE:
      return true;
    default:
      return false;
    }
}

bool
is_local_address (tree operand)
{
  return TREE_CODE (operand) == ADDR_EXPR
         && auto_var_p (get_base_address (TREE_OPERAND (operand, 0)));
}

/* Locals share stack slots unless their names appear within each other's
   lifetimes, so the address of one must not be computed early.  */
static bool
mentions_local_address (gimple *stmt)
{
  for (unsigned i = 1; i < gimple_num_ops (stmt); i++)
    if (gimple_op (stmt, i) && is_local_address (gimple_op (stmt, i)))
      return true;
  return false;
}

/* Multiplications fuse with additions only within a block, so moving either
   could change the rounding.  */
static bool
may_be_contracted (tree_code code, tree type)
{
  return FLOAT_TYPE_P (type) && optimize
         && flag_fp_contract_mode == FP_CONTRACT_FAST
         && (code == MULT_EXPR || code == PLUS_EXPR || code == MINUS_EXPR
             || code == NEGATE_EXPR)
         && direct_internal_fn_supported_p (
             IFN_FMA,
             TREE_CODE (type) == COMPLEX_TYPE ? TREE_TYPE (type) : type,
             OPTIMIZE_FOR_BOTH);
}

static bool
is_load (gassign *assignment)
{
  tree source = gimple_assign_rhs1 (assignment);
  if (!gimple_assign_single_p (assignment)
      || !(DECL_P (source) || REFERENCE_CLASS_P (source)))
    return false;
  while (handled_component_p (source))
    source = TREE_OPERAND (source, 0);
  return !is_tracked (source);
}

static void
classify_computation (gassign *assignment, statement *description)
{
  tree type = TREE_TYPE (gimple_assign_lhs (assignment));
  tree source = gimple_assign_rhs1 (assignment);
  tree_code code = gimple_assign_rhs_code (assignment);
  if (!has_exact_arithmetic (type)
      || !has_exact_arithmetic (TREE_TYPE (source)))
    description->flags |= STATEMENT_ESSENTIAL;
  else if (gimple_assign_single_p (assignment)
           && (is_tracked (source) || is_gimple_min_invariant (source)))
    description->kind = STATEMENT_COPY;
  else if (!gimple_assign_single_p (assignment) || code == ADDR_EXPR
           || handled_component_p (source))
    {
      description->kind = STATEMENT_EXPRESSION;
      /* The optimizers assume that a pointer stays within its object.  */
      if (code == FIX_TRUNC_EXPR || gimple_could_trap_p (assignment)
          || (code == POINTER_PLUS_EXPR && optimize))
        description->flags |= STATEMENT_MAY_TRAP;
      if (description->flags & STATEMENT_MAY_TRAP && ANY_INTEGRAL_TYPE_P (type)
          && TYPE_OVERFLOW_TRAPS (type))
        description->flags |= STATEMENT_ESSENTIAL;
      /* A vector mask must stay next to its user to be lowered.  */
      if (VECTOR_BOOLEAN_TYPE_P (type) || may_be_contracted (code, type)
          || mentions_local_address (assignment))
        description->flags |= STATEMENT_ANCHORED;
    }
}

static void
classify_assignment (gassign *assignment, statement *description)
{
  tree result = gimple_assign_lhs (assignment);
  if (gimple_clobber_p (assignment))
    description->flags |= STATEMENT_ESSENTIAL;
  else if (is_volatile (result)
           || is_volatile (gimple_assign_rhs1 (assignment))
           || stmt_could_throw_p (cfun, assignment))
    description->flags |= side_effect;
  else if (!is_tracked (result))
    description->flags |= auto_var_p (get_base_address (result))
                              ? unsigned (STATEMENT_ESSENTIAL)
                              : side_effect;
  else if (!is_load (assignment))
    classify_computation (assignment, description);
}

static void
classify_call (gcall *call, statement *description)
{
  int flags = gimple_call_flags (call);
  tree result = gimple_call_lhs (call);
  bool plain_arguments
      = !gimple_call_chain (call) && !gimple_call_va_arg_pack_p (call);
  bool harmless
      = flags & (ECF_CONST | ECF_PURE)
        && !(flags
             & (ECF_LOOPING_CONST_OR_PURE | ECF_RETURNS_TWICE | ECF_NORETURN))
        && result && is_tracked (result)
        && has_exact_arithmetic (TREE_TYPE (result)) && !stmt_ends_bb_p (call)
        && lookup_stmt_eh_lp (call) == 0;
  for (unsigned i = 0; harmless && i < gimple_call_num_args (call); i++)
    {
      tree argument = gimple_call_arg (call, i);
      harmless = !is_volatile (argument)
                 && has_exact_arithmetic (TREE_TYPE (argument));
      plain_arguments
          &= is_tracked (argument) || is_gimple_min_invariant (argument);
    }
  if (!harmless || stmt_could_throw_p (cfun, call))
    description->flags |= side_effect;
  if (harmless && flags & ECF_CONST && plain_arguments
      && gimple_call_fndecl (call) && !is_opaque_builtin (call))
    {
      description->kind = STATEMENT_EXPRESSION;
      description->flags |= STATEMENT_MAY_TRAP;
      if (mentions_local_address (call)
          || variably_modified_type_p (TREE_TYPE (result), NULL_TREE))
        description->flags |= STATEMENT_ANCHORED;
    }
}

/* Set the kind and the flags of DESCRIPTION, which stands for STMT.  */
void
classify_statement (gimple *stmt, statement *description)
{
  switch (gimple_code (stmt))
    {
    case GIMPLE_ASSIGN:
      classify_assignment (as_a<gassign *> (stmt), description);
      break;
    case GIMPLE_CALL:
      classify_call (as_a<gcall *> (stmt), description);
      break;
    case GIMPLE_COND:
    case GIMPLE_SWITCH:
      description->kind = STATEMENT_BRANCH;
      description->flags |= STATEMENT_ESSENTIAL;
      return;
    default:
      description->flags |= side_effect;
      return;
    }
  /* A bare return may still hand the result variable to the caller.  */
  tree result = gimple_get_lhs (stmt);
  if (result && TREE_CODE (result) == RESULT_DECL)
    description->flags |= STATEMENT_ESSENTIAL;
}
