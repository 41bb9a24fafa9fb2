/* The early run, just before a function enters SSA form.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"
#include "plugin/import/summaries.h"
#include "plugin/late/late.h"
#include "plugin/library/library.h"
#include "plugin/pass.h"
#include "plugin/print/print.h"

#include "context.h"
#include "dumpfile.h"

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
  const char *skip_reason
      = gimple_in_ssa_p (fun) ? "already in SSA form" : reason_to_ignore (fun);
  note_excluded_callees (fun);
  if (!skip_reason)
    {
      skip_reason = reason_to_freeze (fun);
      traits.frozen = skip_reason != nullptr;
      traits.keeps_variables = m_settings->keep_variables && optimize
                               && !watching_tool ()
                               && !is_library_code (fun->decl);
      self.changed = delete_unreachable_blocks ();
      unsigned released
          = vec_safe_length (fun->gimple_df->free_ssanames_queue);
      request_summary (&self, m_settings, &traits);
      if (!optimize)
        mark_lines (&self);
      uint64_t outgrown = m_totals->outgrown;
      if (!optimize_function (&gcc_host, &self, m_settings, &traits, m_totals))
        {
          skip_reason = "larger than max-size";
          warning_at (
              DECL_SOURCE_LOCATION (fun->decl), OPT_Wdisabled_optimization,
              "dfg: %qD left alone: its graph is larger than %<max-size=%u%>",
              fun->decl, m_settings->max_size);
        }
      else if (m_totals->outgrown != outgrown)
        warning_at (DECL_SOURCE_LOCATION (fun->decl),
                    OPT_Wdisabled_optimization,
                    "dfg: some passes or dumps skipped for %qD: its graph has "
                    "grown too large for %<max-size=%u%>",
                    fun->decl, m_settings->max_size);
      keep_summary (&self, &traits);
      /* GCC orders operands by the numbers of their SSA names, and some of its
         heuristics depend on that order.  If the names of removed statements
         were used again, the code that stays would be treated differently.  */
      vec_safe_truncate (fun->gimple_df->free_ssanames_queue, released);
    }

  if (!optimize)
    keep_marked_lines (&self);
  else if (self.changed
           || (!skip_reason && early_passes (m_settings, traits.level)))
    forget_lines_of_jumps (&self);
  clear_way_of_tail_calls (&self);
  if (skip_reason && traits.wants_remarks)
    dump_printf_loc (MSG_MISSED_OPTIMIZATION,
                     dump_user_location_t::from_function_decl (fun->decl),
                     "dfg: function left alone: %s\n", skip_reason);
  if (m_settings->stats && traits.selected)
    count_function (m_totals, skip_reason);
  if (m_settings->stats && traits.selected && skip_reason)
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
