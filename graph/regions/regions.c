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

/* Give each arc its PLACE in a list of BLOCKS' bodies, each followed by the
   edges that leave it.  */
static void
order_arcs (const struct cfg *cfg, const dfg_id *blocks, uint32_t *places)
{
  const struct groups *successors = &cfg->successors;
  uint32_t *body_places = places + body_arc (cfg, 0);
  for (uint32_t i = 0, count = cfg->block_count, next = 0; i < count; i++)
    {
      body_places[blocks[i]] = next;
      next += 1 + edges_out (cfg, blocks[i]).count;
    }
  for (uint32_t i = 0, count = cfg->edges.count; i < count; i++)
    {
      dfg_id from = cfg->edges.items[successors->members[i]].from;
      places[successors->members[i]]
          = body_places[from] + 1 + i - successors->first[from];
    }
}

/* List the arcs in reverse postorder.  */
static struct id_list
sort_arcs (const struct cfg *cfg, struct arena *arena)
{
  uint32_t count = arc_count (cfg);
  uint32_t *places = RAW_ARRAY (arena, uint32_t, count);
  dfg_id *arcs = RAW_ARRAY (arena, dfg_id, count);
  order_arcs (cfg, cfg->reverse_postorder, places);
  for (dfg_id arc = 0; arc < count; arc++)
    arcs[places[arc]] = arc;
  return (struct id_list){ arcs, count };
}

/* Turn classes into chains, numbered so that outer ones come first.  */
static void
link_chains (struct regions *regions, struct id_list arcs, struct arena *arena,
             struct arena *scratch)
{
  const dfg_id *classes = find_cycle_classes (regions->cfg, scratch);
  dfg_id *chain_of_class = new_id_map (scratch, arcs.count + 1);
  dfg_id *chains = regions->chain = RAW_ARRAY (arena, dfg_id, arcs.count);
  uint32_t chain_count = 0;
  FOR_EACH_IN (arc, arcs)
    {
      dfg_id *chain = &chain_of_class[classes[arc]];
      bool is_new = *chain == NO_ID;
      chains[arc] = *chain = select_id (is_new, chain_count, *chain);
      chain_count += is_new;
    }
  dfg_assert (chains[body_arc (regions->cfg, CFG_EXIT)] == 0);

  struct groups members = groups_start (arena, chain_count);
  FOR_EACH_IN (arc, arcs)
    groups_announce (&members, chains[arc]);
  groups_allocate (&members, arena);
  FOR_EACH_IN (arc, arcs)
    groups_add (&members, chains[arc], arc);
  regions->chains = members;

  dfg_id *next = regions->next_in_chain
      = RAW_ARRAY (arena, dfg_id, arcs.count);
  for (uint32_t i = 1; i < arcs.count; i++)
    next[members.members[i - 1]] = members.members[i];
  for (dfg_id chain = 1; chain <= chain_count; chain++)
    next[members.members[members.first[chain] - 1]] = NO_ID;
}

/* Find the region around each chain: the one that holds the node it starts
   from.  That is a node of the region which the arc into it enters, or if that
   arc ends its chain, of the region around that.  */
static void
nest_chains (struct regions *regions, struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  dfg_id *parent = regions->parent
      = RAW_ARRAY (arena, dfg_id, regions->chains.count);
  parent[0] = NO_ID;
  for (dfg_id chain = 1; chain < regions->chains.count; chain++)
    {
      dfg_id first = chain_first_arc (regions, chain);
      dfg_id before = body_arc (cfg, arc_block (cfg, first));
      if (arc_is_body (cfg, first))
        FOR_EACH_IN (edge, edges_in (cfg, arc_block (cfg, first)))
          if (regions->chain[edge] < regions->chain[before])
            before = edge;
      dfg_assert (regions->chain[before] < chain);
      parent[chain] = select_id (regions->next_in_chain[before] == NO_ID,
                                 parent[regions->chain[before]], before);
    }
}

/* Make the layout: measure the regions from the inside out, then place the
   chains from the outside in.  */
static void
rank_arcs (struct regions *regions, struct arena *arena, struct arena *scratch)
{
  /* Chain by chain, the outer ones first.  */
  struct id_list arcs = { regions->chains.members, arc_count (regions->cfg) };
  /* These two are indexed by one more than a region, so that NO_ID, which is
     around all, is at zero.  */
  uint32_t *region_size = NEW_ARRAY (scratch, uint32_t, arcs.count + 1);
  uint32_t *next_rank = RAW_ARRAY (scratch, uint32_t, arcs.count + 1);
  for (uint32_t i = arcs.count; i-- > 0;)
    {
      dfg_id region = regions->parent[regions->chain[arcs.items[i]]];
      region_size[region + 1] += 1 + region_size[arcs.items[i] + 1];
    }

  regions->rank = RAW_ARRAY (arena, uint32_t, arcs.count);
  regions->layout = RAW_ARRAY (arena, dfg_id, arcs.count);
  regions->chain_start = RAW_ARRAY (arena, uint32_t, arcs.count);
  next_rank[0] = 0;
  dfg_id previous_chain = NO_ID;
  uint32_t start = 0;
  FOR_EACH_IN (arc, arcs)
    {
      dfg_id chain = regions->chain[arc];
      uint32_t *next = &next_rank[regions->parent[chain] + 1];
      uint32_t rank = *next;
      start = select_id (chain == previous_chain, start, rank);
      previous_chain = chain;
      regions->rank[arc] = rank;
      regions->layout[rank] = arc;
      regions->chain_start[rank] = start;
      next_rank[arc + 1] = rank + 1;
      *next = rank + 1 + region_size[arc + 1];
    }
  dfg_assert (next_rank[0] == arcs.count);
}

static void
order_ports (struct regions *regions, struct arena *arena)
{
  const struct cfg *cfg = regions->cfg;
  dfg_id first_body = body_arc (cfg, 0);
  dfg_id *blocks = regions->blocks
      = RAW_ARRAY (arena, dfg_id, cfg->block_count);
  /* The last arc is a body, so there is room for what this overwrites.  */
  for (uint32_t rank = 0, end = arc_count (cfg); rank < end; rank++)
    {
      dfg_id arc = regions->layout[rank];
      *blocks = arc - first_body;
      blocks += arc >= first_body;
    }
  regions->port_order = RAW_ARRAY (arena, uint32_t, arc_count (cfg));
  order_arcs (cfg, regions->blocks, regions->port_order);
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
  uint32_t rank = 0, start = NO_ID;
  while (open != NO_ID || unopened)
    {
      /* Up to where the next span starts, or this one ends.  */
      bool enters = unopened
                    && (open == NO_ID
                        || spans[unopened - 1].first <= spans[open].last);
      uint32_t end = enters ? spans[unopened - 1].first : spans[open].last + 1;
      if (open == NO_ID)
        rank = start = end;
      for (; rank < end; rank++)
        {
          regions->innermost_span[rank] = open;
          regions->cycle_start[rank] = start;
        }
      open = enters ? --unopened : spans[open].outer;
    }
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
  regions->cfg = cfg;
  link_chains (regions, sort_arcs (cfg, &scratch), arena, &scratch);
  nest_chains (regions, arena);
  rank_arcs (regions, arena, &scratch);
  order_ports (regions, arena);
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
