/* What the passes that move whole regions have in common.  */

#include "passes/edit/duplication.h"

/* The fixed part lets a small function have its loops copied too, and the
   other keeps growth linear.  */
DEFINE_LIMIT (MAX_GROWTH, 600,
              "copied statements, and a quarter of the function");

struct seam
cut_edge (struct dfg_function *function, dfg_id edge)
{
  dfg_id before = edit_split_edge (function, edge);
  return (struct seam){ before, edit_split_edge (function, before) };
}

bool
can_copy_block (const struct dfg_function *function, dfg_id block)
{
  FOR_EACH_ID (statement, function->model.blocks[block])
    if (statement_at (&function->model, statement)->flags & STATEMENT_UNIQUE)
      return false;
  FOR_EACH_IN (edge, edges_in (&function->cfg, block))
    if (function->cfg.edges.items[edge].kind != CFG_NORMAL)
      return false;
  return true;
}

uint32_t
growth_budget (const struct dfg_function *function)
{
  return function->traits.level == LEVEL_SIZE
             ? 0
             : MAX_GROWTH + function->model.statements.count / 4;
}

bool
spend_growth (struct job *job, uint32_t size)
{
  if (size > job->growth
      && (job->function->traits.level == LEVEL_SIZE
          || LIMIT_REACHED (job->function, MAX_GROWTH)))
    return false;
  job->growth -= size;
  return true;
}
