/* The two stages of partial-redundancy elimination, and what they have in
   common.  */

#ifndef DFG_PASSES_PRE_PRE_H
#define DFG_PASSES_PRE_PRE_H

#include "analysis/dataflow/lazy-code-motion.h"
#include "analysis/dataflow/warnings.h"
#include "analysis/values/value-numbering.h"
#include "passes/edit/job.h"

/* What the pass counts.  */
enum
{
  EXPRESSION_SHARED
};

/* The first leaves to the second what needs no more than value numbers.  */
void share_by_name (struct job *job);
void share_by_value (struct job *job);

/* Whether STATEMENT is an expression that either stage may move or replace. */
bool may_be_shared (const struct job *job, const struct inspection *inspection,
                    dfg_id statement);

/* Return a placement problem for STATEMENTS, which compute one expression and
   are in layout order.  The caller adds the kills.  */
struct placement list_computations (const struct job *job,
                                    struct id_list statements,
                                    struct arena *arena);

/* Begin the transformation that PLACEMENT describes.  Return a statement that
   it makes redundant, or NO_ID if it is not allowed.  */
dfg_id begin_sharing (struct job *job, struct id_list statements,
                      const struct placement *placement);

#endif
