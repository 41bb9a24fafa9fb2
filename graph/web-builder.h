/* Building webs, one variable at a time.  A "variable" is anything that has
   events: it may also be an expression, or a token.

   After web_builder_start, each web takes a call of web_begin; then for each
   variable web_begin_variable, and web_connect for each of its uses; and last
   web_finish.  */

#ifndef DFG_GRAPH_WEB_BUILDER_H
#define DFG_GRAPH_WEB_BUILDER_H

#include "graph/ir/model.h"
#include "graph/web.h"

/* A place in the layout: the rank of an arc, then a place on that arc.  */
typedef uint64_t program_point;

static inline program_point
arc_start (const struct regions *regions, dfg_id arc)
{
  return (program_point)regions->rank[arc] << 32;
}

static inline program_point
arc_end (const struct regions *regions, dfg_id arc)
{
  return arc_start (regions, arc) | UINT32_MAX;
}

static inline program_point
statement_point (const struct regions *regions, const struct model *model,
                 dfg_id statement)
{
  return (program_point)block_rank (regions,
                                    statement_at (model, statement)->block)
             << 32
         | (statement + 1);
}

static inline uint32_t
point_rank (program_point point)
{
  return (uint32_t)(point >> 32);
}

/* The block of POINT, which is on a body.  */
static inline dfg_id
point_block (const struct regions *regions, program_point point)
{
  return regions->layout[point_rank (point)] - body_arc (regions->cfg, 0);
}

/* The statement at POINT, or NO_ID at the start of an arc.  */
static inline dfg_id
point_statement (program_point point)
{
  return (dfg_id)point - 1;
}

enum event_kind
{
  EVENT_DEFINITION, /* Is the source that IDS names.  */
  EVENT_KILL,       /* Gets a new definition if a dependence starts there.  */
  EVENT_PORT        /* At the start of an arc: forces a port on it.  */
};

/* Places, in ascending order, that a variable's dependences cannot pass.  */
struct events
{
  enum event_kind kind;
  uint32_t count;
  const program_point *points;
  const dfg_id *ids;
};

/* Return how many of EVENTS lie before POINT.  */
uint32_t events_before (const struct events *events, program_point point);

struct web_builder
{
  const struct regions *regions;

  /* Beyond these limits ports are left out, and their heads get no source.  */
  uint32_t ports_left;
  uint32_t lowest_rank;

  /* The web in progress.  */
  struct arena *arena;
  struct web *web;
  VECTOR (struct port) ports;
  id_vector merge_inputs;
  /* Where the definitions that were added for kills are.  */
  VECTOR (program_point) kills;

  /* The variable in progress.  */
  dfg_id variable;
  const struct events *events;
  uint32_t event_list_count;
  dfg_id first_port;
  /* By arc: its latest port in any web, counting on from one to the next.
     That count is PORT_BASE at the start of this web.  */
  uint32_t *latest_port;
  uint32_t port_base;
};

/* Marks ports among the sources until the definitions have been counted.  */
#define PORT_TAG UINT32_C (0x80000000)

/* The port in progress that SOURCE is, or NO_ID for a definition.  */
static inline dfg_id
unfinished_port (dfg_id source)
{
  return source & PORT_TAG ? source & ~PORT_TAG : NO_ID;
}

/* Prepare BUILDER for any number of webs over REGIONS.  Together they get
   fewer than PORT_LIMIT ports and inputs of merges.  */
void web_builder_start (struct web_builder *builder,
                        const struct regions *regions, uint32_t port_limit,
                        struct arena *arena);

void web_begin (struct web_builder *builder, struct web *web,
                uint32_t definition_count, uint32_t use_count,
                struct arena *arena);

/* Turn to VARIABLE, with COUNT lists of EVENTS.  Of two events at one point,
   the one in the later list counts.  */
void web_begin_variable (struct web_builder *builder, dfg_id variable,
                         const struct events *events, uint32_t count);

/* Connect USE, which is at POINT, to all that can flow into it.  */
void web_connect (struct web_builder *builder, dfg_id use,
                  program_point point);

/* Whether the variable in progress has a port on ARC.  */
bool web_has_port (const struct web_builder *builder, dfg_id arc);

/* Whether the limit leaves room for COST more ports and inputs of merges.  If
   so, they are counted.  */
static inline bool
web_afford (struct web_builder *builder, uint64_t cost)
{
  builder->ports_left
      = cost < builder->ports_left ? builder->ports_left - (uint32_t)cost : 0;
  return builder->ports_left > 0;
}

void web_finish (struct web_builder *builder);

#endif
