/* The order that accesses to memory must keep: anti and output
   dependences.  */

#ifndef DFG_ORDERING_H
#define DFG_ORDERING_H

#include "graph/dfg.h"

/* A token that passes through every statement that touches one alias class
   (Pingali et al., section 3).  Statement number N is both use N and
   definition N.  */
struct token_web
{
  struct web web;
  id_vector statements;
};

/* Weave the token of class NUMBER.  */
void weave_token (struct token_web *token, const struct dfg *dfg,
                  dfg_id number, struct arena *arena);

#endif
