/* Reading hammocks off the regions, in linear time.

   A hammock has one entry node and one exit node, and a region one entry edge
   and one exit edge.  They differ only where a merge is shared:

     while (p)           Both arms of q jump straight to the test of p, so
       if (q)            the if is a hammock but not a region.
         a;
       else
         b;

   So the merges are first taken apart.  The arms of each branch meet in a
   block of their own, and each cycle gets a header of its own.  Then every
   hammock is a region, and the chains are the paper's region nodes.  That
   replaces its search for hammocks, which is quadratic, and both of its
   transformations.  */

#include "analysis/control/hammocks.h"

#include "analysis/control/dominators.h"

/* A block where the arms of BRANCH meet before they go on to a merge.  */
struct join
{
  dfg_id branch;
  dfg_id block; /* NO_ID until an edge needs it.  */
  struct join *outer;
};

struct refiner
{
  const struct dominator_tree *dominators;
  struct cfg *refined;
  struct join **joins; /* By merge: the innermost that leads to it.  */
  dfg_id *front;       /* By merge: the header of its outermost cycle.  */
  id_vector entering;  /* The edges that must end there.  */
};

/* Let EDGE, which comes from the block FROM or from its join, end at MERGE.
   The cycles of one header must come from the inside out.  */
static void
end_at_merge (struct refiner *refiner, dfg_id edge, dfg_id from, dfg_id merge)
{
  struct cfg *refined = refiner->refined;
  if (!dominates (refiner->dominators, merge, from))
    {
      refined->edges.items[edge].to = merge;
      PUSH (refined->arena, refiner->entering, edge);
      return;
    }
  dfg_id header = refined->edges.items[edge].to = refiner->front[merge];
  refiner->front[merge] = refined->block_count++;
  cfg_add_edge (refined, refiner->front[merge], header, CFG_NORMAL);
}

/* The innermost join before MERGE whose branch dominates BLOCK, or null.  */
static struct join *
join_around (struct refiner *refiner, dfg_id block, dfg_id merge)
{
  struct join *join = refiner->joins[merge];
  while (join && !dominates (refiner->dominators, join->branch, block))
    join = join->outer;
  /* The blocks come in preorder, so those passed are done with.  */
  return refiner->joins[merge] = join;
}

/* Lead EDGE to its merge through the joins of the branches around it.  */
static void
route (struct refiner *refiner, dfg_id edge)
{
  struct cfg *refined = refiner->refined;
  dfg_assert (edge < refined->edges.count && refined->edges.items);
  dfg_id from = refined->edges.items[edge].from;
  dfg_id merge = refined->edges.items[edge].to;
  /* A back edge belongs to no branch before its cycle.  */
  bool is_back = dominates (refiner->dominators, merge, from);
  for (struct join *join = join_around (refiner, from, merge);
       join && is_back == dominates (refiner->dominators, merge, join->branch);
       join = join->outer)
    {
      bool exists = join->block != NO_ID;
      if (!exists)
        join->block = refined->block_count++;
      refined->edges.items[edge].to = join->block;
      if (exists)
        return;
      edge = cfg_add_edge (refined, join->block, merge, CFG_NORMAL);
    }
  end_at_merge (refiner, edge, from, merge);
}

/* Make REFINED the CFG of FUNCTION with its merges taken apart.  Blocks and
   edges keep their ids.  */
static void
refine (struct cfg *refined, const struct dfg_function *function,
        struct arena *arena)
{
  const struct cfg *cfg = &function->cfg;
  const dfg_id *post_dominator = post_dominators_of (function)->parent;
  struct refiner refiner
      = { .dominators = dominators_of (function),
          .refined = refined,
          .joins = NEW_ARRAY (arena, struct join *, cfg->block_count),
          .front = NEW_ARRAY (arena, dfg_id, cfg->block_count) };
  struct groups children = group_by (arena, refiner.dominators->parent,
                                     cfg->block_count, cfg->block_count);
  *refined = (struct cfg){ .arena = arena, .block_count = cfg->block_count };
  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    PUSH (arena, refined->edges, cfg->edges.items[edge]);
  for (dfg_id block = 0; block < cfg->block_count; block++)
    refiner.front[block] = block;

