/* What calls of the C library do to memory.  GCC describes each builtin in its
   flags and in a "fn spec" string; see attr-fnspec.h.  */

#include "plugin/import/import.h"

/* Whether CALL goes to a builtin that this unit does not define for itself. */
bool
is_library_call (const gcall *call)
{
  return gimple_call_builtin_p (call, BUILT_IN_NORMAL)
         && !DECL_INITIAL (gimple_call_fndecl (call));
}

template <typename predicate>
static bool
has_argument (const gcall *call, predicate matches)
{
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    if (matches (TREE_TYPE (gimple_call_arg (call, i)), i))
      return true;
  return false;
}

static bool
has_pointer_argument (const gcall *call)
{
  return has_argument (
      call, [] (tree type, unsigned) { return POINTER_TYPE_P (type); });
}

bool
has_float_argument (const gcall *call)
{
  return has_argument (
      call, [] (tree type, unsigned) { return FLOAT_TYPE_P (type); });
}

static bool
spares_global_memory (attr_fnspec effects)
{
  return effects.known_p () && !effects.global_memory_read_p ()
         && !effects.global_memory_written_p ();
}

/* Whether CALL is a function of <math.h> that would be const but for errno.

   GCC takes some for const outright, such as sin, although the library sets
   errno there too.  That shows only when it optimizes, so without optimization
   they all count.  */
bool
only_sets_errno (const gcall *call)
{
  if (!flag_errno_math || !is_library_call (call) || !has_float_argument (call)
      || has_pointer_argument (call))
    return false;
  if (gimple_call_flags (call) & (ECF_CONST | ECF_PURE))
    return !optimize && !is_inexpensive_builtin (gimple_call_fndecl (call));
  attr_fnspec effects = gimple_call_fnspec (call);
  return spares_global_memory (effects) && effects.errno_maybe_written_p ();
}

/* What such a CALL can leave in errno, as flags of a reference.  C lists the
   errors of each function; those below have only one kind.  */
unsigned
errno_values (const gcall *call)
{
  // clang-format off
  switch (DECL_FUNCTION_CODE (gimple_call_fndecl (call)))
    {
    CASE_FLT_FN (BUILT_IN_SQRT):
    CASE_FLT_FN (BUILT_IN_ACOS):
    CASE_FLT_FN (BUILT_IN_ACOSH):
      return REFERENCE_ONLY_EDOM;
    CASE_FLT_FN (BUILT_IN_EXP):
    CASE_FLT_FN (BUILT_IN_EXP2):
    CASE_FLT_FN (BUILT_IN_EXP10):
    CASE_FLT_FN (BUILT_IN_EXPM1):
    CASE_FLT_FN (BUILT_IN_COSH):
    CASE_FLT_FN (BUILT_IN_SINH):
    CASE_FLT_FN (BUILT_IN_ERFC):
    CASE_FLT_FN (BUILT_IN_HYPOT):
    CASE_FLT_FN (BUILT_IN_LDEXP):
    CASE_FLT_FN (BUILT_IN_SCALBN):
      return REFERENCE_ONLY_ERANGE;
    default:
      return 0;
    }
  // clang-format on
}

/* Whether CALL touches nothing but errno and what its arguments point to, and
   keeps none of those pointers.  GCC says so of malloc and free too, but
   programs bring their own, which keep counts in global variables.  */
bool
only_touches_arguments (gcall *call)
{
  if (!is_library_call (call) || !has_pointer_argument (call)
      || is_opaque_builtin (call) || gimple_call_flags (call) & ECF_MALLOC
      || fndecl_dealloc_argno (gimple_call_fndecl (call)) != UINT_MAX
      || gimple_call_builtin_p (call, BUILT_IN_POSIX_MEMALIGN)
      || stmt_could_throw_p (cfun, call))
    return false;

  attr_fnspec effects = gimple_call_fnspec (call);
  return spares_global_memory (effects)
         && !has_argument (call, [&] (tree type, unsigned index) {
              unsigned target;
              return POINTER_TYPE_P (type)
                         ? !effects.arg_specified_p (index)
                               || !effects.arg_used_p (index)
                               || !effects.arg_direct_p (index)
                               || !(effects.arg_noescape_p (index)
                                    || effects.arg_copied_to_arg_p (index,
                                                                    &target))
                         : AGGREGATE_TYPE_P (type);
            });
}

/* At most how many bytes such a CALL touches through its argument number
   INDEX, or null.  */
tree
accessed_size (const gcall *call, unsigned index)
{
  attr_fnspec effects = gimple_call_fnspec (call);
  unsigned size_index;
  if (effects.arg_max_access_size_given_by_arg_p (index, &size_index))
    return gimple_call_arg (call, size_index);
  if (!effects.arg_access_size_given_by_type_p (index))
    return NULL_TREE;
  tree builtin
      = builtin_decl_explicit (DECL_FUNCTION_CODE (gimple_call_fndecl (call)));
  tree parameter = builtin ? chain_index (int (index),
                                          TYPE_ARG_TYPES (TREE_TYPE (builtin)))
                           : NULL_TREE;
  return parameter ? TYPE_SIZE_UNIT (TREE_TYPE (TREE_VALUE (parameter)))
                   : NULL_TREE;
}

bool
prints_scalar (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  const char *name = callee && DECL_NAME (callee)
                         ? IDENTIFIER_POINTER (DECL_NAME (callee))
                         : "";
  return lang_GNU_Fortran () && strstr (name, "_gfortran_transfer_")
         && strstr (name, "_write") && !strstr (name, "array");
}
