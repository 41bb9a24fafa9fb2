/* Natural loops (Aho et al., section 9.6.6).

   An edge whose head dominates its tail is a latch, and its head is a header.
   The loop of a header consists of the blocks that reach one of its latches
   without passing through it.  Two such loops are disjoint, or one lies in the
   other, so they form a forest.

     while (p)              Loop 0 has the blocks of p and a, and
       {                    contains loop 1, which has those of q and b.
         a;
         while (q)
           b;
       }

   Each loop is collected backwards from its latches.  A header comes before
   the blocks that it dominates in the layout, so taking the headers from last
   to first finishes inner loops first.  A finished loop is collapsed into its
   header by union-find, and thus no block is searched twice.

   A cycle that can be entered at several blocks (an irreducible one) has no
   header, and is no loop here.  */

#include "analysis/loops/natural-loops.h"

#include "graph/print.h"

static void
add_loop_if_header (const struct dfg_function *function,
                    struct loop_tree *tree, dfg_id block, struct arena *arena)
{
  const struct cfg *cfg = &function->cfg;
  struct natural_loop loop = { .header = block, .outer = NO_ID };
  uint32_t entries = 0;
  uint32_t latches = 0;
  FOR_EACH_IN (edge, edges_in (cfg, block))
    if (block_dominates (function, block, cfg->edges.items[edge].from))
      loop.latch = latches++ ? NO_ID : edge;
    else
      loop.entry = entries++ ? NO_ID : edge;
  if (!latches)
    return;
  tree->innermost[block] = tree->loops.count;
  PUSH (arena, tree->loops, loop);
}

/* Find the blocks and the inner loops of LOOP.  COLLAPSED is the union-find
   forest, and STACK is scratch space.  */
static void
collect_blocks (const struct dfg_function *function, struct loop_tree *tree,
                dfg_id loop, dfg_id *collapsed, id_vector *stack,
                struct arena *arena)
{
  const struct cfg *cfg = &function->cfg;
  dfg_id header = tree->loops.items[loop].header;
  PUSH (arena, *stack, header);
  while (stack->count)
    {
      struct id_list edges = edges_in (cfg, POP (*stack));
      FOR_EACH_IN (edge, edges)
        {
          dfg_id block = find_set (collapsed, cfg->edges.items[edge].from);
          if (block == header || !block_dominates (function, header, block))
            continue;
          if (tree->innermost[block] == NO_ID)
            tree->innermost[block] = loop;
          else
            tree->loops.items[tree->innermost[block]].outer = loop;
          collapsed[block] = header;
          PUSH (arena, *stack, block);
        }
    }
}

static bool
tree_encloses (const struct loop_tree *tree, dfg_id loop, dfg_id inner)
{
  struct id_range subtree = tree->loops.items[loop].subtree;
  return inner != NO_ID
         && tree->loops.items[inner].subtree.first >= subtree.first
         && tree->loops.items[inner].subtree.first < subtree.end;
}

/* An edge leaves all the loops from the innermost one around its tail up to,
   but without, the innermost one around both its ends.  So count it in the
   former, take it off the latter, and sum over the subtrees.  */
static void
count_exits (const struct cfg *cfg, struct loop_tree *tree)
{
  struct natural_loop *loops = tree->loops.items;
  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    {
      dfg_id left = tree->innermost[cfg->edges.items[edge].from];
      dfg_id kept = tree->innermost[cfg->edges.items[edge].to];
      if (left == NO_ID)
        continue;
      if (kept != NO_ID && !tree_encloses (tree, kept, left))
        kept = loops[kept].outer;
      loops[left].exit_count++;
      if (kept != NO_ID)
        loops[kept].exit_count--;
    }
  for (dfg_id loop = tree->loops.count; loop-- > 0;)
    {
      dfg_assert (loops[loop].exit_count <= cfg->edges.count);
      if (loops[loop].outer != NO_ID)
        loops[loops[loop].outer].exit_count += loops[loop].exit_count;
    }
}

