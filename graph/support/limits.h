/* Limits on work.

   Many algorithms here give up, or settle for a weaker answer, past some size
   or depth, so that time and memory stay linear.  That is always safe, but it
   can cost an optimization, and so must not be silent.  Each limit is defined
   with its reason beside it,

     DEFINE_LIMIT (MAX_PASS_ROUNDS, 6, "rounds of a loop pass");

   and tested in a way that leaves a record:

     if (EXCEEDS (function, round, MAX_PASS_ROUNDS))
       return;

   The driver prints the record under stats and -fopt-info-missed.  */

#ifndef DFG_GRAPH_SUPPORT_LIMITS_H
#define DFG_GRAPH_SUPPORT_LIMITS_H

#include "graph/support/arena.h"

#include <stdbool.h>

struct limit
{
  const char *name;
  uint32_t value;
  const char *unit; /* What VALUE counts.  */
};

/* NAME becomes a constant, which can size an array.  */
#define DEFINE_LIMIT(name, value, unit)                                       \
  enum                                                                        \
  {                                                                           \
    name = value                                                              \
  };                                                                          \
  static const struct limit name##_LIMIT = { #name, value, unit }

struct limit_record
{
  const struct limit *limit;
  uint64_t functions; /* How many have reached it.  */
};

/* The limits that have been reached, in that order.  Ready for use when zeroed
   but for ARENA.  */
struct limit_log
{
  struct arena *arena;
  VECTOR (struct limit_record) records;
};

/* Enter LIMIT into LOG, the log of one function, unless that is null.  */
void log_limit (struct limit_log *log, const struct limit *limit);

/* Count the function whose log is PART in TOTALS.  */
void add_limit_log (struct limit_log *totals, const struct limit_log *part);

/* Log the limit NAME in OWNER->limits, and yield true.  */
#define LIMIT_REACHED(owner, name)                                            \
  (log_limit ((owner)->limits, &name##_LIMIT), true)

/* Whether COUNT is over the limit NAME; if so, log that.  */
#define EXCEEDS(owner, count, name)                                           \
  ((count) > (name) && LIMIT_REACHED (owner, name))

/* Likewise, whether COUNT leaves no room for one more.  */
#define FILLS(owner, count, name)                                             \
  ((count) >= (name) && LIMIT_REACHED (owner, name))

#endif
