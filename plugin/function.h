/* GCC as the core's host.  The core knows blocks, statements, variables and
   constants only as ids; a host_function holds what each id stands for.  */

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
};

struct edge_site
{
  edge cfg_edge; /* Null behind a block that exists only in the description. */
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

/* A statement that lets the address of an object escape.  */
struct leak_site
{
  gimple *stmt;
  unsigned object; /* Into the function's objects.  */
};

/* Those of the description before the latest; see plugin/import/cache.cc.  */
struct former_tables
{
  auto_vec<gimple *> statements;
  auto_vec<use_site> uses;
  auto_vec<tree> references;
  auto_vec<leak_site> leaks;
};

/* GCC collects no garbage during a pass, so none of this needs roots.  */
struct host_function
{
  explicit host_function (function *fun, bool is_late = false);
  ~host_function ();
  host_function (const host_function &) = delete;
  host_function &operator= (const host_function &) = delete;

  function *fun;
  struct expansion *expanded = nullptr; /* If FUN is the copy in that.  */
  const bool is_late;                   /* This is the run after inlining.  */
  bool in_ssa_form; /* And so can only be read; see late/ssa-form.cc.  */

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
  auto_vec<tree> pointer_targets; /* See import/aliases.cc.  */
  interner target_keys = {};
  auto_bitmap own_cliques;           /* See edit/loops.cc.  */
  hash_map<tree, tree> former_names; /* By the variable that replaces one.  */
  interner aliases = {};             /* See import/aliases.cc.  */
  interner ranges = {};              /* See fold/estimate.cc.  */
  auto_vec<tree> range_types;
  interner range_questions = {}; /* See fold/ranges.cc.  */
  auto_vec<dfg_id> range_answers;
  former_tables former;
  pretty_printer *printer = nullptr;
  class frequencies *profile = nullptr; /* Before the first late edit.  */
  struct interpreter *run = nullptr;    /* See run/execute.cc.  */
  hash_set<gimple *> added_asms;        /* See edit/tail-calls.cc.  */
  auto_vec<tree> arrays;                /* See edit/nests.cc.  */
  bool has_new_pointers = false;        /* Of which GCC knows nothing yet.  */
  bool changed = false;

  /* These belong to the latest description.  */
  model *code = nullptr;
  roomy_vec<basic_block> blocks;
  /* In SSA form, each of these has a block for the copies that stand for its
     phi functions.  Those blocks come last, and are null above.  */
  auto_vec<edge> phi_edges;
  roomy_vec<edge_site> edges;
  roomy_vec<dfg_id> first_edge;  /* By block.  */
  bool knows_back_edges = false; /* They have GCC's flag.  */
  bool has_back_edges = false;
  roomy_vec<gimple *> statements;
  roomy_vec<use_site> uses;
  roomy_vec<tree> references; /* The memory, or a pointer to it.  */
  roomy_vec<leak_site> leaks;

  /* These wait for the commit.  */
  bool removed_edges = false;
  bool inserted_on_edges = false;
  hash_set<tree> prolonged_locals; /* See edit/lifetimes.cc.  */
  auto_vec<tree> debug_values;     /* See debug/binds.cc.  */
  auto_vec<tree> demoted_names;    /* The variables that replace SSA names.  */
};

extern const host gcc_host;

/* The id of the statement that USE is in.  */
inline dfg_id
reader_id (const host_function *self, dfg_id use)
{
  return self->code->uses.items[use].statement;
}

/* Whether OPERAND is a variable of the model: one that only its own name can
   read or write.  */
inline bool
is_tracked (tree operand)
{
  return TREE_CODE (operand) == SSA_NAME
         || (DECL_P (operand) && is_gimple_reg (operand));
}

/* The SSA name that NODE has replaced after inlining, or else NODE.  */
tree former_name (host_function *self, tree node);
bool is_visible (tree variable);
bool is_fortran_variable (tree node, const char *prefix);
dfg_id variable_id (host_function *self, tree variable);
dfg_id constant_id (host_function *self, tree constant);
dfg_id type_id (tree type);
dfg_id object_id (host_function *self, tree key, object_kind kind);
dfg_id edge_id_of (host_function *self, dfg_id block, edge out);

#endif
