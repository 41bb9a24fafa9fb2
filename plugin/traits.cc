/* Which functions are taken on, and what the core is told about each.

   A function is ignored, so that not even its graph is built; or frozen, so
   that it shows in dumps and reports but keeps its code; or optimized.  The
   reason for either of the first two is told under -fopt-info-missed.  */

#include "plugin/debug/debug.h"
#include "plugin/library/library.h"
#include "plugin/pass.h"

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

const char *
reason_to_ignore (function *fun)
{
  tree attributes = DECL_ATTRIBUTES (fun->decl);
  if (lookup_attribute ("no_dfg", attributes))
    return "no_dfg attribute";
  if (lookup_attribute ("naked", attributes))
    return "naked function";
  if (is_optimized_library (fun->decl))
    return "library code, which GCC optimizes";
  if (flag_tm)
    return "transactional memory";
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
  auto is_listed = [] (tree callee) {
    return callee && DECL_NAME (callee)
           && std::any_of (names, names + ARRAY_SIZE (names),
                           [&] (const char *name) {
                             return id_equal (DECL_NAME (callee), name);
                           });
  };
  /* After inlining, the call graph has no edges.  */
  basic_block block;
  if (gimple_in_ssa_p (fun))
    FOR_EACH_BB_FN (block, fun)
      for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
        if (is_gimple_call (stmt) && is_listed (gimple_call_fndecl (stmt)))
          return true;
  for (cgraph_edge *call = cgraph_node::get (fun->decl)->callees; call;
       call = call->next_callee)
    if (is_listed (call->callee->decl))
      return true;
  return false;
}

const char *
reason_to_freeze (function *fun)
{
  /* A profile is read before inlining, and must fit the code only then.  */
  if (const char *tool = watching_tool (gimple_in_ssa_p (fun)))
    return tool;
  if (has_register_variable (fun))
    return "register variable";
  if (uses_floating_point_environment (fun))
    return "floating-point environment";
  return nullptr;
}

/* These report on the source, and instrument it only after the plugin has
   run.  */
const char *
watching_tool (bool has_read_profile)
{
  if (flag_sanitize || flag_sanitize_coverage)
    return "sanitizer";
  if (profile_arc_flag || flag_test_coverage
      || ((flag_branch_probabilities || flag_auto_profile)
          && !has_read_profile)
      || covers_conditions_or_paths ())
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

/* NAME without the arguments of templates.  The brackets of an operator's own
   name are none.  */
static const char *
without_arguments (arena *memory, const char *name)
{
  char *plain = NEW_ARRAY (memory, char, strlen (name) + 1);
  char *end = plain;
  for (int depth = 0; *name;)
    {
      size_t length = 1;
      if (strncmp (name, "operator", strlen ("operator")) == 0)
        length = strlen ("operator")
                 + strspn (name + strlen ("operator"), "<>=-");
      depth += *name == '<';
      if (depth == 0)
        end = std::copy (name, name + length, end);
      depth -= *name == '>' && depth > 0;
      name += length;
    }
  while (end > plain && end[-1] == ' ')
    *--end = '\0';
  return plain;
}

/* A C++ function answers to its bare name and its qualified one, with or
   without the arguments of templates, and to its symbol.  Fortran ignores
   case.  */
bool
is_named (host_function *self, const char *pattern)
{
  tree decl = self->fun->decl;
  int flags = lang_GNU_Fortran () ? FNM_CASEFOLD : 0;
  auto matches = [&] (const char *name) {
    return fnmatch (pattern, name, flags) == 0 || strcmp (pattern, name) == 0
           || fnmatch (pattern, without_arguments (&self->memory, name), flags)
                  == 0;
  };
  return matches (bare_name (decl))
         || matches (lang_hooks.decl_printable_name (decl, 1))
         || matches (symbol_name (decl));
}

/* Note each of PATTERNS that the function answers to.  */
static bool
is_selected (host_function *self, function_patterns *patterns)
{
  bool found = !patterns;
  for (uint32_t i = 0; patterns && i < patterns->list.count; i++)
    if (is_named (self, patterns->list.items[i].glob))
      found = patterns->list.items[i].matched = true;
  return found;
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

function_traits
find_traits (const settings *chosen, host_function *self)
{
  function *fun = self->fun;
  arena *memory = &self->memory;
  tree decl = fun->decl;
  function_traits traits = {};
  traits.selected = is_selected (self, chosen->functions);
  traits.reported = traits.selected
                    && (chosen->functions || chosen->system_headers
                        || !is_library_code (decl));
  traits.wants_remarks = traits.reported && dump_enabled_p ();
  if (traits.wants_remarks || chosen->stats)
    traits.limits = self->limits = &self->log;
  traits.level = current_level ();
  traits.is_fortran = lang_GNU_Fortran ();
  traits.is_expanded = self->expanded;
  traits.after_inlining = traits.sealed = self->is_late;
  traits.line = DECL_SOURCE_LINE (decl);
  traits.address_bits = TYPE_PRECISION (sizetype);
  traits.vectorizes = flag_tree_loop_vectorize
                      && flag_vect_cost_model != VECT_COST_MODEL_VERY_CHEAP
                      && !optimize_size;
  traits.finds_idioms = flag_tree_loop_distribute_patterns;
  traits.may_join_loop = traits.level > LEVEL_DEBUG && !self->is_late
                         && may_be_inlined_into_loop (self);
  traits.reassociates = flag_associative_math;
  if (self->is_late)
    traits.vector_bytes = constant_lower_bound (
        GET_MODE_SIZE (targetm.vectorize.preferred_simd_mode (
            SCALAR_TYPE_MODE (float_type_node))));
  traits.line_bytes = MAX (param_l1_cache_line_size, 64);
  traits.first_cache_bytes = param_l1_cache_size * INT64_C (1024);
  traits.second_cache_bytes = param_l2_cache_size * INT64_C (1024);
  count_registers (&traits);
  traits.loses_registers = fun->calls_setjmp || fun->has_nonlocal_label
                           || (!optimize && has_assembly (self, fun, 0));
  if (chosen->stats || chosen->dump.formats || chosen->slices
      || chosen->summaries || chosen->run_requests
      || (self->is_late && traits.wants_remarks))
    {
      traits.name = arena_format (
          memory, "%s%s",
          lang_GNU_CXX () ? lang_hooks.decl_printable_name (decl, 1)
                          : bare_name (decl),
          self->is_late ? " (after inlining)" : "");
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
      if (self->is_late)
        traits.dump_stem = arena_format (memory, "%s.late", traits.dump_stem);
    }
  return traits;
}
