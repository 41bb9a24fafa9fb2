/* Dominance frontiers (Cytron et al., 1991), by the method of Cooper, Harvey
   and Kennedy (2001).

     A: if (p)
     B:   if (q)            The frontier of C is D, and that of B and D is E.
     C:     x = 1;          So the value that C gives x meets another at D,
     D:   y = 2;            and the result of that meets a third at E.
     E: return x;

   The immediate dominator of a block is the nearest common ancestor of its
   predecessors.  A dominator comes first in the layout, so that is found by
   climbing from whichever block is later.  One sweep is enough unless a cycle
   has two entries.  The blocks that the climbs pass have the merge in their
   frontiers.

   This takes a few steps for each edge of a real function, but a ladder of
   jumps has frontiers of quadratic size.  So the effort is bounded, and the
   caller must be able to do without.  analysis/control/dominators.c always
   answers, at several times the usual cost.  */

#include "graph/regions/frontiers.h"

struct search
{
  const struct regions *regions;
  const uint32_t *rank; /* By block.  */
  struct dominated_block *blocks;
  int64_t effort_left;

  struct arena scratch;
  id_vector members, merges; /* Each merge is in its member's frontier.  */
  dfg_id *latest_merge;      /* By block.  */
};

static dfg_id
common_dominator (struct search *search, dfg_id first, dfg_id second)
{
  for (; first != second; search->effort_left--)
    if (search->rank[first] > search->rank[second])
      first = search->blocks[first].parent;
    else
      second = search->blocks[second].parent;
  return first;
}

/* Find each block's parent from those of its predecessors, leaving out the
   ones that have none yet.  Return whether any has changed.  */
static bool
sweep (struct search *search)
{
  const struct cfg *cfg = search->regions->cfg;
  bool changed = false;
  search->effort_left -= cfg->edges.count;
  for (uint32_t i = 1; i + 1 < cfg->block_count && search->effort_left > 0;
       i++)
    {
      dfg_id block = search->regions->blocks[i];
      dfg_id parent = NO_ID;
      FOR_EACH_IN (edge, edges_in (cfg, block))
        {
          dfg_id from = cfg->edges.items[edge].from;
          if (from == CFG_ENTRY || search->blocks[from].parent != NO_ID)
            parent = parent == NO_ID ? from
                                     : common_dominator (search, parent, from);
        }
      changed |= parent != search->blocks[block].parent;
      search->blocks[block].parent = parent;
    }
  return changed;
}

/* Climb from the predecessors of MERGE to its parent, and note MERGE for the
   frontier of each block on the way.  Return false if some way misses the
   parent, which is then not final yet.  */
static bool
climb_from (struct search *search, dfg_id merge)
{
  const struct cfg *cfg = search->regions->cfg;
  struct dominated_block *place = &search->blocks[merge];
  uint32_t entry_count = 0;
  FOR_EACH_IN (edge, edges_in (cfg, merge))
    {
      dfg_id above = cfg->edges.items[edge].from;
      if (above == place->parent)
        {
          place->entry = edge;
          entry_count++;
        }
      for (; above != place->parent && search->latest_merge[above] != merge;
           above = search->blocks[above].parent, search->effort_left--)
        {
          if (search->rank[above] < search->rank[place->parent])
            return false;
          search->latest_merge[above] = merge;
          place->heads_loop |= above == merge;
          if (above == merge)
            continue;
          entry_count += search->blocks[above].parent == place->parent;
          PUSH (&search->scratch, search->members, above);
          PUSH (&search->scratch, search->merges, merge);
        }
    }
  if (entry_count != 1)
    place->entry = NO_ID;
  return true;
}

/* Find the rest from the parents, or return false as climb_from does.  */
static bool
list_frontiers (struct search *search)
{
  uint32_t count = search->regions->cfg->block_count;
  struct dominated_block *blocks = search->blocks;
  search->latest_merge = new_id_map (&search->scratch, count);
  search->members.count = search->merges.count = 0;
  for (uint32_t i = 1; i + 1 < count && search->effort_left > 0; i++)
    {
      dfg_id block = search->regions->blocks[i];
      blocks[block].entry = NO_ID;
      blocks[block].heads_loop = false;
      if (!climb_from (search, block))
        return false;
    }
  return true;
}

/* Give the blocks their places in the preorder, and return that.  The exit
   is a tree of its own.  */
static dfg_id *
number_tree (struct search *search, struct arena *arena)
{
  const dfg_id *layout = search->regions->blocks;
  struct dominated_block *blocks = search->blocks;
  uint32_t last = search->regions->cfg->block_count - 1;
  dfg_id *preorder = RAW_ARRAY (arena, dfg_id, last + 1);
  /* END is first the size of the subtree, and then its next free place.  */
  for (uint32_t i = last - 1; i > 0; i--)
    blocks[blocks[layout[i]].parent].end += blocks[layout[i]].end;
  blocks[CFG_ENTRY].end = 1;
  for (uint32_t i = 1; i < last; i++)
    {
      struct dominated_block *block = &blocks[layout[i]];
      block->order = blocks[block->parent].end;
      blocks[block->parent].end += block->end;
      block->end = block->order + 1;
      preorder[block->order] = layout[i];
    }
  blocks[CFG_EXIT].order = last;
  blocks[CFG_EXIT].end = last + 1;
  preorder[0] = CFG_ENTRY;
  preorder[last] = CFG_EXIT;
  return preorder;
}

struct frontiers *
find_frontiers (const struct regions *regions, uint64_t effort,
                struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  dfg_assert (regions->blocks[0] == CFG_ENTRY
              && regions->blocks[cfg->block_count - 1] == CFG_EXIT);
  struct search search
      = { regions, regions->rank + body_arc (cfg, 0),
          RAW_ARRAY (arena, struct dominated_block, cfg->block_count),
          (int64_t)effort, .scratch = { .meter = arena->meter } };
  for (dfg_id block = 0; block < cfg->block_count; block++)
    search.blocks[block]
        = (struct dominated_block){ NO_ID, 0, 1, NO_ID, false };
  EXPECT (&search.scratch, search.members, 2 * cfg->block_count);
  EXPECT (&search.scratch, search.merges, 2 * cfg->block_count);
  sweep (&search);
  if (!list_frontiers (&search))
    {
      while (sweep (&search))
        continue;
      bool is_final = list_frontiers (&search);
      dfg_assert (is_final);
    }

  struct frontiers *frontiers = NULL;
  if (search.effort_left > 0)
    {
      frontiers = RAW_ARRAY (arena, struct frontiers, 1);
      *frontiers = (struct frontiers){
        search.blocks, number_tree (&search, arena),
        group_values (arena, search.members, search.merges, cfg->block_count)
      };
    }
  arena_release (&search.scratch);
  return frontiers;
}
