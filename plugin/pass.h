/* The GCC pass that runs dfg.  */

#ifndef DFG_PLUGIN_PASS_H
#define DFG_PLUGIN_PASS_H

#include "plugin/gcc.h"

extern "C"
{
#include "driver/pipeline.h"
}

/* Whether the plugin fits the RUNNING compiler.  If not, say why.  */
bool is_built_for (const plugin_gcc_version *running);

/* Print TEXT, a report on the whole translation unit.  */
void list_for_unit (const char *text);

/* The level of the function being compiled, or of the command line.  */
optimization_level current_level ();

/* The kind of tool for whose sake all code must stay as written, or null.  */
const char *watching_tool ();

/* Both arguments must outlive the pass.  */
opt_pass *make_pass_dfg (const settings *chosen, statistics *totals);

/* The pass that follows variable tracking under keep-vars.  */
opt_pass *make_pass_locations ();

/* The templates of the asms that plugin/debug/lines.cc leaves for the pass
   that follows register allocation.  */
extern const char placeholder_text[];
extern const char tombstone_text[];
inline bool
is_placeholder (const char *text)
{
  return strcmp (text, placeholder_text) == 0
         || strcmp (text, tombstone_text) == 0;
}

bool on_same_line (location_t first, location_t second);
opt_pass *make_pass_placeholders ();

#endif
