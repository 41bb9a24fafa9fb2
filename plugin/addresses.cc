/* Loads and stores that use the target's addressing modes.  */

#include "plugin/function.h"

#include "alias.h"
#include "rtl.h"
#include "tree-ssa-address.h"

bool
fold_address (host_function *self, dfg_id id, const address_mode *address,
              bool check)
{
  const reference &described = self->code->references.items[id];
  gimple *stmt = self->statements[described.statement];
  tree old = self->references[id];
  tree type = TREE_TYPE (old);
  if (!(described.flags & REFERENCE_EXACT) || described.start % BITS_PER_UNIT
      || contains_bitfld_component_ref_p (old) || TYPE_MODE (type) == BLKmode
      || maybe_ne (GET_MODE_BITSIZE (TYPE_MODE (type)),
                   described.end - described.start)
      || !ADDR_SPACE_GENERIC_P (
          TYPE_ADDR_SPACE (TREE_TYPE (get_base_address (old))))
      || Pmode != ptr_mode || address->scale <= 0)
    return false;

  mem_address parts = {};
  parts.base = self->variables[address->base];
  parts.index
      = address->index == NO_ID ? NULL_TREE : self->variables[address->index];
  parts.step = address->scale == 1 ? NULL_TREE : size_int (address->scale);
  parts.offset
      = build_int_cst (reference_alias_ptr_type (old),
                       address->offset + described.start / BITS_PER_UNIT);
  if (check)
    return valid_mem_ref_p (TYPE_MODE (type), ADDR_SPACE_GENERIC, &parts);

  type = build_aligned_type (type, get_object_alignment (old));
  tree folded = parts.index
                    ? build5 (TARGET_MEM_REF, type, parts.base, parts.offset,
                              parts.index, parts.step, NULL_TREE)
                    : build2 (MEM_REF, type, parts.base, parts.offset);
  suppress_warning (folded, OPT_Wuninitialized);
  gimple_set_op (stmt, described.flags & REFERENCE_READS ? 1 : 0, folded);
  if (described.flags & REFERENCE_READS)
    gimple_assign_set_rhs_code (stmt, TREE_CODE (folded));
  return true;
}
