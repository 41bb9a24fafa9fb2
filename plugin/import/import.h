/* Describing GIMPLE to the core: the hooks of graph/describe.h, and the
   questions about statements that they share.  */

#ifndef DFG_PLUGIN_IMPORT_IMPORT_H
#define DFG_PLUGIN_IMPORT_IMPORT_H

#include "plugin/function.h"

/* import.cc  */
bool is_described (const host_function *self, gimple *stmt);
void describe_cfg (host_function *self, cfg *graph);
void describe_code (host_function *self, model *code);

/* cache.cc  */
/* Set the tables of the latest description aside, and start one in CODE.  */
void start_description (host_function *self, model *code);
/* The latest statement has been read, and may be kept from now on.  */
void note_description (host_function *self);
/* Describe the statements from STMT on as before, up to one that is new or has
   changed.  Return that, or null at the end of BLOCK.  */
gimple *keep_statements (host_function *self, gimple *stmt, dfg_id block);
/* Let escape again what the statements that have been kept did.  */
void keep_leaks (host_function *self);
/* Whatever edits a statement in place must call this.  */
void note_change (gimple *stmt);
void forget_descriptions (host_function *self);
bool use_sites_are_true (host_function *self);

/* effects.cc  */
bool is_volatile (tree reference);
bool is_local_address (tree operand);
bool has_exact_arithmetic (tree type);
bool may_be_stray_truth (tree operand);
bool is_opaque_builtin (const gcall *call);
bool is_internal_operator (const gcall *call);
bool is_counted_address (const gcall *call);

unsigned name_arithmetic (tree_code code, tree result, tree operand);
void classify_statement (host_function *self, gimple *stmt,
                         statement *description);

/* accumulations.cc  */
accumulation find_accumulation (host_function *self, dfg_id id);

/* references.cc  */
bool is_memory (tree operand);
void describe_references (host_function *self, gimple *stmt);

/* aliases.cc  */
dfg_id alias_id (host_function *self, tree reference);
dfg_id errno_alias_id (host_function *self);
/* Likewise, but for the type alone.  */
dfg_id type_alias_id (host_function *self, tree reference);
/* Between those and GCC's alias sets, which mean the same in all functions. */
uint32_t alias_set_of (host_function *self, dfg_id alias);
dfg_id alias_of_set (host_function *self, uint32_t set);
bool may_meet (host_function *self, dfg_id first, dfg_id second);
bool may_alias_by_type (host_function *self, dfg_id first, dfg_id second);

/* summaries.cc  */
/* The summary of what CALL calls, or null.  Its objects are numbers for
   summarized_global, and its aliases are alias sets.  */
const summary *find_summary (const gcall *call);
tree summarized_global (dfg_id number);
/* That summary, if the present description may use it.  */
const summary *summary_of (host_function *self, const gcall *call);

/* library.cc  */
bool is_library_call (const gcall *call);
bool has_float_argument (const gcall *call);
/* Whether CALL hands one number or string to an output statement of Fortran.
 */
bool prints_scalar (const gcall *call);
bool only_sets_errno (const gcall *call);
unsigned errno_values (const gcall *call);
bool only_touches_arguments (gcall *call);
tree accessed_size (const gcall *call, unsigned index);

/* addresses.cc  */
bool can_be_base (tree address);
void set_base (tree reference, tree address);
bool describe_path (host_function *self, dfg_id id, access_path *path);
bool can_fold_address (host_function *self, dfg_id id,
                       const address_mode *address);
void fold_address (host_function *self, dfg_id id,
                   const address_mode *address);

/* warnings.cc  */
bool is_inspected_argument (const gcall *call, unsigned index);
void excuse_use (host_function *self, dfg_id use);
void excuse_refined_access (gimple *load);

#endif
