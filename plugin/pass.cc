/* Which functions are taken on, and handing them to the core.

   A function is ignored, so that not even its graph is built; or frozen, so
   that it shows in dumps and reports but keeps its code; or optimized.  The
   reason for either of the first two is told under -fopt-info-missed.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"
#include "plugin/pass.h"
#include "plugin/print/print.h"

#include "context.h"
#include "dumpfile.h"
#include "fnmatch.h"

extern "C"
{
#include "dump/files.h"
}

optimization_level
current_level ()
{
  return !optimize        ? LEVEL_NONE
         : optimize_debug ? LEVEL_DEBUG
         : optimize_size  ? LEVEL_SIZE
                          : LEVEL_SPEED;
}

/* Why not even the graph of FUN is built, or null.  */
static const char *
reason_to_ignore (function *fun)
{
  tree attributes = DECL_ATTRIBUTES (fun->decl);
  if (lookup_attribute ("no_dfg", attributes))
    return "no_dfg attribute";
  if (lookup_attribute ("naked", attributes))
    return "naked function";
  if (flag_tm)
    return "transactional memory";
  if (gimple_in_ssa_p (fun))
    return "already in SSA form";
  return nullptr;
}

/* Any new code between the assignment of such a variable and its asm might
   call the library, and so overwrite it.  */
static bool
has_register_variable (function *fun)
{
  unsigned i;
  tree variable;
  FOR_EACH_LOCAL_DECL (fun, i, variable)
    if (VAR_P (variable) && DECL_HARD_REGISTER (variable))
      return true;
  return false;
}

/* Such code needs -frounding-math in theory, but without optimization it has
   always worked.  */
static bool
uses_floating_point_environment (function *fun)
{
  static const char *const names[]
      = { "fesetround",     "fesetenv",      "feupdateenv",
          "feholdexcept",   "feclearexcept", "fetestexcept",
          "feenableexcept", "_mm_setcsr",    "_mm_getcsr" };
  for (cgraph_edge *call = cgraph_node::get (fun->decl)->callees; call;
       call = call->next_callee)
    for (const char *name : names)
      if (DECL_NAME (call->callee->decl)
          && id_equal (DECL_NAME (call->callee->decl), name))
        return true;
  return false;
}

/* Why the code of FUN must stay as written, or null.  */
static const char *
reason_to_freeze (function *fun)
{
  if (watching_tool ())
    return watching_tool ();
  if (has_register_variable (fun))
    return "register variable";
  if (uses_floating_point_environment (fun))
    return "floating-point environment";
  return nullptr;
}

/* These report on the source, and instrument it only after the plugin has
   run.  */
const char *
watching_tool ()
{
  if (flag_sanitize || flag_sanitize_coverage)
    return "sanitizer";
  if (profile_arc_flag || flag_test_coverage || flag_branch_probabilities
      || flag_auto_profile || covers_conditions_or_paths ())
    return "profiling";
  if (flag_analyzer)
    return "static analyzer";
  return nullptr;
}

static const char *
symbol_name (tree decl)
{
  return targetm.strip_name_encoding (
      IDENTIFIER_POINTER (DECL_ASSEMBLER_NAME (decl)));
}

static const char *
bare_name (tree decl)
{
  return !DECL_NAME (decl) ? symbol_name (decl)
         : lang_GNU_CXX () ? lang_hooks.dwarf_name (decl, 0)
                           : IDENTIFIER_POINTER (DECL_NAME (decl));
}

/* A C++ function answers to its bare name, its qualified one and its
   symbol.  */
bool
is_named (host_function *self, const char *pattern)
{
  tree decl = self->fun->decl;
  return fnmatch (pattern, bare_name (decl), 0) == 0
         || fnmatch (pattern, lang_hooks.decl_printable_name (decl, 1), 0) == 0
         || fnmatch (pattern, symbol_name (decl), 0) == 0;
}

