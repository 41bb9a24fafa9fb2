/* GCC's headers, and every difference between the versions of GCC.  */

#ifndef DFG_PLUGIN_GCC_H
#define DFG_PLUGIN_GCC_H

#define INCLUDE_ALGORITHM
#include "gcc-plugin.h"

#include "bversion.h"
#include "backend.h"
#include "target.h"
#include "tree.h"
#include "gimple.h"
#include "cfghooks.h"
#include "tree-pass.h"
#include "ssa.h"
#include "cgraph.h"
#include "diagnostic.h"
#include "fold-const.h"
#include "gimple-iterator.h"
#include "gimple-fold.h"
#include "gimple-walk.h"
#include "gimplify.h"
#include "sreal.h"
#include "stor-layout.h"
#include "stringpool.h"
#include "attribs.h"
#include "attr-fnspec.h"
#include "builtins.h"
#include "cfganal.h"
#include "cfgcleanup.h"
#include "cfgloop.h"
#include "cfgloopmanip.h"
#include "langhooks.h"
#include "tree-cfg.h"
#include "tree-dfa.h"
#include "tree-eh.h"
#include "tree-ssa.h"
#include "value-range.h"
#include "range.h"

#if BUILDING_GCC_VERSION >= 12000
#include "value-relation.h"
#endif
#include "range-op.h"

#if BUILDING_GCC_VERSION >= 16000
#include "diagnostics/file-cache.h"
#endif

#if BUILDING_GCC_VERSION < 11000
#error "dfg needs GCC 11 or later"
#endif

#if BUILDING_GCC_VERSION < 12000

#define BUILT_IN_DYNAMIC_OBJECT_SIZE END_BUILTINS

inline tree
build_debug_expr_decl (tree type)
{
  tree decl = make_node (DEBUG_EXPR_DECL);
  DECL_ARTIFICIAL (decl) = 1;
  TREE_TYPE (decl) = type;
  SET_DECL_MODE (decl, TYPE_MODE (type));
  return decl;
}

inline void
copy_warning (gimple *to, const gimple *from)
{
  gimple_set_no_warning (to, gimple_no_warning_p (from));
}

inline void
suppress_warning (gimple *stmt, opt_code)
{
  gimple_set_no_warning (stmt, true);
}

inline void
copy_warning (tree to, const_tree from)
{
  TREE_NO_WARNING (to) = TREE_NO_WARNING (from);
}

inline void
suppress_warning (tree node, opt_code)
{
  TREE_NO_WARNING (node) = 1;
}

#endif

#if BUILDING_GCC_VERSION < 13000

inline bool
array_ref_flexible_size_p (tree element)
{
  return array_at_struct_end_p (element);
}

#endif

#if BUILDING_GCC_VERSION < 14000

inline gimple *
last_nondebug_stmt (basic_block block)
{
  return last_stmt (block);
}

#endif

#if BUILDING_GCC_VERSION < 16000

inline gimple_seq
rewrite_to_defined_unconditional (gimple *stmt)
{
  return rewrite_to_defined_overflow (stmt);
}

#else
using diagnostics::char_span;
#endif

/* The text of a line of source, which is null if it cannot be read.  */
inline char_span
read_source_line (const char *file, int line)
{
#if BUILDING_GCC_VERSION < 14000
  return location_get_source_line (file, line);
#else
  return global_dc->get_file_cache ().get_source_line (file, line);
#endif
}

inline bool
warns_in_system_headers ()
{
#if BUILDING_GCC_VERSION < 14000
  return global_dc->dc_warn_system_headers;
#else
  return global_dc->m_warn_system_headers;
#endif
}

inline bool &
warnings_are_inhibited ()
{
#if BUILDING_GCC_VERSION < 14000
  return global_dc->dc_inhibit_warnings;
#else
  return global_dc->m_inhibit_warnings;
#endif
}

inline bool
covers_conditions_or_paths ()
{
#if BUILDING_GCC_VERSION < 14000
  return false;
#elif BUILDING_GCC_VERSION < 15000
  return condition_coverage_flag;
#else
  return condition_coverage_flag || path_coverage_flag;
#endif
}

