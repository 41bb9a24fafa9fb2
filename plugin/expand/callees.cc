/* Which calls the reports expand.

   The user's own functions are expanded where they matter.  A library function
   is only if nothing in it would stay a call: the report on a loop can then
   speak of push_back, and not of what that calls in turn.  */

#include "plugin/expand/expansion.h"
#include "plugin/import/import.h"
#include "plugin/library/library.h"

/* With all that it calls.  The first takes in an iterator or size () with its
   assertions, and the second a small algorithm.  */
static const uint32_t max_accessor_size = 150;
static const uint32_t max_library_size = 800;

/* Past this, a chain of calls counts as a recursion.  */
static const unsigned max_closed_depth = 16;

static const uint32_t not_closed = UINT16_MAX;

/* Under -fPIC another body might run, but the user asks about this one.  */
function *
body_of (const gcall *call)
{
  tree decl = gimple_call_fndecl (call);
  cgraph_node *node = decl ? cgraph_node::get (decl) : nullptr;
  if (!node || fndecl_built_in_p (decl)
      || (DECL_WEAK (decl) && !DECL_COMDAT (decl)))
    return nullptr;
  node = node->ultimate_alias_target ();
  decl = node->decl;
  function *body = DECL_STRUCT_FUNCTION (decl);
  auto has = [&] (const char *attribute) {
    return lookup_attribute (attribute, DECL_ATTRIBUTES (decl));
  };
  if (!node->has_gimple_body_p () || !body || !body->cfg
      || gimple_in_ssa_p (body) || body->calls_setjmp
      || body->has_nonlocal_label || stdarg_p (TREE_TYPE (decl))
      || DECL_FUNCTION_VERSIONED (decl) || has ("noipa") || has ("no_dfg")
      || has ("naked"))
    return nullptr;
  unsigned count = 0;
  for (tree parameter = DECL_ARGUMENTS (decl); parameter;
       parameter = DECL_CHAIN (parameter), count++)
    if (count == gimple_call_num_args (call)
        || variably_modified_type_p (TREE_TYPE (parameter), NULL_TREE)
               > POINTER_TYPE_P (TREE_TYPE (parameter))
        || TYPE_MODE (TREE_TYPE (parameter))
               != TYPE_MODE (TREE_TYPE (gimple_call_arg (call, count))))
      return nullptr;
  return count == gimple_call_num_args (call) ? body : nullptr;
}

uint32_t
count_statements (function *fun)
{
  uint32_t count = 0;
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      count += !is_gimple_debug (stmt);
  return count;
}

bool
only_fails (basic_block block)
{
  static const char *const names[] = { "abort",
                                       "trap",
                                       "unreachable",
                                       "__assert_fail",
                                       "__assert_func",
                                       "__assert_rtn",
                                       "__glibcxx_assert_fail",
                                       "__replacement_assert",
                                       "_gfortran_runtime_error",
                                       "_gfortran_runtime_error_at",
                                       "_gfortran_os_error",
                                       "_gfortran_os_error_at" };
  gimple *last
      = EDGE_COUNT (block->succs) ? nullptr : last_nondebug_stmt (block);
  tree callee
      = last && is_gimple_call (last) ? gimple_call_fndecl (last) : NULL_TREE;
  if (!callee || !DECL_NAME (callee))
    return false;
  const char *name = IDENTIFIER_POINTER (DECL_NAME (callee));
  if (strncmp (name, "__builtin_", strlen ("__builtin_")) == 0)
    name += strlen ("__builtin_");
  return std::any_of (
      names, names + ARRAY_SIZE (names),
      [&] (const char *known) { return strcmp (known, name) == 0; });
}

/* These return a reference, which would keep a running maximum in memory.  */
tree_code
extreme_of (const gcall *call)
{
  tree decl = gimple_call_fndecl (call);
  if (!decl || !lang_GNU_CXX () || !DECL_NAME (decl) || !is_library_code (decl)
      || gimple_call_num_args (call) != 2 || !gimple_call_lhs (call)
      || TREE_CODE (DECL_CONTEXT (decl)) != NAMESPACE_DECL)
    return ERROR_MARK;
  tree result = TREE_TYPE (TREE_TYPE (decl));
  if (TREE_CODE (result) != REFERENCE_TYPE
      || !(INTEGRAL_TYPE_P (TREE_TYPE (result))
           || SCALAR_FLOAT_TYPE_P (TREE_TYPE (result))))
    return ERROR_MARK;
  return id_equal (DECL_NAME (decl), "max")   ? MAX_EXPR
         : id_equal (DECL_NAME (decl), "min") ? MIN_EXPR
                                              : ERROR_MARK;
}

static bool
mentions (gimple *stmt, tree variable)
{
  auto find = [] (tree *slot, int *, void *wanted) -> tree {
    return *slot == wanted ? *slot : NULL_TREE;
  };
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    if (walk_tree (gimple_op_ptr (stmt, i), find, variable, nullptr))
      return true;
  return false;
}

bool
is_read_at_once (gcall *call)
{
  tree result = gimple_call_lhs (call);
  if (TREE_CODE (result) != SSA_NAME
      && !(VAR_P (result) && !DECL_NAME (result)))
    return false;
  gimple *next = call->next;
  if (edge onward
      = next ? nullptr : find_fallthru_edge (gimple_bb (call)->succs))
    next = bb_seq (onward->dest);
  while (next && !mentions (next, result))
    next = next->next;
  gcall *outer = safe_dyn_cast<gcall *> (next);
  return outer ? extreme_of (outer) != ERROR_MARK && is_read_at_once (outer)
               : next && gimple_assign_load_p (next);
}

static uint32_t closed_size (function *body, unsigned depth);

static uint32_t
size_of_statement (gimple *stmt, unsigned depth)
{
  gcall *call = dyn_cast<gcall *> (stmt);
  if (!call || gimple_call_internal_p (call) || is_library_call (call)
      || gimple_call_flags (call) & (ECF_CONST | ECF_NORETURN))
    return !is_gimple_debug (stmt);
  function *callee = body_of (call);
  return callee ? closed_size (callee, depth + 1) : not_closed;
}

/* The statements of BODY and of all that it calls, if that is at hand.  A loop
   counts as more than an accessor has.  */
static uint32_t
closed_size (function *body, unsigned depth)
{
  static hash_map<int_hash<unsigned, UINT_MAX>, uint32_t> sizes;
  if (uint32_t *known = sizes.get (DECL_UID (body->decl)))
    return *known;
  if (depth > max_closed_depth)
    return not_closed;
  sizes.put (DECL_UID (body->decl), not_closed);
  uint32_t size = number_of_loops (body) > 1 ? max_accessor_size : 0;
  basic_block block;
  FOR_EACH_BB_FN (block, body)
    for (gimple *stmt = bb_seq (block); stmt && size < not_closed;
         stmt = stmt->next)
      size += size_of_statement (stmt, depth);
  sizes.put (DECL_UID (body->decl), size);
  return size;
}

bool
serves (purpose goal, function *body, bool in_loop)
{
  if (goal == purpose::lines)
    return false;
  if (goal == purpose::loops && !in_loop)
    return closed_size (body, 0) <= max_accessor_size;
  return !is_library_code (body->decl)
         || closed_size (body, 0) <= max_library_size;
}
