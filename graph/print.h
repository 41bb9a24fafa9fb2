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

/* Where STATEMENT is.  One of a library function is where the user calls that.
 */
static inline struct position
position_of (const struct dfg_function *function, dfg_id statement)
{
  return function->host->print->position (function->handle, statement);
}

/* Where INSTANCE, which is not zero, is called.  */
static inline struct position
position_of_call (const struct dfg_function *function, dfg_id instance)
{
  return function->host->print->call_position (function->handle, instance);
}

static inline struct declaration
variable_declaration (const struct dfg_function *function, dfg_id variable)
{
  return function->host->print->variable_declaration (function->handle,
                                                      variable);
}

/* For what a restrict pointer or a dummy argument leads to, that of the
   pointer.  */
static inline struct declaration
object_declaration (const struct dfg_function *function, dfg_id object)
{
  return function->host->print->object_declaration (function->handle, object);
}

/* If STATEMENT is a call that has not been expanded, the user's functions that
   it may run.  Set *COUNT to their number.  */
static inline const struct definition_site *
hidden_callees (const struct dfg_function *function, dfg_id statement,
                uint32_t *count)
{
  return function->host->print->hidden_callees (function->handle, statement,
                                                count);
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
