/* Control dependence (Ferrante et al., section 3.1), factored by regions
   (Johnson and Pingali, section 3.1).

     if (p)
       {
         a;                 The chain of a and c is controlled by the true
         if (q)             edge of p, and that of b by the true edge of q.
           b;
         c;
       }

   An edge controls the blocks that post-dominate its head, up to but not
   including the post-dominator of its branch.  Ferrante et al. find them by
   walking up the post-dominator tree (section 3.1.1).  Here that walk takes a
   whole chain at each step, which is right because the arcs of a chain run
   equally often, and so have the same control dependences.

   The walk thus never enters a region.  It would miss what runs whenever a
   region does, such as the header of a loop; such a chain is marked as
   inheriting the control dependences of the chain around its region.  */

#include "analysis/control/control-dependence.h"

/* The block that every path from NODE enters next.  */
static dfg_id
block_after (const struct control *control, dfg_id node)
{
  dfg_id block = node / 2;
  return node == merge_node (block) ? block
                                    : control->post_dominators->parent[block];
}

static dfg_id
block_after_chain (const struct control *control,
                   const struct regions *regions, dfg_id chain)
{
  struct id_list arcs = group (&regions->chains, chain);
  return block_after (control,
                      arc_head (regions->cfg, arcs.items[arcs.count - 1]));
}

static dfg_id
first_block (const struct cfg *cfg, dfg_id arc)
{
  return arc_is_body (cfg, arc) ? arc_block (cfg, arc)
                                : cfg->edges.items[arc].to;
}

/* Mark the chains that hold a block, and whose start post-dominates the entry
   of their region.  */
static void
find_inheriting_chains (struct control *control, const struct regions *regions)
{
  const struct cfg *cfg = regions->cfg;
  for (dfg_id chain = 1; chain < regions->chains.count; chain++)
    {
      dfg_assert (regions->parent[chain] != NO_ID);
      dfg_id first = chain_first_arc (regions, chain);
      bool holds_code
          = arc_is_body (cfg, first) || regions->next_in_chain[first] != NO_ID;
      control->inherits[chain]
          = holds_code
            && dominates (control->post_dominators, first_block (cfg, first),
                          first_block (cfg, regions->parent[chain]));
    }
}

static void *
find_control_dependences (const struct dfg_function *function,
                          struct arena *arena)
{
  const struct cfg *cfg = &function->cfg;
  const struct regions *regions = &function->regions;
  struct control *control = NEW_ARRAY (arena, struct control, 1);
  control->post_dominators = post_dominators_of (function);
  control->inherits = NEW_ARRAY (arena, bool, regions->chains.count);
  id_vector chains = { 0 };
  id_vector edges = { 0 };
  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    {
      dfg_id chain = regions->chain[edge];
      dfg_id limit
          = control->post_dominators->parent[cfg->edges.items[edge].from];
      dfg_assert (limit != NO_ID);
      /* The only exit of a loop decides nothing.  */
      bool inevitable = cfg->edges.items[edge].to == limit
                        && regions->next_in_chain[edge] != NO_ID;
      for (bool more = chain_first_arc (regions, chain) == edge && !inevitable;
           more;)
        {
          PUSH (arena, chains, chain);
          PUSH (arena, edges, edge);
          dfg_id next = block_after_chain (control, regions, chain);
          chain = regions->chain[body_arc (cfg, next)];
          more = next != limit;
        }
    }
  control->controllers
      = group_values (arena, chains, edges, regions->chains.count);
  find_inheriting_chains (control, regions);
  return control;
}

const struct control *
control_dependences (const struct dfg_function *function)
{
  static const struct analysis analysis
      = { .needs_only_cfg = true, .compute = find_control_dependences };
  return cached_analysis (function, &analysis);
}
