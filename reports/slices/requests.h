/* The arguments slice= and forward-slice=.  */

#ifndef DFG_REPORTS_SLICES_REQUESTS_H
#define DFG_REPORTS_SLICES_REQUESTS_H

#include "graph/function.h"
#include "reports/source/syntax.h"

/* How much of a request has matched some function.  */
enum slice_progress
{
  MATCHED_NOTHING,
  MATCHED_FILE,
  MATCHED_LINE,
  MATCHED_ALL
};

/* A place in the source that belongs to a slice.  */
struct mark
{
  enum
  {
    MARK_STATEMENT,
    MARK_DECLARATION, /* Of a variable that a statement of the slice uses.  */
    MARK_FUNCTION     /* All of it, up to LAST_LINE.  */
  } kind;
  struct position position;
  int last_line;
  const char *code; /* Of a statement, for when the file cannot be read.  */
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

  const char *function; /* The first that it has matched.  */
  bool is_fortran;
  VECTOR (struct mark) marks;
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

/* Whether POSITION is in the line of REQUEST.  */
bool is_requested (const struct slice_request *request,
                   const struct position *position);

/* Whether NAME, which may be null, is the variable of REQUEST.  */
bool is_named_by (const struct dfg_function *function,
                  const struct slice_request *request, const char *name);

/* Whether one of REQUESTS starts in FUNCTION, which has no call expanded.  */
bool match_requests (const struct dfg_function *function,
                     struct slice_requests *requests);

/* criteria.c  */

/* Add to each of REQUESTS that has matched what its slice has of FUNCTION, and
   of the calls that are expanded in that.  */
void find_slices (const struct dfg_function *function,
                  struct slice_requests *requests);

/* excerpts.c  */

struct excerpt_line
{
  const char *file; /* Null for the heading.  */
  int number;
  const char *text;
};

typedef VECTOR (struct excerpt_line) excerpt;

/* The text of the slice, or nothing if REQUEST has not matched.  */
excerpt quote_slice (const struct slice_request *request,
                     struct sources *sources);

/* requests.c  */

/* Why no function has matched REQUEST, or null if one has.  */
const char *explain_missing_slice (struct arena *arena,
                                   const struct slice_request *request);

#endif
