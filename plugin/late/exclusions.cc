/* Keeping away from a function with no_dfg, also where it has been inlined.

   Each statement has a lexical scope, and the chain of scopes around it has
   one for each inlined call.  A statement that has come through such a
   function is opaque to the passes.

   GCC 11 drops those scopes unless it writes debug information, and -g must
   never change the code.  There, each function that might inline one with
   no_dfg gets a mark, and has no late run.  Functions come by the early run
   before their callers, so the mark spreads upwards.  */

#include "plugin/late/late.h"

/* The space keeps it out of any program.  */
static const char mark[] = "calls no_dfg";

static bool
has_attribute (tree decl, const char *name)
{
  return decl && TREE_CODE (decl) == FUNCTION_DECL
         && lookup_attribute (name, DECL_ATTRIBUTES (decl));
}

bool
is_from_excluded_function (const gimple *stmt)
{
  for (tree scope = gimple_block (stmt);
       keeps_inlined_scopes && scope && TREE_CODE (scope) == BLOCK;
       scope = BLOCK_SUPERCONTEXT (scope))
    if (inlined_function_outer_scope_p (scope)
        && has_attribute (BLOCK_ABSTRACT_ORIGIN (scope), "no_dfg"))
      return true;
  return false;
}

bool
may_hold_excluded_code (function *fun)
{
  return has_attribute (fun->decl, mark);
}

void
note_excluded_callees (function *fun)
{
  if (keeps_inlined_scopes || !optimize)
    return;
  for (cgraph_edge *call = cgraph_node::get (fun->decl)->callees;
       call && !may_hold_excluded_code (fun); call = call->next_callee)
    {
      tree callee = call->callee->decl;
      if (!DECL_UNINLINABLE (callee)
          && (has_attribute (callee, "no_dfg")
              || has_attribute (callee, mark)))
        DECL_ATTRIBUTES (fun->decl) = tree_cons (
            get_identifier (mark), NULL_TREE, DECL_ATTRIBUTES (fun->decl));
    }
}
