/* The JSON format; see docs/json.md.  */

#ifndef DFG_DUMP_JSON_H
#define DFG_DUMP_JSON_H

#include "dump/diagram.h"

/* Write the graph of DIAGRAM, or if that is empty of OUTLINE.  */
void write_json (FILE *file, const struct outline *outline,
                 const struct diagram *diagram);

#endif
