/* GCC as the core's host: what the ids stand for, and the callbacks.  */

#ifndef DFG_PLUGIN_FUNCTION_H
#define DFG_PLUGIN_FUNCTION_H

#include "plugin/gcc.h"

extern "C"
{
#include "passes/edit/hooks.h"
}

/* For most functions, this need not grow.  */
template <typename item> using roomy_vec = auto_vec<item, 256>;

/* What may stand in the place of an operand.  */
enum class use_context
{
  value,    /* Any variable or constant.  */
  address,  /* A variable or an address; the operand is a MEM_REF's base.  */
  callee,   /* A variable or a function.  */
  variable, /* Only another variable.  */
  fixed     /* Nothing else.  */
};

struct use_site
{
  tree *slot;
  tree reference; /* The MEM_REF, in an address context.  */
  use_context context;
  dfg_id statement;
};

struct edge_site
{
  edge cfg_edge;
  /* Of the labels of a switch that lead here, the first and how many.  */
  tree label;
  unsigned label_count;
};

/* Equal constants may replace each other anywhere.  */
struct constant_hasher : ggc_ptr_hash<tree_node>
{
  static hashval_t hash (tree constant);
  static bool equal (tree first, tree second);
};

/* See archive.cc.  */
struct description_cache
{
  struct entry
  {
    gimple *stmt; /* Null once it has changed.  */
    id_range leaks;
  };

  model code;
  roomy_vec<entry> entries;
  roomy_vec<use_site> uses;
  roomy_vec<tree> references;
  auto_vec<unsigned> leaks; /* Into the function's objects.  */
};

/* GCC collects no garbage during a pass, so none of this needs roots.  */
struct host_function
{
  explicit host_function (function *fun);
  ~host_function ();
  host_function (const host_function &) = delete;
  host_function &operator= (const host_function &) = delete;

  function *fun;

  /* These last for the whole pass.  */
  arena memory = {};
  limit_log log = {};
  limit_log *limits = nullptr; /* LOG, if somebody will read it.  */
  roomy_vec<tree> variables;
  auto_vec<dfg_id> ssa_name_ids; /* One more than the id, by version.  */
  hash_map<tree, dfg_id> decl_ids;
  roomy_vec<tree> constants;
  hash_map<constant_hasher, dfg_id> constant_ids;
  interner operations = {};
  roomy_vec<variable> variable_descriptions;
  auto_vec<object> objects; /* After the two that every model has.  */
  hash_map<tree, dfg_id> object_ids;
  auto_vec<tree> object_keys;
  hash_set<basic_block> fallbacks; /* The headers of such loops.  */
  interner aliases = {};           /* See references.cc.  */
  interner ranges = {};            /* See ranges.cc.  */
  auto_vec<tree> range_types;
  description_cache kept;
  pretty_printer *printer = nullptr;
  struct interpreter *run = nullptr; /* See execute.cc.  */
  hash_set<gimple *> added_asms; /* For the debugger; see tail-calls.cc.  */
  bool changed = false;
  bool lenient = false; /* How the statements in KEPT are described.  */

  /* These belong to the latest description.  */
  model *code = nullptr;
  roomy_vec<basic_block> blocks;
  roomy_vec<edge_site> edges;
  roomy_vec<dfg_id> first_edge; /* By block.  */
  roomy_vec<gimple *> statements;
  roomy_vec<use_site> uses;
  roomy_vec<tree> references; /* The memory, or a pointer to it.  */

  /* These wait for the commit.  */
  bool removed_edges = false;
  bool inserted_on_edges = false;
  hash_set<tree> prolonged_locals; /* See lifetimes.cc.  */
  auto_vec<tree> debug_values;     /* By removed statement; see debug.cc.  */
  auto_vec<tree> demoted_names;    /* The variables that replace SSA names.  */
};

extern const host gcc_host;

/* function.cc  */
bool is_tracked (tree operand);
bool is_visible (tree variable);
bool is_fortran_variable (tree node, const char *prefix);
dfg_id variable_id (host_function *self, tree variable);
dfg_id constant_id (host_function *self, tree constant);
dfg_id type_id (tree type);
dfg_id object_id (host_function *self, tree key, object_kind kind);
dfg_id edge_id_of (host_function *self, dfg_id block, edge out);

/* references.cc */
bool is_memory (tree operand);
dfg_id alias_id (host_function *self, tree reference);
void describe_references (host_function *self, gimple *stmt);
bool may_alias_by_type (host_function *self, dfg_id first, dfg_id second);

/* import.cc  */
void describe_cfg (host_function *self, cfg *graph);
void describe_code (host_function *self, model *code);

