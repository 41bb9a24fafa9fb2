/* What GCC's later warnings look at; see analysis/dataflow/warnings.h.  */

#include "plugin/import/import.h"

static bool
has_attribute (tree type, const char *name)
{
  return type && lookup_attribute (name, TYPE_ATTRIBUTES (type));
}

/* Whether the numbers that CALL is given are checked against sizes.  */
static bool
takes_sizes (const gcall *call)
{
  tree type = gimple_call_fntype (call);
  if (has_attribute (type, "access") || has_attribute (type, "alloc_size"))
    return true;
  if (!gimple_call_builtin_p (call, BUILT_IN_NORMAL))
    return false;
  switch (DECL_FUNCTION_CODE (gimple_call_fndecl (call)))
    {
    case BUILT_IN_PRINTF:
    case BUILT_IN_PRINTF_CHK:
    case BUILT_IN_FPRINTF:
    case BUILT_IN_FPRINTF_CHK:
      return false;
    CASE_BUILT_IN_ALLOCA:
      return true;
    default:
      for (unsigned i = 0; i < gimple_call_num_args (call); i++)
        if (POINTER_TYPE_P (TREE_TYPE (gimple_call_arg (call, i))))
          return true;
      return false;
    }
}

/* What a function only reads should have been initialized.  */
static bool
only_reads (tree type, unsigned index)
{
  tree parameter
      = type ? chain_index (int (index), TYPE_ARG_TYPES (type)) : NULL_TREE;
  return parameter && POINTER_TYPE_P (TREE_VALUE (parameter))
         && TYPE_READONLY (TREE_TYPE (TREE_VALUE (parameter)));
}

bool
is_inspected_argument (const gcall *call, unsigned index)
{
  if (takes_sizes (call))
    return true;
  tree type = gimple_call_fntype (call);
  return type && POINTER_TYPE_P (TREE_TYPE (gimple_call_arg (call, index)))
         && (gimple_call_builtin_p (call)
             || gimple_call_operator_delete_p (call)
             || TREE_CODE (type) == METHOD_TYPE
             || has_attribute (type, "nonnull")
             || has_attribute (type, "format") || only_reads (type, index));
}

void
excuse_use (host_function *self, dfg_id use)
{
  gimple *stmt = self->statements[reader_id (self, use)];
  suppress_warning (stmt, OPT_Wuninitialized);
  if (use_has (self->code, use, USE_MEMORY) && gimple_assign_load_p (stmt))
    suppress_warning (gimple_assign_rhs1 (stmt), OPT_Wuninitialized);
  if (is_gimple_call (stmt))
    for (opt_code option : { OPT_Wstringop_overflow_, OPT_Wstringop_overread,
                             OPT_Wnonnull, OPT_Wfree_nonheap_object })
      suppress_warning (stmt, option);
}

/* LOAD now names the memory that it reads more exactly.  When optimizing, GCC
   would have found that out itself.  */
void
excuse_refined_access (gimple *load)
{
  if (!optimize && !DECL_P (gimple_assign_rhs1 (load)))
    suppress_warning (gimple_assign_rhs1 (load), OPT_Wuninitialized);
}
