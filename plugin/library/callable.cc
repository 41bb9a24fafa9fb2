/* What a debugger can call and print at -O0, and should here too.

   gdb can only call a function of which there is a copy, and GCC drops one
   that it has inlined everywhere.  Keeping them all would take several times
   as long to compile.  So those stay that somebody would think of: the user's
   own, those that the user's code calls, and the public members of their
   classes, such as size () for a vector that is only ever pushed onto.  */

#include "plugin/library/library.h"

/* By DECL_UID: the functions that have been kept, and later those of them that
   nothing else needs.  */
static hash_set<int_hash<unsigned, UINT_MAX>> kept, idle;

static tree
class_of (tree decl)
{
  tree context = DECL_CONTEXT (decl);
  return context && RECORD_OR_UNION_TYPE_P (context) ? context : NULL_TREE;
}

/* Whether the member DECL is for the users of its class, and returns something
   that they might want to print.  */
static bool
is_inspector (tree decl)
{
  if (TREE_PRIVATE (decl) || TREE_PROTECTED (decl) || DECL_ARTIFICIAL (decl)
      || DECL_CXX_CONSTRUCTOR_P (decl) || DECL_CXX_DESTRUCTOR_P (decl)
      || TREE_CODE (TREE_TYPE (decl)) != METHOD_TYPE
      || IDENTIFIER_POINTER (DECL_NAME (decl))[0] == '_')
    return false;
  return !VOID_TYPE_P (TREE_TYPE (TREE_TYPE (decl)));
}

static bool
has_prefix (tree decl, const char *prefix)
{
  return strncmp (IDENTIFIER_POINTER (DECL_ASSEMBLER_NAME (decl)), prefix,
                  strlen (prefix))
         == 0;
}

/* Whether DECL, which this unit does not define, surely exists, and takes any
   arguments.  A system header may declare C functions of which there is no
   library, for code that is known to be dead.  */
static bool
surely_exists (tree decl)
{
  if (lookup_attribute ("error", DECL_ATTRIBUTES (decl))
      || lookup_attribute ("warning", DECL_ATTRIBUTES (decl)))
    return false;
  if (TREE_CODE (decl) == FUNCTION_DECL && fndecl_built_in_p (decl))
    return fndecl_built_in_p (decl, BUILT_IN_NORMAL)
           && (!has_prefix (decl, "__builtin_") || TREE_THIS_VOLATILE (decl)
               || fndecl_built_in_p (decl, BUILT_IN_EXPECT)
               || fndecl_built_in_p (decl, BUILT_IN_CONSTANT_P)
               || fndecl_built_in_p (decl, BUILT_IN_EH_POINTER));
  return DECL_ARTIFICIAL (decl)
         || (is_library_code (decl)
             && (TREE_THIS_VOLATILE (decl) || has_prefix (decl, "_Z")));
}

static bool
has_asm (cgraph_node *node)
{
  basic_block block;
  FOR_EACH_BB_FN (block, DECL_STRUCT_FUNCTION (node->decl))
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if (gimple_code (stmt) == GIMPLE_ASM)
        return true;
  return false;
}

/* Whether a copy of NODE surely compiles and links.  With optimization, a
   function may count on its arguments being constants: for an asm or a
   builtin, or to lose the call of something that does not exist.  */
static bool
stands_alone (symtab_node *node, hash_set<symtab_node *> *visited)
{
  node = node->ultimate_alias_target ();
  if (visited->add (node))
    return true;
  if (!node->definition)
    return surely_exists (node->decl);
  if (!node->can_be_discarded_p () && TREE_PUBLIC (node->decl))
    return true;
  cgraph_node *own = dyn_cast<cgraph_node *> (node);
  if (own && own->has_gimple_body_p () && has_asm (own))
    return false;
  for (cgraph_edge *call = own ? own->callees : nullptr; call;
       call = call->next_callee)
    if (!stands_alone (call->callee, visited))
      return false;
  ipa_ref *reference;
  for (unsigned i = 0; node->iterate_reference (i, reference); i++)
    if (!stands_alone (reference->referred, visited))
      return false;
  return true;
}

/* At -O0, GCC would have made the copy anyway.  */
static void
keep (symtab_node *node)
{
  hash_set<symtab_node *> visited;
  if (DECL_EXTERNAL (node->decl) || node->needed_p ()
      || (is_a<cgraph_node *> (node)
          && DECL_DISREGARD_INLINE_LIMITS (node->decl))
      || (optimize && !stands_alone (node, &visited)))
    return;
  node->force_output = true;
  kept.add (DECL_UID (node->decl));
}

void
keep_for_debugger ()
{
  hash_set<tree> classes;
  cgraph_node *node;
  FOR_EACH_FUNCTION_WITH_GIMPLE_BODY (node)
  if (!is_library_code (node->decl) ? optimize : is_called_by_user (node))
    {
      /* A debugger cannot call these.  */
      if (!DECL_CXX_CONSTRUCTOR_P (node->decl)
          && !DECL_CXX_DESTRUCTOR_P (node->decl))
        keep (node);
      if (class_of (node->decl))
        classes.add (class_of (node->decl));
    }
  FOR_EACH_FUNCTION_WITH_GIMPLE_BODY (node)
  if (class_of (node->decl) && classes.contains (class_of (node->decl))
      && is_inspector (node->decl))
    keep (node);

  /* GCC then takes the variable to be used by somebody else.  */
  varpool_node *variable;
  FOR_EACH_DEFINED_VARIABLE (variable)
  if (optimize && !TREE_PUBLIC (variable->decl)
      && !DECL_ARTIFICIAL (variable->decl) && !DECL_IGNORED_P (variable->decl)
      && !is_library_code (variable->decl))
    keep (variable);
}

/* Without its callers' constants, such a copy may seem to be at fault.  */
void
find_idle_copies (void *, void *)
{
  cgraph_node *node;
  FOR_EACH_DEFINED_FUNCTION (node)
  if (!node->inlined_to && !node->callers && !node->referred_to_p ()
      && kept.contains (DECL_UID (node->decl)))
    idle.add (DECL_UID (node->decl));
}

bool
is_only_for_debugger (tree decl)
{
  return idle.contains (DECL_UID (decl));
}
