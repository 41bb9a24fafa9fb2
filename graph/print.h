/* Text about a function, and messages to the user.  Text is for reading:
   no decision about the code rests on it.  */

#ifndef DFG_GRAPH_PRINT_H
#define DFG_GRAPH_PRINT_H

#include "graph/function.h"

/* WHAT the host prints for ID, copied to the scratch arena.  A variable may
   be an alias class.  */
const char *text_of (const struct dfg_function *function, enum printable what,
                     dfg_id id);

/* The source line of STATEMENT; zero if it has none, or is NO_ID.  */
static inline int
line_of (const struct dfg_function *function, dfg_id statement)
{
  return statement == NO_ID
             ? 0
             : function->host->print->line (function->handle, statement);
}

static inline int
column_of (const struct dfg_function *function, dfg_id statement)
{
  return statement == NO_ID
             ? 0
             : function->host->print->column (function->handle, statement);
}

/* The text of LINE in the function's own file, or null.  */
static inline const char *
host_source_line (const struct dfg_function *function, int line)
{
  return function->host->print->source_line (function->handle, line);
}

/* Give -fopt-info TEXT, about something done or MISSED at STATEMENT.  Here and
   below, NO_ID stands for the whole function.  */
static inline void
print_remark (const struct dfg_function *function, dfg_id statement,
              const char *text, bool missed)
{
  function->host->print->remark (function->handle, statement, text, missed);
}

/* Tell the user TEXT, whatever the options for remarks are.  */
static inline void
print_note (const struct dfg_function *function, dfg_id statement,
            const char *text)
{
  function->host->print->note (function->handle, statement, text);
}

/* Print the COUNT LINES of one report.  */
static inline void
print_listing (const struct dfg_function *function,
               const struct listing_line *lines, uint32_t count)
{
  function->host->print->listing (function->handle, lines, count);
}

/* Make the compilation fail with TEXT.  */
static inline void
print_error (const struct dfg_function *function, const char *text)
{
  function->host->print->error (function->handle, text);
}

#endif
