/* The source lines of instructions.

   A debugger puts a breakpoint at the lowest address of its line, and if the
   line has none, on the next line that has.  So without optimization, the
   passes must not take all the instructions from any stretch of a line, even
   if that can never run.

   Before the passes, each stretch gets a no-op in front, its mark, which they
   do not see.  Afterwards, a mark whose stretch may have lost its instructions
   becomes an empty asm, and the marks of deleted blocks become tombstones.
   Only after register allocation is it known which moves remain, so
   plugin/debug/placeholders.cc finishes the job.  */

#include "plugin/debug/debug.h"
#include "plugin/import/import.h"

static const plf_mask mark_flag = GF_PLF_1;
static const plf_mask tombstone_flag = GF_PLF_2;

static bool
is_mark (gimple *stmt)
{
  return gimple_nop_p (stmt) && gimple_plf (stmt, mark_flag);
}

static gimple *
make_mark (location_t location, bool is_tombstone)
{
  gimple *mark = gimple_build_nop ();
  gimple_set_location (mark, location);
  gimple_set_plf (mark, mark_flag, true);
  gimple_set_plf (mark, tombstone_flag, is_tombstone);
  return mark;
}

static bool
is_in_register (tree operand)
{
  return is_tracked (operand) && !is_visible (operand);
}

static bool
is_move_to_register (gimple *stmt)
{
  return (gimple_assign_single_p (stmt) || gimple_assign_cast_p (stmt))
         && is_in_register (gimple_assign_lhs (stmt));
}

/* A move between registers vanishes if both sides get the same one.  */
static bool
has_instruction (gimple *stmt)
{
  switch (gimple_code (stmt))
    {
    case GIMPLE_ASSIGN:
      return !gimple_clobber_p (stmt)
             && !(is_move_to_register (stmt)
                  && is_in_register (gimple_assign_rhs1 (stmt)));
    case GIMPLE_RETURN:
      return gimple_op (stmt, 0) && !is_in_register (gimple_op (stmt, 0))
             && is_visible (gimple_op (stmt, 0));
    case GIMPLE_CALL:
    case GIMPLE_COND:
    case GIMPLE_SWITCH:
    case GIMPLE_GOTO:
    case GIMPLE_ASM:
      return true;
    default:
      return false;
    }
}

bool
on_same_line (location_t first, location_t second)
{
  if (first == second)
    return true;
  expanded_location one = expand_location (first);
  expanded_location other = expand_location (second);
  return one.line == other.line && one.file == other.file;
}

/* The line of a break, if the jump that ends BLOCK is one and would lose that
   when blocks are merged.  GCC takes care of the position on an edge, unless a
   statement next to it has the same; but that may be a clobber, which has no
   instruction.  And if the edge has none, a jump takes that of the clobbers
   before it.  */
static location_t
endangered_line (basic_block block)
{
  gimple *last = last_nondebug_stmt (block);
  if (!single_succ_p (block) || single_succ_edge (block)->flags & EDGE_COMPLEX
      || (last && stmt_ends_bb_p (last)))
    return UNKNOWN_LOCATION;

  location_t jump = single_succ_edge (block)->goto_locus;
  if (LOCATION_LOCUS (jump) == UNKNOWN_LOCATION)
    {
      for (gimple_stmt_iterator position = gsi_last_bb (block);
           single_succ (block) != block->next_bb && single_pred_p (block)
           && !single_succ_p (single_pred (block)) && !gsi_end_p (position)
           && gimple_clobber_p (gsi_stmt (position));
           gsi_prev (&position))
        if (gimple_has_location (gsi_stmt (position)))
          return gimple_location (gsi_stmt (position));
      return UNKNOWN_LOCATION;
    }

  for (gimple *stmt :
       { last, gsi_stmt (gsi_after_labels (single_succ (block))) })
    if (stmt && !is_mark (stmt) && !is_ctrl_stmt (stmt)
        && !has_instruction (stmt)
        && LOCATION_LOCUS (gimple_location (stmt)) == LOCATION_LOCUS (jump))
      return jump;
  return UNKNOWN_LOCATION;
}

/* A call of setjmp, from GCC 14 on.  It stays, and so needs no mark.  */
static bool
must_start_block (gimple *stmt)
{
  return is_gimple_call (stmt) && gimple_call_flags (stmt) & ECF_RETURNS_TWICE;
}

void
mark_lines (host_function *self)
{
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    {
      gimple *mark = nullptr;
      for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
        if (gimple_has_location (stmt) && has_instruction (stmt)
            && !must_start_block (stmt)
            && !(mark && gimple_block (mark) == gimple_block (stmt)
                 && on_same_line (gimple_location (mark),
                                  gimple_location (stmt))))
          {
            gimple_stmt_iterator position = gsi_for_stmt (stmt);
            mark = make_mark (gimple_location (stmt), false);
            gsi_insert_before (&position, mark, GSI_SAME_STMT);
          }
      gimple_stmt_iterator end = gsi_last_bb (block);
      if (location_t jump = endangered_line (block))
        gsi_insert_after (&end, make_mark (jump, false), GSI_NEW_STMT);
    }
}

/* Add the lines of BLOCK, which is about to be deleted, to TOMBSTONES.  A
   break or a goto is only an edge.  */
static void
add_tombstones (basic_block block, gimple_seq *tombstones)
{
  for (gimple *stmt = bb_seq (block); stmt; stmt = stmt->next)
    if (is_mark (stmt))
      gimple_seq_add_stmt (tombstones,
                           make_mark (gimple_location (stmt), true));
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, block->succs)
    if (LOCATION_LOCUS (out->goto_locus) != UNKNOWN_LOCATION)
      gimple_seq_add_stmt (tombstones, make_mark (out->goto_locus, true));
}

