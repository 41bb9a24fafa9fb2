/* Folding one operator, for statements and for branches.  */

#ifndef DFG_PLUGIN_FOLD_OPERATIONS_H
#define DFG_PLUGIN_FOLD_OPERATIONS_H

#include "plugin/function.h"

/* The constant operands of one statement, as trees.  */
struct operand_values
{
  host_function *self;
  const dfg_id *ids;

  tree operator[] (unsigned index) const
  {
    return ids[index] == NO_ID || is_range (ids[index])
               ? NULL_TREE
               : self->constants[ids[index]];
  }
};

/* Whether arithmetic on CONSTANT is the same under any floating-point
   environment.  NaNs have no portable sign; denormals may be flushed.  */
bool is_ordinary (tree constant);

/* Return the id of VALUE as a TYPE, if it is fit to be propagated.  */
dfg_id result_id (host_function *self, tree type, tree value);

/* CODE on the constants FIRST and SECOND, which is null for a unary operator.
   Return null if that must be left to the machine.  */
tree fold_operation (tree_code code, tree type, tree first, tree second);

#endif
