/* A function with its calls expanded in place, for the reports.

   GCC inlines only when it optimizes, and by then the user's variables are
   gone.  So the reports read a copy of the function, which GCC never sees.  To
   the importer it is a function like any other.  */

#ifndef DFG_PLUGIN_EXPAND_EXPANSION_H
#define DFG_PLUGIN_EXPAND_EXPANSION_H

#include "plugin/function.h"

enum class purpose
{
  /* The calls in loops are expanded, assertions are left out, and small
     objects become variables.  */
  loops,
  lines, /* Nothing is expanded.  */
  slices /* All the user's functions are.  */
};

/* One copy of a function's body.  The first is that of the function itself. */
struct instance
{
  tree decl;
  dfg_id caller;
  location_t call; /* In the user's code.  */
  bool is_library; /* Its statements then have the position of the call.  */
};

/* While one of these exists, its copy is GCC's present function.  */
struct expansion
{
  expansion (function *original, purpose goal);
  ~expansion ();
  expansion (const expansion &) = delete;
  expansion &operator= (const expansion &) = delete;

  function copy;
  int had_strict_aliasing;
  auto_vec<instance> instances;
  /* What is in neither of these belongs to the first.  */
  hash_map<gimple *, dfg_id> instance_of_statement;
  hash_map<tree, dfg_id> instance_of_variable;
  /* Of the variables that the source of the function does not name, those that
     one statement assigns.  */
  hash_map<tree, gimple *> sole_definitions;
  hash_map<tree, unsigned>
      scopes; /* Of its own locals; see struct position.  */
  hash_map<tree, tree> former_objects; /* By the variable for one.  */
  /* By a local without a name: a variable of the source that lies in it, as
     with a structured binding or an equivalence.  */
  hash_map<tree, tree> aliases;
};

inline dfg_id
instance_of (expansion *expanded, gimple *stmt)
{
  dfg_id *known
      = expanded ? expanded->instance_of_statement.get (stmt) : nullptr;
  return known ? *known : 0;
}

inline dfg_id
instance_of (expansion *expanded, tree variable)
{
  dfg_id *known
      = expanded ? expanded->instance_of_variable.get (variable) : nullptr;
  return known ? *known : 0;
}

inline gimple *
sole_definition (expansion *expanded, tree variable)
{
  gimple **known
      = expanded ? expanded->sole_definitions.get (variable) : nullptr;
  return known ? *known : nullptr;
}

/* callees.cc  */

/* The body that CALL runs, if it is at hand and could be expanded.  */
function *body_of (const gcall *call);

uint32_t count_statements (function *fun);

/* Whether BODY, which a call IN_LOOP or not runs, is worth expanding.  */
bool serves (purpose goal, function *body, bool in_loop);

/* Whether all that follows the start of BLOCK is a failed assertion.  */
bool only_fails (basic_block block);

/* MAX_EXPR if CALL is of std::max on numbers, MIN_EXPR likewise, and otherwise
   ERROR_MARK.  */
tree_code extreme_of (const gcall *call);

/* Whether the reference that such a CALL returns serves only to get its
   value, then and there.  */
bool is_read_at_once (gcall *call);

/* expansion.cc  */

/* A temporary of the present function.  */
tree new_variable (tree type);

/* A variable of TYPE that stands for OBJECT.  */
tree new_stand_in (expansion *expanded, tree object, tree type);

/* Merge the blocks that follow each other without a branch.  */
void join_blocks ();

/* Let STMT belong where LIKE does, and return it.  */
gimple *place_like (expansion *expanded, gimple *stmt, gimple *like);

/* conditionals.cc  */

/* Turn the branches of conditional expressions on integers into operations. */
void flatten_conditionals (expansion *expanded);

/* globals.cc  */

/* Let variables stand for the global integers that the function assigns.  */
void replace_global_counters (expansion *expanded);

/* scalars.cc  */

/* Fill in the sole definitions.  */
void find_sole_definitions (expansion *expanded);

/* Turn the objects that hold one number or pointer into variables.  */
void replace_small_objects (expansion *expanded);

#endif
