/* The order that accesses to one variable or alias class must keep.  */

#ifndef DFG_GRAPH_MEMORY_ORDER_H
#define DFG_GRAPH_MEMORY_ORDER_H

#include "graph/dfg.h"

/* A token that passes through every statement that touches a variable.
   Statement number N is both use N and definition N.  */
struct token_web
{
  struct web web;
  struct id_list statements;
};

/* Build the web of a token for VARIABLE that passes through STATEMENTS, which
   are in layout order.  */
void build_token_web (struct token_web *token, struct web_builder *web_builder,
                      const struct dfg *dfg, dfg_id variable,
                      struct id_list statements, struct arena *arena);

/* The statements that may read or write class NUMBER, in layout order.  With
   ACROSS_CYCLES, also those that may once the class's base has changed.  */
struct id_list statements_touching (const struct dfg *dfg, dfg_id number,
                                    bool across_cycles, struct arena *arena);

/* Whether REFERENCE may touch class NUMBER in that wider sense.  */
bool may_ever_touch (const struct dfg *dfg, dfg_id reference, dfg_id number);

#endif
