/* GCC as the core's host: what the ids stand for, and the callbacks.  */

#ifndef DFG_FUNCTION_H
#define DFG_FUNCTION_H

#include "plugin/gcc.h"

extern "C"
{
#include "graph/host.h"
}

/* What may stand in the place of an operand.  */
enum class use_context
{
  value,    /* Any variable or constant.  */
  address,  /* A variable or an address; the operand is a MEM_REF's base.  */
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
  auto_vec<tree> variables;
  auto_vec<dfg_id> ssa_name_ids; /* One more than the id, by version.  */
  hash_map<tree, dfg_id> decl_ids;
  auto_vec<tree> constants;
  hash_map<constant_hasher, dfg_id> constant_ids;
  interner operations = {};
  pretty_printer *printer = nullptr;
  bool changed = false;

  /* These belong to the latest description.  */
  const model *code = nullptr;
  auto_vec<basic_block> blocks;
  auto_vec<edge_site> edges;
  auto_vec<dfg_id> first_edge; /* By block.  */
  auto_vec<gimple *> statements;
  auto_vec<use_site> uses;

  /* These wait for the commit.  */
  bool removed_edges = false;
  bool inserted_on_edges = false;
  auto_vec<tree> debug_values;  /* By removed statement; see debug.cc.  */
  auto_vec<tree> demoted_names; /* The variables that replace SSA names.  */
};

extern const host gcc_host;

/* function.cc  */
bool is_tracked (tree operand);
bool is_visible (tree variable);
dfg_id variable_id (host_function *self, tree variable);
dfg_id constant_id (host_function *self, tree constant);

/* import.cc  */
void describe_flow (host_function *self, flow *graph);
void describe_code (host_function *self, model *code);

/* effects.cc  */
bool is_volatile (tree reference);
bool is_local_address (tree operand);
bool has_exact_arithmetic (tree type);
bool is_opaque_builtin (const gcall *call);
void classify_statement (gimple *stmt, statement *description);

/* arithmetic.cc  */
dfg_id fold_statement (host_function *self, dfg_id id, const dfg_id *operands);
dfg_id decide_branch (host_function *self, dfg_id branch,
                      const dfg_id *operands);
dfg_id learn_constant (host_function *self, dfg_id use, dfg_id edge_id,
                       const dfg_id *operands);

/* rewrite.cc  */
bool can_substitute (host_function *self, dfg_id use, const dfg_id *operands);
bool can_be_base (tree address);
void set_base (tree reference, tree address);
void substitute_use (host_function *self, dfg_id use, operand replacement);
void make_copy (host_function *self, dfg_id id, operand source);
void resolve_branch (host_function *self, dfg_id branch, dfg_id edge_id);
void remove_statement (host_function *self, dfg_id id, const dfg_id *origins);
dfg_id new_temporary (host_function *self, dfg_id id);
void insert_on_edge (host_function *self, dfg_id edge_id, dfg_id temporary,
                     dfg_id id);
void save_result (host_function *self, dfg_id id, dfg_id temporary);
bool commit_edits (host_function *self);

/* warnings.cc */
bool is_inspected_argument (const gcall *call, unsigned index);
void excuse_use (host_function *self, dfg_id use);
void excuse_refined_access (gimple *load);

/* debug.cc  */
void bind_removed_value (host_function *self, dfg_id id,
                         const dfg_id *origins);
void replace_demoted_names (host_function *self);

/* report.cc  */
const char *print_id (host_function *self, printable what, dfg_id id);
int statement_line (host_function *self, dfg_id id);
void emit_remark (host_function *self, dfg_id id, const char *text);
void emit_error (host_function *self, const char *text);
void verify_function (host_function *self, const char *stage,
                      const char *fault);

#endif
