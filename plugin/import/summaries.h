/* Making and keeping the summaries of functions, in the early run.  */

#ifndef DFG_PLUGIN_IMPORT_SUMMARIES_H
#define DFG_PLUGIN_IMPORT_SUMMARIES_H

#include "plugin/pass.h"

/* Let TRAITS ask for the summary of the function, if it can have one and
   anybody may use that; and see to it that its callees have theirs.  */
void request_summary (host_function *self, const settings *chosen,
                      function_traits *traits);

/* Keep the summary that the core has made, if any.  */
void keep_summary (host_function *self, const function_traits *traits);

/* Summarize all functions at once, for the reports that come before the early
   run.  Those summaries are then forgotten, so that asking for a report cannot
   change the code.  */
void summarize_unit (const settings *chosen);
void forget_summaries ();

/* For GCC's garbage collector.  */
void mark_summaries (void *, void *);

#endif
