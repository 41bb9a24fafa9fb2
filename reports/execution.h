/* The argument run=.  */

#ifndef DFG_REPORTS_EXECUTION_H
#define DFG_REPORTS_EXECUTION_H

#include "graph/function.h"

struct run_request
{
  const char *function;
  VECTOR (const char *) arguments;
  bool matched;
};

/* These last for the translation unit.  */
struct run_requests
{
  VECTOR (struct run_request) list;
};

/* The arguments run-steps= and run-seed=.  */
struct run_options
{
  uint32_t steps, seed;
};

/* Add TEXT, which is FUNCTION[:ARG,...].  Return the part of it that is wrong,
   or null.  */
const char *add_run_request (struct run_requests *requests, const char *text,
                             struct arena *arena);

/* Whether one of REQUESTS asks for FUNCTION.  */
bool is_run_requested (const struct dfg_function *function,
                       const struct run_requests *requests);

/* Execute FUNCTION for each of REQUESTS that names it, and print the outcome.
   WHEN is "before" or "after" optimization.  Return false if the arguments of
   a request do not fit.  */
bool report_executions (const struct dfg_function *function,
                        struct run_requests *requests,
                        struct run_options options, const char *when);

/* Why no function has matched REQUEST, or null if one has.  */
const char *explain_missing_run (struct arena *arena,
                                 const struct run_request *request);

#endif
