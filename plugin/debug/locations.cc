/* With keep-vars, a variable's slot is right throughout its scope.  GCC's
   variable tracking does not know that, and gives up on a parameter at the
   first call.  This pass corrects its notes.  */

#include "plugin/debug/debug.h"
#include "plugin/pass.h"

#include "context.h"
#include "memmodel.h"
#include "rtl.h"
#include "emit-rtl.h"
#include "varasm.h"

static bool
has_slot (tree variable)
{
  return auto_var_p (variable) && DECL_RTL_SET_P (variable)
         && MEM_P (DECL_RTL (variable))
         && (TREE_THIS_VOLATILE (variable) || TREE_ADDRESSABLE (variable));
}

namespace
{

const pass_data pass_data_locations
    = describe_pass (RTL_PASS, "*dfg-locations", OPTGROUP_NONE, 0);

class pass_locations final : public rtl_opt_pass
{
public:
  pass_locations () : rtl_opt_pass (pass_data_locations, g) {}
  bool gate (function *) override
  {
    return optimize && flag_var_tracking && !watching_tool ();
  }
  unsigned execute (function *fun) override;
};

/* Until the prologue has stored them, the parameters are where the notes
   say.  */
unsigned
pass_locations::execute (function *fun)
{
  rtx_insn *body = get_insns ();
  while (body
         && !(NOTE_P (body) && NOTE_KIND (body) == NOTE_INSN_FUNCTION_BEG))
    body = NEXT_INSN (body);
  if (!body)
    return 0;
  for (rtx_insn *insn = body, *next; insn; insn = next)
    {
      next = NEXT_INSN (insn);
      if (NOTE_P (insn) && NOTE_KIND (insn) == NOTE_INSN_VAR_LOCATION
          && has_slot (NOTE_VAR_LOCATION_DECL (insn)))
        remove_insn (insn);
    }
  for (tree parameter = DECL_ARGUMENTS (fun->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    if (has_slot (parameter))
      {
        rtx_note *note = emit_note_after (NOTE_INSN_VAR_LOCATION, body);
        NOTE_VAR_LOCATION (note) = gen_rtx_VAR_LOCATION (
            VOIDmode, parameter, copy_rtx (DECL_RTL (parameter)),
            VAR_INIT_STATUS_INITIALIZED);
      }
  return 0;
}

} // namespace

opt_pass *
make_pass_locations ()
{
  return new pass_locations;
}
