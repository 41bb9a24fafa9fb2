/* Repeating a pass whose changes can make room for more, as fusing two loops
   does for the loops inside them.  */

#ifndef DFG_PASSES_EDIT_ROUNDS_H
#define DFG_PASSES_EDIT_ROUNDS_H

#include "passes/edit/job.h"

/* Run ROUND on a fresh graph until it changes nothing.  If remarks are wanted,
   run it once more to explain what is left.  The model is not lenient, and a
   function that loses registers is left alone.  */
void run_in_rounds (struct job *job, void (*round) (struct job *));

#endif
