/* A quick look at whether the late run could do anything.

   Building the DFG of every function with loops would add several percent to
   each compilation.  But both loop passes need a plain loop: one that has a
   single exit, and no effect but its stores.  And that must stand near
   another, to be fused; or hold another, or have arithmetic on floats, to be
   reordered or distributed; or be the same loop as another, from one inlined
   function, to be reused; or not depend on the counters of the loop around it,
   to be hoisted. All that can be read off GCC's loop tree and SSA form.  A
   wrong yes costs only time, and a wrong no only an optimization.  */

#include "plugin/edit/edit.h"
#include "plugin/import/import.h"
#include "plugin/late/late.h"

/* These two only steer the guess.  The first covers the longest gap that fuse
   looks across; past the second, a value counts as invariant.  */
static const unsigned max_blocks_between = 24;
static const unsigned max_operand_depth = 8;

namespace
{

struct loop_facts
{
  bool has_effect;    /* In an inner loop too.  */
  bool is_variant;    /* It uses a counter of the loop around it.  */
  bool has_slow_work; /* Which vectors could speed up: arithmetic on floats. */
  unsigned exit_count;
  edge exit;
};

class surveyor
{
public:
  explicit surveyor (host_function *self);
  bool finds_candidate (bool is_thorough);

private:
  void survey (basic_block block);
  void note_operand (class loop *inner, tree operand, unsigned depth);
  bool is_plain (const class loop *known) const;
  bool has_neighbour (const class loop *known) const;
  bool may_be_invariant (class loop *known);

  host_function *m_self;
  auto_vec<loop_facts, 16> m_loops;
};

bool
has_effect (gimple *stmt)
{
  gcall *call = dyn_cast<gcall *> (stmt);
  if (!call)
    return gimple_code (stmt) == GIMPLE_ASM
           || (gimple_has_volatile_ops (stmt) && !gimple_clobber_p (stmt));
  const summary *callee = find_summary (call);
  return callee
             ? callee->flags & (SUMMARY_MAY_NOT_RETURN | SUMMARY_WRITES_SHARED)
             : gimple_has_side_effects (call) && !only_sets_errno (call);
}

bool
has_effect (basic_block block)
{
  for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
    if (has_effect (stmt))
      return true;
  return false;
}

surveyor::surveyor (host_function *self) : m_self (self)
{
  m_loops.safe_grow_cleared (number_of_loops (self->fun));
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    if (loop_outer (block->loop_father))
      survey (block);
}

void
surveyor::survey (basic_block block)
{
  if (!m_loops[block->loop_father->num].has_effect && has_effect (block))
    for (class loop *known = block->loop_father; known;
         known = loop_outer (known))
      m_loops[known->num].has_effect = true;
  for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
    if (is_gimple_assign (stmt) && !gimple_assign_single_p (stmt)
        && FLOAT_TYPE_P (TREE_TYPE (gimple_assign_lhs (stmt))))
      m_loops[block->loop_father->num].has_slow_work = true;
  if (block_after_hint (block))
    return;
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, block->succs)
    for (class loop *known = block->loop_father;
         known != out->dest->loop_father
         && !flow_loop_nested_p (known, out->dest->loop_father);
         known = loop_outer (known))
      {
        m_loops[known->num].exit_count++;
        m_loops[known->num].exit = out;
      }
}

bool
surveyor::is_plain (const class loop *known) const
{
  return known && !m_loops[known->num].has_effect
         && m_loops[known->num].exit_count == 1 && !is_fallback (known);
}

/* Whether a short path without effects leads from KNOWN to a plain loop.  */
bool
surveyor::has_neighbour (const class loop *known) const
{
  auto_vec<basic_block, max_blocks_between> blocks;
  blocks.quick_push (m_loops[known->num].exit->dest);
  for (unsigned i = 0; i < blocks.length (); i++)
    {
      basic_block block = blocks[i];
      class loop *own = block->loop_father;
      if (own != loop_outer (known))
        {
          if (loop_outer (own) == loop_outer (known) && is_plain (own))
            return true;
          continue;
        }
      if (block == own->header || block->index == EXIT_BLOCK
          || has_effect (block))
        continue;
      edge out;
      edge_iterator iterator;
      FOR_EACH_EDGE (out, iterator, block->succs)
        if (blocks.space (1) && !blocks.contains (out->dest))
          blocks.quick_push (out->dest);
    }
  return false;
}

/* Note whether OPERAND, which INNER uses, changes with the loop around that.
 */
void
surveyor::note_operand (class loop *inner, tree operand, unsigned depth)
{
  gimple *source = TREE_CODE (operand) == SSA_NAME
                       ? SSA_NAME_DEF_STMT (operand)
                       : nullptr;
  basic_block block = source ? gimple_bb (source) : nullptr;
  if (!block || block->loop_father != loop_outer (inner)
      || m_loops[inner->num].is_variant || depth == max_operand_depth)
    return;
  if (gimple_code (source) == GIMPLE_PHI)
    m_loops[inner->num].is_variant = block == loop_outer (inner)->header;
  else
    {
      ssa_op_iter iterator;
      tree each;
      FOR_EACH_SSA_TREE_OPERAND (each, source, iterator, SSA_OP_USE)
      note_operand (inner, each, depth + 1);
    }
}

bool
surveyor::may_be_invariant (class loop *known)
{
  loop_facts &facts = m_loops[known->num];
  basic_block *body = get_loop_body (known);
  for (unsigned i = 0; i < known->num_nodes && !facts.is_variant; i++)
    {
      for (gimple *phi = phi_nodes (body[i]); phi; phi = phi->next)
        for (unsigned j = 0; j < gimple_phi_num_args (phi); j++)
          if (!virtual_operand_p (gimple_phi_result (phi)))
            note_operand (known, gimple_phi_arg_def (phi, j), 0);
      for (gimple *stmt = bb_seq (body[i]); stmt; stmt = stmt->next)
        {
          ssa_op_iter iterator;
          tree operand;
          if (!is_gimple_debug (stmt))
            FOR_EACH_SSA_TREE_OPERAND (operand, stmt, iterator, SSA_OP_USE)
          note_operand (known, operand, 0);
        }
    }
  free (body);
  return !facts.is_variant;
}

/* Unless the search IS_THOROUGH, as at -O3, only nests with arithmetic on
   floats are worth the time to reorder them.  */
bool
surveyor::finds_candidate (bool is_thorough)
{
  hash_set<int_hash<location_t, UNKNOWN_LOCATION>> tests;
  for (unsigned number = 1; number < m_loops.length (); number++)
    {
      class loop *known = get_loop (m_self->fun, number);
      if (!is_plain (known))
        continue;
      gimple *test = last_nondebug_stmt (m_loops[number].exit->src);
      location_t place
          = test ? LOCATION_LOCUS (gimple_location (test)) : UNKNOWN_LOCATION;
      if ((is_thorough && known->inner)
          || (m_loops[number].has_slow_work
              && (is_thorough || loop_depth (known) > 1))
          || has_neighbour (known)
          || (place != UNKNOWN_LOCATION && tests.add (place))
          || (loop_depth (known) > 1 && may_be_invariant (known)))
        return true;
    }
  return false;
}

} // namespace

bool
has_candidate_loops (host_function *self, const settings *chosen)
{
  return surveyor (self).finds_candidate (optimize >= 3 || chosen->passes_on);
}
