/* Building a compact web.  This takes the place of web_begin_variable and
   web_connect in graph/web-builder.h.  Variables come in ascending order, and
   their uses have sources only after compact_flush.  */

#ifndef DFG_GRAPH_COMPACT_BUILDER_H
#define DFG_GRAPH_COMPACT_BUILDER_H

#include "graph/batch.h"
#include "graph/dfg.h"

/* A web from which some variables keep their ports.  */
struct former_web
{
  const struct web *web;
  const dfg_id *arcs; /* What each of its own has become; null if the same. */
  /* Likewise for its definitions.  The builder adds the ports.  */
  dfg_id *sources;
};

struct compact_builder
{
  struct web_builder *web_builder;
  struct compact_widths widths;
  struct former_web former;

  struct batch batch;
  uint32_t member_count;
  dfg_id variables[BATCH_WIDTH];
  struct id_list kept_ports[BATCH_WIDTH]; /* Of the former web.  */
};

/* WEB_BUILDER must have begun its web.  Without FRONTIERS, that does the work,
   and the web is the paper's.  */
void compact_builder_start (struct compact_builder *builder,
                            struct web_builder *web_builder,
                            const struct frontiers *frontiers,
                            struct compact_widths widths, struct arena *arena);

/* Turn to VARIABLE, whose EVENTS are its definitions, and the ports on the
   edges where it is tested.  */
void compact_begin_variable (struct compact_builder *builder, dfg_id variable,
                             const struct events events[2]);

/* Connect USE to all that can flow into it.  It is at POINT, in a block other
   than the exit.  */
void compact_connect (struct compact_builder *builder, dfg_id use,
                      program_point point);

/* Likewise in a web that is known to be compact, for USES that each come
   before any definition in their one of BLOCKS.  */
void compact_connect_exposed (struct compact_builder *builder,
                              struct id_list uses, const dfg_id *blocks);

/* Instead of those, give VARIABLE the PORTS that it has in the former web.  */
void compact_keep_ports (struct compact_builder *builder, dfg_id variable,
                         struct id_list ports);

/* Finish the variables so far.  */
void compact_flush (struct compact_builder *builder);

#endif