static void *
find_natural_loops (const struct dfg_function *function, struct arena *arena)
{
  const struct cfg *cfg = &function->cfg;
  const struct regions *regions = &function->regions;
  struct loop_tree *tree = NEW_ARRAY (arena, struct loop_tree, 1);
  tree->innermost = new_id_map (arena, cfg->block_count);
  for (uint32_t i = 0; i < cfg->block_count; i++)
    add_loop_if_header (function, tree, regions->blocks[i], arena);

  uint32_t count = tree->loops.count;
  dfg_id *collapsed = new_id_map (arena, cfg->block_count);
  dfg_id *outer = NEW_ARRAY (arena, dfg_id, count);
  id_vector stack = { 0 };
  for (dfg_id loop = count; loop-- > 0;)
    collect_blocks (function, tree, loop, collapsed, &stack, arena);
  for (dfg_id loop = 0; loop < count; loop++)
    {
      outer[loop] = tree->loops.items[loop].outer;
      dfg_assert (outer[loop] == NO_ID || outer[loop] < loop);
    }
  const struct id_range *subtrees = number_forest (arena, outer, count);
  for (dfg_id loop = 0; loop < count; loop++)
    tree->loops.items[loop].subtree = subtrees[loop];

  id_vector numbers = { 0 };
  id_vector blocks = { 0 };
  for (uint32_t i = 0; i < cfg->block_count; i++)
    if (tree->innermost[regions->blocks[i]] != NO_ID)
      {
        PUSH (arena, numbers,
              subtrees[tree->innermost[regions->blocks[i]]].first);
        PUSH (arena, blocks, regions->blocks[i]);
      }
  tree->blocks = group_values (arena, numbers, blocks, count);
  count_exits (cfg, tree);
  return tree;
}

const struct analysis loop_analysis
    = { .needs_only_cfg = true, .compute = find_natural_loops };

bool
loop_encloses (const struct dfg_function *function, dfg_id loop, dfg_id inner)
{
  return tree_encloses (loop_tree_of (function), loop, inner);
}

struct id_list
loop_blocks (const struct dfg_function *function, dfg_id loop)
{
  const struct groups *blocks = &loop_tree_of (function)->blocks;
  struct id_range subtree = loop_at (function, loop)->subtree;
  uint32_t first = blocks->first[subtree.first];
  return (struct id_list){ blocks->members + first,
                           blocks->first[subtree.end] - first };
}

dfg_id
loop_headed_by (const struct dfg_function *function, dfg_id block)
{
  dfg_id loop = innermost_loop (function, block);
  return loop != NO_ID && loop_at (function, loop)->header == block ? loop
                                                                    : NO_ID;
}

dfg_id
loop_closed_by (const struct dfg_function *function, dfg_id edge)
{
  const struct cfg_edge *ends = &function->cfg.edges.items[edge];
  return block_dominates (function, ends->to, ends->from)
             ? innermost_loop (function, ends->to)
             : NO_ID;
}

bool
runs_each_iteration (const struct dfg_function *function, dfg_id loop,
                     dfg_id block)
{
  dfg_id latch = loop_at (function, loop)->latch;
  return latch != NO_ID
         && block_dominates (function, block,
                             function->cfg.edges.items[latch].from);
}

dfg_id
loop_exit_from (const struct dfg_function *function, dfg_id loop, dfg_id block)
{
  const struct cfg *cfg = &function->cfg;
  struct id_list edges = edges_out (cfg, block);
  dfg_id exit = NO_ID;
  FOR_EACH_IN (edge, edges)
    {
      if (edges.count != 2 || cfg->edges.items[edge].kind != CFG_NORMAL)
        return NO_ID;
      if (!loop_contains (function, loop, cfg->edges.items[edge].to))
        exit = edge;
    }
  return exit;
}

dfg_id
loop_statement (const struct dfg_function *function, dfg_id loop)
{
  dfg_id first = NO_ID;
  FOR_EACH_IN (block, loop_blocks (function, loop))
    {
      if (innermost_loop (function, block) != loop && first != NO_ID)
        break;
      if (innermost_loop (function, block) == loop
          && loop_exit_from (function, loop, block) != NO_ID
          && line_of (function, block_branch (&function->model, block)))
        return block_branch (&function->model, block);
      FOR_EACH_ID (statement, function->model.blocks[block])
        if (first == NO_ID && line_of (function, statement))
          first = statement;
    }
  return first;
}

bool
is_live_into (const struct dfg_function *function, dfg_id loop,
              dfg_id variable)
{
  FOR_EACH_ID (port, header_ports (function, loop))
    if (function->dfg.web.ports[port].variable == variable)
      return true;
  return false;
}

/* A loop with more levels inside it is too large to have been copied, and a
   search without a bound would be quadratic in the depth.  */
DEFINE_LIMIT (MAX_FALLBACK_DEPTH, 16,
              "enclosing loops searched for a fallback");

bool
is_in_fallback (const struct dfg_function *function, dfg_id loop)
{
  for (unsigned depth = 0;
       loop != NO_ID && !FILLS (function, depth, MAX_FALLBACK_DEPTH);
       loop = loop_at (function, loop)->outer, depth++)
    if (loop_has (function, loop, LOOP_FALLBACK))
      return true;
  return false;
}
