/* Up to 64 variables whose part of a compact web is built together, with a bit
   for each.  */

#ifndef DFG_GRAPH_BATCH_H
#define DFG_GRAPH_BATCH_H

#include "graph/regions/frontiers.h"
#include "graph/web-builder.h"

enum
{
  BATCH_WIDTH = 64
};

/* A bit for each member of the batch.  */
typedef uint64_t member_set;

#define FOR_EACH_MEMBER(member, set)                                          \
  for (member_set member##_rest = (set), member;                              \
       member##_rest                                                          \
       && (member = (member_set)__builtin_ctzll (member##_rest), true);       \
       member##_rest &= member##_rest - 1)

/* Without an instruction for it, the builtin would be a call.  */
static inline uint32_t
count_members (member_set set)
{
  set -= set >> 1 & UINT64_MAX / 3;
  set = (set & UINT64_MAX / 5) + (set >> 2 & UINT64_MAX / 5);
  set = (set + (set >> 4)) & UINT64_MAX / 17;
  return (uint32_t)(set * (UINT64_MAX / 255) >> 56);
}

/* A use or a definition, in a list of those of its block.  */
struct mention
{
  uint32_t member;
  dfg_id id;
  uint32_t next; /* Lists end at zero.  */
};

struct batch_block
{
  member_set used; /* Before any definition in the block.  */
  member_set defined;
  member_set merged;          /* Different sources meet at its start.  */
  member_set wanted;          /* A head needs the source that leaves it.  */
  uint32_t uses, definitions; /* Lists of mentions.  */
};

struct batch_arc
{
  member_set tested; /* Only on an edge.  */
  member_set ports;
  /* Once they are made: the first of them, and on an edge, the input that it
     brings to the first port of its merge.  */
  dfg_id first_port;
  uint32_t first_input;
};

struct batch
{
  const struct cfg *cfg;
  const struct regions *regions;
  const struct frontiers *frontiers;
  struct arena *arena;

  /* Each batch finds the sets and lists in these empty.  */
  struct batch_block *blocks;
  struct batch_arc *arcs;
  VECTOR (struct mention) mentions;
  id_vector tested_edges, arcs_with_ports;

  /* The blocks with a definition or a port in the frontier, perhaps repeated;
     and in preorder, those that the climb has come to.  */
  id_vector sites, climbed;
  /* Blocks by their place in the preorder; those of CLIMBING from its end.
     They are emptied through copies, which can stay in registers.  */
  struct worklist spreading, climbing, sorting;
};

void batch_start (struct batch *batch, const struct regions *regions,
                  const struct frontiers *frontiers, struct arena *arena);

void batch_add_definitions (struct batch *batch, uint32_t member,
                            const struct events *definitions);

/* Note that the branches which select EDGES test MEMBER.  */
void batch_add_tests (struct batch *batch, uint32_t member,
                      struct id_list edges);

/* Note USES of MEMBER, each of which comes before any definition in its one of
   BLOCKS.  */
void batch_add_uses (struct batch *batch, uint32_t member, struct id_list uses,
                     const dfg_id *blocks);

/* Give MEMBERS, which may be none, ports on ARC.  The list has a spare place,
   so that this needs no jump.  */
static inline void
batch_add_ports (struct batch *batch, dfg_id arc, member_set members)
{
  batch->arcs_with_ports.items[batch->arcs_with_ports.count] = arc;
  batch->arcs_with_ports.count += (members != 0) & !batch->arcs[arc].ports;
  batch->arcs[arc].ports |= members;
}

/* Add the ports that the uses need.  */
void batch_place_ports (struct batch *batch);

/* Once those are made in BUILDER, give the uses and the ports their sources.
   Ports that the caller has added get meaningless ones.  */
void batch_connect_heads (const struct batch *batch,
                          struct web_builder *builder);

/* Where more than CROWD members meet, take back the inputs of the ports that
   can follow others.  The batch's inputs start at FIRST_INPUT.  */
void batch_share_edges (const struct batch *batch, struct web_builder *builder,
                        uint32_t crowd, uint32_t first_input);

/* Forget the members.  */
void batch_clear (struct batch *batch);

#endif
