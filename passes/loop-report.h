/* The argument loops: whether the iterations of each loop could run in
   parallel (Ferrante et al., section 4.1).  */

#ifndef DFG_LOOP_REPORT_H
#define DFG_LOOP_REPORT_H

#include "graph/job.h"

void report_loops (struct job *job);

#endif
