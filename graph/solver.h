/* Sparse data-flow solvers.  They keep one fact per source of a web, that is,
   per multiedge, and revisit only what a changed fact flows into.

   An analysis encodes its lattice in 32 bits.  All facts start at NO_FACT, the
   most optimistic one, and the rules must be monotonic.  */

#ifndef DFG_GRAPH_SOLVER_H
#define DFG_GRAPH_SOLVER_H

#include "graph/dfg.h"

typedef uint32_t dfg_fact;
enum
{
  NO_FACT
};

struct forward_rules
{
  /* The fact of a variable at start, and of an input without a source.  */
  dfg_fact unknown;

  /* Combine two facts, neither of which is NO_FACT.  */
  dfg_fact (*meet) (void *context, dfg_fact first, dfg_fact second);

  /* The fact that leaves PORT, a merge or a switch, when the meet of its
     inputs is FACT.  Optional.  */
  dfg_fact (*through_port) (void *context, dfg_id port, dfg_fact fact);

  /* Only solve_forward needs the rest, and asks only once all the operands of
     the statement have facts.  */
  dfg_fact (*assign) (void *context, dfg_id definition);

  /* The one edge that BRANCH can take, or NO_ID for all of them.
     Optional.  */
  dfg_id (*decide) (void *context, dfg_id branch);

  /* The fact that no other can change, nor THROUGH_PORT at a merge.  Optional,
     but it saves the solver most of its work.  */
  dfg_fact saturated;
};

/* Solve a forward problem on DFG, into the zeroed FACTS.  Control flows with
   the facts: a statement is evaluated only if it can run, and a merge ignores
   edges that cannot be taken.  Return, by arc, whether control reaches it.  */
const bool *solve_forward (const struct dfg *dfg,
                           const struct forward_rules *rules, void *context,
                           dfg_fact *facts, struct arena *arena);

/* The one edge that control leaves BLOCK by, or NO_ID.  */
dfg_id only_edge_reached (const struct cfg *cfg, const bool *reached,
                          dfg_id block);

/* Likewise on any WEB, given the FACTS of its definitions.  */
void solve_web_forward (const struct web *web,
                        const struct forward_rules *rules, void *context,
                        dfg_fact *facts, struct arena *arena);

struct backward_rules
{
  /* The fact on an output of a switch where the variable is dead.  */
  dfg_fact dead;

  /* The fact that no other can change.  */
  dfg_fact saturated;

  /* The fact that USE sends to its source.  */
  dfg_fact (*from_use) (void *context, dfg_id use);

  /* The fact that PORT, whose own is FACT, sends to SOURCE.  Optional.  */
  dfg_fact (*from_port) (void *context, dfg_id port, dfg_id source,
                         dfg_fact fact);

  /* Combine the heads of a multiedge, which all run, and the outputs of a
     switch, of which one does.  */
  dfg_fact (*along_multiedge) (dfg_fact first, dfg_fact second);
  dfg_fact (*across_switch) (dfg_fact first, dfg_fact second);
};

/* Solve a backward problem on DFG, into the zeroed FACTS.  The fact of a use
   may depend on those of its statement's definitions.  This needs all the
   switches, so DFG must not be compact.  */
void solve_backward (const struct dfg *dfg, const struct backward_rules *rules,
                     void *context, dfg_fact *facts, struct arena *arena);

/* Likewise on any WEB, whose uses depend on nothing.  */
void solve_web_backward (const struct web *web,
                         const struct backward_rules *rules, void *context,
                         dfg_fact *facts, struct arena *arena);

/* The simplest backward problem, which takes a compact DFG too.  Return, by
   source, whether it flows into one of USES.  CARRIERS says which uses of a
   statement flow into its first definition.  */
bool *
mark_backward (const struct dfg *dfg, struct id_list uses,
               struct id_range (*carriers) (const struct model *model,
                                            const struct statement *statement),
               struct arena *arena);

/* The combining rules of any problem whose facts are sets of bits.  */
dfg_fact fact_union (dfg_fact first, dfg_fact second);
dfg_fact meet_by_union (void *context, dfg_fact first, dfg_fact second);

#endif
