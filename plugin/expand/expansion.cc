/* Copying a function, and the bodies of its callees into the copy.

     y = twice (x);      becomes      value = x;
                                      result = value * 2;
                                      y = result;

   Each call gets its own copy of the callee's variables, so an analysis of the
   one function keeps the calling contexts apart.

   A recursive call has no end of copies.  For slices it becomes a choice: to
   jump back to the start of the copy that is running, from whose end control
   may come back; or to go straight on, which lets the caller's variables
   through unchanged.  Every dependence of the recursion is one of that.  */

#include "plugin/expand/expansion.h"

#include "plugin/library/library.h"

/* The dependences of memory take quadratic time.  Further calls stay calls. */
static const uint32_t max_added_statements = 12000;
static const unsigned max_expansion_depth = 40;

tree
new_variable (tree type)
{
  tree variable = create_tmp_var_raw (type);
  DECL_CONTEXT (variable) = current_function_decl;
  return variable;
}

tree
new_stand_in (expansion *expanded, tree object, tree type)
{
  tree variable = new_variable (type);
  DECL_NAME (variable) = DECL_NAME (object);
  DECL_ARTIFICIAL (variable) = DECL_ARTIFICIAL (object);
  DECL_IGNORED_P (variable) = DECL_IGNORED_P (object);
  if (tree *alias = expanded->aliases.get (object))
    {
      DECL_NAME (variable) = DECL_NAME (*alias);
      DECL_ARTIFICIAL (variable) = DECL_IGNORED_P (variable) = false;
    }
  expanded->instance_of_variable.put (variable,
                                      instance_of (expanded, object));
  expanded->former_objects.put (variable, object);
  return variable;
}

void
join_blocks ()
{
  basic_block block;
  FOR_EACH_BB_FN (block, cfun)
    while (single_succ_p (block)
           && can_merge_blocks_p (block, single_succ (block)))
      merge_blocks (block, single_succ (block));
}

gimple *
place_like (expansion *expanded, gimple *stmt, gimple *like)
{
  gimple_set_location (stmt, gimple_location (like));
  expanded->instance_of_statement.put (stmt, instance_of (expanded, like));
  return stmt;
}

namespace
{

/* A body that is being copied.  */
struct frame
{
  function *source;
  frame *caller;
  dfg_id instance;
  unsigned depth;
  bool in_loop;
  basic_block entry, exit; /* Both stay empty.  */
  basic_block handler;     /* Of what it throws, or null.  */
  tree result;             /* Takes what it returns, unless that is void.  */
  hash_map<tree, tree> &variables;
};

class expander
{
public:
  expander (expansion *expanded, purpose goal)
      : m_expanded (expanded), m_goal (goal)
  {
  }
  void expand (function *original);

private:
  tree copy_variable (frame *owner, tree variable);
  gimple *copy_statement (frame *owner, gimple *stmt);
  void add (const frame *owner, gimple *stmt, location_t location);
  void assign (const frame *owner, tree to, tree from, location_t location);
  void go_on_in (basic_block next, int flags = EDGE_FALLTHRU);
  void pass_arguments (frame *caller, frame *callee, gcall *call);
  void add_extreme (frame *caller, gcall *call);
  void add_recursion (frame *caller, frame *callee, gcall *call);
  void add_body (frame *caller, gcall *call, function *body,
                 basic_block handler, bool in_loop);
  bool expand_call (frame *caller, gcall *call,
                    const vec<basic_block> &starts);
  void copy_block (frame *owner, basic_block block,
                   const vec<basic_block> &starts);
  void copy_body (frame *owner);

