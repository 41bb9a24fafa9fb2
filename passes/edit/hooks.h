/* The hooks by which a host edits a function.  Passes call them through
   passes/edit/edit.h, where they are documented.  */

#ifndef DFG_PASSES_EDIT_HOOKS_H
#define DFG_PASSES_EDIT_HOOKS_H

#include "graph/ir/host.h"

/* What became of the value that a removed statement read, if it did not come
   from another removed statement.  */
#define VALUE_KEPT (NO_ID - 1)
#define VALUE_LOST NO_ID

/* BASE plus INDEX times SCALE plus OFFSET.  The first two are variables; INDEX
   may be NO_ID.  */
struct address_mode
{
  dfg_id base, index;
  int64_t scale, offset;
};

/* Where a repeated load or store goes: OFFSET bytes from the variable POINTER,
   unless that is NO_ID.  Accesses in one CLIQUE but different GROUPs are
   apart.  */
struct new_address
{
  dfg_id pointer;
  int64_t offset;
  unsigned clique, group;
};

enum new_loop_kind
{
  NEW_LOOP_SERIAL,
  /* Its iterations touch no memory in common that one writes.  */
  NEW_LOOP_PARALLEL,
  NEW_LOOP_SHORT /* It is not worth vectorizing or unrolling.  */
};

struct edit_hooks
{
  bool (*can_substitute) (struct host_function *, dfg_id use,
                          const dfg_id *operands);
  bool (*can_fold_address) (struct host_function *, dfg_id reference,
                            const struct address_mode *address);

  void (*substitute) (struct host_function *, dfg_id use,
                      struct operand operand);
  void (*make_copy) (struct host_function *, dfg_id statement,
                     struct operand operand);
  void (*save) (struct host_function *, dfg_id statement, dfg_id temporary);
  void (*rename) (struct host_function *, dfg_id statement, dfg_id from,
                  dfg_id to);
  void (*fold_address) (struct host_function *, dfg_id reference,
                        const struct address_mode *address);
  void (*remove) (struct host_function *, dfg_id statement,
                  const dfg_id *producers);
  dfg_id (*new_temporary) (struct host_function *, dfg_id statement);
  dfg_id (*new_shadow) (struct host_function *, dfg_id variable);
  void (*insert) (struct host_function *, dfg_id edge, dfg_id temporary,
                  dfg_id statement, const struct operand *operands);
  void (*insert_copy) (struct host_function *, dfg_id edge, dfg_id variable,
                       struct operand operand);
  dfg_id (*compute) (struct host_function *, dfg_id edge, unsigned arithmetic,
                     struct operand first, struct operand second);
  void (*move) (struct host_function *, dfg_id statement, dfg_id edge,
                bool keep);
  void (*resolve_branch) (struct host_function *, dfg_id branch, dfg_id edge);
  void (*replace_test) (struct host_function *, dfg_id branch, dfg_id edge,
                        dfg_id first, dfg_id second);
  void (*split_branch) (struct host_function *, dfg_id branch,
                        const dfg_id comparisons[2], bool is_and);
  void (*copy_blocks) (struct host_function *, struct id_list blocks,
                       struct id_list entries, dfg_id *copies);
  dfg_id (*split_edge) (struct host_function *, dfg_id edge);
  dfg_id (*guard) (struct host_function *, dfg_id edge, dfg_id variable,
                   dfg_id like);
  void (*redirect) (struct host_function *, dfg_id edge, dfg_id like);
  void (*mark_fallback) (struct host_function *, dfg_id edge);
  void (*move_header) (struct host_function *, dfg_id header, dfg_id edge);
  void (*set_apart) (struct host_function *, struct id_list headers,
                     struct id_list references, const dfg_id *groups);
  dfg_id (*repeat) (struct host_function *, dfg_id edge, dfg_id statement,
                    const struct operand *operands,
                    const struct new_address *address);
  dfg_id (*offset) (struct host_function *, dfg_id edge,
                    struct operand pointer, struct operand bytes);
  dfg_id (*new_array) (struct host_function *, dfg_id variable,
                       uint32_t length);
  void (*move_element) (struct host_function *, dfg_id edge, dfg_id variable,
                        dfg_id array, dfg_id index, bool stores);
  unsigned (*new_clique) (struct host_function *);
  void (*new_loop) (struct host_function *, dfg_id edge, unsigned clique,
                    enum new_loop_kind kind);
  void (*keep_variables) (struct host_function *, const bool *idle,
                          const bool *reloads);
  void (*forget) (struct host_function *, dfg_id variable, dfg_id block);
  void (*excuse) (struct host_function *, dfg_id use);

  void (*unseal) (struct host_function *);
  /* Returns whether the CFG has changed.  */
  bool (*commit) (struct host_function *);
  void (*verify) (struct host_function *, const char *stage,
                  const char *fault);
};

#endif
