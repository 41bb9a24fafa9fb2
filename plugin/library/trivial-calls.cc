/* Inlining trivial library functions into the user's, on the caller's line.

     sum += v[i];

   At -O0 this calls operator[], where nobody wants to step.  By now GCC has
   optimized that to a load and an addition, but it inlines nothing into a
   function at -O0.  So this pass does, and gives each new statement the
   position of the call.  To a debugger, the line then simply has no call.

   The user's own statements stay as they are, and so do their variables, which
   live in memory.  Those of the library go to registers.  */

#include "plugin/debug/debug.h"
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
         && EDGE_COUNT (EXIT_BLOCK_PTR_FOR_FN (body)->preds) > 0
         && ipa_size_summaries->get (callee)->self_size <= max_trivial_size
         && number_of_loops (body) <= 1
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
  compute_fn_summary (node, true);
  node->remove_all_references ();
  /* GCC would otherwise give the caller the callee's options for floats.  */
  ipa_fn_summaries->get (node)->fp_expressions = true;
  for (cgraph_edge *call : calls)
    {
      keep_line_of (call->call_stmt);
      inline_call (call, true, nullptr, nullptr, false);
    }
  *todo |= optimize_inline_calls (fun->decl);
  return true;
}

/* LOCATION, or if that lies in inlined library code, the user's call of it. */
static location_t
users_location (location_t location)
{
  for (tree scope = LOCATION_BLOCK (location);
       scope && TREE_CODE (scope) == BLOCK; scope = BLOCK_SUPERCONTEXT (scope))
    if (inlined_function_outer_scope_p (scope))
      {
        tree callee = block_ultimate_origin (scope);
        if (!callee || !DECL_P (callee) || !is_library_code (callee))
          break;
        location = set_block (BLOCK_SOURCE_LOCATION (scope),
                              BLOCK_SUPERCONTEXT (scope));
      }
  return location;
}

static void
move_to_callers_lines (basic_block block)
{
  for (gphi_iterator position = gsi_start_phis (block); !gsi_end_p (position);
       gsi_next (&position))
    for (unsigned i = 0; i < gimple_phi_num_args (position.phi ()); i++)
      gimple_phi_arg_set_location (
          position.phi (), i,
          users_location (gimple_phi_arg_location (position.phi (), i)));
  for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
    if (users_location (gimple_location (stmt)) != gimple_location (stmt))
      {
        gimple_set_location (stmt, users_location (gimple_location (stmt)));
        gimple_set_no_warning (stmt, true);
      }
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, block->succs)
    if (users_location (out->goto_locus) != out->goto_locus)
      out->goto_locus = UNKNOWN_LOCATION;
}

/* At -O0, only a variable that no debugger shows can have a register.  */
static void
hide_library_variables (tree scope, bool is_library)
{
  if (inlined_function_outer_scope_p (scope))
    is_library = block_ultimate_origin (scope)
                 && DECL_P (block_ultimate_origin (scope))
                 && is_library_code (block_ultimate_origin (scope));
  for (tree variable = BLOCK_VARS (scope); variable && is_library;
       variable = DECL_CHAIN (variable))
    if (VAR_P (variable) && !is_global_var (variable))
      DECL_IGNORED_P (variable) = true;
  for (tree inner = BLOCK_SUBBLOCKS (scope); inner;
       inner = BLOCK_CHAIN (inner))
    hide_library_variables (inner, is_library);
}

/* Whether BLOCK and LAST are one block, or may yet become that.  */
static bool
runs_straight_to (basic_block block, basic_block last)
{
  while (block != last)
    {
      edge onward = find_fallthru_edge (block->succs);
      if (!onward || !single_pred_p (onward->dest))
        return false;
      block = onward->dest;
    }
  return true;
}

/* Whether GCC might put the definition of NAME into its only use, and so never
   store the variable; see ter_is_replaceable_p in tree-ssa-ter.cc.  */
static bool
may_be_replaced (tree name)
{
  gimple *definition = SSA_NAME_DEF_STMT (name);
  location_t locus = LOCATION_LOCUS (gimple_location (definition));
  use_operand_p use;
  gimple *user;
  if (!is_gimple_assign (definition) || !single_imm_use (name, &use, &user))
    return false;
  if (is_a<gphi *> (user))
    return runs_straight_to (gimple_bb (user), gimple_bb (definition));
  return locus == UNKNOWN_LOCATION
         || locus == LOCATION_LOCUS (gimple_location (user));
}

/* At -O0 each statement gets its own instructions.  GCC can combine those that
   have the very same position, as all of an inlined call now do.  */
static void
combine_within_calls (function *fun)
{
  unsigned version;
  tree name;
  FOR_EACH_SSA_NAME (version, name, fun)
  if (SSA_NAME_VAR (name) && !DECL_IGNORED_P (SSA_NAME_VAR (name))
      && !virtual_operand_p (name) && may_be_replaced (name))
    return;
  gcc_options options = global_options, given = global_options_set;
  options.x_flag_tree_ter = true;
  DECL_FUNCTION_SPECIFIC_OPTIMIZATION (fun->decl)
      = build_optimization_node (&options, &given);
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
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    move_to_callers_lines (block);
  hide_library_variables (DECL_INITIAL (fun->decl), false);
  if (rounds > 0)
    combine_within_calls (fun);
  return todo;
}

} // namespace

opt_pass *
make_pass_trivial_calls (const settings *chosen)
{
  return new pass_trivial_calls (chosen);
}