/* archive.cc */
/* Keep the latest statement, with the leaks from FIRST_LEAK on.  */
void cache_statement (host_function *self, unsigned first_leak);
/* Describe STMT as before, unless it is new or has changed.  */
bool recall_statement (host_function *self, gimple *stmt, dfg_id block);
/* Whatever edits a statement in place must call this.  */
void note_change (host_function *self, gimple *stmt);
void forget_descriptions (host_function *self);
bool cache_is_true (host_function *self);

/* effects.cc  */
bool is_volatile (tree reference);
bool is_local_address (tree operand);
bool has_exact_arithmetic (tree type);
bool may_be_stray_truth (tree operand);
bool is_opaque_builtin (const gcall *call);
bool is_internal_operator (const gcall *call);
bool is_counted_address (const gcall *call);

unsigned name_arithmetic (tree_code code, tree result, tree operand);
accumulation find_accumulation (host_function *self, dfg_id id);
void classify_statement (gimple *stmt, bool lenient, statement *description);

/* library.cc */
bool is_library_call (const gcall *call);
bool has_float_argument (const gcall *call);
bool only_sets_errno (const gcall *call);
bool only_touches_arguments (gcall *call);
tree accessed_size (const gcall *call, unsigned index);

/* arithmetic.cc  */
tree fold_builtin_call (combined_fn function, tree type,
                        const tree arguments[3]);
dfg_id fold_statement (host_function *self, dfg_id id, const dfg_id *operands,
                       bool ranges);
dfg_id decide_branch (host_function *self, dfg_id branch,
                      const dfg_id *operands);
dfg_id learn_constant (host_function *self, dfg_id use, dfg_id edge_id,
                       const dfg_id *operands);
dfg_id read_part (host_function *self, dfg_id move, int64_t offset,
                  dfg_id load);
integer_kind integer_of (host_function *self, dfg_id constant,
                         int64_t *number);
dfg_id make_integer (host_function *self, dfg_id variable, int64_t number);
dfg_id address_of (host_function *self, dfg_id object);

/* ranges.cc */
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

/* blocks.cc */
void loosen_cfg (host_function *self);
unsigned loop_flags (host_function *self, dfg_id header);
void mark_fallback (host_function *self, dfg_id edge_id);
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
void move_header (host_function *self, dfg_id header, dfg_id edge_id);

/* lifetimes.cc */
void note_copied_addresses (host_function *self, gimple *stmt);
void prolong_lifetimes (host_function *self);

/* rewrite.cc  */
bool can_substitute (host_function *self, dfg_id use, const dfg_id *operands);
bool can_be_base (tree address);
void set_base (tree reference, tree address);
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

/* warnings.cc */
bool is_inspected_argument (const gcall *call, unsigned index);
void excuse_use (host_function *self, dfg_id use);
void excuse_refined_access (gimple *load);

/* addresses.cc */
bool describe_path (host_function *self, dfg_id id, access_path *path);
bool can_fold_address (host_function *self, dfg_id id,
                       const address_mode *address);
void fold_address (host_function *self, dfg_id id,
                   const address_mode *address);

/* slots.cc */
dfg_id new_shadow (host_function *self, dfg_id variable);
void write_variables_through (host_function *self, const bool *idle,
                              const bool *reloads);

/* lines.cc */
void mark_lines (host_function *self);
void mark_lines_of_edges (gimple *branch, edge taken);
void bury_unreachable_lines (host_function *self);
void keep_marked_lines (host_function *self);
void forget_lines_of_jumps (host_function *self);

/* tail-calls.cc */
void excuse_slots_at_tail_calls (host_function *self);
void clear_way_of_tail_calls (host_function *self);

/* debug.cc  */
void bind_removed_value (host_function *self, dfg_id id,
                         const dfg_id *producers);
void replace_demoted_names (host_function *self);
tree demote (host_function *self, tree name);
void forget_variable (host_function *self, dfg_id variable, dfg_id block);

/* source.cc */
void print_access (host_function *self, dfg_id reference, bool only_base);
void print_callee (pretty_printer *printer, gimple *stmt);
void print_source_line (pretty_printer *printer, gimple *stmt);

/* execute.cc */
const char *start_run (host_function *self, const char *const *arguments,
                       uint32_t count, executor *callbacks);
void finish_run (host_function *self);

/* pass.cc */
bool is_named (host_function *self, const char *pattern);

/* report.cc  */
const char *print_id (host_function *self, printable what, dfg_id id);
int statement_line (host_function *self, dfg_id id);
int statement_column (host_function *self, dfg_id id);
const char *source_line (host_function *self, int line);

/* diagnostics.cc  */
void list_lines (host_function *self, const listing_line *lines,
                 uint32_t count);
void emit_remark (host_function *self, dfg_id id, const char *text,
                  bool missed);
void inform_user (host_function *self, dfg_id id, const char *text);
void emit_error (host_function *self, const char *text);
void verify_function (host_function *self, const char *stage,
                      const char *fault);

#endif
