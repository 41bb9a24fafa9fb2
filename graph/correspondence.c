/* Confining edits of edges to single-entry single-exit regions.

     a = f ();                a = f ();           Deciding the branch changes
     if (1) x = 2;            x = 2;              the region between the two
     else x = 3;                                  calls.  a bypasses it, before
     g (a, x);                g (a, x);           and after.

   A variable that a region does not mention is unaffected by whatever happens
   to the edges in there (Johnson and Pingali, section 3.2).  So this file does
   not follow the edits, be they a branch decided or a loop peeled, rotated or
   unrolled.  It compares the two graphs:

   - Blocks are paired by the statements that they have kept, and those without
     any by their predecessors.  That is a guess, which the rest checks.
   - A merge or a switch is intact if all its arcs are paired, in order.
   - Around each other node lies a smallest region whose entry and exit are
     paired, and enclosed a region in the former graph too.
   - What is outside those regions must have been outside before, and be all
     that was.  */

#include "graph/correspondence.h"

/* The ranks of a region's entry and exit.  */
struct stretch
{
  uint32_t entry, exit;
};

struct comparison
{
  const struct regions *regions, *former;
  dfg_id *former_arc;              /* By arc, or NO_ID.  */
  dfg_id *previous_in_chain;       /* Likewise.  */
  bool *is_taken;                  /* By former block.  */
  VECTOR (struct stretch) changed; /* In ascending order.  */
  struct arena *arena;
};

static dfg_id
former_block_of (const struct comparison *comparison, dfg_id block)
{
  dfg_id arc
      = comparison->former_arc[body_arc (comparison->regions->cfg, block)];
  return arc == NO_ID ? NO_ID : arc_block (comparison->former->cfg, arc);
}

static void
pair_blocks (struct comparison *comparison, dfg_id block, dfg_id former)
{
  if (former_block_of (comparison, block) != NO_ID
      || comparison->is_taken[former])
    return;
  comparison->is_taken[former] = true;
  comparison->former_arc[body_arc (comparison->regions->cfg, block)]
      = body_arc (comparison->former->cfg, former);
}

static void
pair_by_statements (struct comparison *comparison, const struct model *model,
                    const struct model *former)
{
  pair_blocks (comparison, CFG_ENTRY, CFG_ENTRY);
  pair_blocks (comparison, CFG_EXIT, CFG_EXIT);
  for (uint32_t i = 0; i < model->kept.count; i++)
    {
      struct kept_run run = model->kept.items[i];
      for (uint32_t j = 0; j < run.count; j++)
        pair_blocks (comparison, statement_at (model, run.first + j)->block,
                     statement_at (former, run.former_first + j)->block);
    }
}

/* Pair the edges that leave BLOCK, if all of them lead where they did.  */
static void
pair_edges (struct comparison *comparison, dfg_id block)
{
  const struct cfg *cfg = comparison->regions->cfg;
  const struct cfg *former = comparison->former->cfg;
  if (former_block_of (comparison, block) == NO_ID)
    return;
  struct id_list now = edges_out (cfg, block);
  struct id_list then
      = edges_out (former, former_block_of (comparison, block));
  if (now.count != then.count)
    return;
  for (uint32_t i = 0; i < now.count; i++)
    {
      dfg_id to = cfg->edges.items[now.items[i]].to;
      dfg_id former_to = former->edges.items[then.items[i]].to;
      pair_blocks (comparison, to, former_to);
      if (former_block_of (comparison, to) != former_to)
        return;
    }
  for (uint32_t i = 0; i < now.count; i++)
    comparison->former_arc[now.items[i]] = then.items[i];
}

/* Whether the merge of BLOCK, or else its switch, has the arcs that it had. */
static bool
is_intact (const struct comparison *comparison, dfg_id block, bool merge)
{
  dfg_id former = former_block_of (comparison, block);
  if (former == NO_ID)
    return false;
  struct id_list now = merge ? edges_in (comparison->regions->cfg, block)
                             : edges_out (comparison->regions->cfg, block);
  struct id_list then = merge ? edges_in (comparison->former->cfg, former)
                              : edges_out (comparison->former->cfg, former);
  bool same = now.count == then.count;
  for (uint32_t i = 0; same && i < now.count; i++)
    same = comparison->former_arc[now.items[i]] == then.items[i];
  return same;
}

static bool
enclosed_region (const struct comparison *comparison, dfg_id entry,
                 dfg_id exit)
{
  const struct regions *former = comparison->former;
  entry = comparison->former_arc[entry];
  exit = comparison->former_arc[exit];
  return former->chain[entry] == former->chain[exit]
         && former->rank[entry] < former->rank[exit];
}

/* The smallest stretch that holds the region REGION, and was a region before
   too.  The whole function always is one.  */
