/* Drawing approximate control dependence (Ferrante et al., section 3.1.2).

   A single arrow leads from a region node to each hammock that it holds: a
   statement, a branch, or the region node that begins a cycle.  A double one
   is an exit edge, which is a jump:

     a = 1;             start -> region0 -> a = 1, region1
     while (p)          region1 -> if (p) => region2
       b = a;           region2 -> b = a, and region2 => region1  */

#include "analysis/control/hammocks.h"
#include "dump/diagram.h"

static void
add_control (struct diagram *diagram, dfg_id tail, dfg_id head)
{
  diagram_add_arrow (diagram,
                     (struct diagram_arrow){ .tail = tail,
                                             .head = head,
                                             .kind = DEPENDENCE_CONTROL,
                                             .text = "" });
}

static void
add_exit (struct diagram *diagram, dfg_id tail, dfg_id head, const char *text)
{
  diagram_add_arrow (diagram,
                     (struct diagram_arrow){ .tail = tail,
                                             .head = head,
                                             .kind = DEPENDENCE_CONTROL,
                                             .text = text,
                                             .carried = head < tail,
                                             .is_exit = true });
}

/* Add the region nodes, each followed by its statements, and return them.  */
static const dfg_id *
add_regions (struct diagram *diagram, const struct hammocks *hammocks)
{
  const struct dfg_function *function = diagram->function;
  struct groups blocks = groups_start (function->scratch, hammocks->count);
  for (dfg_id block = 0; block < function->cfg.block_count; block++)
    groups_announce (&blocks, hammocks->region[block]);
  groups_allocate (&blocks, function->scratch);
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    groups_add (&blocks, hammocks->region[function->regions.blocks[i]],
                function->regions.blocks[i]);

  dfg_id *nodes = NEW_ARRAY (function->scratch, dfg_id, hammocks->count);
  for (dfg_id region = 0; region < hammocks->count; region++)
    {
      nodes[region] = diagram_add_node (
          diagram, SHAPE_REGION,
          arena_format (function->scratch, "region%u", region), "");
      FOR_EACH_IN (block, group (&blocks, region))
        FOR_EACH_ID (statement, function->model.blocks[block])
          add_control (diagram, nodes[region],
                       diagram_add_statement (
                           diagram, statement,
                           statement_text (diagram->outline, statement)));
    }
  return nodes;
}

struct diagram
draw_hammocks (const struct outline *outline)
{
  const struct dfg_function *function = outline->function;
  const struct hammocks *hammocks = hammocks_of (function);
  struct diagram diagram = diagram_start (outline);
  dfg_id start = diagram_add_node (&diagram, SHAPE_BLOCK, "start", "");
  const dfg_id *nodes = add_regions (&diagram, hammocks);
  add_control (&diagram, start, nodes[0]);
  for (dfg_id region = 0; region < hammocks->count; region++)
    {
      if (hammocks->parent[region] != NO_ID)
        add_control (&diagram, nodes[hammocks->parent[region]], nodes[region]);
      if (hammocks->exit[region] != NO_ID)
        add_exit (&diagram, nodes[region], nodes[hammocks->exit[region]], "");
    }
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    if (hammocks->target[edge] != NO_ID)
      {
        dfg_id branch = deciding_statement (function, edge);
        dfg_id block = function->cfg.edges.items[edge].from;
        add_exit (&diagram,
                  branch == NO_ID ? nodes[hammocks->region[block]]
                                  : diagram.statement_nodes[branch],
                  nodes[hammocks->target[edge]], edge_text (outline, edge));
      }
  return diagram;
}
