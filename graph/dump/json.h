/* The JSON format; see docs/json.md.  */

#ifndef DFG_JSON_H
#define DFG_JSON_H

#include "graph/dump/diagram.h"

/* Write the graph of DIAGRAM, or if that is empty of OUTLINE.  */
void write_json (FILE *file, const struct outline *outline,
                 const struct diagram *diagram);

#endif
