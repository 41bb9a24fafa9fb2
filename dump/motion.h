/* Drawing where an expression is anticipated, available and placed.  */

#ifndef DFG_DUMP_MOTION_H
#define DFG_DUMP_MOTION_H

#include "analysis/dataflow/lazy-code-motion.h"
#include "dump/picture.h"

/* Add the expression of STATEMENTS, solving PROBLEM afresh.  PLACER serves
   only pictures, so that they cannot change the code.  */
void picture_add_motion (struct picture *picture, struct placer *placer,
                         struct placement problem, struct id_list statements);

#endif
