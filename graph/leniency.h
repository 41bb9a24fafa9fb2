/* Leniency towards code that has never been optimized.

   Such code often breaks rules that only an optimizer enforces.  It polls a
   flag that is not volatile, moves a pointer from one array into another, or
   tests a sum for overflow after the fact; and at -O0 it works.  So at -O0 the
   passes get a lenient model, which promises only what the machine does:

   - All integers and pointers wrap, and a pointer parameter may point
     anywhere, restrict or not (graph/ir/model.c).
   - Each cycle starts with a statement that reads and writes all shared
     memory, as a signal handler or another thread might
     (plugin/import/import.cc).
   - A call of setjmp assigns the user's variables (plugin/import/import.cc).
   - Floating-point arithmetic reads the rounding mode, which any call may
     write (plugin/import/references.cc).
   - The two rules declared here.

   The reports get the strict model at every level, since they are asked what
   the language allows.  So do the passes that move loops, which are off at -O0
   unless the user asks for them.  */

#ifndef DFG_GRAPH_LENIENCY_H
#define DFG_GRAPH_LENIENCY_H

#include "graph/alias-classes.h"

/* The object to assume for REFERENCE, which is to LOCATION by the rules of the
   language.  The distance between two objects leads from one into the other,
   and whoever knows both addresses can work it out.  */
dfg_id object_reached (const struct model *model,
                       const struct reference *reference,
                       const struct location *location);

/* Anchor the loads of shared memory that may be there to see whether it has
   changed, as at the end of "do { n = count; ... } while (n != count)".  */
void anchor_second_looks (struct model *model, const struct memory *memory,
                          struct arena *arena);

#endif
