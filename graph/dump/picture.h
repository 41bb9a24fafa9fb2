/* Where passes that were written for version 1.0 look for dump/picture.h.  */

#ifndef DFG_GRAPH_DUMP_PICTURE_H
#define DFG_GRAPH_DUMP_PICTURE_H

#include "dump/picture.h"

#endif
