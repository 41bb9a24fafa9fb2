/* The run after inlining, where GIMPLE is in SSA form.  */

#ifndef DFG_PLUGIN_LATE_LATE_H
#define DFG_PLUGIN_LATE_LATE_H

#include "plugin/pass.h"

/* pass.cc  */
/* Both arguments must outlive the pass.  */
opt_pass *make_pass_late (const settings *chosen, statistics *totals);
/* Whether that pass runs at the level of the unit, or has run for a function
   with a level of its own.  */
bool has_late_run (const settings *chosen);

/* candidates.cc  */
/* Whether a loop pass might find something to do.  */
bool has_candidate_loops (host_function *self, const settings *chosen);

/* hints.cc  */
/* If BLOCK ends in a branch that only states a fact, where it goes on.  */
basic_block block_after_hint (basic_block block);
/* Whether only such branches lead to BLOCK.  */
bool is_behind_hints (basic_block block);
/* Join each of BLOCKS with all that comes after its hints.  */
void remove_hints (const vec<basic_block> &blocks);

/* exclusions.cc  */
/* Whether STMT has been inlined from a function with no_dfg.  */
bool is_from_excluded_function (const gimple *stmt);
/* Where GCC cannot tell that: before inlining, note whether FUN calls such a
   function; and afterwards, whether it did.  */
void note_excluded_callees (function *fun);
bool may_hold_excluded_code (function *fun);

/* ssa-form.cc  */
bool has_phi_copies (edge in);
/* New statements, in no block, that do what the phi functions do on IN.  */
gimple_seq make_phi_copies (edge in);
void leave_ssa_form (host_function *self);
void prepare_late_commit (host_function *self);
/* STMT is being moved onto the edge TO.  Let its debug binds follow.  */
void repeat_binds (gimple *stmt, edge to);
void enter_ssa_form (host_function *self);

/* profile.cc  */
/* How often blocks run and loops repeat, by the probabilities of the edges. */
class frequencies
{
public:
  explicit frequencies (function *fun);
  /* The function has been edited since.  Bring its counts up to date.  */
  void repair_counts (function *fun);

private:
  void propagate (const class loop *known, const vec<basic_block> &order);
  void guess_probabilities (function *fun) const;

  auto_vec<sreal> m_blocks;    /* By index, for each call of the function.  */
  auto_vec<sreal> m_repeating; /* By the number of a loop: how likely.  */
};

#endif
