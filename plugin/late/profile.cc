/* Keeping the profile true across the late edits.

   Each block has a count and each edge a probability, guessed or measured. The
   edits keep the probabilities of the branches that they copy, but a fallback
   takes a share of the count from the fused loop, and a hoisted loop runs once
   instead of many times.  Rather than have each edit work that out, the
   frequencies of all blocks are derived from the probabilities, before the
   edits and after them (Wu and Larus, "Static Branch Frequency and Program
   Profile Analysis").  A count is scaled as its block's frequency has changed.
   So where nothing has happened it stays what it was, even if it was measured
   and does not quite agree with the probabilities.  */

#include "plugin/late/late.h"

/* A test at run time is made in the hope that it passes.  */
static const int percent_passing = 95;

/* The loops of a new nest leave when their condition holds.  GCC itself
   guesses about as many iterations.  */
static const int iterations_of_new_loop = 16;

/* Fixed point, for GCC's arithmetic on counts and probabilities.  */
static const int64_t unit = 1 << 20;

static sreal
chance_of (edge out)
{
  return out->probability.initialized_p () ? out->probability.to_sreal ()
                                           : sreal (0);
}

static int64_t
in_units (sreal number)
{
  return (number * unit).to_int ();
}

/* Set the frequencies of the blocks of KNOWN, for one run of its header, and
   from those how likely it is to repeat.  Its inner loops are done.  */
void
frequencies::propagate (const class loop *known, const vec<basic_block> &order)
{
  sreal repeating = 0;
  for (basic_block block : order)
    {
      if (block->loop_father != known
          && !flow_loop_nested_p (known, block->loop_father))
        continue;
      sreal sum = 0;
      edge each;
      edge_iterator iterator;
      FOR_EACH_EDGE (each, iterator, block->preds)
        if (!(each->flags & EDGE_DFS_BACK))
          sum += m_blocks[each->src->index] * chance_of (each);
      if (block == known->header)
        sum = 1;
      else if (block == block->loop_father->header)
        sum /= sreal (1) - m_repeating[block->loop_father->num];
      m_blocks[block->index] = sum;
      FOR_EACH_EDGE (each, iterator, block->succs)
        if (each->dest == known->header)
          repeating += sum * chance_of (each);
    }
  /* Even an endless loop must have a finite frequency.  */
  m_repeating[known->num] = std::min (repeating, sreal (1) - sreal (1) / unit);
}

frequencies::frequencies (function *fun)
{
  m_blocks.safe_grow_cleared (last_basic_block_for_fn (fun));
  m_repeating.safe_grow_cleared (number_of_loops (fun));
  mark_dfs_back_edges ();
  auto_vec<int> indices;
  indices.safe_grow (n_basic_blocks_for_fn (fun));
  indices.truncate (
      pre_and_rev_post_order_compute (nullptr, indices.address (), true));
  auto_vec<basic_block> order;
  for (int index : indices)
    order.safe_push (BASIC_BLOCK_FOR_FN (fun, index));
  /* The header of an inner loop comes after that of the loop around it.  */
  for (unsigned i = order.length (); i-- > 0;)
    if (order[i] == order[i]->loop_father->header)
      propagate (order[i]->loop_father, order);
}

/* New branches have no probabilities yet.  One that has taken over as the exit
   of a loop is as likely to leave as the old one was.  */
void
frequencies::guess_probabilities (function *fun) const
{
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    if (single_succ_p (block)
        && !(single_succ_edge (block)->flags & EDGE_COMPLEX))
      single_succ_edge (block)->probability = profile_probability::always ();
    else if (safe_dyn_cast<gcond *> (last_nondebug_stmt (block)))
      {
        edge passed, failed;
        extract_true_false_edges_from_block (block, &passed, &failed);
        if (passed->probability.initialized_p ())
          continue;
        const class loop *own = block->loop_father;
        int64_t chance = loop_exit_edge_p (own, passed)
                             ? unit / iterations_of_new_loop
                         : unsigned (own->num) < m_repeating.length ()
                                 && loop_exit_edge_p (own, failed)
                             ? in_units (m_repeating[own->num])
                             : unit * percent_passing / 100;
        passed->probability
            = profile_probability::guessed_always ().apply_scale (chance,
                                                                  unit);
        failed->probability = passed->probability.invert ();
      }
}

void
frequencies::repair_counts (function *fun)
{
  if (profile_status_for_fn (fun) == PROFILE_ABSENT)
    return;
  guess_probabilities (fun);
  frequencies now (fun);
  profile_count calls = ENTRY_BLOCK_PTR_FOR_FN (fun)->count;
  basic_block block;
  FOR_EACH_BB_FN (block, fun)
    {
      sreal frequency = now.m_blocks[block->index];
      sreal before = unsigned (block->index) < m_blocks.length ()
                         ? m_blocks[block->index]
                         : sreal (0);
      if (before > 0 && block->count.initialized_p ())
        {
          int64_t ratio = in_units (frequency / before);
          if (abs_hwi (ratio - unit) > unit / 100)
            block->count = block->count.apply_scale (ratio, unit);
        }
      else if (frequency > 0 || !block->count.initialized_p ())
        block->count = calls.apply_scale (in_units (frequency), unit);
    }
}
