/* The argument run=.  */

#ifndef DFG_REPORTS_EXECUTION_H
#define DFG_REPORTS_EXECUTION_H

#include "passes/edit/job.h"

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

/* Add TEXT, which is FUNCTION[:ARG,...].  Return the part of it that is wrong,
   or null.  */
const char *add_run_request (struct run_requests *requests, const char *text,
                             struct arena *arena);

/* Make the runs that ask for the function of JOB, and say that they are WHEN
   optimization.  Return false if their arguments do not fit.  */
bool report_executions (struct job *job, const char *when);

/* Why no function has matched REQUEST, or null if one has.  */
const char *explain_missing_run (struct arena *arena,
                                 const struct run_request *request);

#endif
