/* Arithmetic on ranges and known bits, with GCC's operators for all but
   comparisons.  */

#include "plugin/fold/estimate.h"
#include "plugin/fold/fold.h"
#include "plugin/import/import.h"

#include "tree-ssa-ccp.h"

namespace
{

/* Programs that are built for debugging often overflow, and get away with
   it.  */
class lenient_overflow
{
public:
  lenient_overflow () : m_saved (flag_wrapv)
  {
    flag_wrapv |= !optimize || optimize_debug;
  }
  ~lenient_overflow () { flag_wrapv = m_saved; }

private:
  int m_saved;
};

/* An assignment or a condition, with what is known of its operands.  */
struct operation
{
  static bool supports (gimple *stmt);
  operation (host_function *self, gimple *stmt, const dfg_id *operands);
  bool has_operator () const;
  estimate evaluate (host_function *self) const;
  dfg_id solve (host_function *self, bool for_second,
                const estimate &result) const;

  tree_code code;
  tree type;
  bool binary;
  unsigned orderings; /* Under which it holds, if it compares.  */
  estimate first, second;
  lenient_overflow leniency;
};

/* Conditions and assignments keep their operands at different positions.  */
tree
operand_of (gimple *stmt, unsigned index)
{
  return gimple_op (stmt, index + is_gimple_assign (stmt));
}

bool
is_binary (gimple *stmt)
{
  return !is_gimple_assign (stmt) || gimple_num_ops (stmt) == 3;
}

tree_code
code_of (gimple *stmt)
{
  return is_gimple_assign (stmt) ? gimple_assign_rhs_code (stmt)
                                 : gimple_cond_code (stmt);
}

tree
result_type (gimple *stmt)
{
  return is_gimple_assign (stmt) ? TREE_TYPE (gimple_assign_lhs (stmt))
                                 : boolean_type_node;
}

bool
operation::supports (gimple *stmt)
{
  if (is_gimple_call (stmt) || gimple_assign_single_p (stmt)
      || get_gimple_rhs_class (code_of (stmt)) == GIMPLE_TERNARY_RHS)
    return false;
  /* Nor does such code expect a pointer's sum never to be null.  */
  if (code_of (stmt) == POINTER_PLUS_EXPR && !optimize)
    return false;
  return !may_be_stray_truth (operand_of (stmt, 0))
         && estimate::supports (result_type (stmt))
         && estimate::supports (TREE_TYPE (operand_of (stmt, 0)))
         && (!is_binary (stmt)
             || estimate::supports (TREE_TYPE (operand_of (stmt, 1))));
}

operation::operation (host_function *self, gimple *stmt,
                      const dfg_id *operands)
    : code (code_of (stmt)), type (result_type (stmt)),
      binary (is_binary (stmt)),
      orderings (TREE_CODE_CLASS (code) == tcc_comparison
                     ? name_arithmetic (code, sizetype, sizetype) & ANY_ORDER
                     : 0),
      first (self, TREE_TYPE (operand_of (stmt, 0)), operands[0]),
      second (self, binary ? TREE_TYPE (operand_of (stmt, 1)) : type,
              binary ? operands[1] : NO_ID)
{
}

/* Those values of ONE that are in one of ORDERINGS to a value of OTHER.  */
intervals
places_compared (const estimate &one, unsigned orderings,
                 const estimate &other)
{
  if ((one.bits ^ other.bits) & ~one.unknown & ~other.unknown)
    orderings &= ~IS_EQUAL;
  intervals allowed
      = intervals_compared (&other.places, orderings, other.all_bits);
  return intervals_intersect (&one.places, &allowed);
}

widest_int
extend (const estimate &known, uint64_t bits)
{
  return widest_int::from (wi::uhwi (bits, TYPE_PRECISION (known.type)),
                           TYPE_SIGN (known.type));
}

/* The machine decides what a shift too far gives.  */
bool
may_shift_too_far (const operation &shift)
{
  const estimate &count = shift.second;
  interval hull = intervals_hull (&count.places);
  return (shift.code == LSHIFT_EXPR || shift.code == RSHIFT_EXPR)
         && (hull.low < count.flip (0)
             || count.flip (hull.high) >= TYPE_PRECISION (shift.type));
}

/* Whether GCC's operators on integers may be asked.  */
bool
operation::has_operator () const
{
  return TREE_CODE_CLASS (code) != tcc_comparison && code != POINTER_PLUS_EXPR
         && code != POINTER_DIFF_EXPR && !may_shift_too_far (*this);
}

estimate
operation::evaluate (host_function *self) const
{
  estimate result (self, type, NO_ID);
  if (orderings)
    {
      bool may_hold = places_compared (first, orderings, second).count;
      bool may_fail
          = places_compared (first, ANY_ORDER & ~orderings, second).count;
      result.know_bits (may_hold == may_fail ? ~uint64_t (1) : result.all_bits,
                        may_hold);
      return result;
    }
  if (code == POINTER_PLUS_EXPR && first.places.parts[0].low
      && flag_delete_null_pointer_checks && !TYPE_OVERFLOW_WRAPS (type))
    result.know (result.between (1, result.all_bits));
  if (!has_operator ())
    return result;
  /* GCC takes long to find that these say nothing of an unknown number.  */
  bool hopeless = (code == PLUS_EXPR || code == MINUS_EXPR || code == MULT_EXPR
                   || code == LSHIFT_EXPR)
                  && TYPE_OVERFLOW_WRAPS (type)
                  && (first.is_anything () || second.is_anything ());
  int_range<MAX_INTERVALS> range;
  if (!hopeless
      && with_range_operator (
          code, result.range_type (), [&] (const auto *handler) {
            return handler->fold_range (range, result.range_type (),
                                        first.as_range (), second.as_range ());
          }))
    result.know (range);
  if (POINTER_TYPE_P (type) || POINTER_TYPE_P (first.type) || code == MIN_EXPR
      || code == MAX_EXPR)
    return result;

  widest_int bits, unknown;
  if (binary)
    bit_value_binop (
        code, TYPE_SIGN (result.type), TYPE_PRECISION (type), &bits, &unknown,
        TYPE_SIGN (first.type), TYPE_PRECISION (first.type),
        extend (first, first.bits), extend (first, first.unknown),
        TYPE_SIGN (second.type), TYPE_PRECISION (second.type),
        extend (second, second.bits), extend (second, second.unknown));
  else
    bit_value_unop (code, TYPE_SIGN (result.type), TYPE_PRECISION (type),
                    &bits, &unknown, TYPE_SIGN (first.type),
                    TYPE_PRECISION (first.type), extend (first, first.bits),
                    extend (first, first.unknown));
  if (unknown != -1)
    result.know_bits (~unknown.to_uhwi (), bits.to_uhwi ());
  return result;
}

dfg_id
operation::solve (host_function *self, bool for_second,
                  const estimate &result) const
{
  estimate wanted = for_second ? second : first;
  const estimate &other = !binary || for_second ? first : second;
  if (orderings && !(result.unknown & 1))
    {
      unsigned holding = result.bits & 1 ? orderings : ANY_ORDER & ~orderings;
      wanted.places = places_compared (
          wanted, for_second ? mirror_orderings (holding) : holding, other);
      return wanted.finish (self);
    }
  if (!has_operator ())
    return NO_ID;
  int_range<MAX_INTERVALS> allowed;
  if (with_range_operator (
          code, result.range_type (), [&] (const auto *handler) {
            return for_second
                       ? handler->op2_range (allowed, wanted.range_type (),
                                             result.as_range (),
                                             other.as_range ())
                       : handler->op1_range (allowed, wanted.range_type (),
                                             result.as_range (),
                                             other.as_range ());
          }))
    wanted.know (allowed);
  if (code == BIT_AND_EXPR)
    wanted.know_bits (result.bits | (~result.unknown & other.bits),
                      result.bits);
  else if (CONVERT_EXPR_CODE_P (code))
    wanted.know_bits (result.all_bits & ~result.unknown, result.bits);
  return wanted.finish (self);
}

/* Return what WORK_OUT says of STMT and its OPERANDS, for the QUESTION and the
   RESULT that it may be told.  GCC's operators are slow, and programs ask the
   same again and again, such as what an unknown byte converts to.  */
template <typename worker>
dfg_id
remembered (host_function *self, gimple *stmt, const dfg_id *operands,
            unsigned question, dfg_id result, worker work_out)
{
  auto type_of = [&] (unsigned index) {
    return TYPE_UID (TYPE_MAIN_VARIANT (TREE_TYPE (operand_of (stmt, index))));
  };
  bool binary = is_binary (stmt);
  uint32_t words[] = { code_of (stmt) + MAX_TREE_CODES * question,
                       TYPE_UID (TYPE_MAIN_VARIANT (result_type (stmt))),
                       result,
                       type_of (0),
                       operands[0],
                       binary ? type_of (1) : 0,
                       binary ? operands[1] : NO_ID };
  dfg_id id = intern (&self->range_questions, words, ARRAY_SIZE (words));
  if (id == self->range_answers.length ())
    self->range_answers.safe_push (
        work_out (operation (self, stmt, operands)));
  return self->range_answers[id];
}

dfg_id
find_result (host_function *self, gimple *stmt, const dfg_id *operands)
{
  return remembered (self, stmt, operands, 0, NO_ID,
                     [&] (const operation &known) {
                       return known.evaluate (self).finish (self);
                     });
}

/* What the first operand of STMT, or else the second, must be for RESULT.  */
dfg_id
find_operand (host_function *self, gimple *stmt, const dfg_id *operands,
              bool for_second, dfg_id result)
{
  return remembered (
      self, stmt, operands, 1 + for_second, result,
      [&] (const operation &known) {
        return known.solve (self, for_second, { self, known.type, result });
      });
}

/* The values of INDEX that LABEL stands for.  */
intervals
label_places (const estimate &index, tree label)
{
  tree high = CASE_HIGH (label) ? CASE_HIGH (label) : CASE_LOW (label);
  return index.between (TREE_INT_CST_LOW (CASE_LOW (label)),
                        TREE_INT_CST_LOW (high));
}

bool
labels_fit (gswitch *branch)
{
  tree type = TREE_TYPE (gimple_switch_index (branch));
  if (!estimate::supports (type) || gimple_switch_num_labels (branch) < 2)
    return false;
  tree label_type = TREE_TYPE (CASE_LOW (gimple_switch_label (branch, 1)));
  return TYPE_PRECISION (label_type) == TYPE_PRECISION (type)
         && TYPE_SIGN (label_type) == TYPE_SIGN (type);
}

edge
decide_switch (host_function *self, gswitch *branch, dfg_id operand)
{
  if (!labels_fit (branch))
    return nullptr;
  estimate index (self, TREE_TYPE (gimple_switch_index (branch)), operand);
  intervals unlabelled = index.places;
  basic_block target = nullptr;
  for (unsigned i = 1; i < gimple_switch_num_labels (branch); i++)
    {
      intervals labelled
          = label_places (index, gimple_switch_label (branch, i));
      if (intervals_intersect (&labelled, &index.places).count == 0)
        continue;
      if (target && target != gimple_switch_label_bb (self->fun, branch, i))
        return nullptr;
      target = gimple_switch_label_bb (self->fun, branch, i);
      intervals others = {};
      if (labelled.parts->low > 0)
        intervals_add (&others, 0, labelled.parts->low - 1);
      if (labelled.parts->high < index.all_bits)
        intervals_add (&others, labelled.parts->high + 1, index.all_bits);
      unlabelled = intervals_intersect (&unlabelled, &others);
    }
  if (!target)
    return gimple_switch_default_edge (self->fun, branch);
  return unlabelled.count == 0 ? find_edge (gimple_bb (branch), target)
                               : nullptr;
}

} // namespace

