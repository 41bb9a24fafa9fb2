/* What constants say about branches, and branches about their operands.

     if (x == 3)      On the true edge x is 3.  If x is known to be 4, that
       use (x);       edge is never taken.

   Where constants do not settle it, the question goes on to ranges.cc.  */

#include "plugin/fold/fold.h"
#include "plugin/fold/operations.h"
#include "plugin/import/import.h"

dfg_id
decide_branch (host_function *self, dfg_id branch, const dfg_id *operands)
{
  gimple *stmt = self->statements[branch];
  operand_values values = { self, operands };
  tree value = values[0];
  if (gcond *condition = dyn_cast<gcond *> (stmt))
    value = values[0] && values[1]
                ? fold_operation (gimple_cond_code (condition),
                                  boolean_type_node, values[0], values[1])
                : NULL_TREE;
  edge taken = value && TREE_CODE (value) == INTEGER_CST
                   ? find_taken_edge (gimple_bb (stmt), value)
                   : decide_by_range (self, stmt, operands);
  return taken ? edge_id_of (self, statement_at (self->code, branch)->block,
                             taken)
               : NO_ID;
}

/* Whether all that compares equal to CONSTANT can be replaced by it.  Zero has
   two signs, and a pointer past one object may equal the next.  */
static bool
is_identified_by_equality (tree constant)
{
  return TREE_CODE (constant) == INTEGER_CST
             ? !POINTER_TYPE_P (TREE_TYPE (constant))
                   || integer_zerop (constant)
             : TREE_CODE (constant) == REAL_CST && is_ordinary (constant)
                   && !real_zerop (constant)
                   && has_exact_arithmetic (TREE_TYPE (constant));
}

static tree
learn_from_condition (gcond *condition, edge taken, tree other)
{
  tree_code code = gimple_cond_code (condition);
  if (!other || (code != EQ_EXPR && code != NE_EXPR)
      || !is_identified_by_equality (other))
    return NULL_TREE;
  if ((code == EQ_EXPR) == bool (taken->flags & EDGE_TRUE_VALUE))
    return other;
  tree type = TREE_TYPE (other);
  return INTEGRAL_TYPE_P (type) && TYPE_PRECISION (type) == 1
                 && !may_be_stray_truth (gimple_cond_lhs (condition))
                 && !may_be_stray_truth (gimple_cond_rhs (condition))
             ? fold_unary (BIT_NOT_EXPR, type, other)
             : NULL_TREE;
}

dfg_id
learn_constant (host_function *self, dfg_id use, dfg_id edge_id,
                const dfg_id *operands)
{
  const use_site &site = self->uses[use];
  const edge_site &taken = self->edges[edge_id];
  tree type = TREE_TYPE (*site.slot);
  dfg_id constant = NO_ID;
  if (gcond *condition
      = dyn_cast<gcond *> (self->statements[reader_id (self, use)]))
    {
      tree other = operand_values{
        self, operands
      }[site.slot == gimple_cond_lhs_ptr (condition)];
      constant = result_id (
          self, type, learn_from_condition (condition, taken.cfg_edge, other));
    }
  else if (taken.label_count == 1 && CASE_LOW (taken.label)
           && !CASE_HIGH (taken.label)
           && int_fits_type_p (CASE_LOW (taken.label), type))
    constant
        = result_id (self, type, fold_convert (type, CASE_LOW (taken.label)));
  return constant == NO_ID ? learn_range (self, use, taken, operands)
                           : constant;
}
