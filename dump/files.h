/* The names of dump files.  */

#ifndef DFG_DUMP_FILES_H
#define DFG_DUMP_FILES_H

#include "dump/options.h"
#include "graph/support/arena.h"

/* As they appear in arguments and in file names; each list ends with null.  */
extern const char *const dump_format_names[DUMP_FORMAT_COUNT + 1];
extern const char *const graph_kind_names[GRAPH_KIND_COUNT + 1];

/* Return the stem for the dumps of a function called NAME, whose symbol is
   SYMBOL.  BASE is the stem of the compiler's own dumps, and SOURCE is the
   absolute path of the source file.  */
const char *dump_stem (const struct dump_options *options, const char *base,
                       const char *source, const char *name,
                       const char *symbol, struct arena *arena);

#endif