dfg_id
fold_range (host_function *self, gassign *assignment, const dfg_id *operands)
{
  return operation::supports (assignment)
             ? find_result (self, assignment, operands)
             : NO_ID;
}

dfg_id
range_with_sign (host_function *self, tree type, int sign)
{
  estimate known (self, type, NO_ID);
  known.know (sign > 0 ? known.between (1, known.sign_bit - 1)
                       : known.between (known.sign_bit, known.all_bits));
  return known.finish (self);
}

dfg_id
range_up_to (host_function *self, tree type, unsigned most)
{
  estimate known (self, type, NO_ID);
  known.know (known.between (0, most));
  return known.finish (self);
}

edge
decide_by_range (host_function *self, gimple *branch, const dfg_id *operands)
{
  if (gswitch *choice = dyn_cast<gswitch *> (branch))
    return decide_switch (self, choice, operands[0]);
  /* With an operand that may be anything, the front end has decided what can
     be.  */
  if (operands[0] == NO_ID || operands[1] == NO_ID
      || !operation::supports (branch))
    return nullptr;
  dfg_id outcome = find_result (self, branch, operands);
  return outcome == NO_ID
             ? nullptr
             : find_taken_edge (gimple_bb (branch), self->constants[outcome]);
}

dfg_id
learn_range (host_function *self, dfg_id use, const edge_site &taken,
             const dfg_id *operands)
{
  const use_site &site = self->uses[use];
  gimple *branch = self->statements[reader_id (self, use)];
  if (gswitch *choice = dyn_cast<gswitch *> (branch))
    {
      if (taken.label_count != 1 || !CASE_LOW (taken.label)
          || !labels_fit (choice))
        return NO_ID;
      estimate index (self, TREE_TYPE (*site.slot), operands[0]);
      index.know (label_places (index, taken.label));
      return index.finish (self);
    }
  if (!operation::supports (branch))
    return NO_ID;
  tree outcome = taken.cfg_edge->flags & EDGE_TRUE_VALUE ? boolean_true_node
                                                         : boolean_false_node;
  return find_operand (self, branch, operands,
                       site.slot != gimple_op_ptr (branch, 0),
                       constant_id (self, outcome));
}

