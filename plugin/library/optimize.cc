/* Optimizing the library code of a unit that is compiled at -O0.

   GCC keeps its options for each function, as for the attribute optimize.  So
   when the front end is done, and has done all that it does at -O0, each
   library function gets other options.  GCC then optimizes those functions and
   inlines them into each other.  It never inlines the user's, nor draws
   conclusions from their bodies.

   Nobody has promised that the library works when optimized, so its options
   assume no more than -O0 does.  */

#include "plugin/library/library.h"

#include "memmodel.h"
#include "opts.h"
#include "rtl.h"
#include "emit-rtl.h"
#include "varasm.h"

/* The space keeps it out of any program.  Clones inherit it.  */
static const char mark[] = "dfg library";

/* As at -O3.  Expression templates go through many layers.  */
static const int early_inlining_size = 14;

bool
is_just_my_code (const settings *chosen)
{
  return chosen->debug
         && !TREE_OPTIMIZATION (optimization_default_node)->x_optimize
         && !watching_tool ();
}

bool
is_optimized_library (tree decl)
{
  return lookup_attribute (mark, DECL_ATTRIBUTES (decl));
}

/* -O1 and these few remove nearly all that makes templates slow.  The rest of
   -O2 would only take longer to compile.  */
static void
choose_passes (gcc_options *options, gcc_options *given)
{
  cl_decoded_option level[2] = {};
  level[0].opt_index = OPT_SPECIAL_program_name;
  level[1].opt_index = OPT_O;
  level[1].arg = "1";
  cl_option_handlers handlers;
  set_default_handlers (&handlers, nullptr);
  default_options_optimization (options, given, level, ARRAY_SIZE (level),
                                UNKNOWN_LOCATION, 0, &handlers, global_dc);
  options->x_flag_no_inline &= global_options_set.x_flag_no_inline;
  options->x_flag_inline_small_functions = true;
  options->x_flag_indirect_inlining = true;
  options->x_flag_optimize_sibling_calls = true;
  options->x_flag_peephole2 = true;
  options->x_flag_tree_vrp = true;
}

static void
assume_nothing (gcc_options *options)
{
  options->x_flag_strict_aliasing = false;
  options->x_flag_wrapv = !options->x_flag_trapv;
  options->x_flag_wrapv_pointer = true;
  options->x_flag_delete_null_pointer_checks = false;
  options->x_flag_aggressive_loop_optimizations = false;
  options->x_flag_finite_loops = false;
  /* A program may count its allocations, and compare results bit by bit.  */
  options->x_flag_allocation_dce = false;
  options->x_flag_fp_contract_mode = FP_CONTRACT_OFF;
  options->x_flag_rounding_math = true;
}

/* If a unit has any list of locations, gdb trusts all its functions to have
   them, and puts a breakpoint on a function before the prologue has stored the
   arguments.  So the library's variables cannot be tracked.  */
static void
keep_debugging (gcc_options *options)
{
  options->x_flag_var_tracking = false;
  if (global_options_set.x_flag_omit_frame_pointer)
    options->x_flag_omit_frame_pointer = flag_omit_frame_pointer;
}

static tree
make_options (bool is_entry_point)
{
  gcc_options options = global_options, given = global_options_set;
  choose_passes (&options, &given);
  assume_nothing (&options);
  keep_debugging (&options);
  /* Where GCC finds that a call has no effect, or does not throw or return, it
     deletes code even in a caller at -O0, and the lines of that with it.  */
  options.x_flag_ipa_pure_const = !is_entry_point;
  /* What may be inlined into the user's code is better kept small, since it is
     not optimized further there.  */
  if (!is_entry_point)
    options.x_param_early_inlining_insns = early_inlining_size;
  return build_optimization_node (&options, &given);
}

/* Options that the user has asked for stay.  */
static bool
has_own_options (tree decl)
{
  tree own = DECL_FUNCTION_SPECIFIC_OPTIMIZATION (decl);
  return own && own != optimization_default_node
         && !is_optimized_library (decl);
}

static void
give_options (tree decl, tree options)
{
  DECL_FUNCTION_SPECIFIC_OPTIMIZATION (decl) = options;
  DECL_ATTRIBUTES (decl)
      = remove_attribute (mark, copy_list (DECL_ATTRIBUTES (decl)));
  if (options)
    DECL_ATTRIBUTES (decl)
        = tree_cons (get_identifier (mark), NULL_TREE, DECL_ATTRIBUTES (decl));
}

