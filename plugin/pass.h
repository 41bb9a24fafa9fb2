/* The GCC pass that runs dfg.  */

#ifndef DFG_PASS_H
#define DFG_PASS_H

#include "plugin/gcc.h"

extern "C"
{
#include "passes/pipeline.h"
}

/* The level of the function being compiled, or of the command line.  */
optimization_level current_level ();

/* The kind of tool for whose sake all code must stay as written, or null.  */
const char *watching_tool ();

/* Both arguments must outlive the pass.  */
opt_pass *make_pass_dfg (const settings *chosen, statistics *totals);

/* The pass that follows variable tracking under keep-vars.  */
opt_pass *make_pass_locations ();

#endif