/* Without optimization, the frame pointer is always in use.  */
static void
count_registers (function_traits *traits)
{
  for (unsigned number = 0; number < FIRST_PSEUDO_REGISTER; number++)
    if (TEST_HARD_REG_BIT (reg_class_contents[GENERAL_REGS], number)
        && !fixed_regs[number] && number != HARD_FRAME_POINTER_REGNUM)
      {
        traits->registers++;
        traits->saved_registers
            += !this_target_hard_regs->x_call_used_regs[number];
      }
}

/* A function that is always inlined may call itself, in a faulty program.  */
DEFINE_LIMIT (MAX_ASM_SEARCH_DEPTH, 4,
              "levels of inlining searched for an asm");

/* Whether FUN has an asm that does something, also in what is always inlined
   into it.  Without optimization nothing lives in a register across one, so
   its author may not have listed those that it overwrites.  */
static bool
has_assembly (host_function *self, function *fun, unsigned depth)
{
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      {
        if (gasm *assembly = dyn_cast<gasm *> (stmt))
          if (*gimple_asm_string (assembly)
              && !is_placeholder (gimple_asm_string (assembly)))
            return true;
        tree callee
            = is_gimple_call (stmt) ? gimple_call_fndecl (stmt) : NULL_TREE;
        function *body = callee && DECL_DISREGARD_INLINE_LIMITS (callee)
                             ? DECL_STRUCT_FUNCTION (callee)
                             : nullptr;
        if (body && body->cfg && !FILLS (self, depth, MAX_ASM_SEARCH_DEPTH)
            && has_assembly (self, body, depth + 1))
          return true;
      }
  return false;
}

/* The search is made for every function, and must not walk the whole call
   graph each time.  */
DEFINE_LIMIT (MAX_CALLERS_SEARCHED, 64, "callers searched for a loop");

/* Whether a chain of calls that may all be inlined leads from a loop to the
   function.  What is not known counts as yes.  */
static bool
may_be_inlined_into_loop (host_function *self)
{
  auto_vec<cgraph_node *, MAX_CALLERS_SEARCHED> nodes;
  nodes.quick_push (cgraph_node::get (self->fun->decl));
  for (unsigned i = 0; i < nodes.length (); i++)
    {
      cgraph_node *node = nodes[i];
      if (DECL_UNINLINABLE (node->decl))
        continue;
      if (node->address_taken || node->has_aliases_p ()
          || DECL_VIRTUAL_P (node->decl)
          || (flag_lto && flag_inline_small_functions
              && TREE_PUBLIC (node->decl)))
        return true;
      for (cgraph_edge *call = node->callers; call; call = call->next_caller)
        {
          basic_block block
              = call->call_stmt ? gimple_bb (call->call_stmt) : nullptr;
          if (!block || bb_loop_depth (block) > 0
              || FILLS (self, nodes.length (), MAX_CALLERS_SEARCHED))
            return true;
          if (!nodes.contains (call->caller))
            nodes.quick_push (call->caller);
        }
    }
  return false;
}

