/* What a statement does besides computing a value, and so what may be done
   with it.  Before SSA form, GCC's own flags on statements are not yet
   set.  */

#include "plugin/import/import.h"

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

/* Whether OPERAND is a truth value that may be neither 0 nor 1, such as a bool
   that memset has filled.  Without optimization, the whole byte is used.  */
bool
may_be_stray_truth (tree operand)
{
  if (optimize || TREE_CODE (TREE_TYPE (operand)) != BOOLEAN_TYPE
      || CONSTANT_CLASS_P (operand))
    return false;
  gimple *source = TREE_CODE (operand) == SSA_NAME
                       ? SSA_NAME_DEF_STMT (operand)
                       : nullptr;
  return !source || !is_gimple_assign (source) || gimple_num_ops (source) == 2;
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
is_number (tree type)
{
  return (INTEGRAL_TYPE_P (type) && !TYPE_OVERFLOW_TRAPS (type))
         || POINTER_TYPE_P (type);
}

static unsigned
comparison_for (unsigned orderings)
{
  return ARITHMETIC_COMPARE + orderings;
}

/* The core's name for CODE, which makes a RESULT from an OPERAND type.  */
unsigned
name_arithmetic (tree_code code, tree result, tree operand)
{
  if (!is_number (result) || !is_number (operand))
    return code == PLUS_EXPR || code == MULT_EXPR ? ARITHMETIC_COMMUTATIVE
                                                  : ARITHMETIC_OTHER;
  switch (code)
    {
    case PLUS_EXPR:
    case POINTER_PLUS_EXPR:
      return ARITHMETIC_ADD;
    case MINUS_EXPR:
    case POINTER_DIFF_EXPR:
      return ARITHMETIC_SUBTRACT;
    case MULT_EXPR:
      return ARITHMETIC_MULTIPLY;
    case BIT_AND_EXPR:
      return ARITHMETIC_AND;
    case BIT_IOR_EXPR:
      return ARITHMETIC_OR;
    case BIT_XOR_EXPR:
      return ARITHMETIC_XOR;
    case TRUNC_DIV_EXPR:
    case EXACT_DIV_EXPR:
      return ARITHMETIC_DIVIDE;
    case LSHIFT_EXPR:
      return ARITHMETIC_SHIFT_LEFT;
    case RSHIFT_EXPR:
      return ARITHMETIC_SHIFT_RIGHT;
    case NEGATE_EXPR:
      return ARITHMETIC_NEGATE;
    case BIT_NOT_EXPR:
      return ARITHMETIC_COMPLEMENT;
    CASE_CONVERT:
      return ARITHMETIC_CONVERT;
    case LT_EXPR:
      return comparison_for (IS_LESS);
    case LE_EXPR:
      return comparison_for (IS_LESS | IS_EQUAL);
    case EQ_EXPR:
      return comparison_for (IS_EQUAL);
    case NE_EXPR:
      return comparison_for (IS_LESS | IS_GREATER);
    case GE_EXPR:
      return comparison_for (IS_GREATER | IS_EQUAL);
    case GT_EXPR:
      return comparison_for (IS_GREATER);
    default:
      return commutative_tree_code (code) ? ARITHMETIC_COMMUTATIVE
                                          : ARITHMETIC_OTHER;
    }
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
    description->kind = types_compatible_p (type, TREE_TYPE (source))
                            ? STATEMENT_COPY
                            : STATEMENT_EXPRESSION;
  else if (!gimple_assign_single_p (assignment) || code == ADDR_EXPR
           || handled_component_p (source))
    {
      description->kind = STATEMENT_EXPRESSION;
      description->arithmetic
          = name_arithmetic (code, type, TREE_TYPE (source));
      bool traps = gimple_could_trap_p (assignment);
      /* The optimizers assume that a pointer stays within its object.  */
      if (code == FIX_TRUNC_EXPR || traps
          || (code == POINTER_PLUS_EXPR && optimize))
        description->flags |= STATEMENT_MAY_TRAP;
      if (description->flags & STATEMENT_MAY_TRAP && ANY_INTEGRAL_TYPE_P (type)
          && TYPE_OVERFLOW_TRAPS (type))
        description->flags |= STATEMENT_ESSENTIAL;
      if (traps && ANY_INTEGRAL_TYPE_P (TREE_TYPE (source))
          && code != FLOAT_EXPR)
        description->flags |= STATEMENT_SIGNALS;
      if (code == RDIV_EXPR)
        description->flags |= STATEMENT_SLOW;
      /* A vector mask must stay next to its user to be lowered.  */
      if (VECTOR_BOOLEAN_TYPE_P (type) || may_be_contracted (code, type)
          || mentions_local_address (assignment))
        description->flags |= STATEMENT_ANCHORED;
    }
}

/* Whether VALUE goes to or from MEMORY unchanged.  */
static bool
is_plain_access (tree memory, tree value)
{
  return (is_tracked (value) || is_gimple_min_invariant (value))
         && is_gimple_reg_type (TREE_TYPE (memory))
         && type_id (TREE_TYPE (memory)) == type_id (TREE_TYPE (value))
         && has_exact_arithmetic (TREE_TYPE (memory))
         && !reverse_storage_order_for_component_p (memory);
}

static void
classify_write (gassign *assignment, statement *description)
{
  tree target = gimple_assign_lhs (assignment);
  tree source = gimple_assign_rhs1 (assignment);
  bool constant
      = TREE_CODE (source) == STRING_CST
        || (TREE_CODE (source) == CONSTRUCTOR && !CONSTRUCTOR_NELTS (source));
  machine_mode mode = TYPE_MODE (TREE_TYPE (target));
  bool leaves_padding
      = FLOAT_MODE_P (mode)
        && GET_MODE_UNIT_PRECISION (mode) != GET_MODE_UNIT_BITSIZE (mode);
  if (gimple_assign_single_p (assignment) && is_plain_access (target, source)
      && !leaves_padding)
    description->kind = STATEMENT_STORE;
  else if (constant || is_memory (source))
    description->kind = STATEMENT_MOVE;
  if (description->kind == STATEMENT_OPAQUE || gimple_clobber_p (assignment))
    description->flags |= STATEMENT_ESSENTIAL;
  tree base = get_base_address (target);
  if (!gimple_clobber_p (assignment) && !(base && auto_var_p (base)))
    description->flags |= STATEMENT_BARRIER;
}

static void
classify_assignment (gassign *assignment, statement *description)
{
  tree result = gimple_assign_lhs (assignment);
  tree source = gimple_assign_rhs1 (assignment);
  if (is_volatile (result) || is_volatile (source)
      || stmt_could_throw_p (cfun, assignment))
    description->flags |= side_effect;
  else if (!is_tracked (result))
    classify_write (assignment, description);
  else if (gimple_clobber_p (assignment))
    description->flags |= STATEMENT_ESSENTIAL;
  else if (!is_memory (source))
    classify_computation (assignment, description);
  else if (is_plain_access (source, result))
    {
      description->kind = STATEMENT_EXPRESSION;
      description->arithmetic = ARITHMETIC_LOAD;
      description->flags
          |= gimple_could_trap_p (assignment) ? STATEMENT_MAY_TRAP : 0;
    }
}

/* Whether the user may well have a breakpoint in what CALL calls.  gfortran
   finds out for itself which functions are pure, also across modules.  */
static bool
calls_own_code (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  return callee
         && (DECL_INITIAL (callee)
             || (lang_GNU_Fortran () && !fndecl_built_in_p (callee)));
}

/* Whether CALL is to an internal function that is just one more operator, such
   as the .FMA of -ffp-contract=on.  */
bool
is_internal_operator (const gcall *call)
{
  return gimple_call_internal_p (call)
         && direct_internal_fn_p (gimple_call_internal_fn (call))
         && gimple_call_flags (call) & ECF_CONST;
}

/* Whether CALL gives the address of an array, marked with where its length is
   kept.  GCC makes one for each access.  */
bool
is_counted_address (const gcall *call)
{
  return count_type (call) && gimple_call_lhs (call)
         && is_tracked (gimple_call_lhs (call));
}

/* Hardening and C++26 fill each local that has no initializer.  GCC warns
   about reading the filler, by the name that CALL holds, so two are never
   shared.  But they may be copied, and need not stop a loop from moving.  */
static bool
classify_filler (gcall *call, statement *description)
{
  tree result = gimple_call_lhs (call);
  if (!is_filler (call) || !result || is_volatile (result)
      || !(TREE_CODE (result) == SSA_NAME
           || (VAR_P (result) && auto_var_p (result))))
    return false;
  description->kind
      = is_tracked (result) ? STATEMENT_EXPRESSION : STATEMENT_MOVE;
  description->flags |= is_tracked (result)
                            ? STATEMENT_FILLS | STATEMENT_ANCHORED
                            : STATEMENT_ESSENTIAL;
  return true;
}

static void
classify_call (gcall *call, bool lenient, statement *description)
{
  if (classify_filler (call, description))
    return;
  /* Its result must not be taken for the plain address, which has no size.  */
  if (is_counted_address (call))
    {
      description->kind = STATEMENT_EXPRESSION;
      description->flags |= STATEMENT_ANCHORED;
      return;
    }
  bool is_operator = is_internal_operator (call);
  int flags = gimple_call_flags (call);
  tree result = gimple_call_lhs (call);
  bool plain_arguments
      = !gimple_call_chain (call) && !gimple_call_va_arg_pack_p (call);
  bool sets_errno = only_sets_errno (call);
  if (!gimple_call_internal_p (call)
      && !(gimple_call_fndecl (call)
           && is_inexpensive_builtin (gimple_call_fndecl (call)))
      && !(optimize && flags & ECF_CONST
           && gimple_call_builtin_p (call, BUILT_IN_NORMAL)
           && replacement_internal_fn (call) != IFN_LAST))
    description->flags |= STATEMENT_CALLS;
  if (!gimple_call_builtin_p (call, BUILT_IN_NORMAL) && !is_operator)
    description->flags |= STATEMENT_SIGNALS;
  bool harmless
      = (flags & (ECF_CONST | ECF_PURE) || sets_errno)
        && !(flags
             & (ECF_LOOPING_CONST_OR_PURE | ECF_RETURNS_TWICE | ECF_NORETURN))
        && result && is_tracked (result)
        && has_exact_arithmetic (TREE_TYPE (result)) && !stmt_ends_bb_p (call)
        && lookup_stmt_eh_lp (call) == 0 && !gimple_call_must_tail_p (call)
        && !(lenient && calls_own_code (call));
  for (unsigned i = 0; harmless && i < gimple_call_num_args (call); i++)
    {
      tree argument = gimple_call_arg (call, i);
      harmless = !is_volatile (argument)
                 && has_exact_arithmetic (TREE_TYPE (argument));
      plain_arguments
          &= is_tracked (argument) || is_gimple_min_invariant (argument);
    }
  if (!harmless || sets_errno || stmt_could_throw_p (cfun, call))
    description->flags |= side_effect;
  if (is_opaque_builtin (call)
      || (gimple_call_internal_p (call) && !is_operator)
      || flags & ECF_RETURNS_TWICE || gimple_call_must_tail_p (call))
    description->flags |= STATEMENT_UNIQUE;
  /* Fortran's pure functions may allocate their results.  */
  bool allocates
      = harmless && lang_GNU_Fortran () && POINTER_TYPE_P (TREE_TYPE (result));
  if (harmless && !allocates && plain_arguments
      && (gimple_call_fndecl (call) || is_operator)
      && !is_opaque_builtin (call))
    {
      description->kind = STATEMENT_EXPRESSION;
      description->flags |= STATEMENT_MAY_TRAP;
      if (sets_errno || (flags & ECF_CONST && mentions_local_address (call))
          || variably_modified_type_p (TREE_TYPE (result), NULL_TREE))
        description->flags |= STATEMENT_ANCHORED;
    }
}

/* A call that surely returns is an expression if it only reads, and otherwise
   tame.  */
static void
classify_summarized_call (gcall *call, const summary *callee,
                          statement *description)
{
  tree result = gimple_call_lhs (call);
  bool writes
      = callee->flags & (SUMMARY_WRITES_SHARED | SUMMARY_SETS_ERRNO)
        || std::any_of (callee->effects, callee->effects + callee->count,
                        [] (const effect &each) { return each.writes; });
  bool is_plain = !(callee->flags & SUMMARY_MAY_NOT_RETURN)
                  && !stmt_ends_bb_p (call)
                  && (!result
                      || (is_tracked (result)
                          && has_exact_arithmetic (TREE_TYPE (result))));
  bool has_scalar_arguments = true;
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree argument = gimple_call_arg (call, i);
      is_plain &= !is_volatile (argument)
                  && has_exact_arithmetic (TREE_TYPE (argument));
      has_scalar_arguments
          &= is_tracked (argument) || is_gimple_min_invariant (argument);
    }

  if (!(callee->flags & SUMMARY_MAY_THROW))
    description->flags &= ~STATEMENT_THROWS;
  description->flags
      |= STATEMENT_CALLS
         | (callee->flags & SUMMARY_LOOPS ? STATEMENT_LOOPS : 0)
         | (callee->flags & SUMMARY_SIGNALS ? STATEMENT_SIGNALS : 0);
  if (is_plain && !writes && result && has_scalar_arguments)
    {
      description->kind = STATEMENT_EXPRESSION;
      description->flags |= STATEMENT_MAY_TRAP;
      if (mentions_local_address (call)
          || variably_modified_type_p (TREE_TYPE (result), NULL_TREE))
        description->flags |= STATEMENT_ANCHORED;
    }
  else
    description->flags
        |= side_effect | (is_plain && writes ? STATEMENT_TAME : 0);
}

