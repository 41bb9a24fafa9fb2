/* Each loop is collected backwards from its latches, inner loops first.  A
   finished loop then counts as its header alone.  */

#include "analysis/loops/natural-loops.h"

static void
add_loop_if_header (struct nest *nest, dfg_id block, struct arena *arena)
{
  const struct cfg *cfg = nest->regions->cfg;
  struct natural_loop loop = { .header = block, .outer = NO_ID };
  uint32_t entries = 0;
  uint32_t latches = 0;
  FOR_EACH_IN (edge, edges_in (cfg, block))
    if (dominates (&nest->dominators, block, cfg->edges.items[edge].from))
      loop.latch = latches++ ? NO_ID : edge;
    else
      loop.entry = entries++ ? NO_ID : edge;
  if (!latches)
    return;
  nest->innermost[block] = nest->loops.count;
  PUSH (arena, nest->loops, loop);
}

static void
collect_blocks (struct nest *nest, dfg_id loop, dfg_id *collapsed,
                id_vector *stack, struct arena *arena)
{
  const struct cfg *cfg = nest->regions->cfg;
  dfg_id header = nest->loops.items[loop].header;
  PUSH (arena, *stack, header);
  while (stack->count)
    {
      struct id_list edges = edges_in (cfg, POP (*stack));
      FOR_EACH_IN (edge, edges)
        {
          dfg_id block = find_set (collapsed, cfg->edges.items[edge].from);
          if (block == header || !dominates (&nest->dominators, header, block))
            continue;
          if (nest->innermost[block] == NO_ID)
            nest->innermost[block] = loop;
          else
            nest->loops.items[nest->innermost[block]].outer = loop;
          collapsed[block] = header;
          PUSH (arena, *stack, block);
        }
    }
}

/* An edge leaves the loops around its tail but for those around its head,
   whose own loop it may only be entering.  */
static void
count_exits (struct nest *nest)
{
  const struct cfg *cfg = nest->regions->cfg;
  struct natural_loop *loops = nest->loops.items;
  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    {
      dfg_id left = nest->innermost[cfg->edges.items[edge].from];
      dfg_id kept = nest->innermost[cfg->edges.items[edge].to];
      if (left == NO_ID)
        continue;
      if (kept != NO_ID && !loop_encloses (nest, kept, left))
        kept = loops[kept].outer;
      loops[left].exit_count++;
      if (kept != NO_ID)
        loops[kept].exit_count--;
    }
  for (dfg_id loop = nest->loops.count; loop-- > 0;)
    if (loops[loop].outer != NO_ID)
      loops[loops[loop].outer].exit_count += loops[loop].exit_count;
}

void
nest_build (struct nest *nest, const struct regions *regions,
            struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  *nest = (struct nest){ regions, find_dominator_tree (cfg, false, arena),
                         .innermost = new_id_map (arena, cfg->block_count) };
  for (uint32_t i = 0; i < cfg->block_count; i++)
    add_loop_if_header (nest, regions->blocks[i], arena);

  uint32_t count = nest->loops.count;
  dfg_id *collapsed = new_id_map (arena, cfg->block_count);
  dfg_id *outer = NEW_ARRAY (arena, dfg_id, count);
  id_vector stack = { 0 };
  for (dfg_id loop = count; loop-- > 0;)
    collect_blocks (nest, loop, collapsed, &stack, arena);
  for (dfg_id loop = 0; loop < count; loop++)
    outer[loop] = nest->loops.items[loop].outer;
  const struct id_range *subtrees = number_forest (arena, outer, count);
  for (dfg_id loop = 0; loop < count; loop++)
    nest->loops.items[loop].subtree = subtrees[loop];

  id_vector numbers = { 0 };
  id_vector blocks = { 0 };
  for (uint32_t i = 0; i < cfg->block_count; i++)
    if (nest->innermost[regions->blocks[i]] != NO_ID)
      {
        PUSH (arena, numbers,
              subtrees[nest->innermost[regions->blocks[i]]].first);
        PUSH (arena, blocks, regions->blocks[i]);
      }
  nest->blocks = group_values (arena, numbers, blocks, count);
  count_exits (nest);
}

dfg_id
loop_exit_from (const struct nest *nest, dfg_id loop, dfg_id block)
{
  const struct cfg *cfg = nest->regions->cfg;
  struct id_list edges = edges_out (cfg, block);
  dfg_id exit = NO_ID;
  FOR_EACH_IN (edge, edges)
    {
      if (edges.count != 2 || cfg->edges.items[edge].kind != CFG_NORMAL)
        return NO_ID;
      if (!loop_contains (nest, loop, cfg->edges.items[edge].to))
        exit = edge;
    }
  return exit;
}
