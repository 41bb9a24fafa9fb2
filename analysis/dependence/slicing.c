/* Program slicing, as reachability in the program dependence graph (Ferrante
   et al., section 3).

     1:  s = 0;
     2:  t = 1;             The backward slice from 5 is { 1, 3, 4, 5 }.
     3:  if (p)             The forward slice from 3 is { 3, 4, 5 }.
     4:    s = 2;
     5:  return s;

   A statement can affect another only through a value that it writes or by
   deciding whether the other runs, so flow and control dependences are enough.
   Control goes from a branch to a chain, and from there to the statements on
   it, which saves an edge for each pair of a branch and a statement.  */

#include "analysis/dependence/slicing.h"

struct arrows
{
  struct arena *arena;
  id_vector tails, heads;
};

static void
add_arrow (struct arrows *arrows, dfg_id tail, dfg_id head)
{
  PUSH (arrows->arena, arrows->tails, tail);
  PUSH (arrows->arena, arrows->heads, head);
}

struct slicer
slicer_start (const struct dfg_function *function, bool forward)
{
  const struct regions *regions = &function->regions;
  uint32_t first_chain = function->model.statements.count;
  struct arrows arrows = { .arena = function->scratch };
  struct pdg pdg = find_data_dependences (function, true);
  for (uint32_t i = 0; i < pdg.dependences.count; i++)
    if (pdg.dependences.items[i].from != NO_ID)
      add_arrow (&arrows, pdg.dependences.items[i].from,
                 pdg.dependences.items[i].to);

  const struct control *control = control_dependences (function);
  for (dfg_id statement = 0; statement < first_chain; statement++)
    add_arrow (&arrows, control_node (function, statement), statement);
  for (dfg_id chain = 1; chain < regions->chains.count; chain++)
    {
      if (control->inherits[chain])
        add_arrow (&arrows,
                   first_chain + regions->chain[regions->parent[chain]],
                   first_chain + chain);
      FOR_EACH_IN (edge, group (&control->controllers, chain))
        {
          dfg_id block = function->cfg.edges.items[edge].from;
          /* The virtual exit of an endless loop has no test.  */
          bool tested
              = deciding_statement (function, edge) != NO_ID
                && (edges_out (&function->cfg, block).count > 2
                    || function->cfg.edges
                               .items[other_edge (&function->cfg, edge)]
                               .kind
                           != CFG_VIRTUAL);
          add_arrow (
              &arrows,
              tested ? deciding_statement (function, edge)
                     : first_chain
                           + regions->chain[body_arc (&function->cfg, block)],
              first_chain + chain);
        }
    }
  uint32_t count = first_chain + regions->chains.count;
  return (struct slicer){
    function, pdg,
    group_values (function->scratch, forward ? arrows.tails : arrows.heads,
                  forward ? arrows.heads : arrows.tails, count),
    NEW_ARRAY (function->scratch, bool, count)
  };
}

void
slice_from (struct slicer *slicer, dfg_id node)
{
  dfg_assert (node < slicer->next.count);
  id_vector stack = { 0 };
  PUSH (slicer->function->scratch, stack, node);
  while (stack.count)
    {
      dfg_id current = POP (stack);
      if (slicer->included[current])
        continue;
      slicer->included[current] = true;
      FOR_EACH_IN (next, group (&slicer->next, current))
        PUSH (slicer->function->scratch, stack, next);
    }
}
