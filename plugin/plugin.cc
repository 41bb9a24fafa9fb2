/* The entry point: checking the compiler, reading the arguments, and putting
   the pass in place.  */

#include "plugin/debug/debug.h"
#include "plugin/import/summaries.h"
#include "plugin/late/late.h"
#include "plugin/library/library.h"
#include "plugin/pass.h"
#include "plugin/print/print.h"

#include "context.h"
#include "dumpfile.h"
#include "opts.h"

#include "spellcheck.h"

extern "C"
{
#include "driver/arguments.h"
#include "reports/execution.h"
#include "reports/slices/requests.h"
}

#define DFG_VERSION "1.0"
#define EXPORTED __attribute__ ((visibility ("default")))

EXPORTED int plugin_is_GPL_compatible;

static settings chosen;
static statistics totals;
static arena memory;

static void
report_bad_argument (const argument_error &problem)
{
  auto_vec<const char *> choices;
  for (uint32_t i = 0; i < problem.choices.count; i++)
    choices.safe_push (problem.choices.items[i]);
  const char *nearest
      = problem.word ? find_closest_string (problem.word, &choices) : nullptr;
  if (nearest)
    error ("dfg: %s; did you mean %qs?", problem.message, nearest);
  else
    error ("dfg: %s", problem.message);

  if (problem.word && !nearest)
    {
      char *list;
      candidates_list_and_hint (problem.word, list, choices);
      inform (UNKNOWN_LOCATION, "the choices are: %s", list);
      XDELETEVEC (list);
    }
}

static bool
read_arguments (const plugin_name_args *plugin)
{
  bool valid = true;
  chosen = default_settings ();
  totals.limits.arena = &memory;
  for (int i = 0; i < plugin->argc; i++)
    {
      argument_error problem = {};
      if (!apply_argument (&chosen, plugin->argv[i].key, plugin->argv[i].value,
                           &problem, &memory))
        {
          report_bad_argument (problem);
          valid = false;
        }
    }
  chosen.loops |= chosen.openmp;
  return valid;
}

static tree
handle_no_dfg (tree *node, tree name, tree, int, bool *ignored)
{
  *ignored = TREE_CODE (*node) != FUNCTION_DECL;
  if (*ignored)
    warning (OPT_Wattributes, "%qE attribute only applies to functions", name);
  return NULL_TREE;
}

static void
register_attributes (void *, void *)
{
  static const attribute_spec no_dfg
      = { "no_dfg", 0, 0, true, false, false, false, handle_no_dfg, nullptr };
  register_attribute (&no_dfg);
}

static void
note_idle (const char *argument, const char *circumstance)
{
  inform (UNKNOWN_LOCATION, "dfg: %qs does nothing %s", argument,
          circumstance);
}

static const char *
with_watching_tool ()
{
  return arena_format (&memory, "with a tool that watches the source: %s",
                       watching_tool ());
}

/* The front end is done, and no pass has seen more than one function yet.  */
static void
start_optimizing (void *, void *)
{
  if (is_just_my_code (&chosen))
    optimize_library_code ();
  else if (chosen.debug)
    note_idle ("debug", optimize ? "above -O0" : with_watching_tool ());
  if (chosen.keep_variables && optimize && watching_tool ())
    note_idle ("keep-vars", with_watching_tool ());
  if (is_just_my_code (&chosen)
      || (chosen.keep_variables && optimize && !watching_tool ()))
    keep_for_debugger ();
}

/* An argument that has no effect should not go unnoticed.  */
static void
note_idle_arguments ()
{
  bool asks = chosen.dump.formats || chosen.dump_gimple || chosen.stats
              || chosen.run_requests || chosen.loops || chosen.slices
              || chosen.summaries;
  if (asks && flag_syntax_only)
    inform (
        UNKNOWN_LOCATION,
        "dfg: with %<-fsyntax-only%>, GCC stops before there is a graph to "
        "report on; try %<-S -o /dev/null%>");
  if (chosen.has_graph_kinds && !chosen.dump.formats)
    inform (UNKNOWN_LOCATION,
            "dfg: %<graph=%> only chooses what is dumped; add %<dump=dot%>, "
            "%<dump=text%> or %<dump=json%>");
}

/* A pragma or an attribute may raise the level of a function, so this is known
   only at the end.  */
static void
note_idle_late_argument ()
{
  const char *late = argument_for_late_run (&chosen);
  if (late && !has_late_run (&chosen))
    note_idle (late,
               current_level () > LEVEL_DEBUG
                   ? "without the run after inlining, which 'late' turns on"
                   : "at -O0 or -Og");
}

