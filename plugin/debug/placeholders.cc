/* Giving an address to each line that the passes have left without one; see
   plugin/debug/lines.cc.

   The placeholder of a line that runs becomes a no-op, unless an instruction
   next to it has the line after all.  The tombstone of a line that never runs
   becomes a no-op that nothing reaches, where possible behind a jump that is
   there anyway.

   This runs before the target lays out its constant pools.  That may look at
   the basic blocks again, whose ends must still be there, so an asm is not
   removed but made a note.  */

#include "plugin/debug/debug.h"
#include "plugin/pass.h"

#include "context.h"
#include "memmodel.h"
#include "rtl.h"
#include "emit-rtl.h"

/* If this pass does not run, as at a link without the plugin, they assemble to
   nothing.  */
const char placeholder_text[] = ASM_COMMENT_START " dfg line";
const char tombstone_text[] = ASM_COMMENT_START " dfg unreachable line";

static bool
is_asm (rtx_insn *insn, const char *text)
{
  rtx operands = NONJUMP_INSN_P (insn) ? extract_asm_operands (PATTERN (insn))
                                       : nullptr;
  return operands && strcmp (ASM_OPERANDS_TEMPLATE (operands), text) == 0;
}

static bool
emits_code (rtx_insn *insn)
{
  return NONDEBUG_INSN_P (insn) && GET_CODE (PATTERN (insn)) != USE
         && GET_CODE (PATTERN (insn)) != CLOBBER && !noop_move_p (insn)
         && !is_asm (insn, tombstone_text);
}

static bool
has_line (rtx_insn *insn, location_t location)
{
  return insn && INSN_P (insn) && INSN_HAS_LOCATION (insn)
         && on_same_line (INSN_LOCATION (insn), location);
}

/* A placeholder next to this one counts, since that stays in its turn.  */
static bool
is_covered (rtx_insn *placeholder)
{
  rtx_insn *before = PREV_INSN (placeholder);
  while (before && !emits_code (before)
         && !(NOTE_P (before) && NOTE_KIND (before) == NOTE_INSN_FUNCTION_BEG))
    before = PREV_INSN (before);
  rtx_insn *after = NEXT_INSN (placeholder);
  while (after && !emits_code (after) && !LABEL_P (after)
         && !is_asm (after, tombstone_text))
    after = NEXT_INSN (after);
  return has_line (before, INSN_LOCATION (placeholder))
         || (has_line (after, INSN_LOCATION (placeholder))
             && emits_code (after));
}

/* Some targets need a jump table right behind its jump.  */
static bool
can_hold_dead_code (rtx_insn *insn)
{
  if (!BARRIER_P (insn))
    return false;
  rtx_insn *before = prev_nonnote_insn (insn);
  return !JUMP_TABLE_DATA_P (before)
         && !tablejump_p (before, nullptr, nullptr);
}

namespace
{

/* A set of source lines.  */
class line_set
{
public:
  void add (location_t location) { m_lines.add (key (location)); }
  bool has (location_t location) { return m_lines.contains (key (location)); }
  void clear () { m_lines.empty (); }

private:
  using hasher = pair_hash<nofree_ptr_hash<const char>, int_hash<int, -1, -2>>;

  static hasher::value_type key (location_t location)
  {
    expanded_location place = expand_location (location);
    return { place.file ? place.file : "", place.line };
  }

  hash_set<hasher> m_lines;
};

/* Moves tombstones down to a place that nothing reaches.  */
class undertaker
{
public:
  void take (location_t tombstone);
  void pass (rtx_insn *insn);
  void bury_after (rtx_insn *insn);

private:
  auto_vec<location_t> m_tombstones;
  line_set m_waiting; /* Their lines.  */
  line_set m_passed;  /* Those that have an address already.  */
};

void
undertaker::take (location_t tombstone)
{
  if (m_passed.has (tombstone))
    return;
  m_tombstones.safe_push (tombstone);
  m_waiting.add (tombstone);
  m_passed.add (tombstone);
}

/* If a line starts with dead code, its breakpoint belongs there.  So the
   tombstone cannot pass INSN of the same line, and needs a jump around it.  */
void
undertaker::pass (rtx_insn *insn)
{
  m_passed.add (INSN_LOCATION (insn));
  if (m_tombstones.is_empty () || !m_waiting.has (INSN_LOCATION (insn)))
    return;
  rtx_insn *before = PREV_INSN (insn);
  rtx_code_label *onward = emit_label_before (gen_label_rtx (), insn);
  rtx_jump_insn *jump
      = emit_jump_insn_after_noloc (targetm.gen_jump (onward), before);
  JUMP_LABEL (jump) = onward;
  LABEL_NUSES (onward)++;
  bury_after (emit_barrier_after (jump));
}

void
undertaker::bury_after (rtx_insn *insn)
{
  for (location_t tombstone : m_tombstones)
    insn = emit_insn_after_setloc (gen_nop (), insn, tombstone);
  m_tombstones.truncate (0);
  m_waiting.clear ();
}

void
bury_tombstones ()
{
  undertaker mover;
  for (rtx_insn *insn = get_insns (), *next; insn; insn = next)
    {
      next = NEXT_INSN (insn);
      if (is_asm (insn, tombstone_text))
        {
          mover.take (INSN_LOCATION (insn));
          set_insn_deleted (insn);
        }
      else if (emits_code (insn))
        mover.pass (insn);
      else if (can_hold_dead_code (insn))
        mover.bury_after (insn);
    }
  mover.bury_after (get_last_insn ());
}

const pass_data pass_data_placeholders
    = describe_pass (RTL_PASS, "*dfg-placeholders", OPTGROUP_NONE, 0);

class pass_placeholders final : public rtl_opt_pass
{
public:
  pass_placeholders () : rtl_opt_pass (pass_data_placeholders, g) {}
  bool gate (function *) override { return !optimize; }
  unsigned execute (function *) override;
};

unsigned
pass_placeholders::execute (function *)
{
  bool has_tombstones = false;
  for (rtx_insn *insn = get_insns (), *next; insn; insn = next)
    {
      next = NEXT_INSN (insn);
      has_tombstones |= is_asm (insn, tombstone_text);
      if (!is_asm (insn, placeholder_text))
        continue;
      if (!is_covered (insn))
        emit_insn_before_setloc (gen_nop (), insn, INSN_LOCATION (insn));
      set_insn_deleted (insn);
    }
  if (has_tombstones)
    bury_tombstones ();
  return 0;
}

} // namespace

opt_pass *
make_pass_placeholders ()
{
  return new pass_placeholders;
}
