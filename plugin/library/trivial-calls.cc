/* Inlining trivial library functions into the user's, on the caller's line.

     sum += v[i];

   At -O0 this calls operator[], where nobody wants to step.  By now GCC has
   optimized that to a load and an addition, but it inlines nothing into a
   function at -O0.  So this pass does, and gives each new statement the
   position of the call.  To a debugger, the line then simply has no call.

   The user's own statements stay as they are, and so do their variables, which
   live in memory.  Those of the library go to registers.  */

#include "plugin/import/import.h"
#include "plugin/library/library.h"

#include "alloc-pool.h"
#include "context.h"
#include "except.h"
#include "symbol-summary.h"
#include "tree-inline.h"
#include "tree-vrp.h"
#if __has_include("ipa-cp.h")
#include "ipa-cp.h"
#endif
#include "ipa-prop.h"
#include "ipa-fnsummary.h"
#include "ipa-inline.h"

/* In GCC's estimate of instructions.  An operator[] that checks its index is
   well within that.  */
static const int max_trivial_size = 30;

/* A wrapper may bring the call of another.  */
static const int max_rounds = 4;

/* GCC would warn of such a call in the user's function, also where it never
   runs; and a step would end up in the C library.  */
static bool
passes_memory_to_builtin (cgraph_node *node)
{
  for (cgraph_edge *call = node->callees; call; call = call->next_callee)
    if (fndecl_dealloc_argno (call->callee->decl) != UINT_MAX
        || (is_library_call (call->call_stmt)
            && !is_inexpensive_builtin (call->callee->decl)
            && !TREE_THIS_VOLATILE (call->callee->decl)
            && !has_float_argument (call->call_stmt)))
      return true;
  return false;
}

/* The checks are those of GCC's own inliner that can fail here.  */
static bool
is_trivial (cgraph_edge *call)
{
  availability available;
  cgraph_node *callee
      = call->callee->ultimate_alias_target (&available, call->caller);
  if (!call->inline_failed || !is_optimized_library (callee->decl)
      || available <= AVAIL_INTERPOSABLE || call->call_stmt_cannot_inline_p
      || callee->calls_comdat_local)
    return false;
  function *body = DECL_STRUCT_FUNCTION (callee->decl);
  ipa_fn_summary *summary = ipa_fn_summaries->get (callee);
  tree personality = DECL_FUNCTION_PERSONALITY (call->caller->decl);
  return summary && summary->inlinable && !DECL_UNINLINABLE (callee->decl)
         && !TREE_THIS_VOLATILE (callee->decl)
         && (!stmt_ends_bb_p (call->call_stmt)
             || find_fallthru_edge (gimple_bb (call->call_stmt)->succs))
         && EDGE_COUNT (EXIT_BLOCK_PTR_FOR_FN (body)->preds) > 0
         && ipa_size_summaries->get (callee)->self_size <= max_trivial_size
         && number_of_loops (body) <= 1 && !passes_memory_to_builtin (callee)
         && (!personality || !DECL_FUNCTION_PERSONALITY (callee->decl)
             || personality == DECL_FUNCTION_PERSONALITY (callee->decl))
         && targetm.target_option.can_inline_p (call->caller->decl,
                                                callee->decl);
}

/* The innermost try block that CALL may throw into, or null.  */
static eh_region
try_block_of (cgraph_edge *call)
{
  int pad = lookup_stmt_eh_lp (call->call_stmt);
  eh_region region = pad > 0 ? get_eh_region_from_lp_number (pad) : nullptr;
  while (region && region->type != ERT_TRY)
    region = region->outer;
  return region;
}

/* GCC deletes the handlers of a try block in which nothing can throw, and a
   breakpoint there would slide to a line that does run.  So one call stays in
   each.  */
static void
choose_calls (cgraph_node *node, vec<cgraph_edge *> *chosen)
{
  hash_set<eh_region> throwing;
  auto_vec<cgraph_edge *> trivial;
  for (cgraph_edge *call = node->callees; call; call = call->next_callee)
    if (is_trivial (call))
      trivial.safe_push (call);
    else if (eh_region region = try_block_of (call))
      throwing.add (region);
  for (cgraph_edge *call : trivial)
    if (!try_block_of (call) || throwing.add (try_block_of (call)))
      chosen->safe_push (call);
}

/* Change the option FLAG of the present function.  */
static void
turn_on (int gcc_options::*flag)
{
  gcc_options options = global_options, given = global_options_set;
  options.*flag = true;
  DECL_FUNCTION_SPECIFIC_OPTIMIZATION (current_function_decl)
      = build_optimization_node (&options, &given);
  set_cfun (cfun, true);
}

/* Return whether there were any.  */
static bool
inline_trivial_calls (function *fun, unsigned *todo)
{
  cgraph_edge::rebuild_edges ();
  cgraph_node *node = cgraph_node::get (fun->decl);
  auto_vec<cgraph_edge *> calls;
  choose_calls (node, &calls);
  if (calls.is_empty ())
    return false;
  /* The library's arithmetic must not be done now, in the default mode.  */
  if (!flag_rounding_math)
    turn_on (&gcc_options::x_flag_rounding_math);
  for (cgraph_edge *call : calls)
    fence_in (call);
  compute_fn_summary (node, true);
  node->remove_all_references ();
  /* GCC would otherwise give the caller the callee's options for floats.  */
  ipa_fn_summaries->get (node)->fp_expressions = true;
  for (cgraph_edge *call : calls)
    inline_call (call, true, nullptr, nullptr, false);
  *todo |= optimize_inline_calls (fun->decl);
  return true;
}

namespace
{

const pass_data pass_data_trivial_calls = describe_pass (
    GIMPLE_PASS, "dfg_trivial_calls", OPTGROUP_INLINE, PROP_cfg | PROP_ssa);

class pass_trivial_calls final : public gimple_opt_pass
{
public:
  explicit pass_trivial_calls (const settings *chosen)
      : gimple_opt_pass (pass_data_trivial_calls, g), m_settings (chosen)
  {
  }

  bool gate (function *fun) override;
  unsigned execute (function *fun) override;

private:
  const settings *m_settings;
};

/* Like the early inliner, it stays out of a function that GCC makes up when
   the inlining of the unit has begun.  */
bool
pass_trivial_calls::gate (function *fun)
{
  return is_just_my_code (m_settings) && !optimize && !seen_error ()
         && !ipa_node_params_sum && !reason_to_ignore (fun)
         && !is_library_code (fun->decl) && !fun->calls_setjmp
         && !fun->has_nonlocal_label;
}

unsigned
pass_trivial_calls::execute (function *fun)
{
  unsigned todo = 0;
  int rounds = 0;
  while (rounds < max_rounds && inline_trivial_calls (fun, &todo))
    rounds++;
  move_to_callers_lines (fun);
  /* At -O0 each statement gets its own instructions.  GCC can combine those
     that have the very same position, as all of an inlined call now do.  */
  if (rounds > 0 && can_combine (fun))
    turn_on (&gcc_options::x_flag_tree_ter);
  return todo;
}

} // namespace

opt_pass *
make_pass_trivial_calls (const settings *chosen)
{
  return new pass_trivial_calls (chosen);
}
