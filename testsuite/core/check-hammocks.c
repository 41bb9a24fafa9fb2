/* Hammocks against the construction of Ferrante et al. (section 3.1.2), and on
   structured programs against exact control dependence.  */

#include "testsuite/core/properties.h"

#include "analysis/control/hammocks.h"

struct jump
{
  dfg_id from, to; /* Nodes.  TO is NO_ID once the jump is deleted.  */
  bool is_conditional;
};

/* The graph that the paper transforms.  At first each block is a region node,
   and each edge a jump; both keep their ids.  */
struct construction
{
  struct trial *trial;
  VECTOR (struct jump) jumps;
  dfg_id *region;   /* By block.  */
  id_vector parent; /* By node.  */
};

/* Mark the nodes that FROM reaches before STOP.  */
static bool *
nodes_before (struct construction *graph, dfg_id from, dfg_id stop,
              struct arena *arena)
{
  bool *reached = NEW_ARRAY (arena, bool, graph->parent.count);
  reached[from] = true;
  for (bool changed = true; changed;)
    {
      changed = false;
      for (uint32_t i = 0; i < graph->jumps.count; i++)
        {
          struct jump jump = graph->jumps.items[i];
          if (reached[jump.from] && jump.to != NO_ID && jump.to != stop
              && !reached[jump.to])
            changed = reached[jump.to] = true;
        }
    }
  return reached;
}

struct hammock
{
  dfg_id entry, exit;
  const bool *holds; /* By node.  */
  uint32_t size;     /* Its jumps.  */
  bool shares_exit, is_cycle;
};

/* Whether ENTRY and EXIT enclose a HAMMOCK that is not yet a region node with
   just a jump to a shared exit.  */
static bool
encloses_hammock (struct construction *graph, dfg_id entry, dfg_id exit,
                  struct hammock *hammock, struct arena *arena)
{
  const bool *holds = nodes_before (graph, entry, exit, arena);
  *hammock = (struct hammock){ .entry = entry, .exit = exit, .holds = holds };
  for (uint32_t i = 0; i < graph->jumps.count; i++)
    {
      struct jump jump = graph->jumps.items[i];
      if (jump.to == NO_ID)
        continue;
      if (!holds[jump.from] && holds[jump.to] && jump.to != entry)
        return false;
      hammock->size += holds[jump.from];
      hammock->shares_exit |= !holds[jump.from] && jump.to == exit;
      hammock->is_cycle |= holds[jump.from] && jump.to == entry;
    }
  return !holds[graph->region[CFG_EXIT]]
         && (hammock->size > 1 || !hammock->shares_exit);
}

/* The paper's transformation of type 2 if the exit is shared, and else that of
   type 1.  */
static void
transform (struct construction *graph, const struct hammock *hammock)
{
  struct arena *arena = &graph->trial->arena;
  dfg_id region = hammock->shares_exit ? graph->parent.count : hammock->exit;
  for (uint32_t i = 0; i < graph->jumps.count; i++)
    {
      struct jump *jump = &graph->jumps.items[i];
      if (hammock->holds[jump->from] && jump->to == hammock->exit)
        jump->to = NO_ID;
      else if (!hammock->holds[jump->from] && jump->to == hammock->entry)
        jump->to = region;
    }
  if (hammock->shares_exit)
    {
      PUSH (arena, graph->parent, NO_ID);
      PUSH (arena, graph->jumps,
            (struct jump){ region, hammock->exit, false });
    }
  if (hammock->is_cycle)
    {
      graph->parent.items[hammock->entry] = region;
      return;
    }
  /* Nothing jumps to the entry any more, so what it held runs with REGION.  */
  for (dfg_id block = 0; block < graph->trial->function.cfg.block_count;
       block++)
    if (graph->region[block] == hammock->entry)
      graph->region[block] = region;
  for (dfg_id node = 0; node < graph->parent.count; node++)
    if (graph->parent.items[node] == hammock->entry)
      graph->parent.items[node] = region;
}

