/* The arguments slice= and forward-slice=.  */

#ifndef DFG_REPORTS_SLICES_H
#define DFG_REPORTS_SLICES_H

#include "graph/function.h"

/* How much of a request has matched some function.  */
enum slice_progress
{
  MATCHED_NOTHING,
  MATCHED_FILE,
  MATCHED_LINE,
  MATCHED_ALL
};

struct slice_request
{
  struct arena *arena;         /* Holds its texts.  */
  const char *file, *variable; /* VARIABLE may be null.  */
  int line;
  bool forward;

  enum slice_progress progress;
  int line_before, line_after; /* The nearest with code, or zero.  */
  /* The files seen, or the variables at the line.  */
  VECTOR (const char *) near;
};

/* These last for the translation unit.  */
struct slice_requests
{
  struct arena arena;
  VECTOR (struct slice_request) list;
};

/* Add TEXT, which is FILE:LINE[:VAR].  Return false if it is not.  */
bool add_slice_request (struct slice_requests *requests, const char *text,
                        bool forward);

/* Print the slices that start in FUNCTION.  */
void print_slices (const struct dfg_function *function,
                   struct slice_requests *requests);

/* Why no function has matched REQUEST, or null if one has.  */
const char *explain_missing_slice (struct arena *arena,
                                   const struct slice_request *request);

#endif
