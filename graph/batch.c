/* Where the variables of a compact web need ports.

   A switch has one if its branch tests the variable, and a merge if different
   sources meet there.  Those merges are the iterated dominance frontier of the
   assignments and tests (Cytron et al.):

     x = 1;
     if (p)
       x = 2;           The frontier of this block
     if (q)             is this one: x has a port here.
       y = 3;           The climb from the use never comes to this block,
     return x;          and takes no notice of y's merge.

   Most of a frontier is dead.  So as in graph/web-builder.c, a port is placed
   only when a head finds it.  The source of a head is at the nearest block
   above it in the dominator tree that has an assignment or one of those ports,
   and the climb there passes by all that does not dominate the head.  The
   inputs of a port are heads in their turn.

   Both steps do the same for every variable, so they take 64 at a time.  One
   that merely passes a block costs a bit there.  A set only grows, so no block
   is visited more than 64 times; in the order of the tree, most are once.  */

#include "graph/batch.h"

void
batch_start (struct batch *batch, const struct regions *regions,
             const struct frontiers *frontiers, struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  *batch = (struct batch){
    .cfg = cfg,
    .regions = regions,
    .frontiers = frontiers,
    .arena = arena,
    .blocks = NEW_ARRAY (arena, struct batch_block, cfg->block_count),
    .arcs = NEW_ARRAY (arena, struct batch_arc, arc_count (cfg)),
    .spreading = worklist_start (arena, cfg->block_count),
    .climbing = worklist_start (arena, cfg->block_count),
    .sorting = worklist_start (arena, cfg->block_count),
  };
  EXPECT (arena, batch->mentions, 2 * cfg->block_count);
  EXPECT (arena, batch->arcs_with_ports, arc_count (cfg) + 1);
  EXPECT (arena, batch->sites, cfg->block_count);
  EXPECT (arena, batch->climbed, cfg->block_count);
  batch->mentions.count = 1;
}

/* Of the definitions in one block, only the last is seen from outside.  */
void
batch_add_definitions (struct batch *batch, uint32_t member,
                       const struct events *definitions)
{
  const struct dominated_block *places = batch->frontiers->blocks;
  struct worklist spreading = batch->spreading;
  uint32_t next = batch->mentions.count;
  (void)EXTEND (batch->arena, batch->mentions, definitions->count);
  uint32_t rank = NO_ID;
  for (uint32_t i = definitions->count; i-- > 0;)
    {
      if (point_rank (definitions->points[i]) == rank)
        continue;
      rank = point_rank (definitions->points[i]);
      dfg_id block = point_block (batch->regions, definitions->points[i]);
      struct batch_block *sets = &batch->blocks[block];
      batch->mentions.items[next]
          = (struct mention){ member, definitions->ids[i], sets->definitions };
      sets->definitions = next++;
      sets->defined |= (member_set)1 << member;
      worklist_add (&spreading, places[block].order);
    }
  batch->mentions.count = next;
  batch->spreading = spreading;
}

void
batch_add_tests (struct batch *batch, uint32_t member, struct id_list edges)
{
  FOR_EACH_IN (edge, edges)
    {
      if (!batch->arcs[edge].tested)
        PUSH (batch->arena, batch->tested_edges, edge);
      batch->arcs[edge].tested |= (member_set)1 << member;
    }
}

void
batch_add_uses (struct batch *batch, uint32_t member, struct id_list uses,
                const dfg_id *blocks)
{
  const struct dominated_block *places = batch->frontiers->blocks;
  uint32_t last = batch->cfg->block_count - 1;
  struct worklist climbing = batch->climbing;
  uint32_t next = batch->mentions.count;
  struct mention *mention = EXTEND (batch->arena, batch->mentions, uses.count);
  for (uint32_t i = 0; i < uses.count; i++)
    {
      dfg_id block = blocks[i];
      struct batch_block *sets = &batch->blocks[block];
      *mention++ = (struct mention){ member, uses.items[i], sets->uses };
      sets->uses = next++;
      sets->used |= (member_set)1 << member;
      worklist_add (&climbing, last - places[block].order);
    }
  batch->climbing = climbing;
}

