/* Building a compact web, one variable at a time.  This takes the place of
   web_begin_variable and web_connect in graph/web-builder.h.  */

#ifndef DFG_GRAPH_COMPACT_BUILDER_H
#define DFG_GRAPH_COMPACT_BUILDER_H

#include "graph/regions/frontiers.h"
#include "graph/web-builder.h"

struct compact_builder
{
  struct web_builder *web_builder;
  const struct frontiers *frontiers;
  uint32_t crowd; /* The ports at a merge from which on they may follow.  */

  /* What these say of the variable in progress bears its STAMP.  */
  uint32_t stamp;
  struct site *sites;     /* By block.  */
  uint32_t *band_stamps;  /* The band has a site.  */
  uint32_t *tested_edges; /* By edge.  */
  /* Room for all blocks: from the front the sites whose frontiers are to be
     added, and from the back those no deeper than FLOOR, which may wait.  */
  dfg_id *pending;
  uint32_t pending_count, waiting_count;
  uint32_t floor;

  struct slot *slots; /* By arc.  */
};

/* WEB_BUILDER must have begun its web.  Without FRONTIERS, that does the work,
   and the web is the paper's.  */
void compact_builder_start (struct compact_builder *builder,
                            struct web_builder *web_builder,
                            const struct frontiers *frontiers, uint32_t crowd,
                            struct arena *arena);

/* Turn to VARIABLE, whose EVENTS are its definitions, and the ports on the
   edges where it is tested.  */
void compact_begin_variable (struct compact_builder *builder, dfg_id variable,
                             const struct events events[2]);

/* Connect USE, which is at POINT, to all that can flow into it.  */
void compact_connect (struct compact_builder *builder, dfg_id use,
                      program_point point);

/* Instead of those two, give VARIABLE the PORTS that it has in the web FORMER.
   ARCS, unless null, says what each arc of that has become.  SOURCES does so
   for its definitions, and gets the same for these ports.  */
void compact_copy_ports (struct compact_builder *builder, dfg_id variable,
                         const struct web *former, struct id_list ports,
                         const dfg_id *arcs, dfg_id *sources);

#endif