dfg_id
infer_range (host_function *self, dfg_id use, dfg_id result,
             const dfg_id *operands)
{
  const use_site &site = self->uses[use];
  gimple *stmt = self->statements[reader_id (self, use)];
  if (!operation::supports (stmt))
    return NO_ID;
  return find_operand (self, stmt, operands,
                       site.slot != gimple_assign_rhs1_ptr (stmt), result);
}

dfg_id
join_ranges (host_function *self, dfg_id first, dfg_id second, bool widen)
{
  tree type = is_range (first) ? self->range_types[first & ~RANGE_TAG]
                               : TREE_TYPE (self->constants[first]);
  if (!estimate::supports (type))
    return NO_ID;
  estimate before (self, type, first);
  estimate other (self, type, second);
  estimate both = before;
  for (unsigned i = 0; i < other.places.count; i++)
    intervals_add (&both.places, other.places.parts[i].low,
                   other.places.parts[i].high);
  both.unknown |= other.unknown | (both.bits ^ other.bits);
  bool grew = both.unknown != before.unknown
              || both.places.count != before.places.count
              || memcmp (both.places.parts, before.places.parts,
                         both.places.count * sizeof (interval))
                     != 0;
  if (widen && grew && !POINTER_TYPE_P (type))
    {
      interval old = intervals_hull (&before.places);
      interval now = intervals_hull (&both.places);
      both.places
          = { 1,
              { { now.low == old.low ? old.low : 0,
                  now.high == old.high ? old.high : both.all_bits } } };
      both.unknown = (both.unknown | -both.unknown) & both.all_bits;
    }
  both.bits &= ~both.unknown;
  return both.finish (self);
}
