/* Slices: what a statement depends on, or what depends on it, by control and
   flow dependences.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_SLICING_H
#define DFG_ANALYSIS_DEPENDENCE_SLICING_H

#include "analysis/control/control-dependence.h"
#include "analysis/dependence/pdg.h"

/* The nodes are the statements, followed by the chains.  */
struct slicer
{
  const struct dfg_function *function;
  struct pdg pdg;
  struct groups next; /* By node, in the direction of the slice.  */
  bool *included;     /* By node.  */
};

struct slicer slicer_start (const struct dfg_function *function, bool forward);

/* Include NODE and all that follows from it.  */
void slice_from (struct slicer *slicer, dfg_id node);

/* The node that decides whether STATEMENT runs.  */
static inline dfg_id
control_node (const struct dfg_function *function, dfg_id statement)
{
  return function->model.statements.count
         + function->regions.chain[body_arc (
             &function->cfg,
             statement_at (&function->model, statement)->block)];
}

#endif