  expansion *m_expanded;
  purpose m_goal;
  basic_block m_block = nullptr; /* Where the next statement goes.  */
  uint32_t m_added = 0;
};

basic_block
new_block ()
{
  return create_empty_bb (EXIT_BLOCK_PTR_FOR_FN (cfun)->prev_bb);
}

/* An SSA name is only a temporary yet, and becomes a variable too.  */
tree
expander::copy_variable (frame *owner, tree variable)
{
  bool is_name = TREE_CODE (variable) == SSA_NAME;
  if (!is_name
      && !(owner->caller && SSA_VAR_P (variable)
           && auto_var_in_fn_p (variable, owner->source->decl)))
    return variable;
  if (tree *known = owner->variables.get (variable))
    return *known;
  tree copy = new_variable (TREE_TYPE (variable));
  if (!is_name)
    {
      DECL_NAME (copy) = DECL_NAME (variable);
      DECL_SOURCE_LOCATION (copy) = DECL_SOURCE_LOCATION (variable);
      DECL_ARTIFICIAL (copy) = DECL_ARTIFICIAL (variable);
      DECL_IGNORED_P (copy)
          = DECL_IGNORED_P (variable) || TREE_CODE (variable) == RESULT_DECL
            || m_expanded->instances[owner->instance].is_library;
      TREE_ADDRESSABLE (copy) = TREE_ADDRESSABLE (variable);
      TREE_THIS_VOLATILE (copy) = TREE_THIS_VOLATILE (variable);
      DECL_NOT_GIMPLE_REG_P (copy) = DECL_NOT_GIMPLE_REG_P (variable);
    }
  m_expanded->instance_of_variable.put (copy, owner->instance);
  owner->variables.put (variable, copy);
  return copy;
}

gimple *
expander::copy_statement (frame *owner, gimple *stmt)
{
  struct context
  {
    expander *self;
    frame *owner;
  } walk = { this, owner };
  auto visit = [] (tree *slot, int *descend, void *data) -> tree {
    context *known = static_cast<context *> (data);
    *descend = EXPR_P (*slot) || TREE_CODE (*slot) == CONSTRUCTOR
               || TREE_CODE (*slot) == TREE_LIST;
    if (EXPR_P (*slot)
        && known->self->m_expanded->instances[known->owner->instance]
               .is_library)
      SET_EXPR_LOCATION (*slot, UNKNOWN_LOCATION);
    *slot = known->self->copy_variable (known->owner, *slot);
    return NULL_TREE;
  };
  gimple *copy = gimple_copy (stmt);
  for (unsigned i = 0; i < gimple_num_ops (copy); i++)
    walk_tree (gimple_op_ptr (copy, i), visit, &walk, nullptr);
  if (gimple_assign_single_p (copy))
    gimple_assign_set_rhs_code (copy, TREE_CODE (gimple_assign_rhs1 (copy)));
  return copy;
}

void
expander::add (const frame *owner, gimple *stmt, location_t location)
{
  const instance &own = m_expanded->instances[owner->instance];
  gimple_set_location (stmt, own.is_library ? own.call : location);
  gimple_stmt_iterator last = gsi_last_bb (m_block);
  gsi_insert_after_without_update (&last, stmt, GSI_NEW_STMT);
  m_expanded->instance_of_statement.put (stmt, owner->instance);
}

void
expander::assign (const frame *owner, tree to, tree from, location_t location)
{
  bool converts
      = is_gimple_reg (to) && is_gimple_val (from)
        && !useless_type_conversion_p (TREE_TYPE (to), TREE_TYPE (from));
  add (owner,
       converts ? gimple_build_assign (to, NOP_EXPR, from)
                : gimple_build_assign (to, from),
       location);
}

void
expander::go_on_in (basic_block next, int flags)
{
  make_edge (m_block, next, flags);
  m_block = next;
}

/* In a recursion the arguments may be the parameters, so all are read before
   any is assigned.  */
void
expander::pass_arguments (frame *caller, frame *callee, gcall *call)
{
  location_t location = gimple_location (call);
  auto_vec<std::pair<tree, tree>> pairs;
  unsigned count = 0;
  for (tree parameter = DECL_ARGUMENTS (callee->source->decl); parameter;
       parameter = DECL_CHAIN (parameter))
    pairs.safe_push ({ parameter, gimple_call_arg (call, count++) });
  if (callee->source->static_chain_decl && gimple_call_chain (call))
    pairs.safe_push (
        { callee->source->static_chain_decl, gimple_call_chain (call) });
  tree result = DECL_RESULT (callee->source->decl);
  if (DECL_BY_REFERENCE (result))
    {
      tree slot = gimple_call_lhs (call)
                      ? gimple_call_lhs (call)
                      : new_variable (TREE_TYPE (TREE_TYPE (result)));
      pairs.safe_push ({ result, build_fold_addr_expr (unshare_expr (slot)) });
    }
  for (auto &pair : pairs)
    if (callee->depth <= caller->depth)
      {
        tree saved = new_variable (TREE_TYPE (pair.second));
        assign (caller, saved, pair.second, location);
        pair.second = saved;
      }
  for (auto &pair : pairs)
    assign (caller, copy_variable (callee, pair.first), pair.second, location);
}

void
expander::add_extreme (frame *caller, gcall *call)
{
  location_t location = gimple_location (call);
  tree type = TYPE_MAIN_VARIANT (TREE_TYPE (gimple_call_return_type (call)));
  tree values[]
      = { new_variable (type), new_variable (type), new_variable (type) };
  for (unsigned i = 0; i < 2; i++)
    assign (caller, values[i],
            build2 (MEM_REF, type, gimple_call_arg (call, i),
                    build_int_cst (build_pointer_type (type), 0)),
            location);
  add (
      caller,
      gimple_build_assign (values[2], extreme_of (call), values[0], values[1]),
      location);
  tree object = new_variable (type);
  TREE_ADDRESSABLE (object) = true;
  assign (caller, object, values[2], location);
  assign (caller, gimple_call_lhs (call), build_fold_addr_expr (object),
          location);
}

void
expander::add_recursion (frame *caller, frame *callee, gcall *call)
{
  add (caller,
       gimple_build_cond (NE_EXPR, new_variable (integer_type_node),
                          integer_zero_node, NULL_TREE, NULL_TREE),
       gimple_location (call));
  basic_block onward = new_block ();
  make_edge (m_block, onward, EDGE_FALSE_VALUE);
  go_on_in (new_block (), EDGE_TRUE_VALUE);
  pass_arguments (caller, callee, call);
  go_on_in (callee->entry);
  m_block = callee->exit;
  go_on_in (new_block (), EDGE_ABNORMAL);
  if (gimple_call_lhs (call) && callee->result)
    assign (caller, gimple_call_lhs (call), callee->result,
            gimple_location (call));
  go_on_in (onward);
}

/* The variable for what BODY returns, or null if that is nothing or is built
   in place.  */
tree
new_result (function *body)
{
  tree result = DECL_RESULT (body->decl);
  return VOID_TYPE_P (TREE_TYPE (result)) || DECL_BY_REFERENCE (result)
             ? NULL_TREE
             : new_variable (TREE_TYPE (result));
}

void
expander::add_body (frame *caller, gcall *call, function *body,
                    basic_block handler, bool in_loop)
{
  const instance outer = m_expanded->instances[caller->instance];
  hash_map<tree, tree> variables;
  frame callee = { body,
                   caller,
                   m_expanded->instances.length (),
                   caller->depth + 1,
                   in_loop,
                   new_block (),
                   new_block (),
                   handler,
                   new_result (body),
                   variables };
  m_expanded->instances.safe_push (
      { body->decl, caller->instance,
        outer.is_library ? outer.call : gimple_location (call),
        is_library_code (body->decl) });
  pass_arguments (caller, &callee, call);
  go_on_in (callee.entry);
  copy_body (&callee);
  if (gimple_call_lhs (call) && callee.result)
    assign (caller, gimple_call_lhs (call), callee.result,
            gimple_location (call));
}

/* Return false if CALL is to stay one.  STARTS has the copy of each block.  */
bool
expander::expand_call (frame *caller, gcall *call,
                       const vec<basic_block> &starts)
{
  auto copy = [&] { return as_a<gcall *> (copy_statement (caller, call)); };
  if (m_goal == purpose::loops && extreme_of (call) != ERROR_MARK
      && is_read_at_once (call))
    {
      add_extreme (caller, copy ());
      return true;
    }
  function *body = body_of (call);
  bool in_loop = caller->in_loop || bb_loop_depth (gimple_bb (call)) > 0;
  if (!body || !serves (m_goal, body, in_loop))
    return false;
  frame *running = caller;
  while (running && running->source != body)
    running = running->caller;
  if (running)
    {
      if (m_goal == purpose::slices)
        add_recursion (caller, running, copy ());
      return m_goal == purpose::slices;
    }
  if (caller->depth >= max_expansion_depth
      || m_added + count_statements (body) > max_added_statements)
    return false;
  m_added += count_statements (body);

  basic_block handler = stmt_can_throw_external (caller->source, call)
                            ? caller->handler
                            : nullptr;
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, gimple_bb (call)->succs)
    if (out->flags & EDGE_EH && call == last_nondebug_stmt (gimple_bb (call)))
      handler = starts[out->dest->index];
  add_body (caller, copy (), body, handler, in_loop);
  return true;
}

