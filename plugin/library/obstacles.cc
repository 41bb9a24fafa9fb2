/* The library functions that stay at -O0 even under the argument debug.  */

#include "plugin/library/library.h"

/* Such a function of the user's would be optimized along with its caller.  */
static bool
inlines_user_code (cgraph_node *node, hash_set<cgraph_node *> *visited)
{
  for (cgraph_edge *call = node->callees; call; call = call->next_callee)
    {
      cgraph_node *callee = call->callee->ultimate_alias_target ();
      if (DECL_DISREGARD_INLINE_LIMITS (callee->decl) && callee->definition
          && !visited->add (callee)
          && (!is_library_code (callee->decl)
              || inlines_user_code (callee, visited)))
        return true;
    }
  return false;
}

/* Whether the assembly TEXT has a label that can stand only once, unlike a
   number or one that ends in %=.  */
static bool
defines_label (const char *text)
{
  for (const char *next = text; *next; next += strcspn (next, "\n;:"))
    {
      next += strspn (next, "\n;: \t");
      const char *start = next;
      while (ISIDNUM (*next) || *next == '.' || *next == '$')
        next++;
      if (next > start && !ISDIGIT (*start)
          && next[strspn (next, " \t")] == ':')
        return true;
    }
  return false;
}

/* Whether STMT means something else, or does not assemble, once it has been
   inlined: an asm that defines a label, or a look at the frame.  */
static bool
needs_own_frame (gimple *stmt)
{
  if (gasm *assembly = dyn_cast<gasm *> (stmt))
    return defines_label (gimple_asm_string (assembly));
  return gimple_call_builtin_p (stmt, BUILT_IN_RETURN_ADDRESS)
         || gimple_call_builtin_p (stmt, BUILT_IN_FRAME_ADDRESS);
}

static bool
changes_something (gimple *stmt)
{
  tree result = gimple_get_lhs (stmt);
  return is_gimple_call (stmt) || gimple_code (stmt) == GIMPLE_ASM
         || (result && TREE_CODE (result) != SSA_NAME
             && !(DECL_P (result) && DECL_ARTIFICIAL (result)));
}

/* A loop that changes nothing waits for a handler or a thread to do so.  */
static bool
counts_on_its_code (function *body)
{
  auto_bitmap busy_loops;
  basic_block block;
  FOR_EACH_BB_FN (block, body)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      {
        if (needs_own_frame (stmt))
          return true;
        for (class loop *known = block->loop_father;
             known && changes_something (stmt); known = loop_outer (known))
          bitmap_set_bit (busy_loops, known->num);
      }
  FOR_EACH_BB_FN (block, body)
    if (bb_loop_depth (block) > 0
        && !bitmap_bit_p (busy_loops, block->loop_father->num))
      return true;
  return false;
}

bool
takes_address_of_always_inline ()
{
  cgraph_node *node;
  FOR_EACH_DEFINED_FUNCTION (node)
  if (node->address_taken && DECL_DISREGARD_INLINE_LIMITS (node->decl)
      && !DECL_VIRTUAL_P (node->decl))
    return true;
  return false;
}

/* After a longjmp, only -O0 keeps the values of plain locals.  And it is an
   error if a call through a pointer turns out, too late, to be one that must
   be inlined.  */
bool
can_optimize (cgraph_node *node, bool has_inline_pointers)
{
  function *body = DECL_STRUCT_FUNCTION (node->decl);
  hash_set<cgraph_node *> visited;
  return is_library_code (node->decl) && !reason_to_ignore (body)
         && !reason_to_freeze (body) && !body->calls_setjmp
         && !(has_inline_pointers && node->indirect_calls)
         && !counts_on_its_code (body) && !inlines_user_code (node, &visited);
}
