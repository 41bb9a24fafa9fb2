/* Taking addresses apart, and putting them into the target's addressing
   modes.  */

#include "plugin/import/import.h"

#include "alias.h"
#include "rtl.h"
#include "tree-ssa-address.h"

/* Whether a MEM_REF may be based on the constant ADDRESS.  */
bool
can_be_base (tree address)
{
  poly_int64 offset;
  tree object = TREE_CODE (address) == ADDR_EXPR
                    ? get_addr_base_and_unit_offset (TREE_OPERAND (address, 0),
                                                     &offset)
                    : NULL_TREE;
  return object && (SSA_VAR_P (object) || TREE_CODE (object) == STRING_CST);
}

/* GIMPLE wants the address of a whole object there, and the rest as
   offset.  */
void
set_base (tree reference, tree address)
{
  poly_int64 offset;
  tree object
      = get_addr_base_and_unit_offset (TREE_OPERAND (address, 0), &offset);
  tree old_offset = TREE_OPERAND (reference, 1);
  TREE_OPERAND (reference, 0) = build_fold_addr_expr (object);
  TREE_OPERAND (reference, 1) = wide_int_to_tree (
      TREE_TYPE (old_offset), wi::to_poly_wide (old_offset) + offset);
}

static dfg_id
use_at (host_function *self, dfg_id statement, const tree *slot)
{
  FOR_EACH_ID (use, statement_at (self->code, statement)->uses)
    if (self->uses[use].slot == slot)
      return use;
  return NO_ID;
}

/* Products of two such numbers, and sums of a few of those, fit 64 bits.  */
DEFINE_LIMIT (MAX_PATH_CONSTANT_BITS, 29, "bits of a constant in an address");

static bool
is_modest (host_function *self, tree number)
{
  return number && TREE_CODE (number) == INTEGER_CST
         && !EXCEEDS (self, wi::min_precision (wi::to_wide (number), SIGNED),
                      MAX_PATH_CONSTANT_BITS);
}

static bool
add_subscript (host_function *self, dfg_id statement, tree element,
               access_path *path)
{
  tree lowest = array_ref_low_bound (element);
  tree size = TREE_OPERAND (element, 3)
                  ? size_int (TYPE_ALIGN_UNIT (TREE_TYPE (element)))
                  : TYPE_SIZE_UNIT (TREE_TYPE (element));
  if (!is_modest (self, lowest) || !is_modest (self, size)
      || (TREE_OPERAND (element, 3) && !integer_zerop (lowest))
      || FILLS (self, path->subscript_count, MAX_SUBSCRIPTS))
    return false;
  subscript added = { use_at (self, statement, &TREE_OPERAND (element, 1)),
                      use_at (self, statement, &TREE_OPERAND (element, 3)),
                      int_cst_value (size) };
  path->displacement -= int_cst_value (lowest) * added.stride;
  /* The subscripts of a constant address are not uses.  */
  if (added.use == NO_ID && is_modest (self, TREE_OPERAND (element, 1)))
    path->displacement
        += int_cst_value (TREE_OPERAND (element, 1)) * added.stride;
  else if (added.use == NO_ID)
    return false;
  else
    path->subscripts[path->subscript_count++] = added;
  return true;
}

/* Whether programs index past the declared end of the array that ELEMENT is
   part of: it has no length, or just a token one, or it ends a structure and
   may stand for a flexible array member.  */
static bool
is_open_ended (tree element)
{
  tree array = TREE_OPERAND (element, 0);
  tree size = TYPE_SIZE_UNIT (TREE_TYPE (array));
  return !size || integer_zerop (size)
         || operand_equal_p (size, TYPE_SIZE_UNIT (TREE_TYPE (element)), 0)
         || (TREE_CODE (array) == COMPONENT_REF
             && array_ref_flexible_size_p (element));
}

static void
set_base_size (host_function *self, tree type, access_path *path)
{
  tree size = TYPE_SIZE_UNIT (type);
  path->base_size = MAX (int_size_in_bytes (type), 0);
  if (const dfg_id *known = size ? self->decl_ids.get (size) : nullptr)
    path->base_size_variable = *known - 1;
}

