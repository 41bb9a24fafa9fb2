/* From classes of cycle-equivalent arcs to the region tree and its layout.

   The arcs of a class are totally ordered, and each consecutive pair encloses
   a single-entry single-exit region (Johnson and Pingali, theorem 1 and
   section 3.1).  With blocks in capitals, and edges as pairs of them:

     A: if (p)               chain 0:  ... A, D ...
     B:   x = 1;             chain 1:  AB, B, BD
        else                 chain 2:  AC, C, CD
     C:   x = 2;
     D: return x;            layout:   ... A, AB, B, BD, AC, C, CD, D ...

   Chains 1 and 2 lie in the region that A enters and D leaves.  The layout
   lists a chain's arcs in order, each followed by the chains of the region
   that it enters, so whatever is in a region has a rank between those of its
   entry and its exit.

   An arc dominates the later arcs of its chain and the contents of its region,
   and so precedes them in reverse postorder.  One sweep in that order
   therefore links each chain, and numbers outer chains before inner ones.  No
   step needs recursion or a dominator tree.

   Last, the cycles are summarized as intervals of ranks, the spans.  They
   answer in little time, and on the safe side, where control can come back
   to.  */

#include "graph/regions/regions.h"

#include "graph/regions/cycle-equivalence.h"

/* List each of BLOCKS' bodies, followed by the edges that leave it.  */
static dfg_id *
arcs_in_block_order (const struct cfg *cfg, const dfg_id *blocks,
                     struct arena *arena)
{
  dfg_id *arcs = RAW_ARRAY (arena, dfg_id, arc_count (cfg));
  uint32_t count = 0;
  for (uint32_t i = 0; i < cfg->block_count; i++)
    {
      arcs[count++] = body_arc (cfg, blocks[i]);
      FOR_EACH_IN (edge, edges_out (cfg, blocks[i]))
        arcs[count++] = edge;
    }
  return arcs;
}

/* Turn classes into chains, numbered so that outer ones come first.  */
static void
link_chains (struct regions *regions, struct id_list arcs, struct arena *arena,
             struct arena *scratch)
{
  const dfg_id *classes = find_cycle_classes (regions->cfg, scratch);
  dfg_id *latest_arc = new_id_map (scratch, arcs.count + 1);
  uint32_t chain_count = 0;
  regions->chain = RAW_ARRAY (arena, dfg_id, arcs.count);
  regions->next_in_chain = new_id_map (arena, arcs.count);
  FOR_EACH_IN (arc, arcs)
    {
      dfg_id previous = latest_arc[classes[arc]];
      latest_arc[classes[arc]] = arc;
      regions->chain[arc]
          = previous == NO_ID ? chain_count++ : regions->chain[previous];
      if (previous != NO_ID)
        regions->next_in_chain[previous] = arc;
    }

  dfg_assert (regions->chain[body_arc (regions->cfg, CFG_EXIT)] == 0);
  regions->chains = groups_start (arena, chain_count);
  FOR_EACH_IN (arc, arcs)
    groups_announce (&regions->chains, regions->chain[arc]);
  groups_allocate (&regions->chains, arena);
  FOR_EACH_IN (arc, arcs)
    groups_add (&regions->chains, regions->chain[arc], arc);
}

/* Find the region around each chain: the one that holds the node it starts
   from.  An arc leads into the region that it enters, or if it ends its chain,
   to a node of the region around that chain.  */
static void
nest_chains (struct regions *regions, struct id_list arcs, struct arena *arena,
             struct arena *scratch)
{
  const struct cfg *cfg = regions->cfg;
  dfg_id *region_of_node = new_id_map (scratch, 2 * cfg->block_count);
  regions->parent = RAW_ARRAY (arena, dfg_id, regions->chains.count);
  FOR_EACH_IN (arc, arcs)
    {
      dfg_id chain = regions->chain[arc];
      if (arc == chain_first_arc (regions, chain))
        regions->parent[chain] = region_of_node[arc_tail (cfg, arc)];
      region_of_node[arc_head (cfg, arc)]
          = regions->next_in_chain[arc] == NO_ID ? regions->parent[chain]
                                                 : arc;
    }
}

/* Make the layout: measure the regions from the inside out, then place the
   chains from the outside in.  */
static void
rank_arcs (struct regions *regions, struct arena *arena, struct arena *scratch)
{
  uint32_t count = arc_count (regions->cfg);
  uint32_t *region_size = NEW_ARRAY (scratch, uint32_t, count);
  for (dfg_id chain = regions->chains.count - 1; chain > 0; chain--)
    FOR_EACH_IN (arc, group (&regions->chains, chain))
      region_size[regions->parent[chain]] += 1 + region_size[arc];

  uint32_t *next_rank = RAW_ARRAY (scratch, uint32_t, count);
  uint32_t next_outermost_rank = 0;
  regions->rank = RAW_ARRAY (arena, uint32_t, count);
  regions->layout = RAW_ARRAY (arena, dfg_id, count);
  regions->chain_start = RAW_ARRAY (arena, uint32_t, count);
  for (dfg_id chain = 0; chain < regions->chains.count; chain++)
    {
      uint32_t *rank
          = chain ? &next_rank[regions->parent[chain]] : &next_outermost_rank;
      uint32_t start = *rank;
      FOR_EACH_IN (arc, group (&regions->chains, chain))
        {
          regions->rank[arc] = *rank;
          regions->layout[*rank] = arc;
          regions->chain_start[*rank] = start;
          next_rank[arc] = *rank + 1;
          *rank += 1 + region_size[arc];
        }
    }
  dfg_assert (next_outermost_rank == count);
}

