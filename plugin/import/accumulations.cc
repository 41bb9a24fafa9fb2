/* Which statements could carry on a reduction; see enum accumulation.  */

#include "plugin/import/import.h"

accumulation
find_accumulation (host_function *self, dfg_id id)
{
  gimple *stmt = self->statements[id];
  if (is_gimple_call (stmt))
    switch (gimple_call_builtin_p (stmt, BUILT_IN_NORMAL)
                    && gimple_call_lhs (stmt)
                ? DECL_FUNCTION_CODE (gimple_call_fndecl (stmt))
                : BUILT_IN_NONE)
      {
        CASE_FLT_FN (BUILT_IN_FMAX) : return ACCUMULATE_MAX;
        CASE_FLT_FN (BUILT_IN_FMIN) : return ACCUMULATE_MIN;
      default:
        return ACCUMULATE_NONE;
      }
  if (gimple_code (stmt) == GIMPLE_COND)
    {
      tree_code code = gimple_cond_code (stmt);
      return code == GT_EXPR || code == GE_EXPR   ? ACCUMULATE_MAX
             : code == LT_EXPR || code == LE_EXPR ? ACCUMULATE_MIN
                                                  : ACCUMULATE_NONE;
    }
  switch (is_gimple_assign (stmt) ? gimple_assign_rhs_code (stmt) : ERROR_MARK)
    {
    case PLUS_EXPR:
      return ACCUMULATE_ADD;
    case MINUS_EXPR:
      return ACCUMULATE_SUBTRACT;
    case MULT_EXPR:
      return ACCUMULATE_MULTIPLY;
    case BIT_AND_EXPR:
      return ACCUMULATE_AND;
    case BIT_IOR_EXPR:
      return ACCUMULATE_OR;
    case BIT_XOR_EXPR:
      return ACCUMULATE_XOR;
    case MIN_EXPR:
      return ACCUMULATE_MIN;
    case MAX_EXPR:
      return ACCUMULATE_MAX;
    case COND_EXPR:
      return self->expanded && is_tracked (gimple_assign_rhs1 (stmt))
                 ? ACCUMULATE_SELECT
                 : ACCUMULATE_NONE;
    case PAREN_EXPR:
    CASE_CONVERT:
      return ACCUMULATE_UNCHANGED;
    default:
      return ACCUMULATE_NONE;
    }
}
