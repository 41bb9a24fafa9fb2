/* What the passes that move whole regions have in common.  */

#include "passes/edit/duplication.h"

struct seam
cut_edge (struct job *job, dfg_id edge)
{
  dfg_id before = job->host->split_edge (job->function, edge);
  return (struct seam){ before,
                        job->host->split_edge (job->function, before) };
}

bool
can_copy_block (const struct job *job, dfg_id block, uint32_t *budget)
{
  FOR_EACH_ID (statement, job->model.blocks[block])
    if ((*budget)-- == 0
        || statement_at (&job->model, statement)->flags & STATEMENT_UNIQUE)
      return false;
  FOR_EACH_IN (edge, edges_in (&job->cfg, block))
    if (job->cfg.edges.items[edge].kind != CFG_NORMAL)
      return false;
  return true;
}

bool
spend_growth (struct job *job, uint32_t size)
{
  if (size > job->growth)
    return false;
  job->growth -= size;
  return true;
}

id_vector
list_statements (struct job *job, struct id_list blocks)
{
  id_vector statements = { 0 };
  FOR_EACH_IN (block, blocks)
    FOR_EACH_ID (statement, job->model.blocks[block])
      PUSH (&job->scratch, statements, statement);
  return statements;
}

bool
has_side_effect (const struct model *model, dfg_id id)
{
  const struct statement *statement = statement_at (model, id);
  if (statement->kind != STATEMENT_EXPRESSION)
    return statement->kind == STATEMENT_OPAQUE;
  bool sets_errno
      = statement->references.first < statement->references.end
        && model->references.items[statement->references.first].flags
               & REFERENCE_ERRNO;
  return statement->flags & STATEMENT_BARRIER && !sets_errno;
}

bool
is_in_fallback (const struct job *job, dfg_id loop)
{
  /* Deeper nests are too large to have been copied.  */
  enum
  {
    DEEPEST = 16
  };
  for (unsigned depth = 0; loop != NO_ID && depth < DEEPEST;
       loop = job->nest->loops.items[loop].outer, depth++)
    if (loop_has (job, loop, LOOP_FALLBACK))
      return true;
  return false;
}