static bool
add_components (host_function *self, dfg_id statement, tree part,
                access_path *path)
{
  auto_vec<uint32_t, 16> shape;
  bool open_ended = false;
  bool leaves_element = false; /* A subscript may lead into the next one.  */
  for (; handled_component_p (part); part = TREE_OPERAND (part, 0))
    {
      tree field = TREE_CODE (part) == COMPONENT_REF ? TREE_OPERAND (part, 1)
                                                     : NULL_TREE;
      shape.safe_push (field ? DECL_UID (field) : unsigned (TREE_CODE (part)));
      if (field && !DECL_BIT_FIELD (field) && !TREE_OPERAND (part, 2)
          && is_modest (self, byte_position (field)))
        path->displacement += int_byte_position (field);
      else if (TREE_CODE (part) == IMAGPART_EXPR)
        path->displacement += int_size_in_bytes (TREE_TYPE (part));
      else if (TREE_CODE (part) != REALPART_EXPR
               && (TREE_CODE (part) != ARRAY_REF
                   || !add_subscript (self, statement, part, path)))
        return false;
      if (TREE_CODE (part) == ARRAY_REF)
        {
          leaves_element |= open_ended;
          open_ended = is_open_ended (part);
        }
    }
  if (TREE_CODE (part) == MEM_REF)
    {
      tree pointer = TREE_OPERAND (part, 0);
      if (!is_modest (self, TREE_OPERAND (part, 1))
          || (TREE_CODE (pointer) == ADDR_EXPR
              && !DECL_P (TREE_OPERAND (pointer, 0))))
        return false;
      path->displacement += int_cst_value (TREE_OPERAND (part, 1));
      shape.safe_push (uint32_t (int_cst_value (TREE_OPERAND (part, 1))));
    }
  shape.safe_push (TYPE_UID (TYPE_MAIN_VARIANT (TREE_TYPE (part))));
  if (!open_ended)
    set_base_size (self, TREE_TYPE (part), path);
  if (path->subscript_count && !leaves_element)
    path->shape
        = intern (&self->operations, shape.address (), shape.length ());
  return true;
}

/* Add BOUND, with the arguments of CALL for its parameters, to *CONSTANT and
   to the *COUNT TERMS.  CALL is statement ID.  */
static void
add_bound (host_function *self, dfg_id id, const section_bound &bound,
           int64_t *constant, subscript *terms, uint32_t *count)
{
  auto use_of = [&] (dfg_id parameter) {
    return parameter == NO_ID ? NO_ID
                              : use_at (self, id,
                                        gimple_call_arg_ptr (
                                            self->statements[id], parameter));
  };
  *constant += bound.constant;
  for (unsigned i = 0; i < bound.count; i++)
    terms[(*count)++]
        = { use_of (bound.terms[i].first), use_of (bound.terms[i].second),
            bound.terms[i].factor };
}

/* The path of EACH, an effect of the call that is statement ID.  */
static bool
describe_section (host_function *self, dfg_id id, const effect &each,
                  access_path *path)
{
  tree base = each.parameter == NO_ID
                  ? NULL_TREE
                  : gimple_call_arg (self->statements[id], each.parameter);
  if (!each.is_bounded
      || (base && TREE_CODE (base) == ADDR_EXPR
          && (!add_components (self, id, TREE_OPERAND (base, 0), path)
              || path->subscript_count)))
    return false;
  path->shape = path->base_size_variable = NO_ID;
  path->base_size = 0;
  add_bound (self, id, each.start, &path->displacement, path->subscripts,
             &path->subscript_count);
  add_bound (self, id, each.length, &path->size, path->lengths,
             &path->length_count);
  return path->size > 0 || path->length_count;
}

