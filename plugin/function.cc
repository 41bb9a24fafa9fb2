/* Numbering variables and constants, and the table of callbacks.  */

#include "plugin/function.h"

#include "pretty-print.h"

const host gcc_host = {
  .describe_flow = describe_flow,
  .describe_code = describe_code,
  .print = print_id,
  .line = statement_line,
  .fold = fold_statement,
  .decide = decide_branch,
  .learn = learn_constant,
  .can_substitute = can_substitute,
  .substitute = substitute_use,
  .make_copy = make_copy,
  .resolve_branch = resolve_branch,
  .remove = remove_statement,
  .new_temporary = new_temporary,
  .insert = insert_on_edge,
  .save = save_result,
  .excuse = excuse_use,
  .commit = commit_edits,
  .remark = emit_remark,
  .report_error = emit_error,
  .verify = verify_function,
};

host_function::host_function (function *fun) : fun (fun)
{
  operations.arena = &memory;
}

host_function::~host_function ()
{
  delete printer;
  arena_release (&memory);
}

/* Whether OPERAND is a variable of the model: one that only its own name can
   read or write.  */
bool
is_tracked (tree operand)
{
  return TREE_CODE (operand) == SSA_NAME
         || (DECL_P (operand) && is_gimple_reg (operand));
}

/* Whether a debugger can show VARIABLE.  Does not depend on -g.  */
bool
is_visible (tree variable)
{
  return (VAR_P (variable) || TREE_CODE (variable) == PARM_DECL)
         && !DECL_IGNORED_P (variable);
}

dfg_id
variable_id (host_function *self, tree variable)
{
  dfg_id *entry;
  if (TREE_CODE (variable) == SSA_NAME)
    {
      if (self->ssa_name_ids.length () <= SSA_NAME_VERSION (variable))
        self->ssa_name_ids.safe_grow_cleared (num_ssa_names);
      entry = &self->ssa_name_ids[SSA_NAME_VERSION (variable)];
    }
  else
    {
      bool known;
      entry = &self->decl_ids.get_or_insert (variable, &known);
      if (!known)
        *entry = 0;
    }
  if (*entry == 0)
    {
      self->variables.safe_push (variable);
      *entry = self->variables.length ();
    }
  return *entry - 1;
}

hashval_t
constant_hasher::hash (tree constant)
{
  return TREE_CODE (constant) == INTEGER_CST
             ? (hashval_t)TREE_INT_CST_LOW (constant) * 0x9e3779b1U
             : iterative_hash_expr (constant, 0);
}

/* Two members at one offset still differ to __builtin_object_size.  */
static bool
same_members (tree first, tree second)
{
  for (; handled_component_p (first);
       first = TREE_OPERAND (first, 0), second = TREE_OPERAND (second, 0))
    if (TREE_CODE (first) != TREE_CODE (second)
        || (TREE_CODE (first) == COMPONENT_REF
            && TREE_OPERAND (first, 1) != TREE_OPERAND (second, 1)))
      return false;
  return !handled_component_p (second)
         && types_compatible_p (TREE_TYPE (first), TREE_TYPE (second));
}

bool
constant_hasher::equal (tree first, tree second)
{
  if (first == second)
    return true;
  if (TREE_CODE (first) != TREE_CODE (second)
      || !types_compatible_p (TREE_TYPE (first), TREE_TYPE (second)))
    return false;
  if (TREE_CODE (first) == REAL_CST)
    return real_identical (TREE_REAL_CST_PTR (first),
                           TREE_REAL_CST_PTR (second));
  if (TREE_CODE (first) == ADDR_EXPR
      && !same_members (TREE_OPERAND (first, 0), TREE_OPERAND (second, 0)))
    return false;
  return operand_equal_p (first, second, 0);
}

dfg_id
constant_id (host_function *self, tree constant)
{
  bool known;
  dfg_id &entry = self->constant_ids.get_or_insert (constant, &known);
  if (!known)
    {
      entry = self->constants.length ();
      self->constants.safe_push (constant);
    }
  return entry;
}