/* Each thread has a stack of its own for arrays of variable length.  */
bool
moves_stack (gimple *stmt)
{
  return gimple_call_builtin_p (stmt, BUILT_IN_STACK_SAVE)
         || gimple_call_builtin_p (stmt, BUILT_IN_STACK_RESTORE);
}

/* The edge that BLOCK takes unless an assertion fails, or null if it does not
   end in one.  */
edge
edge_past_assertion (basic_block block)
{
  gimple *last = last_nondebug_stmt (block);
  for (unsigned i = 0; last && gimple_code (last) == GIMPLE_COND && i < 2; i++)
    if (only_fails (EDGE_SUCC (block, i)->dest))
      return EDGE_SUCC (block, !i);
  return nullptr;
}

void
expander::copy_block (frame *owner, basic_block block,
                      const vec<basic_block> &starts)
{
  m_block = starts[block->index];
  edge past = m_goal == purpose::loops ? edge_past_assertion (block) : nullptr;
  bool ends_in_expansion = false;
  for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
    {
      enum gimple_code code = gimple_code (stmt);
      if (code == GIMPLE_DEBUG || code == GIMPLE_LABEL
          || code == GIMPLE_PREDICT || code == GIMPLE_NOP
          || moves_stack (stmt))
        continue;
      /* An assertion is taken to hold, but needs its operands to.  */
      if (past && code == GIMPLE_COND)
        {
          gimple *test = copy_statement (owner, stmt);
          add (owner,
               gimple_build_assign (
                   new_variable (boolean_type_node), gimple_cond_code (test),
                   gimple_cond_lhs (test), gimple_cond_rhs (test)),
               gimple_location (stmt));
          continue;
        }
      ends_in_expansion = code == GIMPLE_CALL
                          && expand_call (owner, as_a<gcall *> (stmt), starts);
      if (ends_in_expansion)
        continue;
      gimple *copy = copy_statement (owner, stmt);
      if (code != GIMPLE_RETURN)
        add (owner, copy, gimple_location (stmt));
      else if (gimple_op (copy, 0) && owner->result)
        assign (owner, owner->result, gimple_op (copy, 0),
                gimple_location (stmt));
      for (unsigned i = 1; code == GIMPLE_SWITCH && i < gimple_num_ops (copy);
           i++)
        CASE_LABEL (gimple_op (copy, i)) = gimple_block_label (
            starts[label_to_block (owner->source,
                                   CASE_LABEL (gimple_op (stmt, i)))
                       ->index]);
      if (owner->handler && stmt_can_throw_external (owner->source, stmt))
        {
          make_edge (m_block, owner->handler, EDGE_EH);
          if (stmt->next || EDGE_COUNT (block->succs))
            go_on_in (new_block ());
        }
    }
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, block->succs)
    if (past ? out == past : !(ends_in_expansion && out->flags & EDGE_EH))
      make_edge (m_block, starts[out->dest->index],
                 past || out->dest->index == EXIT_BLOCK ? EDGE_FALLTHRU
                                                        : out->flags);
}

