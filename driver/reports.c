/* The reports read a function through the strict model, and see through the
   calls that are left by their summaries, at every level.  */

#include "driver/reports.h"

bool
report_on_function (const struct host *host, struct host_function *handle,
                    const struct settings *settings,
                    const struct function_traits *traits, enum report report,
                    struct findings *found)
{
  struct dfg_function function;
  function_start (&function, host, handle, traits);
  function_use_summaries (&function, true);
  function.builds_compact = false;
  function.size_limit = settings->max_size;
  bool starts = false;
  if (function_require (&function, HAVE_DFG))
    {
      if (report == REPORT_LOOPS)
        judge_loops (&function, &found->loops);
      else if (report == REPORT_STARTS)
        starts = match_requests (&function, settings->slices);
      else
        find_slices (&function, settings->slices);
    }
  function_finish (&function);
  return starts;
}
