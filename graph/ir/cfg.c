/* Completing a control-flow graph.  Regions exist only where every block lies
   on a path from the entry to the exit (Johnson and Pingali, definition 1),
   and real functions break that rule in two ways:

     if (p)                      for (;;)
       abort ();                   work ();

   The block that calls abort, and one block of the endless loop, each get a
   virtual edge to the exit.  Control never takes such an edge, so it adds
   paths that an analysis may consider, but takes none away.  */

#include "graph/ir/cfg.h"

dfg_id
cfg_add_edge (struct cfg *cfg, dfg_id from, dfg_id to, enum cfg_edge_kind kind)
{
  PUSH (cfg->arena, cfg->edges, (struct cfg_edge){ from, to, kind, false });
  return cfg->edges.count - 1;
}

static void
index_edges (struct cfg *cfg)
{
  uint32_t count = cfg->edges.count;
  dfg_id *ends = NEW_ARRAY (cfg->arena, dfg_id, count);
  for (dfg_id edge = 0; edge < count; edge++)
    ends[edge] = cfg->edges.items[edge].from;
  cfg->successors = group_by (cfg->arena, ends, count, cfg->block_count);
  for (dfg_id edge = 0; edge < count; edge++)
    ends[edge] = cfg->edges.items[edge].to;
  cfg->predecessors = group_by (cfg->arena, ends, count, cfg->block_count);
}

/* Sort the blocks into reverse postorder.  The exit is put last beforehand, so
   the order still holds once virtual edges lead there.  Later successors are
   searched first, which puts a then-arm before its else-arm.  */
static void
order_blocks (struct cfg *cfg, dfg_id *stack)
{
  uint32_t unplaced = cfg->block_count;
  uint32_t *edges_left = new_id_map (cfg->arena, cfg->block_count);
  cfg->reverse_postorder = NEW_ARRAY (cfg->arena, dfg_id, unplaced);
  cfg->reverse_postorder[--unplaced] = CFG_EXIT;
  edges_left[CFG_EXIT] = 0;
  edges_left[CFG_ENTRY] = edges_out (cfg, CFG_ENTRY).count;

  uint32_t depth = 0;
  stack[depth++] = CFG_ENTRY;
  while (depth)
    {
      dfg_id block = stack[depth - 1];
      if (edges_left[block] == 0)
        {
          cfg->reverse_postorder[--unplaced] = block;
          depth--;
          continue;
        }
      dfg_id edge = edges_out (cfg, block).items[--edges_left[block]];
      dfg_id next = cfg->edges.items[edge].to;
      if (edges_left[next] == NO_ID)
        {
          edges_left[next] = edges_out (cfg, next).count;
          stack[depth++] = next;
        }
    }
  /* Otherwise the host has described an unreachable block.  */
  dfg_assert (unplaced == 0);
}

/* Mark BLOCK and all blocks that lead to it.  STACK has room for every
   block.  */
static void
mark_ancestors (const struct cfg *cfg, dfg_id block, bool *marked,
                dfg_id *stack)
{
  uint32_t depth = 0;
  marked[block] = true;
  stack[depth++] = block;
  while (depth)
    {
      struct id_list edges = edges_in (cfg, stack[--depth]);
      FOR_EACH_IN (edge, edges)
        {
          dfg_id from = cfg->edges.items[edge].from;
          if (!marked[from])
            {
              marked[from] = true;
              stack[depth++] = from;
            }
        }
    }
}

void
cfg_finish (struct cfg *cfg)
{
  dfg_assert (cfg->block_count > CFG_EXIT);
  dfg_id *stack = NEW_ARRAY (cfg->arena, dfg_id, cfg->block_count);
  bool *reaches_exit = NEW_ARRAY (cfg->arena, bool, cfg->block_count);
  uint32_t real_edge_count = cfg->edges.count;
  index_edges (cfg);
  dfg_assert (edges_in (cfg, CFG_ENTRY).count == 0
              && edges_out (cfg, CFG_EXIT).count == 0);
  order_blocks (cfg, stack);
  mark_ancestors (cfg, CFG_EXIT, reaches_exit, stack);

  /* The first round serves the dead ends, since a loop that leads to one needs
     no edge of its own.  The second serves each endless loop, at its last
     block.  */
  for (int endless = 0; endless <= 1; endless++)
    for (uint32_t i = cfg->block_count; i-- > 0;)
      {
        dfg_id block = cfg->reverse_postorder[i];
        if (!reaches_exit[block]
            && (endless || edges_out (cfg, block).count == 0))
          {
            cfg_add_edge (cfg, block, CFG_EXIT, CFG_VIRTUAL);
            mark_ancestors (cfg, block, reaches_exit, stack);
          }
      }
  if (cfg->edges.count > real_edge_count)
    index_edges (cfg);
}