/* Fill in what lies between the ends of OWNER, and go on behind that.  */
void
expander::copy_body (frame *owner)
{
  auto_vec<basic_block> starts;
  starts.safe_grow_cleared (last_basic_block_for_fn (owner->source));
  basic_block block;
  FOR_EACH_BB_FN (block, owner->source)
    starts[block->index] = new_block ();
  starts[EXIT_BLOCK] = owner->exit;
  make_edge (
      owner->entry,
      starts[single_succ (ENTRY_BLOCK_PTR_FOR_FN (owner->source))->index],
      EDGE_FALLTHRU);
  FOR_EACH_BB_FN (block, owner->source)
    copy_block (owner, block, starts);
  m_block = owner->exit;
  go_on_in (new_block ());
}

void
expander::expand (function *original)
{
  m_expanded->instances.safe_push (
      { original->decl, NO_ID, UNKNOWN_LOCATION, false });
  m_block = ENTRY_BLOCK_PTR_FOR_FN (cfun);
  go_on_in (new_block ());
  hash_map<tree, tree> variables;
  frame root = { original,
                 nullptr,
                 0,
                 0,
                 false,
                 new_block (),
                 new_block (),
                 nullptr,
                 new_result (original),
                 variables };
  go_on_in (root.entry);
  copy_body (&root);
  add (&root, gimple_build_return (root.result), UNKNOWN_LOCATION);
  make_edge (m_block, EXIT_BLOCK_PTR_FOR_FN (cfun), 0);
}