/* Transform the smallest hammock that is left, if any is.  */
static bool
transform_one (struct construction *graph)
{
  struct arena arena = { 0 };
  const bool *is_left
      = nodes_before (graph, graph->region[CFG_ENTRY], NO_ID, &arena);
  struct hammock best = { .size = UINT32_MAX };
  struct hammock hammock;
  for (dfg_id entry = 0; entry < graph->parent.count && best.size > 1; entry++)
    for (dfg_id exit = 0; is_left[entry] && exit < graph->parent.count; exit++)
      if (is_left[exit] && exit != entry
          && encloses_hammock (graph, entry, exit, &hammock, &arena)
          && hammock.size < best.size)
        best = hammock;
  if (best.holds)
    transform (graph, &best);
  arena_release (&arena);
  return best.holds;
}

static struct construction
construct (struct trial *trial)
{
  const struct cfg *cfg = &trial->function.cfg;
  struct construction graph
      = { trial,
          .region = NEW_ARRAY (&trial->arena, dfg_id, cfg->block_count) };
  for (dfg_id block = 0; block < cfg->block_count; block++)
    {
      graph.region[block] = block;
      PUSH (&trial->arena, graph.parent, NO_ID);
    }
  for (dfg_id id = 0; id < cfg->edges.count; id++)
    {
      struct cfg_edge edge = cfg->edges.items[id];
      PUSH (&trial->arena, graph.jumps,
            (struct jump){ edge.from, edge.to,
                           edges_out (cfg, edge.from).count > 1 });
    }
  while (transform_one (&graph))
    ;
  return graph;
}

static const char *
compare_with_paper (struct trial *trial, const struct hammocks *hammocks)
{
  struct construction graph = construct (trial);

  dfg_assert (graph.parent.count);

  /* Pair the nodes by their blocks, or by the cycles that they hold.  */
  dfg_id *ours = new_id_map (&trial->arena, graph.parent.count);
  dfg_id *theirs = new_id_map (&trial->arena, hammocks->count);
  for (dfg_id block = 0; block < trial->function.cfg.block_count; block++)
    for (dfg_id node = graph.region[block], own = hammocks->region[block];
         node != NO_ID || own != NO_ID;
         node = graph.parent.items[node], own = hammocks->parent[own])
      {
        REQUIRE (node != NO_ID && own != NO_ID);
        REQUIRE (ours[node] == own
                 || (ours[node] == NO_ID && theirs[own] == NO_ID));
        ours[node] = own;
        theirs[own] = node;
      }

  dfg_id *exit = new_id_map (&trial->arena, hammocks->count);
  for (dfg_id id = 0; id < graph.jumps.count; id++)
    {
      struct jump jump = graph.jumps.items[id];
      dfg_id target = jump.to == NO_ID ? NO_ID : ours[jump.to];
      if (jump.is_conditional)
        REQUIRE (hammocks->target[id] == target);
      else if (target != NO_ID)
        exit[ours[jump.from]] = target;
    }
  for (dfg_id own = 0; own < hammocks->count; own++)
    REQUIRE (theirs[own] != NO_ID && hammocks->exit[own] == exit[own]);
  return NULL;
}

/* Mark the region nodes that run once EDGE is taken, with no further
   decision.  */
static const bool *
nodes_controlled (struct trial *trial, const struct hammocks *hammocks,
                  dfg_id edge)
{
  bool *runs = NEW_ARRAY (&trial->arena, bool, hammocks->count);
  if (hammocks->target[edge] == NO_ID)
    return runs;
  runs[hammocks->target[edge]] = true;
  for (uint32_t round = 0; round < hammocks->count; round++)
    for (dfg_id node = 0; node < hammocks->count; node++)
      {
        if (hammocks->parent[node] != NO_ID)
          runs[node] |= runs[hammocks->parent[node]];
        if (hammocks->exit[node] != NO_ID)
          runs[hammocks->exit[node]] |= runs[node];
      }
  return runs;
}

const char *
check_hammocks (struct trial *trial)
{
  const struct cfg *cfg = &trial->function.cfg;
  const struct hammocks *hammocks = hammocks_of (&trial->function);
  for (dfg_id edge = 0;
       trial->program.is_structured && edge < cfg->edges.count; edge++)
    {
      const bool *runs = nodes_controlled (trial, hammocks, edge);
      for (dfg_id block = CFG_EXIT + 1; block < cfg->block_count; block++)
        {
          REQUIRE (runs[hammocks->region[block]]
                   == is_control_dependent (trial, block, edge));
          trial->witnesses += runs[hammocks->region[block]];
        }
    }
  return compare_with_paper (trial, hammocks);
}
