/* The reports on loops and slices.

   They are made for the whole unit at once, before the early run has changed
   any function, since they read callees too.  Each function is given to the
   core as an expansion, and what the core has found is printed at the end, in
   the order of the source.  */

#include "plugin/expand/expansion.h"
#include "plugin/import/summaries.h"
#include "plugin/library/library.h"
#include "plugin/pass.h"
#include "plugin/print/print.h"

#include "context.h"
#include "gcc-rich-location.h"

extern "C"
{
#include "driver/reports.h"
}

/* A cycle has an edge that leads backwards, in any order of the blocks.  */
static bool
may_have_cycle (function *fun)
{
  basic_block block;
  edge out;
  edge_iterator iterator;
  FOR_EACH_BB_FN (block, fun)
    FOR_EACH_EDGE (out, iterator, block->succs)
      if (out->dest->index != EXIT_BLOCK && out->dest->index <= block->index)
        return true;
  return false;
}

/* gfortran frees the names of its files before GCC prints a patch.  */
static void
keep_file_names ()
{
  for (unsigned i = 0;
       lang_GNU_Fortran () && i < LINEMAPS_ORDINARY_USED (line_table); i++)
    {
      line_map_ordinary *map = &line_table->info_ordinary.maps[i];
      if (map->to_file)
        map->to_file = xstrdup (map->to_file);
    }
}

namespace
{

class reporter
{
public:
  explicit reporter (const settings *chosen) : m_settings (chosen)
  {
    m_found.sources.arena = m_found.loops.arena = &m_memory;
  }
  ~reporter () { arena_release (&m_memory); }
  void run ();

private:
  bool read (cgraph_node *node, purpose goal);
  void report_loops ();
  void report_slices ();

  const settings *m_settings;
  arena m_memory = {};
  findings m_found = {};
  auto_vec<cgraph_node *> m_functions;
  /* By note on a loop.  */
  auto_vec<std::pair<tree, location_t>> m_places;
};

/* Return whether a slice starts in NODE.  */
bool
reporter::read (cgraph_node *node, purpose goal)
{
  expansion expanded (DECL_STRUCT_FUNCTION (node->decl), goal);
  host_function self (&expanded.copy);
  self.expanded = &expanded;
  function_traits traits = find_traits (m_settings, &self);
  if (goal == purpose::loops ? !traits.reported
                             : goal == purpose::lines && !traits.selected)
    return false;
  /* The body of an OpenMP region no longer has the variables of the source. */
  m_found.loops.is_outlined
      = node->parallelized_function || !DECL_NAME (node->decl)
        || strstr (IDENTIFIER_POINTER (DECL_NAME (node->decl)), "._omp_fn.");
  bool starts = report_on_function (&gcc_host, &self, m_settings, &traits,
                                    goal == purpose::loops   ? REPORT_LOOPS
                                    : goal == purpose::lines ? REPORT_STARTS
                                                             : REPORT_SLICES,
                                    &m_found);
  while (m_places.length () < m_found.loops.list.count)
    m_places.safe_push (
        { node->decl,
          location_of (
              &self,
              m_found.loops.list.items[m_places.length ()].statement) });
  return starts;
}

void
reporter::report_loops ()
{
  for (cgraph_node *node : m_functions)
    if (may_have_cycle (DECL_STRUCT_FUNCTION (node->decl))
        && (m_settings->functions || m_settings->system_headers
            || !is_library_code (node->decl)))
      read (node, purpose::loops);
  if (m_settings->openmp)
    {
      place_directives (&m_found.loops, &m_found.sources);
      keep_file_names ();
    }
  for (uint32_t i = 0; i < m_found.loops.list.count; i++)
    {
      const loop_note &note = m_found.loops.list.items[i];
      location_t location = expansion_point_location (m_places[i].second);
      if (in_system_header_at (location) && !warns_in_system_headers ()
          && !m_settings->system_headers)
        continue;
      gcc_rich_location shown (location);
      for (uint32_t j = 0; j < note.directive.count; j++)
        shown.add_fixit_insert_before (location_at (note.position.file,
                                                    note.directive_line,
                                                    note.directive_column),
                                       note.directive.items[j]);
      push_cfun (DECL_STRUCT_FUNCTION (m_places[i].first));
      inform (&shown, "%s", note.text);
      pop_cfun ();
    }
}

/* A slice is the union of those in the function where it starts, and in all
   that call that.  */
void
reporter::report_slices ()
{
  auto_vec<cgraph_node *> involved;
  hash_set<cgraph_node *> seen;
  for (cgraph_node *node : m_functions)
    if (read (node, purpose::lines) && !seen.add (node))
      involved.safe_push (node);
  for (unsigned i = 0; i < involved.length (); i++)
    {
      ipa_ref *alias;
      FOR_EACH_ALIAS (involved[i], alias)
      if (!seen.add (as_a<cgraph_node *> (alias->referring)))
        involved.safe_push (as_a<cgraph_node *> (alias->referring));
      for (cgraph_edge *call = involved[i]->callers; call;
           call = call->next_caller)
        if (!seen.add (call->caller))
          involved.safe_push (call->caller);
    }
  for (cgraph_node *node : m_functions)
    if (seen.contains (node))
      read (node, purpose::slices);

  for (uint32_t i = 0; i < m_settings->slices->list.count; i++)
    {
      auto_diagnostic_group group;
      excerpt lines
          = quote_slice (&m_settings->slices->list.items[i], &m_found.sources);
      for (const excerpt_line *line = lines.items;
           line < lines.items + lines.count; line++)
        list_line (line->file ? location_at (line->file, line->number, 1)
                              : UNKNOWN_LOCATION,
                   line->file, line->number, line->text);
    }
}

void
reporter::run ()
{
  cgraph_node *node;
  FOR_EACH_FUNCTION_WITH_GIMPLE_BODY (node)
  {
    function *fun = DECL_STRUCT_FUNCTION (node->decl);
    if (fun && fun->cfg && !gimple_in_ssa_p (fun) && !reason_to_ignore (fun))
      m_functions.safe_push (node);
  }
  std::sort (m_functions.begin (), m_functions.end (),
             [] (cgraph_node *first, cgraph_node *second) {
               location_t places[] = { DECL_SOURCE_LOCATION (first->decl),
                                       DECL_SOURCE_LOCATION (second->decl) };
               int order = linemap_compare_locations (line_table, places[0],
                                                      places[1]);
               return order ? order > 0 : first->order < second->order;
             });
  summarize_unit (m_settings);
  if (m_settings->loops)
    report_loops ();
  if (m_settings->slices)
    report_slices ();
  forget_summaries ();
}

const pass_data pass_data_reports
    = describe_pass (SIMPLE_IPA_PASS, "*dfg_reports", OPTGROUP_NONE, 0);

class pass_reports final : public simple_ipa_opt_pass
{
public:
  explicit pass_reports (const settings *chosen)
      : simple_ipa_opt_pass (pass_data_reports, g), m_settings (chosen)
  {
  }

  bool gate (function *) override { return !seen_error (); }
  unsigned execute (function *) override
  {
    reporter (m_settings).run ();
    return 0;
  }

private:
  const settings *m_settings;
};

} // namespace

opt_pass *
make_pass_reports (const settings *chosen)
{
  return new pass_reports (chosen);
}
