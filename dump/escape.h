/* Source text may hold any bytes, and must stay text wherever it goes.  */

#ifndef DFG_DUMP_ESCAPE_H
#define DFG_DUMP_ESCAPE_H

#include "graph/support/arena.h"

#include <stdbool.h>
#include <stdio.h>

/* TEXT as valid UTF-8, with other bytes, and control characters but for tabs
   and newlines, spelled as \xNN.  */
const char *printable_text (struct arena *arena, const char *text);

/* Write TEXT as valid UTF-8 on one line, with other bytes spelled as \xNN.
   If QUOTED, also escape what is special in a string of the DOT language.  */
void write_escaped (FILE *file, const char *text, bool quoted);
/* Likewise as a JSON string, which can hold control characters.  */
void write_json_string (FILE *file, const char *text);

/* TEXT, which is longer than LIMIT bytes, cut there between two characters and
   ended with dots.  */
const char *shortened_text (struct arena *arena, const char *text, int limit);

#endif
