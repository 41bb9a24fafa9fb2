/* Global counters.

     int i;
     void f (void) { for (i = 0; i < n; i++) a[i] = 0; }

   Old C counts with globals, and Fortran with the variables of a module.  A
   variable can stand for such a global, if no pointer in the function may lead
   there and no expanded callee names it.  The global is brought up to date for
   each call that may read it and for the return, and read again after each
   that may write it.  */

#include "plugin/expand/expansion.h"
#include "plugin/import/import.h"

#include "tree-ssa-alias.h"

static bool
is_global_integer (tree operand)
{
  return operand && VAR_P (operand) && is_global_var (operand)
         && INTEGRAL_TYPE_P (TREE_TYPE (operand)) && !is_volatile (operand)
         && !DECL_THREAD_LOCAL_P (operand);
}

/* Whether MEMORY is what a restrict parameter points to; or a dummy argument,
   which an internal procedure may share.  */
static bool
is_restricted_access (expansion *expanded, tree memory)
{
  tree base = get_base_address (memory);
  if (TREE_CODE (base) != MEM_REF)
    return false;
  tree pointer = TREE_OPERAND (base, 0);
  gimple *load
      = lang_GNU_Fortran () ? sole_definition (expanded, pointer) : nullptr;
  if (load && gimple_assign_load_p (load))
    return TYPE_RESTRICT (TREE_TYPE (gimple_assign_rhs1 (load)));
  return TREE_CODE (pointer) == PARM_DECL
         && TYPE_RESTRICT (TREE_TYPE (pointer));
}

/* Whether STMT reaches GLOBAL other than by a plain load or store of the
   function's own.  */
static bool
reaches (expansion *expanded, gimple *stmt, tree global)
{
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    {
      tree operand = gimple_op (stmt, i);
      if (operand == global
              ? instance_of (expanded, stmt) || !gimple_assign_single_p (stmt)
              : operand && REFERENCE_CLASS_P (operand) && is_memory (operand)
                    && !is_restricted_access (expanded, operand)
                    && refs_may_alias_p (operand, global))
        return true;
    }
  return gimple_code (stmt) == GIMPLE_ASM
         || (is_gimple_call (stmt) && stmt_ends_bb_p (stmt)
             && !gimple_call_noreturn_p (stmt));
}

static void
replace (expansion *expanded, tree global, const vec<gimple *> &statements)
{
  tree variable = new_stand_in (expanded, global, TREE_TYPE (global));
  for (gimple *stmt : statements)
    {
      for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
        if (gimple_op (stmt, i) == global)
          gimple_set_op (stmt, i, variable);
      gcall *call = dyn_cast<gcall *> (stmt);
      int flags = call ? gimple_call_flags (call) : 0;
      if (call ? flags & ECF_CONST || only_sets_errno (call)
               : gimple_code (stmt) != GIMPLE_RETURN)
        continue;
      gimple_stmt_iterator place = gsi_for_stmt (stmt);
      gsi_insert_before_without_update (
          &place,
          place_like (expanded, gimple_build_assign (global, variable), stmt),
          GSI_SAME_STMT);
      if (call && !(flags & (ECF_PURE | ECF_NORETURN)))
        gsi_insert_after_without_update (
            &place,
            place_like (expanded, gimple_build_assign (variable, global),
                        stmt),
            GSI_SAME_STMT);
    }
  gimple_stmt_iterator start
      = gsi_after_labels (single_succ (ENTRY_BLOCK_PTR_FOR_FN (cfun)));
  gsi_insert_before_without_update (
      &start, gimple_build_assign (variable, global), GSI_SAME_STMT);
}

void
replace_global_counters (expansion *expanded)
{
  /* Each is compared with every access.  */
  const unsigned max_globals = 16;
  auto_vec<gimple *> statements;
  auto_vec<tree> globals;
  basic_block block;
  FOR_EACH_BB_FN (block, cfun)
    for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
      {
        statements.safe_push (stmt);
        tree result = gimple_get_lhs (stmt);
        if (is_global_integer (result) && globals.length () < max_globals
            && !globals.contains (result))
          globals.safe_push (result);
      }
  for (tree global : globals)
    if (std::none_of (
            statements.begin (), statements.end (),
            [&] (gimple *stmt) { return reaches (expanded, stmt, global); }))
      replace (expanded, global, statements);
}
