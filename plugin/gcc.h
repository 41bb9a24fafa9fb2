/* GCC's headers, and every difference between the versions of GCC.  */

#ifndef DFG_GCC_H
#define DFG_GCC_H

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
#include "diagnostic-core.h"
#include "fold-const.h"
#include "gimple-iterator.h"
#include "gimple-fold.h"
#include "gimple-walk.h"
#include "gimplify.h"
#include "stor-layout.h"
#include "stringpool.h"
#include "attribs.h"
#include "attr-fnspec.h"
#include "builtins.h"
#include "cfganal.h"
#include "cfgcleanup.h"
#include "cfgloop.h"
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

#endif
