/* The way of a function through the passes.  */

#ifndef DFG_DRIVER_PIPELINE_H
#define DFG_DRIVER_PIPELINE_H

#include "driver/statistics.h"

/* Optimize the function HANDLE, and add what was done to TOTALS, which also
   count towards limit=.  Return false, leaving it alone, if it is larger than
   max-size=.  */
bool optimize_function (const struct host *host, struct host_function *handle,
                        const struct settings *settings,
                        const struct function_traits *traits,
                        struct statistics *totals);

/* Only make the summary that TRAITS ask for.  Return false if the function is
   too large.  */
bool summarize_alone (const struct host *host, struct host_function *handle,
                      const struct settings *settings,
                      const struct function_traits *traits);

#endif