/* The nameless structure that LOCAL is only a name for a part of, or null.  */
tree
owner_of_alias (tree local)
{
  if (!VAR_P (local) || !DECL_NAME (local) || DECL_ARTIFICIAL (local)
      || !DECL_HAS_VALUE_EXPR_P (local))
    return NULL_TREE;
  tree owner = get_base_address (DECL_VALUE_EXPR (local));
  return owner && VAR_P (owner) && auto_var_p (owner)
                 && !DECL_NONLOCAL_FRAME (owner)
             ? owner
             : NULL_TREE;
}

void
find_scopes (expansion *expanded, tree block, unsigned depth)
{
  for (; block; block = BLOCK_CHAIN (block))
    {
      for (tree local = BLOCK_VARS (block); local; local = DECL_CHAIN (local))
        {
          expanded->scopes.put (local, depth);
          tree owner = owner_of_alias (local);
          if (owner && !expanded->aliases.get (owner))
            {
              expanded->aliases.put (owner, local);
              expanded->scopes.put (owner, depth);
            }
        }
      find_scopes (expanded, BLOCK_SUBBLOCKS (block), depth + 1);
    }
}

} // namespace

expansion::expansion (function *original, purpose goal) : copy (*original)
{
  copy.cfg = nullptr;
  copy.x_current_loops = nullptr;
  init_empty_tree_cfg_for_function (&copy);
  push_cfun (&copy);
  /* Types part accesses by the language's rules, even at a level at which GCC
     does not use them.  */
  had_strict_aliasing = flag_strict_aliasing;
  flag_strict_aliasing |= !global_options_set.x_flag_strict_aliasing;
  find_scopes (this, DECL_INITIAL (original->decl), 1);
  expander (this, goal).expand (original);
  delete_unreachable_blocks ();
  join_blocks ();
  if (goal == purpose::loops)
    {
      replace_small_objects (this);
      replace_global_counters (this);
      flatten_conditionals (this);
    }
  find_sole_definitions (this);
}

expansion::~expansion ()
{
  flag_strict_aliasing = had_strict_aliasing;
  pop_cfun ();
}