static bool
is_in_standard_library (tree decl)
{
  tree outermost = decl;
  for (tree scope = decl; scope && TREE_CODE (scope) != TRANSLATION_UNIT_DECL;
       scope = get_containing_scope (scope))
    if (TREE_CODE (scope) == NAMESPACE_DECL && DECL_NAME (scope)
        && !id_equal (DECL_NAME (scope), "::"))
      outermost = scope;
  return outermost != decl && id_equal (DECL_NAME (outermost), "std");
}

/* The members of std::string are compiled in the library, and the header has
   their bodies only for inlining.  GCC drops such a body before it looks into
   it, unless that is to be optimized.  Other libraries' bodies are left to
   that, since they may use symbols that are not exported.  */
static void
save_external_bodies ()
{
  tree options = make_options (false);
  cgraph_node *node;
  FOR_EACH_DEFINED_FUNCTION (node)
  if (DECL_EXTERNAL (node->decl) && node->decl != current_function_decl
      && is_in_standard_library (node->decl) && !has_own_options (node->decl)
      && is_library_code (node->decl))
    give_options (node->decl, options);
}

/* A constructor starts with such a statement, by which GCC may drop what an
   allocator has put into the object; and a destructor or a scope ends with
   one, although a reference may dangle for a while yet.  */
static void
keep_storage_alive (function *body)
{
  basic_block block;
  FOR_EACH_BB_FN (block, body)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      if (gimple_clobber_p (stmt))
        {
          gimple_stmt_iterator position = gsi_for_stmt (stmt);
          gimple *nothing = gimple_build_nop ();
          gsi_insert_before_without_update (&position, nothing, GSI_SAME_STMT);
          gsi_remove (&position, false);
          stmt = nothing;
        }
}

void
optimize_library_code ()
{
  tree options[] = { make_options (false), make_options (true) };
  bool has_inline_pointers = takes_address_of_always_inline ();
  cgraph_node *node;
  FOR_EACH_FUNCTION_WITH_GIMPLE_BODY (node)
  {
    if (has_own_options (node->decl))
      continue;
    if (is_optimized_library (node->decl))
      give_options (node->decl, NULL_TREE);
    if (can_optimize (node, has_inline_pointers))
      {
        give_options (node->decl, options[is_called_by_user (node)]);
        keep_storage_alive (DECL_STRUCT_FUNCTION (node->decl));
      }
  }
}

/* Untracked, a parameter would show in a backtrace as whatever its register
   now holds.  "Optimized out" is better than that.  */
static void
forget_places (function *fun)
{
  for (tree parameter = DECL_ARGUMENTS (fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    {
      SET_DECL_RTL (parameter, nullptr);
      DECL_INCOMING_RTL (parameter) = nullptr;
    }
}

static bool
is_about_to_run (const char *pass)
{
  return current_pass->name && strcmp (current_pass->name, pass) == 0;
}

/* No other event lies between the front end and the call graph.  */
static void
watch_for_call_graph (const settings *chosen)
{
  static bool has_begun;
  if (has_begun || symtab->state != CONSTRUCTION || in_lto_p)
    return;
  has_begun = true;
  if (is_just_my_code (chosen))
    save_external_bodies ();
}

/* A debug build must not get the warnings that only optimization brings.  */
static void
silence_warnings (bool silent)
{
  static const bool was_silent = warnings_are_inhibited ();
  warnings_are_inhibited () = was_silent || silent;
}

static void
steer_library_pass (bool *gate)
{
  if (is_about_to_run ("final"))
    forget_places (cfun);
  /* This pass has no option of its own, and tells callers what make_options
     keeps from them.  */
  if (!flag_ipa_pure_const && is_about_to_run ("nothrow")
      && current_pass->type == GIMPLE_PASS)
    *gate = false;
}

void
steer_pass (void *gate, void *chosen)
{
  watch_for_call_graph (static_cast<settings *> (chosen));
  bool is_library = cfun && is_optimized_library (cfun->decl);
  silence_warnings (is_library || (cfun && is_only_for_debugger (cfun->decl)));
  if (is_library)
    steer_library_pass (static_cast<bool *> (gate));
}
