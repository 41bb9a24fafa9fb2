/* Passes whose every change can make room for another: an outer loop's for
   those inside it.  */

#ifndef DFG_PASSES_EDIT_ROUNDS_H
#define DFG_PASSES_EDIT_ROUNDS_H

#include "passes/edit/job.h"

/* Run ROUND on a fresh graph until it changes nothing, and then let it explain
   what is left.  */
void run_in_rounds (struct job *job, void (*round) (struct job *));

#endif
