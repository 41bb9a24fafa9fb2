/* Connecting the heads of a batch, by Cytron et al.'s renaming.

   One walk down the dominator tree has the latest source of each variable in
   hand.  A port or a definition takes that place for its own subtree, and the
   source that it hides comes back afterwards:

     x = 1;           In hand: x = 1,
     if (p)
       x = 2;         x = 2, which the edge out of here brings to the merge,
     else
       y = x;         x = 1 again,
     return x;        the port of the merge.

   The walk takes only the blocks that graph/batch.c has climbed through, since
   no head needs a source from any other.  */

#include "graph/batch.h"

/* A source that another hides in part of the dominator tree.  */
struct hidden_source
{
  uint32_t member;
  dfg_id source;
  uint32_t until; /* Where that part ends in the preorder.  */
};

struct walk
{
  const struct batch *batch;
  struct web_builder *builder;
  dfg_id sources[BATCH_WIDTH]; /* By member, at the place in hand.  */
  /* A stack, whose bottom never ends.  TOP goes by itself, for speed.  */
  VECTOR (struct hidden_source) hidden;
  struct hidden_source *top;
};

/* Make room for all that one block may hide: by the ports on the edge into it,
   on its merge and on one edge out of it, and by its definitions.  */
static inline void
make_room (struct walk *walk, struct arena *arena)
{
  uint32_t height = (uint32_t)(walk->top - walk->hidden.items);
  uint32_t most = 4 * BATCH_WIDTH;
  if (height + most < walk->hidden.capacity)
    return;
  walk->hidden.count = height + 1;
  walk->top = EXTEND (arena, walk->hidden, most) - 1;
}

static inline void
set_source (struct walk *walk, uint32_t member, dfg_id source, uint32_t until)
{
  *++walk->top
      = (struct hidden_source){ member, walk->sources[member], until };
  walk->sources[member] = source;
}

static inline void
pass_ports (struct walk *walk, const struct batch_arc *arc, uint32_t until)
{
  dfg_id source = arc->first_port | PORT_TAG;
  FOR_EACH_MEMBER (member, arc->ports)
    set_source (walk, member, source++, until);
}

/* Go on to the block at ORDER, and so leave the subtrees that end before.  */
static inline void
advance (struct walk *walk, uint32_t order)
{
  for (; walk->top->until <= order; walk->top--)
    walk->sources[walk->top->member] = walk->top->source;
}

/* Connect the ports on EDGE, and its inputs of those at its merge.  */
static inline void
connect_edge (struct walk *walk, dfg_id edge)
{
  const struct cfg *cfg = walk->batch->cfg;
  const struct batch_arc *arc = &walk->batch->arcs[edge];
  dfg_id port = arc->first_port;
  FOR_EACH_MEMBER (member, arc->ports)
    walk->builder->ports.items[port++].input = walk->sources[member];

  dfg_id merge = cfg->edges.items[edge].to;
  member_set merged = walk->batch->arcs[body_arc (cfg, merge)].ports;
  if (!merged)
    return;
  dfg_id *inputs = walk->builder->merge_inputs.items;
  size_t input = arc->first_input;
  size_t stride = edges_in (cfg, merge).count;
  pass_ports (walk, arc, 0);
  FOR_EACH_MEMBER (member, merged)
    {
      inputs[input] = walk->sources[member];
      input += stride;
    }
  advance (walk, 0);
}

static inline void
connect_block (struct walk *walk, dfg_id block)
{
  const struct batch *batch = walk->batch;
  const struct dominated_block *place = &batch->frontiers->blocks[block];
  const struct batch_block *sets = &batch->blocks[block];
  const struct mention *mentions = batch->mentions.items;
  dfg_id *use_source = walk->builder->web->use_source;
  if (place->entry != NO_ID)
    pass_ports (walk, &batch->arcs[place->entry], place->end);
  pass_ports (walk, &batch->arcs[body_arc (batch->cfg, block)], place->end);
  for (uint32_t i = sets->uses; i; i = mentions[i].next)
    use_source[mentions[i].id] = walk->sources[mentions[i].member];
  if (!sets->wanted)
    return;
  for (uint32_t i = sets->definitions; i; i = mentions[i].next)
    set_source (walk, mentions[i].member, mentions[i].id, place->end);
  struct id_list edges = edges_out (batch->cfg, block);
  FOR_EACH_IN (edge, edges)
    connect_edge (walk, edge);
}

void
batch_connect_heads (const struct batch *batch, struct web_builder *builder)
{
  struct arena scratch = { .meter = batch->arena->meter };
  struct walk walk = { .batch = batch, .builder = builder };
  PUSH (&scratch, walk.hidden, (struct hidden_source){ .until = UINT32_MAX });
  walk.top = walk.hidden.items;
  FOR_EACH_IN (block, batch->climbed)
    {
      advance (&walk, batch->frontiers->blocks[block].order);
      make_room (&walk, &scratch);
      connect_block (&walk, block);
    }
  arena_release (&scratch);
}