/* Set the kind and the flags of DESCRIPTION, which stands for STMT.  */
void
classify_statement (host_function *self, gimple *stmt, statement *description)
{
  if (flag_exceptions && stmt_can_throw_external (cfun, stmt))
    description->flags |= STATEMENT_THROWS;
  switch (gimple_code (stmt))
    {
    case GIMPLE_ASSIGN:
      classify_assignment (as_a<gassign *> (stmt), description);
      break;
    case GIMPLE_CALL:
      if (const summary *callee = summary_of (self, as_a<gcall *> (stmt)))
        classify_summarized_call (as_a<gcall *> (stmt), callee, description);
      else
        classify_call (as_a<gcall *> (stmt), self->code->lenient, description);
      break;
    case GIMPLE_NOP:
      description->flags |= STATEMENT_ESSENTIAL;
      return;
    case GIMPLE_COND:
      description->arithmetic
          = name_arithmetic (gimple_cond_code (stmt), boolean_type_node,
                             TREE_TYPE (gimple_cond_lhs (stmt)));
      gcc_fallthrough ();
    case GIMPLE_SWITCH:
      description->kind = STATEMENT_BRANCH;
      return;
    default:
      description->flags
          |= side_effect | STATEMENT_UNIQUE
             | (gimple_code (stmt) == GIMPLE_RETURN ? STATEMENT_RETURNS : 0);
      return;
    }
  /* A bare return may still hand the result variable to the caller.  */
  tree result = gimple_get_lhs (stmt);
  if (result && TREE_CODE (result) == RESULT_DECL)
    description->flags |= STATEMENT_ESSENTIAL;
}