/* Whether the argument of OPTION is a format for diagnostics.  */
inline bool
chooses_diagnostics_output (size_t option)
{
#if BUILDING_GCC_VERSION >= 15000
  if (option == OPT_fdiagnostics_add_output_
      || option == OPT_fdiagnostics_set_output_)
    return true;
#endif
  return option == OPT_fdiagnostics_format_;
}

/* Whether CALL makes the value that -ftrivial-auto-var-init puts into a
   local.  */
inline bool
is_filler (const gcall *call ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_VERSION < 12000
  return false;
#else
  return gimple_call_internal_p (call, IFN_DEFERRED_INIT);
#endif
}

/* If CALL hands back the address of an array that has the attribute
   counted_by, the type of the count, to which its second argument points.  */
inline tree
count_type (const gcall *call ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_VERSION >= 16000
  if (gimple_call_internal_p (call, IFN_ACCESS_WITH_SIZE))
    return TREE_TYPE (TREE_TYPE (gimple_call_arg (call, 2)));
#elif BUILDING_GCC_VERSION >= 15000
  if (gimple_call_internal_p (call, IFN_ACCESS_WITH_SIZE))
    return TREE_TYPE (gimple_call_arg (call, 3));
#endif
  return NULL_TREE;
}

/* Keep GCC from warning that the address of a local may reach the musttail
   CALL.  */
inline void
excuse_addressable_locals (gcall *call ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_VERSION >= 15000
  suppress_warning (call, OPT_Wmaybe_musttail_local_addr);
#endif
}

/* The bytes that one element of an initializer stands for, if VALUE is a run
   of them, as #embed and long lists of small numbers make.  */
inline array_slice<const char>
raw_bytes (tree value ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_VERSION >= 15000
  if (TREE_CODE (value) == RAW_DATA_CST)
    return { RAW_DATA_POINTER (value), unsigned (RAW_DATA_LENGTH (value)) };
#endif
  return {};
}

inline void
suppress_all_warnings (tree node)
{
#if BUILDING_GCC_VERSION < 12000
  TREE_NO_WARNING (node) = 1;
#else
  suppress_warning (node);
#endif
}

/* Give the SSA name TO the range of FROM, which has one.  */
inline void
copy_range_of_name (tree to, tree from)
{
#if BUILDING_GCC_VERSION < 13000
  duplicate_ssa_name_range_info (to, SSA_NAME_RANGE_TYPE (from),
                                 SSA_NAME_RANGE_INFO (from));
#else
  duplicate_ssa_name_range_info (to, from);
#endif
}

/* Claim that each block of FUN has a count and each edge a probability, which
   GCC then verifies; or withdraw that.  Return what was claimed before.  */
inline bool
claim_full_profile (function *fun ATTRIBUTE_UNUSED,
                    bool is_full ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_VERSION < 14000
  return false;
#else
  bool was_full = fun->cfg->full_profile;
  fun->cfg->full_profile = is_full;
  return was_full;
#endif
}

/* Whether, even without -g, a statement says which calls it has been inlined
   through.  */
constexpr bool keeps_inlined_scopes = BUILDING_GCC_VERSION >= 12000;

/* The integers of TYPE from LOW to HIGH.  */
inline int_range<1>
make_int_range (tree type, const wide_int &low, const wide_int &high)
{
#if BUILDING_GCC_VERSION < 14000
  return { wide_int_to_tree (type, low), wide_int_to_tree (type, high) };
#else
  return { type, low, high };
#endif
}

/* Call ACTION with a pointer to GCC's operator on ranges for CODE, which gives
   an integer of TYPE.  Return what that does, or false if there is none.  */
template <typename callback>
bool
with_range_operator (tree_code code, tree type, callback action)
{
#if BUILDING_GCC_VERSION < 13000
  range_operator *handler = range_op_handler (code, type);
  return handler && action (handler);
#elif BUILDING_GCC_VERSION < 14000
  range_op_handler handler (code, type);
  return handler && action (&handler);
#else
  range_op_handler handler (code);
  return INTEGRAL_TYPE_P (type) && handler && action (&handler);
#endif
}

#endif
