/* Dominator trees (Aho et al., section 9.6.1), by Lengauer and Tarjan's
   algorithm with path compression.  Post-dominators are the dominators of the
   reversed CFG.

     a; if (p) b; else c; d;       a is the parent of b, c and d.  Among
                                   post-dominators, d is that of a, b and c.

   Blocks are numbered in depth-first order.  The semidominator of a block B is
   the lowest block with a path to B on which all the blocks in between are
   higher than B.  Semidominators are found from the highest block down.  Now
   take the path of the depth-first tree from B up to, but without, its
   semidominator S.  If no block on it has a lower semidominator, nothing
   bypasses S, which is then the immediate dominator of B.  Otherwise B has the
   same one as the block on that path whose semidominator is lowest.

   Thanks to the virtual edges, every block is reached in both directions.  */

#include "analysis/control/dominators.h"

/* But for NUMBER, the arrays are indexed by depth-first number and hold such
   numbers.  */
struct search
{
  const struct cfg *cfg;
  bool backward;
  dfg_id *number, *block;
  dfg_id *parent, *semidominator, *dominator;
  dfg_id *ancestor, *best; /* The forest of the blocks done so far.  */
  dfg_id *stack;
};

static struct id_list
edges_from (const struct cfg *cfg, dfg_id block, bool backward)
{
  return backward ? edges_in (cfg, block) : edges_out (cfg, block);
}

static dfg_id
far_end (const struct cfg *cfg, dfg_id edge, bool backward)
{
  return backward ? cfg->edges.items[edge].from : cfg->edges.items[edge].to;
}

/* Search depth first from the root.  Note in HOMEWARD the edge by which each
   block is found.  EDGES_TRIED is zeroed scratch space.  */
static void
number_blocks (struct search *search, dfg_id *homeward, uint32_t *edges_tried)
{
  dfg_id root = search->backward ? CFG_EXIT : CFG_ENTRY;
  uint32_t count = 1;
  search->number[root] = 0;
  search->block[0] = root;
  for (dfg_id current = 0; current != NO_ID;)
    {
      struct id_list edges
          = edges_from (search->cfg, search->block[current], search->backward);
      if (edges_tried[current] == edges.count)
        {
          current = search->parent[current];
          continue;
        }
      dfg_id edge = edges.items[edges_tried[current]++];
      dfg_id next = far_end (search->cfg, edge, search->backward);
      if (search->number[next] != NO_ID)
        continue;
      homeward[next] = edge;
      search->block[count] = next;
      search->parent[count] = current;
      current = search->number[next] = count++;
    }
  dfg_assert (count == search->cfg->block_count);
}

/* Return the block with the least semidominator on the forest's path up from
   ID, not counting the root, and compress that path.  */
static dfg_id
best_ancestor (struct search *search, dfg_id id)
{
  uint32_t depth = 0;
  for (dfg_id up = id; search->ancestor[up] != NO_ID
                       && search->ancestor[search->ancestor[up]] != NO_ID;
       up = search->ancestor[up])
    search->stack[depth++] = up;
  while (depth)
    {
      dfg_id lower = search->stack[--depth];
      dfg_id upper = search->ancestor[lower];
      if (search->semidominator[search->best[upper]]
          < search->semidominator[search->best[lower]])
        search->best[lower] = search->best[upper];
      search->ancestor[lower] = search->ancestor[upper];
    }
  return search->best[id];
}

static void
find_dominators (struct search *search, struct arena *arena)
{
  uint32_t count = search->cfg->block_count;
  /* By block: the list of those that it is the semidominator of.  */
  dfg_id *first_waiting = new_id_map (arena, count);
  dfg_id *next_waiting = new_id_map (arena, count);
  dfg_id *semidominator = search->semidominator;
  for (dfg_id id = 0; id < count; id++)
    semidominator[id] = search->best[id] = id;

  for (dfg_id id = count - 1; id > 0; id--)
    {
      struct id_list edges
          = edges_from (search->cfg, search->block[id], !search->backward);
      FOR_EACH_IN (edge, edges)
        {
          dfg_id from
              = search->number[far_end (search->cfg, edge, !search->backward)];
          dfg_id candidate = semidominator[best_ancestor (search, from)];
          if (candidate < semidominator[id])
            semidominator[id] = candidate;
        }
      next_waiting[id] = first_waiting[semidominator[id]];
      first_waiting[semidominator[id]] = id;

      dfg_id parent = search->ancestor[id] = search->parent[id];
      for (dfg_id waiting = first_waiting[parent]; waiting != NO_ID;
           waiting = next_waiting[waiting])
        {
          dfg_id best = best_ancestor (search, waiting);
          search->dominator[waiting]
              = semidominator[best] < semidominator[waiting] ? best : parent;
        }
      first_waiting[parent] = NO_ID;
    }
  for (dfg_id id = 1; id < count; id++)
    if (search->dominator[id] != semidominator[id])
      search->dominator[id] = search->dominator[search->dominator[id]];
}

static struct dominator_tree *
find_dominator_tree (const struct cfg *cfg, bool backward, struct arena *arena)
{
  uint32_t count = cfg->block_count;
  struct arena scratch = { .meter = arena->meter };
  struct search search = { cfg,
                           backward,
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count),
                           new_id_map (&scratch, count) };
  struct dominator_tree *tree = NEW_ARRAY (arena, struct dominator_tree, 1);
  *tree = (struct dominator_tree){ new_id_map (arena, count),
                                   new_id_map (arena, count),
                                   NEW_ARRAY (arena, struct id_range, count) };
  number_blocks (&search, tree->homeward,
                 NEW_ARRAY (&scratch, uint32_t, count));
  find_dominators (&search, &scratch);

  const struct id_range *subtrees
      = number_forest (&scratch, search.dominator, count);
  for (dfg_id id = 0; id < count; id++)
    {
      tree->subtree[search.block[id]] = subtrees[id];
      if (id)
        tree->parent[search.block[id]] = search.block[search.dominator[id]];
    }
  arena_release (&scratch);
  return tree;
}

static void *
find_forward (const struct dfg_function *function, struct arena *arena)
{
  return find_dominator_tree (&function->cfg, false, arena);
}

static void *
find_backward (const struct dfg_function *function, struct arena *arena)
{
  return find_dominator_tree (&function->cfg, true, arena);
}

const struct dominator_tree *
dominators_of (const struct dfg_function *function)
{
  static const struct analysis analysis
      = { .needs_only_cfg = true, .compute = find_forward };
  return cached_analysis (function, &analysis);
}

const struct dominator_tree *
post_dominators_of (const struct dfg_function *function)
{
  static const struct analysis analysis
      = { .needs_only_cfg = true, .compute = find_backward };
  return cached_analysis (function, &analysis);
}
