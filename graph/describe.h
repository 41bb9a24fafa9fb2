/* What the host knows of a function beyond its model.  These facts are dear
   to work out, or seldom needed, so they are asked for one at a time.  */

#ifndef DFG_GRAPH_DESCRIBE_H
#define DFG_GRAPH_DESCRIBE_H

#include "graph/function.h"

/* Take the address of REFERENCE apart into PATH.  Return false if it is too
   odd for that.  */
static inline bool
host_describe_path (const struct dfg_function *function, dfg_id reference,
                    struct access_path *path)
{
  return function->host->describe->path (function->handle, reference, path);
}

/* Whether two references may overlap, judging by their types.  FIRST and
   SECOND are their members called alias.  */
static inline bool
host_may_alias (const struct dfg_function *function, dfg_id first,
                dfg_id second)
{
  return function->host->describe->may_alias (function->handle, first, second);
}

/* Likewise, but judging only by the objects that their pointers can lead to.
   Unlike types, this also parts a write from what came before it.  Only a
   host that has inlined knows more about that than the core.  */
static inline bool
host_may_meet (const struct dfg_function *function, dfg_id first,
               dfg_id second)
{
  return !function->traits.after_inlining || !first || !second
         || function->host->describe->may_meet (function->handle, first,
                                                second);
}

/* What the host knows of the loop that the block HEADER starts.  */
static inline unsigned
host_loop_flags (const struct dfg_function *function, dfg_id header)
{
  return function->host->describe->loop_flags (function->handle, header);
}

/* The operation by which STATEMENT could accumulate onto an operand.  Unlike
   the model's arithmetic, this covers floating point and calls of fmax.  For a
   branch it is the direction of the comparison; see enum accumulation.  */
static inline enum accumulation
host_accumulation (const struct dfg_function *function, dfg_id statement)
{
  return function->host->describe->accumulation (function->handle, statement);
}

/* Whether the function answers to the glob PATTERN.  */
static inline bool
host_is_named (const struct dfg_function *function, const char *pattern)
{
  return function->host->describe->is_named (function->handle, pattern);
}

#endif
