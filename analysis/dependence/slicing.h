/* Slices: what a statement depends on, or what depends on it, by control and
   flow dependences.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_SLICING_H
#define DFG_ANALYSIS_DEPENDENCE_SLICING_H

#include "analysis/control/control-dependence.h"
#include "analysis/dependence/pdg.h"

/* The nodes are the statements, followed by the chains.  */
struct slicer
{
  struct job *job;
  struct pdg pdg;
  struct groups next; /* By node, in the direction of the slice.  */
  bool *included;     /* By node.  */
};

struct slicer slicer_start (struct job *job, bool forward);

/* Include NODE and all that follows from it.  */
void slice_from (struct slicer *slicer, dfg_id node);

/* The node that decides whether STATEMENT runs.  */
static inline dfg_id
control_node (const struct job *job, dfg_id statement)
{
  return job->model.statements.count
         + job->regions.chain[body_arc (
             &job->cfg, statement_at (&job->model, statement)->block)];
}

#endif
