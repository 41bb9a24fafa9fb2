/* Arithmetic on constants and ranges: the hooks of graph/fold.h.  */

#ifndef DFG_PLUGIN_FOLD_FOLD_H
#define DFG_PLUGIN_FOLD_FOLD_H

#include "plugin/function.h"

/* arithmetic.cc  */
tree fold_builtin_call (combined_fn function, tree type,
                        const tree arguments[3]);
dfg_id fold_statement (host_function *self, dfg_id id, const dfg_id *operands,
                       bool ranges);
dfg_id read_part (host_function *self, dfg_id move, int64_t offset,
                  dfg_id load);
integer_kind integer_of (host_function *self, dfg_id constant,
                         int64_t *number);
dfg_id make_integer (host_function *self, dfg_id variable, int64_t number);
dfg_id address_of (host_function *self, dfg_id object);

/* branches.cc  */
dfg_id decide_branch (host_function *self, dfg_id branch,
                      const dfg_id *operands);
dfg_id learn_constant (host_function *self, dfg_id use, dfg_id edge_id,
                       const dfg_id *operands);

/* ranges.cc  */
dfg_id fold_range (host_function *self, gassign *assignment,
                   const dfg_id *operands);
dfg_id range_with_sign (host_function *self, tree type, int sign);
dfg_id range_up_to (host_function *self, tree type, unsigned most);
edge decide_by_range (host_function *self, gimple *branch,
                      const dfg_id *operands);
dfg_id learn_range (host_function *self, dfg_id use, const edge_site &taken,
                    const dfg_id *operands);
dfg_id infer_range (host_function *self, dfg_id use, dfg_id result,
                    const dfg_id *operands);
dfg_id join_ranges (host_function *self, dfg_id first, dfg_id second,
                    bool widen);
void print_range (host_function *self, dfg_id id);

#endif