/* Whatever gets a new source in a block is merged all over its frontier.  */
static void
find_merges (struct batch *batch)
{
  const struct frontiers *frontiers = batch->frontiers;
  const struct dominated_block *places = frontiers->blocks;
  struct batch_block *blocks = batch->blocks;
  struct worklist spreading = batch->spreading;
  FOR_EACH_IN (edge, batch->tested_edges)
    {
      dfg_id block = batch->cfg->edges.items[edge].to;
      if (places[block].entry != edge)
        blocks[block].merged |= batch->arcs[edge].tested;
      worklist_add (&spreading, places[block].order);
    }
  for (dfg_id order; (order = worklist_take (&spreading)) != NO_ID;)
    {
      dfg_id block = frontiers->preorder[order];
      struct batch_block *sets = &blocks[block];
      PUSH (batch->arena, batch->sites, block);
      sets->merged |= sets->defined & -(member_set)places[block].heads_loop;
      member_set members = sets->defined | sets->merged;
      if (places[block].entry != NO_ID)
        members |= batch->arcs[places[block].entry].tested;
      struct id_list merges = group (&frontiers->merges, block);
      FOR_EACH_IN (merge, merges)
        {
          worklist_add_if (&spreading, places[merge].order,
                           members & ~blocks[merge].merged);
          blocks[merge].merged |= members;
        }
    }
  /* Start counts as a merge.  */
  blocks[CFG_ENTRY].merged = ~(member_set)0;
}

/* The members whose sources at the start of a block are needed.  */
static inline member_set
entering (const struct batch_block *sets)
{
  return sets->used | (sets->wanted & ~sets->defined);
}

/* Heads need the sources with which MEMBERS leave BLOCK.  */
static inline void
want (struct batch *batch, struct worklist *climbing, dfg_id block,
      member_set members)
{
  uint32_t last = batch->cfg->block_count - 1;
  worklist_add_if (climbing, last - batch->frontiers->blocks[block].order,
                   members & ~batch->blocks[block].wanted);
  batch->blocks[block].wanted |= members;
}

static void
climb (struct batch *batch)
{
  const struct cfg *cfg = batch->cfg;
  const struct frontiers *frontiers = batch->frontiers;
  uint32_t last = cfg->block_count - 1;
  struct worklist climbing = batch->climbing, sorting = batch->sorting;
  for (dfg_id next; (next = worklist_take (&climbing)) != NO_ID;)
    {
      dfg_id block = frontiers->preorder[last - next];
      member_set needed = entering (&batch->blocks[block]);
      member_set merged = needed & batch->blocks[block].merged;
      worklist_add (&sorting, last - next);
      if (block == CFG_ENTRY)
        continue;
      want (batch, &climbing, frontiers->blocks[block].parent,
            needed & ~merged);
      if (!merged)
        continue;
      struct id_list edges = edges_in (cfg, block);
      FOR_EACH_IN (edge, edges)
        want (batch, &climbing, cfg->edges.items[edge].from, merged);
    }
  for (dfg_id order; (order = worklist_take (&sorting)) != NO_ID;)
    batch->climbed.items[batch->climbed.count++] = frontiers->preorder[order];
}

void
batch_place_ports (struct batch *batch)
{
  const struct cfg *cfg = batch->cfg;
  find_merges (batch);
  climb (batch);
  FOR_EACH_IN (block, batch->climbed)
    batch_add_ports (batch, body_arc (cfg, block),
                     entering (&batch->blocks[block])
                         & batch->blocks[block].merged);
  FOR_EACH_IN (edge, batch->tested_edges)
    batch_add_ports (batch, edge,
                     entering (&batch->blocks[cfg->edges.items[edge].to])
                         & batch->arcs[edge].tested);
}

void
batch_clear (struct batch *batch)
{
  batch->blocks[CFG_ENTRY].merged = 0;
  FOR_EACH_IN (block, batch->sites)
    batch->blocks[block] = (struct batch_block){ 0 };
  FOR_EACH_IN (block, batch->climbed)
    batch->blocks[block] = (struct batch_block){ 0 };
  FOR_EACH_IN (edge, batch->tested_edges)
    batch->arcs[edge].tested = 0;
  FOR_EACH_IN (arc, batch->arcs_with_ports)
    batch->arcs[arc].ports = 0;
  batch->sites.count = batch->climbed.count = 0;
  batch->tested_edges.count = batch->arcs_with_ports.count = 0;
  batch->mentions.count = 1;
  worklist_rewind (&batch->spreading);
  worklist_rewind (&batch->climbing);
}