static void
finish_unit (void *, void *)
{
  note_idle_late_argument ();
  for (uint32_t i = 0;
       chosen.functions && !seen_error () && i < chosen.functions->list.count;
       i++)
    if (!chosen.functions->list.items[i].matched)
      inform (UNKNOWN_LOCATION,
              "dfg: %<function=%s%> matches no function in %s; GCC drops an "
              "unused static or inline function before it has a graph",
              chosen.functions->list.items[i].glob, main_input_filename);
  if (chosen.slices && !seen_error ())
    for (uint32_t i = 0; i < chosen.slices->list.count; i++)
      if (const char *text
          = explain_missing_slice (&memory, &chosen.slices->list.items[i]))
        list_for_unit (text);
  if (chosen.run_requests && !seen_error ())
    for (uint32_t i = 0; i < chosen.run_requests->list.count; i++)
      if (const char *text
          = explain_missing_run (&memory, &chosen.run_requests->list.items[i]))
        list_for_unit (text);
  if (chosen.stats)
    list_for_unit (describe_total_statistics (&memory, &totals));
}

static void
finish_link (void *, void *)
{
  if (chosen.stats && !flag_wpa)
    list_for_unit (describe_total_statistics (&memory, &totals));
}

EXPORTED int
plugin_init (plugin_name_args *plugin, plugin_gcc_version *version)
{
  if (!is_built_for (version) || !read_arguments (plugin))
    return 1;

  static plugin_info information = {
    DFG_VERSION,
    "Optimizes on the dependence flow graph; try -fplugin-arg-dfg-help"
  };
  const char *name = plugin->base_name;
  register_callback (name, PLUGIN_INFO, nullptr, &information);
  register_callback (name, PLUGIN_ATTRIBUTES, register_attributes, nullptr);

  if (chosen.keep_variables)
    {
      register_pass_info late
          = { make_pass_locations (), "vartrack", 1, PASS_POS_INSERT_AFTER };
      register_callback (name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &late);
    }

  register_pass_info placeholders
      = { make_pass_placeholders (), "*free_cfg", 1, PASS_POS_INSERT_AFTER };
  register_callback (name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &placeholders);

  /* Here GCC has inlined, found what pointers point to and cleaned up, but has
     not begun to reshape loops.  */
  register_pass_info after_inlining = { make_pass_late (&chosen, &totals),
                                        "stdarg", 1, PASS_POS_INSERT_BEFORE };
  register_callback (name, PLUGIN_PASS_MANAGER_SETUP, nullptr,
                     &after_inlining);
  if (chosen.dump_gimple)
    g->get_dumps ()->dump_switch_p ("tree-late_dfg");

  if (chosen.debug || chosen.keep_variables)
    {
      register_callback (name, PLUGIN_OVERRIDE_GATE, steer_pass, &chosen);
      register_callback (name, PLUGIN_ALL_IPA_PASSES_END, find_idle_copies,
                         nullptr);
    }

  /* At link time, every function has been through the early run already.  */
  if (strcmp (lang_hooks.name, "GNU GIMPLE") == 0)
    {
      register_callback (name, PLUGIN_FINISH_UNIT, finish_link, nullptr);
      return 0;
    }

  /* Here OpenMP regions are outlined and coroutines expanded.  */
  register_pass_info position
      = { make_pass_dfg (&chosen, &totals), "ssa", 1, PASS_POS_INSERT_BEFORE };
  register_callback (name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &position);
  if (chosen.dump_gimple)
    g->get_dumps ()->dump_switch_p ("tree-dfg");
  if (chosen.loops || chosen.slices)
    {
      register_pass_info reports
          = { make_pass_reports (&chosen), "build_ssa_passes", 1,
              PASS_POS_INSERT_BEFORE };
      register_callback (name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &reports);
    }
  if (chosen.debug)
    {
      register_pass_info calls = { make_pass_trivial_calls (&chosen),
                                   "einline", 1, PASS_POS_INSERT_AFTER };
      register_callback (name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &calls);
    }
  find_library_directories (&chosen);
  note_idle_arguments ();
  register_callback (name, PLUGIN_ALL_IPA_PASSES_START, start_optimizing,
                     nullptr);
  register_callback (name, PLUGIN_GGC_MARKING, mark_summaries, nullptr);
  register_callback (name, PLUGIN_FINISH_UNIT, finish_unit, nullptr);
  if (chosen.help)
    list_for_unit (help_text (&memory, &chosen, current_level (),
                              has_late_run (&chosen)));
  return 0;
}
