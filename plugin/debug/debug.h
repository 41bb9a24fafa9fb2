/* Keeping a function fit for the debugger while the passes change it.  */

#ifndef DFG_PLUGIN_DEBUG_DEBUG_H
#define DFG_PLUGIN_DEBUG_DEBUG_H

#include "plugin/function.h"

/* binds.cc  */
void bind_removed_value (host_function *self, dfg_id id,
                         const dfg_id *producers);
void replace_demoted_names (host_function *self);
tree demote (host_function *self, tree name);
void forget_variable (host_function *self, dfg_id variable, dfg_id block);

/* slots.cc  */
dfg_id new_shadow (host_function *self, dfg_id variable);
void write_variables_through (host_function *self, const bool *idle,
                              const bool *reloads);

/* lines.cc  */
void mark_lines (host_function *self);
void mark_lines_of_edges (gimple *branch, edge taken);
void bury_unreachable_lines (host_function *self);
void keep_marked_lines (host_function *self);
void forget_lines_of_jumps (host_function *self);

/* A statement that keeps an address for the line of LOCATION, and counts as a
   use of VALUE unless that is null.  */
gimple *make_placeholder (location_t location, tree value);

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
