/* Giving statements their meaning while the DFG is executed, for run=.  */

#ifndef DFG_PLUGIN_RUN_RUN_H
#define DFG_PLUGIN_RUN_RUN_H

#include "plugin/function.h"

/* execute.cc  */
const char *start_run (host_function *self, const char *const *arguments,
                       uint32_t count, executor *callbacks);
void finish_run (host_function *self);

#endif
