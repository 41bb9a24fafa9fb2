/* The dumps of one function: where they stand in its way through the passes,
   and what has been done to it since the last.  */

#ifndef DFG_DUMP_DUMPER_H
#define DFG_DUMP_DUMPER_H

#include "dump/options.h"
#include "graph/function.h"

/* A transformation, as the next JSON dump will list it.  */
struct change
{
  const char *pass, *text;
  int line, column;
};

struct dumper
{
  const struct dump_options *options;
  const struct dfg_function *function;
  bool failed; /* A file could not be written, so no more are tried.  */

  const char *stage; /* A pass, "input" or "output".  */
  unsigned stage_number;
  unsigned picture_count;

  struct arena arena;
  VECTOR (struct change) changes;
  /* Those of them that have been committed, but are in no dump yet.  */
  struct id_range undumped;
};

/* Whether there is a DUMPER, and it lists changes.  */
static inline bool
lists_changes (const struct dumper *dumper)
{
  return dumper && dumper->options->formats & 1U << DUMP_JSON;
}

/* Whether there is a DUMPER, and it still works.  */
static inline bool
is_dumping (const struct dumper *dumper)
{
  return dumper && !dumper->failed;
}

#endif
