/* Which statements may read what each store writes.  */

#ifndef DFG_ANALYSIS_DATAFLOW_REACHING_STORES_H
#define DFG_ANALYSIS_DATAFLOW_REACHING_STORES_H

#include "graph/function.h"

/* A web in which a write to a class stops only those dependences that it
   overwrites.  */
struct store_web
{
  struct web web;
  /* By definition: the statement, or NO_ID if that is a write to another class
     which covers this one.  */
  id_vector writers;
  /* By use: the statement, or NO_ID for the world outside.  */
  id_vector readers;
  /* Those in the web; a write to any other is taken to be read.  */
  class_set classes;
};

void find_reaching_stores (struct store_web *stores,
                           const struct dfg_function *function);

/* The class that STATEMENT, a store or a move, writes.  */
static inline dfg_id
written_class (const struct dfg_function *function,
               const struct statement *statement)
{
  return location_of (&function->dfg.memory, statement->references.end - 1)
      ->alias_class;
}

#endif
