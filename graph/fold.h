/* Arithmetic on constants and ranges.  The host does it, since only the host
   knows the types, and what the target's instructions really compute.

   OPERANDS has a constant, a range or NO_ID for each use of the statement in
   question.  The answer is NO_ID where the host cannot tell.  */

#ifndef DFG_GRAPH_FOLD_H
#define DFG_GRAPH_FOLD_H

#include "graph/function.h"

/* The result of the expression STATEMENT; a range only if RANGES.  */
static inline dfg_id
host_fold (const struct dfg_function *function, dfg_id statement,
           const dfg_id *operands, bool ranges)
{
  return function->host->fold->fold (function->handle, statement, operands,
                                     ranges);
}

/* The edge that BRANCH takes.  */
static inline dfg_id
host_decide (const struct dfg_function *function, dfg_id branch,
             const dfg_id *operands)
{
  return function->host->fold->decide (function->handle, branch, operands);
}

/* What USE of a branch must be if EDGE is taken.  */
static inline dfg_id
host_learn (const struct dfg_function *function, dfg_id use, dfg_id edge,
            const dfg_id *operands)
{
  return function->host->fold->learn (function->handle, use, edge, operands);
}

/* What USE of an expression must be if that gives RESULT.  */
static inline dfg_id
host_infer (const struct dfg_function *function, dfg_id use, dfg_id result,
            const dfg_id *operands)
{
  return function->host->fold->infer (function->handle, use, result, operands);
}

/* A range that holds both FIRST and SECOND.  If WIDEN, it leaves room for
   further growth in the same direction.  */
static inline dfg_id
host_join (const struct dfg_function *function, dfg_id first, dfg_id second,
           bool widen)
{
  return function->host->fold->join (function->handle, first, second, widen);
}

/* What LOAD would read, OFFSET bits into a constant that MOVE copies.  */
static inline dfg_id
host_read_part (const struct dfg_function *function, dfg_id move,
                int64_t offset, dfg_id load)
{
  return function->host->fold->read_part (function->handle, move, offset,
                                          load);
}

/* If CONSTANT is an integer, set *NUMBER to it, extended by its top bit.  */
static inline enum integer_kind
host_integer (const struct dfg_function *function, dfg_id constant,
              int64_t *number)
{
  return function->host->fold->integer (function->handle, constant, number);
}

/* NUMBER as a constant of the type of VARIABLE.  For NO_ID, the type is a
   word: unsigned, and as wide as an address.  */
static inline dfg_id
host_make_integer (const struct dfg_function *function, dfg_id variable,
                   int64_t number)
{
  return function->host->fold->make_integer (function->handle, variable,
                                             number);
}

/* The constant that points to OBJECT.  */
static inline dfg_id
host_address_of (const struct dfg_function *function, dfg_id object)
{
  return function->host->fold->address_of (function->handle, object);
}

/* Prepare EXECUTOR for a call with the COUNT numbers in ARGUMENTS, on fresh
   memory.  Return why they do not fit, or null.  */
static inline const char *
host_start_run (const struct dfg_function *function,
                const char *const *arguments, uint32_t count,
                struct executor *executor)
{
  return function->host->fold->start_run (function->handle, arguments, count,
                                          executor);
}

#endif
