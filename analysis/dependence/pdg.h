/* The data dependences of the program dependence graph, from statement to
   statement.  Its control dependences are those of
   analysis/control/control-dependence.h.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_PDG_H
#define DFG_ANALYSIS_DEPENDENCE_PDG_H

#include "analysis/dependence/accesses.h"

enum dependence_kind
{
  DEPENDENCE_FLOW,
  DEPENDENCE_ANTI,
  DEPENDENCE_OUTPUT,
  DEPENDENCE_CONTROL /* Only in dumps.  */
};

extern const char *const dependence_names[];

struct data_dependence
{
  enum dependence_kind kind;
  dfg_id from, to; /* Statements; FROM is NO_ID for start.  */
  dfg_id variable;
  dfg_id loop;      /* That carries it, or NO_ID.  */
  int64_t distance; /* Or zero, if unknown.  */
};

struct pdg
{
  VECTOR (struct data_dependence) dependences;
};

/* List the data dependences of FUNCTION; with FLOW_ONLY, just those from
   writes to reads.  A call that may write all of memory hides the accesses
   before it, so that later ones depend on the call alone.  */
struct pdg find_data_dependences (const struct dfg_function *function,
                                  bool flow_only);

/* The statement whose outcome selects EDGE, or NO_ID.  */
static inline dfg_id
deciding_statement (const struct dfg_function *function, dfg_id edge)
{
  struct id_range statements
      = function->model.blocks[function->cfg.edges.items[edge].from];
  return statements.first < statements.end ? statements.end - 1 : NO_ID;
}

#endif
