/* Bypassing a region whose results are known.

     REGION;  (assigns x)            REGION;  t = x;
     ...                  becomes    ...
     REGION;                         x = t;

   The variables that carry the results are new, so nothing else can assign
   them on the way.  The second region is only cut off here.  The commit
   deletes it.  */

#include "passes/edit/bypass.h"

#include "passes/edit/duplication.h"

id_vector
save_variables (struct dfg_function *function, struct id_list variables,
                struct id_list exits)
{
  id_vector saved = { 0 };
  FOR_EACH_IN (variable, variables)
    {
      dfg_id shadow = edit_new_shadow (function, variable);
      FOR_EACH_IN (edge, exits)
        edit_insert_copy (function, edge, shadow, variable_operand (variable));
      PUSH (function->scratch, saved, shadow);
    }
  return saved;
}

void
bypass_region (struct dfg_function *function,
               const struct region_summary *region, struct id_list saved)
{
  dfg_assert (region->exits.count > 0);
  dfg_assert (saved.count == region->outputs.count);
  dfg_id onward = cut_edge (function, region->exits.items[0]).after;
  dfg_id edge = region->entry;
  /* A conditional starts in the middle of a block, with its branch.  */
  if (region->branch != NO_ID)
    {
      edge = edges_out (&function->cfg, arc_block (&function->cfg, edge))
                 .items[0];
      edit_resolve_branch (function, region->branch, edge);
    }
  edge = cut_edge (function, edge).before;
  for (uint32_t i = 0; i < saved.count; i++)
    edit_insert_copy (function, edge, region->outputs.items[i],
                      variable_operand (saved.items[i]));
  edit_redirect (function, edge, onward);
}
