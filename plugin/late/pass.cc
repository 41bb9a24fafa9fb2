/* The late run: the loop passes once more, after inlining.

   Real code is made of small functions, and before inlining each call of
   operator[] or dot stops a loop pass.  By now they are gone, and GCC knows
   what pointers point to.  But the function is in SSA form, with facts on
   every name, and nearly all functions have nothing to gain.  So there are
   three steps, and most functions end at the first:

     candidates.cc   looks over GCC's loop tree, without building anything;
     the core        reads the function as it is, and plans;
     ssa-form.cc     opens it for editing, once a pass has decided to edit.

   Until the third, nothing in the function is written to.  */

#include "plugin/late/late.h"
#include "plugin/print/print.h"

#include "context.h"
#include "dumpfile.h"

/* Copies cannot go onto such an edge.  */
static bool
has_abnormal_edge (function *fun)
{
  basic_block block;
  edge out;
  edge_iterator iterator;
  FOR_EACH_BB_FN (block, fun)
    FOR_EACH_EDGE (out, iterator, block->succs)
      if (out->flags & EDGE_ABNORMAL)
        return true;
  return false;
}

static const char *
reason_to_skip (function *fun)
{
  if (const char *reason = reason_to_freeze (fun))
    return reason;
  if (has_abnormal_edge (fun) || fun->calls_setjmp)
    return "setjmp, or a computed or nonlocal goto";
  return may_hold_excluded_code (fun) ? "no_dfg attribute on a callee"
                                      : nullptr;
}

/* At -O0 and -Og, GCC skips the whole list of passes that this one is in.  */
static bool
runs_at_this_level (const settings *chosen)
{
  return current_level () > LEVEL_DEBUG
         && (chosen->late == BY_DEFAULT ? optimize >= 2
                                        : chosen->late == CHOSEN);
}

static bool has_run;

namespace
{

const pass_data pass_data_late = describe_pass (
    GIMPLE_PASS, "late_dfg", OPTGROUP_OTHER, PROP_cfg | PROP_ssa);

class pass_late final : public gimple_opt_pass
{
public:
  pass_late (const settings *chosen, statistics *totals)
      : gimple_opt_pass (pass_data_late, g), m_settings (chosen),
        m_totals (totals)
  {
  }

  bool gate (function *fun) override;
  unsigned execute (function *fun) override;

private:
  const settings *m_settings;
  statistics *m_totals;
};

/* The root of the tree counts as a loop too.  */
bool
pass_late::gate (function *fun)
{
  return number_of_loops (fun) > 1 && !seen_error ()
         && runs_at_this_level (m_settings)
         && late_passes (m_settings, current_level ())
         && !reason_to_ignore (fun);
}

unsigned
pass_late::execute (function *fun)
{
  has_run = true;
  host_function self (fun, true);
  if (!has_candidate_loops (&self, m_settings))
    return 0;
  function_traits traits = find_traits (m_settings, &self);
  const char *skip_reason = reason_to_skip (fun);
  /* New blocks get their counts only after the last edit.  */
  bool has_full_profile = claim_full_profile (fun, false);
  if (!skip_reason
      && !optimize_function (&gcc_host, &self, m_settings, &traits, m_totals))
    skip_reason = "larger than max-size";
  if (skip_reason && traits.wants_remarks)
    dump_printf_loc (MSG_MISSED_OPTIMIZATION,
                     dump_user_location_t::from_function_decl (fun->decl),
                     "dfg: function left alone after inlining: %s\n",
                     skip_reason);
  m_totals->read_late += traits.selected && !skip_reason;
  bool is_edited = !self.in_ssa_form;
  if (is_edited)
    enter_ssa_form (&self);
  claim_full_profile (fun, has_full_profile);
  if (!is_edited)
    return 0;

  m_totals->edited_late += traits.selected;
  if (m_settings->verify)
    verify_ssa (true, true);
  return TODO_cleanup_cfg | (self.has_new_pointers ? TODO_rebuild_alias : 0);
}

} // namespace

opt_pass *
make_pass_late (const settings *chosen, statistics *totals)
{
  return new pass_late (chosen, totals);
}

bool
has_late_run (const settings *chosen)
{
  return has_run || runs_at_this_level (chosen);
}