bool
describe_path (host_function *self, dfg_id id, access_path *path)
{
  const reference &described = self->code->references.items[id];
  gimple *stmt = self->statements[described.statement];
  *path = {};
  path->shape = path->base_size_variable = NO_ID;
  const summary *callee = is_gimple_call (stmt)
                              ? summary_of (self, as_a<gcall *> (stmt))
                              : nullptr;
  unsigned index
      = id - statement_at (self->code, described.statement)->references.first;
  if (callee && index < callee->count)
    return describe_section (self, described.statement, callee->effects[index],
                             path);
  if (!(described.flags & REFERENCE_ADDRESS))
    {
      tree memory = self->references[id];
      path->size = described.type == NO_ID
                       ? 0
                       : int_size_in_bytes (TREE_TYPE (memory));
      return path->size > 0 && path->size < INT32_MAX
             && add_components (self, described.statement, memory, path);
    }
  if (gcall *call = dyn_cast<gcall *> (stmt))
    return is_counted_address (call)
           && (TREE_CODE (gimple_call_arg (call, 0)) != ADDR_EXPR
               || add_components (self, described.statement,
                                  TREE_OPERAND (gimple_call_arg (call, 0), 0),
                                  path));
  if (gimple_assign_rhs_code (stmt) == POINTER_PLUS_EXPR)
    path->subscripts[path->subscript_count++]
        = { use_at (self, described.statement, gimple_assign_rhs2_ptr (stmt)),
            NO_ID, 1 };
  tree address = gimple_assign_rhs1 (stmt);
  return TREE_CODE (address) == ADDR_EXPR
         && add_components (self, described.statement,
                            TREE_OPERAND (address, 0), path);
}

/* ADDRESS in the place of the pointer of reference ID.  */
static mem_address
address_parts (host_function *self, dfg_id id, const address_mode *address)
{
  mem_address parts = {};
  parts.base = self->variables[address->base];
  parts.index
      = address->index == NO_ID ? NULL_TREE : self->variables[address->index];
  parts.step = address->scale == 1 ? NULL_TREE : size_int (address->scale);
  parts.offset = build_int_cst (
      reference_alias_ptr_type (self->references[id]),
      address->offset
          + self->code->references.items[id].start / BITS_PER_UNIT);
  return parts;
}

bool
can_fold_address (host_function *self, dfg_id id, const address_mode *address)
{
  const reference &described = self->code->references.items[id];
  tree old = self->references[id];
  tree type = TREE_TYPE (old);
  if (!(described.flags & REFERENCE_EXACT) || described.start % BITS_PER_UNIT
      || contains_bitfld_component_ref_p (old)
      || TREE_CODE (type) == COMPLEX_TYPE || TYPE_MODE (type) == BLKmode
      || maybe_ne (GET_MODE_BITSIZE (TYPE_MODE (type)),
                   described.end - described.start)
      || !ADDR_SPACE_GENERIC_P (
          TYPE_ADDR_SPACE (TREE_TYPE (get_base_address (old))))
      || Pmode != ptr_mode || address->scale <= 0)
    return false;

  mem_address parts = address_parts (self, id, address);
  return valid_mem_ref_p (TYPE_MODE (type), ADDR_SPACE_GENERIC, &parts);
}

void
fold_address (host_function *self, dfg_id id, const address_mode *address)
{
  const reference &described = self->code->references.items[id];
  gimple *stmt = self->statements[described.statement];
  tree old = self->references[id];
  mem_address parts = address_parts (self, id, address);
  tree type = build_aligned_type (TREE_TYPE (old), get_object_alignment (old));
  tree folded = parts.index
                    ? build5 (TARGET_MEM_REF, type, parts.base, parts.offset,
                              parts.index, parts.step, NULL_TREE)
                    : build2 (MEM_REF, type, parts.base, parts.offset);
  suppress_warning (folded, OPT_Wuninitialized);
  note_change (stmt);
  gimple_set_op (stmt, described.flags & REFERENCE_READS ? 1 : 0, folded);
  if (described.flags & REFERENCE_READS)
    gimple_assign_set_rhs_code (stmt, TREE_CODE (folded));
}