static struct stretch
widen (const struct comparison *comparison, dfg_id region)
{
  const struct regions *regions = comparison->regions;
  for (; region != NO_ID; region = regions->parent[regions->chain[region]])
    {
      dfg_id entry = region;
      dfg_id exit = regions->next_in_chain[region];
      while (entry != NO_ID && comparison->former_arc[entry] == NO_ID)
        entry = comparison->previous_in_chain[entry];
      while (exit != NO_ID && comparison->former_arc[exit] == NO_ID)
        exit = regions->next_in_chain[exit];
      if (entry != NO_ID && exit != NO_ID
          && enclosed_region (comparison, entry, exit))
        return (struct stretch){ regions->rank[entry], regions->rank[exit] };
    }
  return (struct stretch){ 0, arc_count (regions->cfg) - 1 };
}

/* Add a stretch around the merge of BLOCK, or else its switch.  Blocks come in
   layout order.  */
static void
cover_node (struct comparison *comparison, dfg_id block, bool merge)
{
  const struct regions *regions = comparison->regions;
  dfg_id body = body_arc (regions->cfg, block);
  uint32_t count = comparison->changed.count;
  if (count
      && regions->rank[body]
             < comparison->changed.items[count - 1].exit + merge)
    return;
  dfg_id region = merge ? comparison->previous_in_chain[body]
                  : regions->next_in_chain[body] == NO_ID ? NO_ID
                                                          : body;
  struct stretch stretch = widen (
      comparison,
      region == NO_ID ? regions->parent[regions->chain[body]] : region);
  while (comparison->changed.count
         && comparison->changed.items[comparison->changed.count - 1].entry
                >= stretch.entry)
    comparison->changed.count--;
  PUSH (comparison->arena, comparison->changed, stretch);
}

/* Fill in RESULT for what is outside the changed stretches.  Return whether
   that is all that was outside them.  */
static bool
map_outside (const struct comparison *comparison,
             struct correspondence *result)
{
  const struct regions *regions = comparison->regions;
  const struct regions *former = comparison->former;
  uint32_t outside = 0;
  uint32_t former_inside = 0;
  bool *was_inside
      = NEW_ARRAY (comparison->arena, bool, arc_count (former->cfg));
  for (uint32_t i = 0; i < comparison->changed.count; i++)
    {
      struct stretch stretch = comparison->changed.items[i];
      uint32_t exit
          = former
                ->rank[comparison->former_arc[regions->layout[stretch.exit]]];
      uint32_t former_rank
          = former
                ->rank[comparison->former_arc[regions->layout[stretch.entry]]];
      for (; ++former_rank < exit; former_inside++)
        {
          if (was_inside[former->layout[former_rank]])
            return false;
          was_inside[former->layout[former_rank]] = true;
        }
    }

  const struct stretch *next = comparison->changed.items;
  uint32_t left = comparison->changed.count;
  bool is_exit = false;
  for (uint32_t rank = 0; rank < arc_count (regions->cfg); outside++)
    {
      dfg_id arc = regions->layout[rank];
      dfg_id former_arc = comparison->former_arc[arc];
      if (former_arc == NO_ID || was_inside[former_arc])
        return false;
      result->new_arc[former_arc] = is_exit ? NO_ID : arc;
      if (arc_is_body (regions->cfg, arc))
        result->former_block[arc_block (regions->cfg, arc)]
            = arc_block (former->cfg, former_arc);
      is_exit = left && next->entry == rank;
      left -= is_exit;
      rank = is_exit ? next++->exit : rank + 1;
    }
  /* The bodies of the entry and the exit are always outside.  */
  return left == 0 && outside > 2
         && outside + former_inside == arc_count (former->cfg);
}

bool
find_correspondence (struct correspondence *result, const struct dfg *former,
                     const struct dfg *dfg, struct arena *arena)
{
  const struct regions *regions = dfg->regions;
  uint32_t arcs = arc_count (dfg->cfg);
  struct comparison comparison
      = { regions,
          former->regions,
          new_id_map (arena, arcs),
          new_id_map (arena, arcs),
          NEW_ARRAY (arena, bool, former->cfg->block_count),
          .arena = arena };
  for (dfg_id arc = 0; arc < arcs; arc++)
    if (regions->next_in_chain[arc] != NO_ID)
      comparison.previous_in_chain[regions->next_in_chain[arc]] = arc;
  pair_by_statements (&comparison, dfg->model, former->model);
  for (uint32_t i = 0; i < dfg->cfg->block_count; i++)
    pair_edges (&comparison, regions->blocks[i]);
  for (uint32_t i = 0; i < dfg->cfg->block_count; i++)
    for (int merge = 1; merge >= 0; merge--)
      if (!is_intact (&comparison, regions->blocks[i], merge))
        cover_node (&comparison, regions->blocks[i], merge);

  *result
      = (struct correspondence){ new_id_map (arena, dfg->cfg->block_count),
                                 new_id_map (arena, arc_count (former->cfg)) };
  return map_outside (&comparison, result);
}
