/* The GCC pass that runs dfg.  */

#ifndef DFG_PLUGIN_PASS_H
#define DFG_PLUGIN_PASS_H

#include "plugin/function.h"

extern "C"
{
#include "driver/pipeline.h"
}

/* Whether the plugin fits the RUNNING compiler.  If not, say why.  */
bool is_built_for (const plugin_gcc_version *running);

/* The level of the function being compiled, or of the command line.  */
optimization_level current_level ();

/* The kind of tool for whose sake all code must stay as written, or null.  */
const char *watching_tool (bool has_read_profile = false);

/* Why not even the graph of FUN is built, or null.  */
const char *reason_to_ignore (function *fun);

/* Why the code of FUN must stay as written, or null.  */
const char *reason_to_freeze (function *fun);

function_traits find_traits (const settings *chosen, host_function *self);

/* Both arguments must outlive the pass.  */
opt_pass *make_pass_dfg (const settings *chosen, statistics *totals);

/* For loops and slices.  */
opt_pass *make_pass_reports (const settings *chosen);

/* Whether the function answers to PATTERN, a shell pattern.  */
bool is_named (host_function *self, const char *pattern);

/* What GCC's pass manager must know of one of the plugin's passes.  */
constexpr pass_data
describe_pass (opt_pass_type type, const char *name, optgroup_flags_t group,
               unsigned required)
{
  return { type, name, group, TV_PLUGIN_RUN, required, 0, 0, 0, 0 };
}

#endif