static function_traits
find_traits (const settings *chosen, host_function *self)
{
  function *fun = self->fun;
  arena *memory = &self->memory;
  tree decl = fun->decl;
  function_traits traits = {};
  traits.reported
      = !chosen->function_pattern || is_named (self, chosen->function_pattern);
  traits.wants_remarks = traits.reported && dump_enabled_p ();
  if (traits.wants_remarks || chosen->stats)
    traits.limits = self->limits = &self->log;
  traits.level = current_level ();
  traits.line = DECL_SOURCE_LINE (decl);
  traits.address_bits = TYPE_PRECISION (sizetype);
  traits.vectorizes = flag_tree_loop_vectorize
                      && flag_vect_cost_model != VECT_COST_MODEL_VERY_CHEAP
                      && !optimize_size;
  traits.finds_idioms = flag_tree_loop_distribute_patterns;
  traits.may_join_loop
      = traits.level > LEVEL_DEBUG && may_be_inlined_into_loop (self);
  count_registers (&traits);
  traits.loses_registers = fun->calls_setjmp || fun->has_nonlocal_label
                           || (!optimize && has_assembly (self, fun, 0));
  if (chosen->stats || chosen->dump.formats || chosen->slices
      || chosen->run_requests)
    {
      traits.name = arena_format (
          memory, "%s",
          lang_GNU_CXX () ? lang_hooks.decl_printable_name (decl, 1)
                          : bare_name (decl));
      traits.source_file = DECL_SOURCE_FILE (decl) ? DECL_SOURCE_FILE (decl)
                                                   : main_input_filename;
    }
  if (traits.reported && chosen->dump.formats)
    {
      const char *source = arena_format (
          memory, "%s/%s",
          IS_ABSOLUTE_PATH (main_input_filename) ? "" : getpwd (),
          main_input_filename);
      traits.last_line = LOCATION_LINE (fun->function_end_locus);
      traits.dump_stem
          = dump_stem (&chosen->dump, dump_base_name, source, bare_name (decl),
                       symbol_name (decl), memory);
    }
  return traits;
}

namespace
{

const pass_data pass_data_dfg
    = describe_pass (GIMPLE_PASS, "dfg", OPTGROUP_OTHER, PROP_cfg);

class pass_dfg final : public gimple_opt_pass
{
public:
  pass_dfg (const settings *chosen, statistics *totals)
      : gimple_opt_pass (pass_data_dfg, g), m_settings (chosen),
        m_totals (totals)
  {
  }

  bool gate (function *) override { return !seen_error (); }
  unsigned execute (function *fun) override;

private:
  const settings *m_settings;
  statistics *m_totals;
};

unsigned
pass_dfg::execute (function *fun)
{
  host_function self (fun);
  function_traits traits = find_traits (m_settings, &self);
  const char *skip_reason = reason_to_ignore (fun);
  if (!skip_reason)
    {
      skip_reason = reason_to_freeze (fun);
      traits.frozen = skip_reason != nullptr;
      traits.keeps_variables
          = m_settings->keep_variables && optimize && !watching_tool ();
      self.changed = delete_unreachable_blocks ();
      unsigned released
          = vec_safe_length (fun->gimple_df->free_ssanames_queue);
      if (!optimize)
        mark_lines (&self);
      if (!optimize_function (&gcc_host, &self, m_settings, &traits, m_totals))
        {
          skip_reason = "larger than max-size";
          warning_at (
              DECL_SOURCE_LOCATION (fun->decl), OPT_Wdisabled_optimization,
              "dfg: %qD left alone: its graph is larger than %<max-size=%u%>",
              fun->decl, m_settings->max_size);
        }
      /* GCC orders operands by the numbers of their SSA names, and some of its
         heuristics depend on that order.  If the names of removed statements
         were used again, the code that stays would be treated differently.  */
      vec_safe_truncate (fun->gimple_df->free_ssanames_queue, released);
    }

  if (!optimize)
    keep_marked_lines (&self);
  else if (self.changed
           || (!skip_reason && enabled_passes (m_settings, traits.level)))
    forget_lines_of_jumps (&self);
  clear_way_of_tail_calls (&self);
  if (skip_reason && traits.wants_remarks)
    dump_printf_loc (MSG_MISSED_OPTIMIZATION,
                     dump_user_location_t::from_function_decl (fun->decl),
                     "dfg: function left alone: %s\n", skip_reason);
  if (m_settings->stats && traits.reported)
    count_function (m_totals, skip_reason);
  if (m_settings->stats && traits.reported && skip_reason)
    {
      listing_line line
          = { NO_ID,
              arena_format (&self.memory, "dfg: function %s: skipped: %s",
                            traits.name, skip_reason) };
      list_lines (&self, &line, 1);
    }
  return self.changed ? TODO_cleanup_cfg : 0;
}

} // namespace

opt_pass *
make_pass_dfg (const settings *chosen, statistics *totals)
{
  return new pass_dfg (chosen, totals);
}
