/* Passes whose every change can make room for another: an outer loop's for
   those inside it.  */

#ifndef DFG_ROUNDS_H
#define DFG_ROUNDS_H

#include "graph/job.h"

/* Run ROUND on a fresh graph until it changes nothing, and then let it explain
   what is left.  */
void run_in_rounds (struct job *job, void (*round) (struct job *));

#endif