  id_vector stack = { 0 };
  PUSH (arena, stack, CFG_ENTRY);
  while (stack.count)
    {
      dfg_id block = POP (stack);
      dfg_id merge = post_dominator[block];
      if (edges_out (cfg, block).count > 1)
        {
          struct join *join = NEW_ARRAY (arena, struct join, 1);
          *join = (struct join){ block, NO_ID,
                                 join_around (&refiner, block, merge) };
          refiner.joins[merge] = join;
        }
      FOR_EACH_IN (edge, edges_out (cfg, block))
        route (&refiner, edge);
      /* What follows an inner cycle is visited after it.  */
      if (merge != NO_ID && refiner.dominators->parent[merge] == block)
        PUSH (arena, stack, merge);
      FOR_EACH_IN (child, group (&children, block))
        if (child != merge)
          PUSH (arena, stack, child);
    }
  FOR_EACH_IN (edge, refiner.entering)
    refined->edges.items[edge].to
        = refiner.front[refined->edges.items[edge].to];
  cfg_finish (refined);
}

/* The chain that ARC begins; or NO_ID, if it is the exit of a region.  */
static dfg_id
chain_begun_by (const struct regions *regions, dfg_id arc)
{
  dfg_id chain = regions->chain[arc];
  return chain_first_arc (regions, chain) == arc ? chain : NO_ID;
}

/* The chain behind the merge that ARC leads to, if it leads to one.  */
static dfg_id
chain_behind (const struct regions *regions, dfg_id arc)
{
  const struct cfg *cfg = regions->cfg;
  return arc_is_body (cfg, arc)
             ? NO_ID
             : chain_begun_by (regions,
                               body_arc (cfg, cfg->edges.items[arc].to));
}

static dfg_id
chain_after (const struct regions *regions, dfg_id chain)
{
  struct id_list arcs = group (&regions->chains, chain);
  return chain_behind (regions, arcs.items[arcs.count - 1]);
}

/* Return the node of each chain, and count them in HAMMOCKS.  A chain that
   holds neither a region nor one of the first BLOCK_COUNT blocks only passes
   control on, and stands for what it leads to.  */
static const dfg_id *
number_nodes (struct hammocks *hammocks, const struct regions *regions,
              uint32_t block_count, struct arena *arena)
{
  uint32_t count = regions->chains.count;
  bool *is_known = NEW_ARRAY (arena, bool, count);
  dfg_id *node = new_id_map (arena, count);
  for (dfg_id block = 0; block < block_count; block++)
    is_known[regions->chain[body_arc (regions->cfg, block)]] = true;
  for (dfg_id chain = 1; chain < count; chain++)
    is_known[regions->chain[regions->parent[chain]]] = true;
  for (dfg_id chain = 0; chain < count; chain++)
    if (is_known[chain])
      node[chain] = hammocks->count++;

  for (dfg_id chain = 0; chain < count; chain++)
    {
      dfg_id end = chain;
      while (end != NO_ID && !is_known[end])
        end = chain_after (regions, end);
      for (dfg_id next = chain; next != end;
           next = chain_after (regions, next))
        {
          node[next] = end == NO_ID ? NO_ID : node[end];
          is_known[next] = true;
        }
    }
  return node;
}

static dfg_id
node_or_none (const dfg_id *node, dfg_id chain)
{
  return chain == NO_ID ? NO_ID : node[chain];
}

static void *
find_hammocks (const struct dfg_function *function, struct arena *arena)
{
  const struct cfg *cfg = &function->cfg;
  struct arena scratch = temporary_arena (function);
  struct cfg refined;
  struct regions regions;
  refine (&refined, function, &scratch);
  regions_build (&regions, &refined, &scratch);

  struct hammocks *hammocks = NEW_ARRAY (arena, struct hammocks, 1);
  const dfg_id *node
      = number_nodes (hammocks, &regions, cfg->block_count, &scratch);
  hammocks->region = NEW_ARRAY (arena, dfg_id, cfg->block_count);
  hammocks->target = new_id_map (arena, cfg->edges.count);
  hammocks->exit = new_id_map (arena, hammocks->count);
  hammocks->parent = new_id_map (arena, hammocks->count);
  for (dfg_id block = 0; block < cfg->block_count; block++)
    hammocks->region[block] = node[regions.chain[body_arc (&refined, block)]];
  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    if (edges_out (cfg, cfg->edges.items[edge].from).count > 1)
      hammocks->target[edge]
          = node_or_none (node, chain_begun_by (&regions, edge));
  for (dfg_id arc = 0; arc < arc_count (&refined); arc++)
    {
      dfg_id here = node[regions.chain[arc]];
      dfg_id behind = node_or_none (node, chain_behind (&regions, arc));
      if (behind == NO_ID)
        continue;
      if (regions.next_in_chain[arc] != NO_ID)
        hammocks->parent[behind] = here;
      else if (behind != here)
        hammocks->exit[here] = behind;
    }
  arena_release (&scratch);
  return hammocks;
}

const struct hammocks *
hammocks_of (const struct dfg_function *function)
{
  static const struct analysis analysis
      = { .needs_only_cfg = true, .compute = find_hammocks };
  return cached_analysis (function, &analysis);
}
