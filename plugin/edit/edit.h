/* Changing GIMPLE: the hooks of passes/edit/edit.h.  */

#ifndef DFG_PLUGIN_EDIT_EDIT_H
#define DFG_PLUGIN_EDIT_EDIT_H

#include "plugin/function.h"

/* statements.cc  */
bool can_substitute (host_function *self, dfg_id use, const dfg_id *operands);
void substitute_use (host_function *self, dfg_id use, operand replacement);
void make_copy (host_function *self, dfg_id id, operand source);
void remove_statement (host_function *self, dfg_id id,
                       const dfg_id *producers);
dfg_id new_temporary (host_function *self, dfg_id id);
void insert_on_edge (host_function *self, dfg_id edge_id, dfg_id temporary,
                     dfg_id id, const operand *operands);
void insert_copy (host_function *self, dfg_id edge_id, dfg_id variable,
                  operand source);
dfg_id compute_on_edge (host_function *self, dfg_id edge_id,
                        unsigned arithmetic, operand first, operand second);
void move_statement (host_function *self, dfg_id id, dfg_id edge_id,
                     bool keep);
void rename_variable (host_function *self, dfg_id id, dfg_id from, dfg_id to);
void save_result (host_function *self, dfg_id id, dfg_id temporary);
bool commit_edits (host_function *self);

/* These serve nests.cc too.  */
tree operand_tree (host_function *self, operand source, tree type);
tree operand_as (host_function *self, dfg_id edge_id, operand source,
                 tree type);
gimple *copy_with_operands (host_function *self, dfg_id id,
                            const operand *operands);
void add_to_edge (host_function *self, dfg_id edge_id, gimple *stmt);
tree assign_on_edge (host_function *self, dfg_id edge_id, tree type,
                     tree_code code, tree first, tree second);

/* nests.cc  */
dfg_id repeat_statement (host_function *self, dfg_id edge_id, dfg_id id,
                         const operand *operands, const new_address *address);
dfg_id offset_pointer (host_function *self, dfg_id edge_id, operand pointer,
                       operand bytes);
dfg_id new_array (host_function *self, dfg_id variable, uint32_t length);
void move_element (host_function *self, dfg_id edge_id, dfg_id variable,
                   dfg_id array, dfg_id index, bool stores);

/* blocks.cc  */
void loosen_cfg (host_function *self);
void replace_test (host_function *self, dfg_id branch, dfg_id edge_id,
                   dfg_id first, dfg_id second);
void resolve_branch (host_function *self, dfg_id branch, dfg_id edge_id);
void split_branch (host_function *self, dfg_id branch,
                   const dfg_id comparisons[2], bool is_and);

void copy_blocks (host_function *self, id_list blocks, id_list entries,
                  dfg_id *edge_copies);
dfg_id split_edge_id (host_function *self, dfg_id edge_id);
void redirect_like (host_function *self, dfg_id edge_id, dfg_id like);
dfg_id add_guard (host_function *self, dfg_id edge_id, dfg_id variable,
                  dfg_id like);

/* loops.cc  */
typedef hash_map<basic_block, basic_block> block_map;
unsigned loop_flags (host_function *self, dfg_id header);
bool is_fallback (const class loop *known);
void mark_fallback (host_function *self, dfg_id edge_id);
void move_header (host_function *self, dfg_id header, dfg_id edge_id);
void copy_loops (host_function *self, id_list blocks, block_map &copies,
                 bool are_whole_loops);
unsigned new_clique (host_function *self);
void new_loop (host_function *self, dfg_id edge_id, unsigned clique,
               new_loop_kind kind);
void set_apart (host_function *self, id_list headers, id_list references,
                const dfg_id *groups);

/* lifetimes.cc  */
void note_copied_addresses (host_function *self, gimple *stmt);
void prolong_lifetimes (host_function *self);

/* tail-calls.cc  */
void excuse_slots_at_tail_calls (host_function *self);
void clear_way_of_tail_calls (host_function *self);

#endif
