/* Completing a control-flow graph: regions exist only where every block lies
   on a path from the entry to the exit.  */

#include "graph/ir/cfg.h"

#include <assert.h>

dfg_id
flow_add_edge (struct flow *flow, dfg_id from, dfg_id to,
               enum flow_edge_kind kind)
{
  PUSH (flow->arena, flow->edges, (struct flow_edge){ from, to, kind, false });
  return flow->edges.count - 1;
}

static void
index_edges (struct flow *flow)
{
  uint32_t count = flow->edges.count;
  dfg_id *ends = NEW_ARRAY (flow->arena, dfg_id, count);
  for (dfg_id edge = 0; edge < count; edge++)
    ends[edge] = flow->edges.items[edge].from;
  flow->successors = group_by (flow->arena, ends, count, flow->block_count);
  for (dfg_id edge = 0; edge < count; edge++)
    ends[edge] = flow->edges.items[edge].to;
  flow->predecessors = group_by (flow->arena, ends, count, flow->block_count);
}

/* The exit goes last, so virtual edges will not disturb the order.  Later
   successors are searched first, which puts a then-arm before its
   else-arm.  */
static void
order_blocks (struct flow *flow, dfg_id *stack)
{
  uint32_t unplaced = flow->block_count;
  uint32_t *edges_left = new_id_map (flow->arena, flow->block_count);
  flow->reverse_postorder = NEW_ARRAY (flow->arena, dfg_id, unplaced);
  flow->reverse_postorder[--unplaced] = FLOW_EXIT;
  edges_left[FLOW_EXIT] = 0;
  edges_left[FLOW_ENTRY] = edges_out (flow, FLOW_ENTRY).count;

  uint32_t depth = 0;
  stack[depth++] = FLOW_ENTRY;
  while (depth)
    {
      dfg_id block = stack[depth - 1];
      if (edges_left[block] == 0)
        {
          flow->reverse_postorder[--unplaced] = block;
          depth--;
          continue;
        }
      dfg_id edge = edges_out (flow, block).items[--edges_left[block]];
      dfg_id next = flow->edges.items[edge].to;
      if (edges_left[next] == NO_ID)
        {
          edges_left[next] = edges_out (flow, next).count;
          stack[depth++] = next;
        }
    }
  assert (unplaced == 0 && "a block is unreachable");
}

static void
mark_ancestors (const struct flow *flow, dfg_id block, bool *marked,
                dfg_id *stack)
{
  uint32_t depth = 0;
  marked[block] = true;
  stack[depth++] = block;
  while (depth)
    {
      struct id_list edges = edges_in (flow, stack[--depth]);
      FOR_EACH_IN (edge, edges)
        {
          dfg_id from = flow->edges.items[edge].from;
          if (!marked[from])
            {
              marked[from] = true;
              stack[depth++] = from;
            }
        }
    }
}

void
flow_finish (struct flow *flow)
{
  dfg_id *stack = NEW_ARRAY (flow->arena, dfg_id, flow->block_count);
  bool *reaches_exit = NEW_ARRAY (flow->arena, bool, flow->block_count);
  uint32_t real_edge_count = flow->edges.count;
  index_edges (flow);
  order_blocks (flow, stack);
  mark_ancestors (flow, FLOW_EXIT, reaches_exit, stack);

  /* Dead ends come first: a loop that leads to one needs no edge of its
     own.  */
  for (int endless = 0; endless <= 1; endless++)
    for (uint32_t i = flow->block_count; i-- > 0;)
      {
        dfg_id block = flow->reverse_postorder[i];
        if (!reaches_exit[block]
            && (endless || edges_out (flow, block).count == 0))
          {
            flow_add_edge (flow, block, FLOW_EXIT, FLOW_VIRTUAL);
            mark_ancestors (flow, block, reaches_exit, stack);
          }
      }
  if (flow->edges.count > real_edge_count)
    index_edges (flow);
}