static void
order_ports (struct regions *regions, struct arena *arena,
             struct arena *scratch)
{
  const struct cfg *cfg = regions->cfg;
  uint32_t count = 0;
  regions->blocks = RAW_ARRAY (arena, dfg_id, cfg->block_count);
  for (uint32_t rank = 0; rank < arc_count (cfg); rank++)
    if (arc_is_body (cfg, regions->layout[rank]))
      regions->blocks[count++] = arc_block (cfg, regions->layout[rank]);

  const dfg_id *arcs = arcs_in_block_order (cfg, regions->blocks, scratch);
  regions->port_order = RAW_ARRAY (arena, uint32_t, arc_count (cfg));
  for (uint32_t i = 0; i < arc_count (cfg); i++)
    regions->port_order[arcs[i]] = i;
}

/* Return the spans, from the last to start to the first, so inner before
   outer.  A span starts at the target of back edges, and goes on to the last
   of them.  It is then widened to hold every span that starts within it.  */
static struct span *
find_spans (const struct regions *regions, uint32_t *count,
            struct arena *arena, struct arena *scratch)
{
  const struct cfg *cfg = regions->cfg;
  VECTOR (struct span) spans = { 0 };
  id_vector outermost = { 0 };
  for (uint32_t i = cfg->block_count; i-- > 0;)
    {
      struct span span
          = { block_rank (regions, regions->blocks[i]), 0, NO_ID };
      FOR_EACH_IN (edge, edges_in (cfg, regions->blocks[i]))
        if (regions->rank[edge] > span.last)
          span.last = regions->rank[edge];
      if (span.last <= span.first)
        continue;
      while (outermost.count
             && spans.items[outermost.items[outermost.count - 1]].first
                    <= span.last)
        {
          struct span *inner = &spans.items[POP (outermost)];
          inner->outer = spans.count;
          if (inner->last > span.last)
            span.last = inner->last;
        }
      PUSH (scratch, outermost, spans.count);
      PUSH (arena, spans, span);
    }
  *count = spans.count;
  return spans.items;
}

/* Fill in the spans and what is derived from them.  Only a back edge leads to
   a lower rank, so every arc of a cycle lies in a span, and no path from there
   gets below the start of the outermost span around it.  */
static void
find_cycles (struct regions *regions, struct arena *arena,
             struct arena *scratch)
{
  uint32_t arcs = arc_count (regions->cfg);
  uint32_t unopened;
  const struct span *spans = regions->spans
      = find_spans (regions, &unopened, arena, scratch);
  regions->cycle_start = new_id_map (arena, arcs);
  regions->innermost_span = new_id_map (arena, arcs);
  dfg_id open = NO_ID;
  for (uint32_t rank = 0; rank < arcs; rank++)
    {
      while (open != NO_ID && spans[open].last < rank)
        open = spans[open].outer;
      uint32_t start = open == NO_ID ? rank : regions->cycle_start[rank - 1];
      if (unopened && spans[unopened - 1].first == rank)
        open = --unopened;
      regions->innermost_span[rank] = open;
      if (open != NO_ID)
        regions->cycle_start[rank] = start;
    }
  dfg_assert (unopened == 0);
}

bool
may_come_back (const struct regions *regions, uint32_t later, uint32_t rank,
               uint32_t floor)
{
  for (dfg_id id = regions->innermost_span[rank];
       id != NO_ID && regions->spans[id].first > floor;
       id = regions->spans[id].outer)
    if (regions->spans[id].last >= later)
      return true;
  return false;
}

void
regions_build (struct regions *regions, const struct cfg *cfg,
               struct arena *arena)
{
  struct arena scratch = { .meter = arena->meter };
  struct id_list arcs
      = { arcs_in_block_order (cfg, cfg->reverse_postorder, &scratch),
          arc_count (cfg) };
  regions->cfg = cfg;
  link_chains (regions, arcs, arena, &scratch);
  nest_chains (regions, arcs, arena, &scratch);
  rank_arcs (regions, arena, &scratch);
  order_ports (regions, arena, &scratch);
  find_cycles (regions, arena, &scratch);
  arena_release (&scratch);
}

dfg_id
chain_arc_after (const struct regions *regions, dfg_id chain, uint32_t rank)
{
  struct id_list arcs = group (&regions->chains, chain);
  uint32_t low = 0;
  for (uint32_t high = arcs.count - 1; low < high;)
    {
      uint32_t middle = (low + high) / 2;
      if (regions->rank[arcs.items[middle]] > rank)
        high = middle;
      else
        low = middle + 1;
    }
  dfg_assert (regions->rank[arcs.items[low]] > rank);
  return arcs.items[low];
}
