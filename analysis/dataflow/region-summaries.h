/* A small region as one operation: what goes in, what comes out, and how to do
   without it.  */

#ifndef DFG_ANALYSIS_DATAFLOW_REGION_SUMMARIES_H
#define DFG_ANALYSIS_DATAFLOW_REGION_SUMMARIES_H

#include "passes/edit/job.h"

/* A loop, or a conditional, without side effects.  */
struct excerpt
{
  dfg_id entry, exit; /* Arcs.  */
  dfg_id branch;      /* That a conditional starts with; else NO_ID.  */
  id_vector blocks;
  id_vector statements; /* With the branch.  */
  id_vector exits;      /* The edges that end it.  */
  bool has_loop, writes;
  uint32_t work; /* Its computations, dear ones counted several times.  */

  /* Set by find_interface.  */
  id_vector inputs,
      input_sources; /* Variables, and their sources in the DFG.  */
  id_vector outputs; /* The variables that it assigns, and that live on.  */
};

/* Describe the region that the arc ENTRY opens.  Return false if that is none
   such.  */
bool take_excerpt (struct job *job, dfg_id entry, struct excerpt *excerpt);

void find_interface (struct job *job, struct excerpt *excerpt);

bool excerpt_assigns (const struct job *job, const struct excerpt *excerpt,
                      dfg_id variable);

/* The statement that stands for EXCERPT in the source.  */
dfg_id excerpt_statement (struct job *job, const struct excerpt *excerpt);

/* Copy VARIABLES to new ones on the edges EXITS, and return those.  */
id_vector save_variables (struct job *job, struct id_list variables,
                          struct id_list exits);

/* In place of running EXCERPT, take its outputs from the variables SAVED.  */
void bypass_excerpt (struct job *job, const struct excerpt *excerpt,
                     struct id_list saved);

#endif