/* BRANCH is about to give way to its edge TAKEN.  The line of a break behind
   an if is only on an edge of that, and GCC would put its no-op just before
   the edge's target.  */
void
mark_lines_of_edges (gimple *branch, edge taken)
{
  gimple_stmt_iterator position = gsi_for_stmt (branch);
  edge out;
  edge_iterator iterator;
  FOR_EACH_EDGE (out, iterator, taken->src->succs)
    if (out != taken && LOCATION_LOCUS (out->goto_locus) != UNKNOWN_LOCATION)
      gsi_insert_before (&position, make_mark (out->goto_locus, true),
                         GSI_SAME_STMT);

  location_t jump = taken->goto_locus;
  if (LOCATION_LOCUS (jump) == UNKNOWN_LOCATION)
    return;
  basic_block target = taken->dest;
  basic_block leader = split_edge (taken);
  if (leader->next_bb != target)
    move_block_after (leader, target->prev_bb);
  taken->goto_locus = UNKNOWN_LOCATION;
  position = gsi_last_bb (leader);
  gsi_insert_after (&position, make_mark (jump, false), GSI_NEW_STMT);
}

/* Move the marks of unreachable blocks to the next block that stays, so that
   the lines keep their order.  */
void
bury_unreachable_lines (host_function *self)
{
  find_unreachable_blocks ();
  gimple_seq tombstones = nullptr;
  basic_block block;
  basic_block last = nullptr;
  FOR_EACH_BB_FN (block, self->fun)
    if (!(block->flags & BB_REACHABLE))
      add_tombstones (block, &tombstones);
    else if (!bb_has_abnormal_pred (block))
      {
        gimple_stmt_iterator start = gsi_after_labels (block);
        gsi_insert_seq_before (&start, tombstones, GSI_SAME_STMT);
        tombstones = nullptr;
        last = block;
      }
  if (!last)
    return;

  gimple_stmt_iterator end = gsi_last_bb (last);
  if (!gsi_end_p (end) && stmt_ends_bb_p (gsi_stmt (end)))
    gsi_insert_seq_before (&end, tombstones, GSI_SAME_STMT);
  else
    gsi_insert_seq_after (&end, tombstones, GSI_NEW_STMT);
}

/* Whether STMT may come to nothing, for what the passes have put into it.  A
   constant may go straight into the instruction that uses it; and GCC drops an
   assignment that it sees to change nothing, such as "x = x | 0".  */
static bool
may_vanish (gimple *stmt)
{
  if (!is_gimple_assign (stmt))
    return false;
  tree result = gimple_assign_lhs (stmt);
  tree first = gimple_assign_rhs1 (stmt);
  if (is_move_to_register (stmt))
    return is_gimple_min_invariant (first);
  if (gimple_num_ops (stmt) == 2)
    return result == first || (is_memory (result) && is_memory (first));

  tree second = gimple_assign_rhs2 (stmt);
  tree_code code = gimple_assign_rhs_code (stmt);
  if (code == PLUS_EXPR || code == MINUS_EXPR || code == POINTER_PLUS_EXPR)
    return integer_zerop (first) || integer_zerop (second);
  return result == first || result == second;
}

/* Whether the stretch behind MARK is sure to have an instruction.  */
static bool
keeps_instruction (gimple *mark)
{
  for (gimple *stmt = mark->next; stmt && !is_mark (stmt); stmt = stmt->next)
    if (gimple_has_location (stmt) && has_instruction (stmt)
        && !may_vanish (stmt))
      return true;
  return false;
}

static gasm *
make_asm (const char *text, location_t location, vec<tree, va_gc> *inputs)
{
  gasm *made = gimple_build_asm_vec (text, inputs, nullptr, nullptr, nullptr);
  gimple_asm_set_volatile (made, true);
  gimple_set_location (made, location);
  return made;
}

static gimple *
make_placeholder (host_function *self, gimple *mark)
{
  gasm *placeholder = make_asm (
      gimple_plf (mark, tombstone_flag) ? tombstone_text : placeholder_text,
      gimple_location (mark), nullptr);
  self->added_asms.add (placeholder);
  return placeholder;
}

gimple *
make_placeholder (location_t location, tree value)
{
  vec<tree, va_gc> *inputs = nullptr;
  if (value)
    vec_safe_push (
        inputs,
        build_tree_list (build_tree_list (NULL_TREE, build_string (2, "X")),
                         value));
  return make_asm (placeholder_text, location, inputs);
}

void
keep_marked_lines (host_function *self)
{
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    for (gimple_stmt_iterator position = gsi_start_bb (block);
         !gsi_end_p (position);)
      {
        gimple *stmt = gsi_stmt (position);
        if (!is_mark (stmt))
          gsi_next (&position);
        else if (self->changed
                 && (gimple_plf (stmt, tombstone_flag)
                     || !keeps_instruction (stmt)))
          gsi_replace (&position, make_placeholder (self, stmt), false);
        else
          gsi_remove (&position, true);
      }
}

/* Behind "do {} while (0)", the position that GCC gives a jump depends on -g.
   That shows in -fcompare-debug where such a jump stays, as in Duktape.  When
   optimizing, a debugger goes by the statement markers anyway.  */
void
forget_lines_of_jumps (host_function *self)
{
  basic_block block;
  FOR_EACH_BB_FN (block, self->fun)
    if (single_succ_p (block) && single_succ (block)->index != EXIT_BLOCK)
      single_succ_edge (block)->goto_locus = UNKNOWN_LOCATION;
}
