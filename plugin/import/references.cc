/* What memory a statement reads and writes, and where its pointers go.

     x = p->b;         reads bits 32 to 64 from where p points
     q = &s.a[i];      q points into the object s
     memset (q, 0, n)  writes from q onwards, and keeps no copy of q
     f (q);            reads and writes all that a call can reach

   From these references the core finds alias classes and points-to sets.  An
   address escapes, so that any call or unknown pointer may reach its object,
   unless a rule here marks its use as contained.  A missing rule therefore
   costs precision, but never correctness.  */

#include "plugin/import/import.h"

#include "calls.h"
#include "plugin/expand/expansion.h"

/* In bits.  Sums of smaller offsets cannot overflow; a larger one, which is
   8 GiB into an object, counts as unknown.  */
static const int64_t max_offset = INT64_C (1) << 36;

bool
is_memory (tree operand)
{
  if (TREE_CODE (operand) == WITH_SIZE_EXPR)
    operand = TREE_OPERAND (operand, 0);
  if (!DECL_P (operand) && !REFERENCE_CLASS_P (operand))
    return false;
  while (handled_component_p (operand))
    operand = TREE_OPERAND (operand, 0);
  return TREE_CODE (operand) == STRING_CST
         || !(is_tracked (operand) || is_gimple_min_invariant (operand));
}

static object_kind
kind_of_object (tree base)
{
  if (TREE_CODE (base) == STRING_CST || TREE_CODE (base) == CONST_DECL)
    return OBJECT_CONSTANT;
  if (!VAR_P (base) && TREE_CODE (base) != PARM_DECL)
    return OBJECT_UNKNOWN;
  if (!is_global_var (base))
    return OBJECT_LOCAL;
  varpool_node *node = varpool_node::get (base);
  bool renamed = DECL_ASSEMBLER_NAME_SET_P (base)
                 && IDENTIFIER_POINTER (DECL_ASSEMBLER_NAME (base))[0] == '*';
  if (!node || node->alias || node->has_aliases_p () || renamed)
    return OBJECT_UNKNOWN;
  return TREE_READONLY (base) && ctor_for_folding (base) != error_mark_node
             ? OBJECT_CONSTANT
             : OBJECT_GLOBAL;
}

/* Code that is never optimized gets away with indexing past the end of a row,
   or of an array into the members around it.  */
static bool
may_leave_array (const model *code, tree reference)
{
  for (; code->lenient && handled_component_p (reference);
       reference = TREE_OPERAND (reference, 0))
    if (TREE_CODE (reference) == ARRAY_REF
        && TREE_CODE (TREE_OPERAND (reference, 1)) != INTEGER_CST)
      return true;
  return false;
}

/* Whether the expression STMT rounds, or may raise a floating-point flag.  */
static bool
may_round (gimple *stmt)
{
  bool gives_float = FLOAT_TYPE_P (TREE_TYPE (gimple_get_lhs (stmt)));
  if (gcall *call = dyn_cast<gcall *> (stmt))
    return gives_float || has_float_argument (call);
  tree_code code = gimple_assign_rhs_code (stmt);
  return !gimple_assign_single_p (stmt) && code != NEGATE_EXPR
         && code != ABS_EXPR && (gives_float || code == FIX_TRUNC_EXPR);
}

/* Whether MEMORY is the pointer in a descriptor of gfortran's, for an array
   that is neither a pointer nor a target.  The body of an OpenMP region cannot
   tell, since its parent may hand it the descriptor of an associate name.  */
static bool
is_restricted_array_pointer (tree memory)
{
  if (!lang_GNU_Fortran () || DECL_ARTIFICIAL (current_function_decl)
      || TREE_CODE (memory) != COMPONENT_REF
      || !TYPE_RESTRICT (TREE_TYPE (memory)))
    return false;
  tree field = TREE_OPERAND (memory, 1);
  tree next = DECL_CHAIN (field);
  return next && DECL_NAME (field) && id_equal (DECL_NAME (field), "data")
         && DECL_NAME (next) && id_equal (DECL_NAME (next), "offset");
}

/* Whether MEMORY is the pointer to the elements of a std::vector.  */
static bool
is_vector_pointer (expansion *expanded, tree memory)
{
  /* An iterator gets it by reference.  */
  if (TREE_CODE (memory) == MEM_REF
      && integer_zerop (TREE_OPERAND (memory, 1)))
    {
      tree pointer = TREE_OPERAND (memory, 0);
      for (unsigned copies = 0; copies < 2; copies++)
        if (gimple *stmt = sole_definition (expanded, pointer))
          pointer = gimple_assign_single_p (stmt) ? gimple_assign_rhs1 (stmt)
                                                  : pointer;
      memory = TREE_CODE (pointer) == ADDR_EXPR ? TREE_OPERAND (pointer, 0)
                                                : memory;
    }
  if (TREE_CODE (memory) != COMPONENT_REF)
    return false;
  tree field = TREE_OPERAND (memory, 1);
  tree record = DECL_CONTEXT (field);
  /* Another allocator may hand out the memory of a variable.  */
  return DECL_NAME (field) && id_equal (DECL_NAME (field), "_M_start")
         && TYPE_IDENTIFIER (record)
         && id_equal (TYPE_IDENTIFIER (record), "_Vector_impl_data")
         && strstr (
             lang_hooks.dwarf_name (TYPE_NAME (TYPE_CONTEXT (record)), 2),
             ", std::allocator<");
}

namespace
{

class describer
{
public:
  describer (host_function *self, gimple *stmt)
      : m_self (self), m_stmt (stmt),
        m_description (
            &self->code->statements.items[self->code->statements.count - 1])
  {
  }
  void describe ();

private:
  dfg_id contain (tree *slot);
  void leak (tree operand);
  void leak_object (tree reference);
  reference locate (tree memory);
  reference locate_pointee (tree *slot);
  void add (reference described, unsigned flags, tree name);
  void add_anywhere (unsigned flags);
  void add_operand (tree operand, unsigned flags);
  bool add_derived_address (gassign *assignment);
  void add_assignment (gassign *assignment);
  void add_errno (unsigned values);
  void add_environment ();
  bool add_library_call (gcall *call);
  void add_effect (gcall *call, const effect &each);
  void add_summarized_call (gcall *call, const summary *callee);
  void add_counted_address (gcall *call);
  void add_printing (gcall *call);
  void add_call (gcall *call);

  host_function *m_self;
  gimple *m_stmt;
  statement *m_description;
};

const reference somewhere
    = { 0, NO_ID, UNKNOWN_OBJECT, NO_ID, NO_ID, 0, -UNBOUNDED, UNBOUNDED };

/* Note that the pointer in SLOT goes no further, and return its use if it is a
   variable.  */
dfg_id
describer::contain (tree *slot)
{
  FOR_EACH_ID (use, m_description->uses)
    if (m_self->uses[use].slot == slot && is_tracked (*slot))
      {
        m_self->code->uses.items[use].flags |= USE_CONTAINED;
        return use;
      }
  return NO_ID;
}

void
describer::leak_object (tree reference)
{
  tree base = get_base_address (reference);
  if (!base || !SSA_VAR_P (base) || is_tracked (base))
    return;
  unsigned index
      = object_id (m_self, base, kind_of_object (base)) - ARGUMENT_OBJECT - 1;
  m_self->objects[index].escapes = true;
  m_self->leaks.safe_push ({ m_stmt, index });
}

/* Let every object escape that OPERAND names.  */
void
describer::leak (tree operand)
{
  auto visit = [] (tree *slot, int *descend, void *data) -> tree {
    if (DECL_P (*slot))
      static_cast<describer *> (data)->leak_object (*slot);
    *descend = !IS_TYPE_OR_DECL_P (*slot);
    return NULL_TREE;
  };
  if (operand && !CONSTANT_CLASS_P (operand) && !is_tracked (operand))
    walk_tree (&operand, visit, this, nullptr);
}

reference
describer::locate (tree memory)
{
  poly_int64 offset, size, extent;
  bool reverse;
  tree base
      = get_ref_base_and_extent (memory, &offset, &size, &extent, &reverse);
  reference described = somewhere;
  poly_offset_int start = offset;
  if (TREE_CODE (base) == MEM_REF && is_tracked (TREE_OPERAND (base, 0)))
    {
      described.pointer = contain (&TREE_OPERAND (base, 0));
      start += mem_ref_offset (base) * BITS_PER_UNIT;
    }
  else if (DECL_P (base) || TREE_CODE (base) == STRING_CST)
    described.object = object_id (m_self, base, kind_of_object (base));
  else
    {
      leak (memory);
      return described;
    }

  HOST_WIDE_INT first, length;
  if (!start.to_shwi (&offset) || !offset.is_constant (&first)
      || first < -max_offset || first > max_offset
      || may_leave_array (m_self->code, memory))
    return described;
  described.start = first;
  if (extent.is_constant (&length) && length > 0 && length < max_offset)
    {
      described.end = first + length;
      described.flags
          = known_eq (size, extent) && !reverse ? REFERENCE_EXACT : 0;
    }
  return described;
}

/* Where the pointer in SLOT points.  */
reference
describer::locate_pointee (tree *slot)
{
  reference described = somewhere;
  if (TREE_CODE (*slot) == ADDR_EXPR)
    {
      /* An access to a[n] can only be to a[0] if that is all there is, but its
         address may be the one past the end.  */
      poly_int64 offset;
      described = locate (TREE_OPERAND (*slot, 0));
      if (!get_addr_base_and_unit_offset (TREE_OPERAND (*slot, 0), &offset))
        described.flags = 0;
      return described;
    }
  described.pointer = contain (slot);
  if (described.pointer != NO_ID)
    {
      described.start = 0;
      described.flags = REFERENCE_EXACT;
    }
  return described;
}

void
describer::add (reference described, unsigned flags, tree name)
{
  described.flags |= flags;
  model_add_reference (m_self->code, described);
  m_self->references.safe_push (name);
}

void
describer::add_anywhere (unsigned flags)
{
  add (somewhere, flags | REFERENCE_ANYWHERE, NULL_TREE);
}

void
describer::add_operand (tree operand, unsigned flags)
{
  if (!operand || !is_memory (operand))
    return leak (operand);
  bool sized = TREE_CODE (operand) == WITH_SIZE_EXPR;
  tree memory = sized ? TREE_OPERAND (operand, 0) : operand;
  reference described = locate (memory);
  described.type = type_id (TREE_TYPE (memory));
  described.alias = alias_id (m_self, operand);
  /* Once inlined, several descriptors may stand for one array.  */
  if (!m_self->is_late && is_restricted_array_pointer (memory))
    flags |= REFERENCE_OWNS;
  if (m_self->expanded && is_vector_pointer (m_self->expanded, memory))
    flags |= REFERENCE_HOLDS_ELEMENTS;
  if (sized)
    described.end = UNBOUNDED;
  /* An object that a pointer leads to outlives the clobber of a
     destructor.  */
  if (sized || (gimple_clobber_p (m_stmt) && !DECL_P (memory)))
    described.flags = 0;
  add (described,
       flags
           | (gimple_clobber_p (m_stmt) && DECL_P (memory)
                  ? REFERENCE_ENDS_LIFE
                  : 0),
       memory);
  if (is_volatile (memory))
    {
      leak (memory);
      add_anywhere (REFERENCE_READS | REFERENCE_WRITES);
    }
}

bool
describer::add_derived_address (gassign *assignment)
{
  tree *source = gimple_assign_rhs1_ptr (assignment);
  tree result = gimple_assign_lhs (assignment);
  tree_code code = gimple_assign_rhs_code (assignment);
  if (!POINTER_TYPE_P (TREE_TYPE (result)) || !is_tracked (result)
      || !POINTER_TYPE_P (TREE_TYPE (*source))
      || (TREE_CODE (*source) != ADDR_EXPR && !is_tracked (*source))
      || !(gimple_assign_single_p (assignment) || CONVERT_EXPR_CODE_P (code)
           || code == POINTER_PLUS_EXPR))
    return false;
  reference described = locate_pointee (source);
  if (described.pointer == NO_ID && described.object == UNKNOWN_OBJECT)
    return true;
  if (code == POINTER_PLUS_EXPR)
    {
      tree offset = gimple_assign_rhs2 (assignment);
      bool known = TREE_CODE (offset) == INTEGER_CST
                   && abs_hwi (int_cst_value (offset) / 2)
                          < max_offset / BITS_PER_UNIT;
      described.start += known ? int_cst_value (offset) * BITS_PER_UNIT : 0;
      described.flags = known ? described.flags : 0;
    }
  add (described, REFERENCE_ADDRESS, NULL_TREE);
  return true;
}

void
describer::add_assignment (gassign *assignment)
{
  /* A difference does let its pointers escape: added to one, it gives the
     other.  */
  if (TREE_CODE_CLASS (gimple_assign_rhs_code (assignment)) == tcc_comparison)
    {
      contain (gimple_assign_rhs1_ptr (assignment));
      contain (gimple_assign_rhs2_ptr (assignment));
    }
  else if (!add_derived_address (assignment))
    for (unsigned i = 1; i < gimple_num_ops (assignment); i++)
      add_operand (gimple_op (assignment, i), REFERENCE_READS);
  add_operand (gimple_assign_lhs (assignment), REFERENCE_WRITES);
  if (stmt_could_throw_p (cfun, assignment))
    add_anywhere (REFERENCE_READS);
}

void
describer::add_errno (unsigned values)
{
  reference error_number = somewhere;
  error_number.alias = errno_alias_id (m_self);
  add (error_number, REFERENCE_WRITES | REFERENCE_ERRNO | values, NULL_TREE);
}

bool
describer::add_library_call (gcall *call)
{
  if (!only_touches_arguments (call))
    return false;
  attr_fnspec effects = gimple_call_fnspec (call);
  tree result = gimple_call_lhs (call);
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree argument = gimple_call_arg (call, i);
      if (!POINTER_TYPE_P (TREE_TYPE (argument)))
        continue;
      reference described = locate_pointee (gimple_call_arg_ptr (call, i));
      tree size = accessed_size (call, i);
      described.end
          = size && tree_fits_uhwi_p (size)
                    && tree_to_uhwi (size) < max_offset / BITS_PER_UNIT
                    && described.flags & REFERENCE_EXACT
                ? described.start + tree_to_shwi (size) * BITS_PER_UNIT
                : UNBOUNDED;
      described.flags = 0;
      /* That an argument does not escape says nothing about the result, as
         strchr shows.  */
      if (result && POINTER_TYPE_P (TREE_TYPE (result)))
        {
          leak (argument);
          if (described.pointer != NO_ID)
            m_self->code->uses.items[described.pointer].flags
                &= ~USE_CONTAINED;
        }
      add (described,
           (effects.arg_maybe_read_p (i) ? REFERENCE_READS : 0)
               | (effects.arg_maybe_written_p (i) ? REFERENCE_WRITES : 0),
           argument);
    }
  if (effects.errno_maybe_written_p ())
    add_errno (0);
  return true;
}

void
describer::add_effect (gcall *call, const effect &each)
{
  bool is_global = each.parameter == NO_ID;
  tree name = is_global ? summarized_global (each.object)
                        : gimple_call_arg (call, each.parameter);
  reference described = somewhere;
  if (is_global)
    {
      described.object = object_id (m_self, name, kind_of_object (name));
      described.start = 0;
      described.flags = REFERENCE_EXACT;
    }
  else
    described = locate_pointee (gimple_call_arg_ptr (call, each.parameter));

  bool has_start = each.is_bounded && !each.start.count
                   && described.flags & REFERENCE_EXACT;
  described.start = has_start
                        ? described.start + each.start.constant * BITS_PER_UNIT
                        : -UNBOUNDED;
  described.end = has_start && !each.length.count
                      ? described.start + each.length.constant * BITS_PER_UNIT
                      : UNBOUNDED;
  described.flags = is_global ? REFERENCE_IN_CALLEE : 0;
  described.alias = alias_of_set (m_self, each.alias);
  add (described, each.writes ? REFERENCE_WRITES : REFERENCE_READS, name);
}

/* The effects come first and in their order, which describe_path relies on. */
void
describer::add_summarized_call (gcall *call, const summary *callee)
{
  for (unsigned i = 0; i < callee->count; i++)
    add_effect (call, callee->effects[i]);
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree *argument = gimple_call_arg_ptr (call, i);
      dfg_id use = contain (argument);
      if (POINTER_TYPE_P (TREE_TYPE (*argument))
          && !(callee->escaping >> i & 1))
        continue;
      if (use != NO_ID)
        m_self->code->uses.items[use].flags &= ~USE_CONTAINED;
      add_operand (*argument, REFERENCE_READS);
    }
  if (callee->flags & SUMMARY_SETS_ERRNO)
    add_errno (callee->errno_values);
  if (callee->flags & (SUMMARY_READS_SHARED | SUMMARY_WRITES_SHARED))
    add_anywhere (
        (callee->flags & SUMMARY_READS_SHARED ? REFERENCE_READS : 0)
        | (callee->flags & SUMMARY_WRITES_SHARED ? REFERENCE_WRITES : 0));
  if (!(callee->flags & SUMMARY_READS_SHARED)
      && has_side_effect (m_self->code, m_self->statements.length () - 1))
    add_anywhere (REFERENCE_READS | REFERENCE_OBSERVES);
}

/* If GCC is asked for the size of the array, it loads the count here.  */
void
describer::add_counted_address (gcall *call)
{
  tree type = count_type (call);
  tree address = gimple_call_arg (call, 1);
  reference count = locate_pointee (gimple_call_arg_ptr (call, 1));
  count.end = count.flags & REFERENCE_EXACT
                  ? count.start + tree_to_shwi (TYPE_SIZE (type))
                  : UNBOUNDED;
  count.type = type_id (type);
  add (count, REFERENCE_READS,
       fold_build2 (MEM_REF, type, address, build_int_cst (ptr_type_node, 0)));

  reference array = locate_pointee (gimple_call_arg_ptr (call, 0));
  if (array.pointer != NO_ID || array.object != UNKNOWN_OBJECT)
    add (array, REFERENCE_ADDRESS, NULL_TREE);
}

/* The calls that start and end the statement stand for its side effects.  */
void
describer::add_printing (gcall *call)
{
  reference item = locate_pointee (gimple_call_arg_ptr (call, 1));
  item.end = UNBOUNDED;
  item.flags = 0;
  add (item, REFERENCE_READS, gimple_call_arg (call, 1));
}

void
describer::add_call (gcall *call)
{
  if (is_counted_address (call))
    return add_counted_address (call);
  int flags = gimple_call_flags (call);
  tree result = gimple_call_lhs (call);
  if (only_sets_errno (call))
    add_errno (errno_values (call));
  else if (m_self->expanded && gimple_alloca_call_p (call))
    ; /* Each thread has its own stack.  */
  else if (m_self->expanded && prints_scalar (call))
    add_printing (call);
  else if (const summary *callee = summary_of (m_self, call))
    add_summarized_call (call, callee);
  else if (!add_library_call (call))
    {
      for (unsigned i = 0; i < gimple_call_num_args (call); i++)
        add_operand (gimple_call_arg (call, i), REFERENCE_READS);
      leak (gimple_call_chain (call));
      if (!(flags & (ECF_CONST | ECF_PURE)) || flags & ECF_RETURNS_TWICE)
        add_anywhere (REFERENCE_READS | REFERENCE_WRITES);
      else if (!(flags & ECF_CONST))
        add_anywhere (REFERENCE_READS);
      else if (m_description->flags & STATEMENT_BARRIER)
        add_anywhere (REFERENCE_READS | REFERENCE_OBSERVES);
    }
  if (!result)
    return;
  add_operand (result, REFERENCE_WRITES);
  /* The callee may build its result in place, and keep the address.  */
  if (gimple_call_return_slot_opt_p (call)
      || TREE_ADDRESSABLE (TREE_TYPE (result)))
    {
      leak (result);
      FOR_EACH_ID (use, m_description->uses)
        m_self->code->uses.items[use].flags &= ~USE_CONTAINED;
    }
  tree callee = gimple_call_fndecl (call);
  bool allocates = flags & ECF_MALLOC
                   && (is_library_call (call) || (m_self->expanded && callee));
  if (allocates && is_tracked (result) && POINTER_TYPE_P (TREE_TYPE (result)))
    {
      reference block = somewhere;
      block.object = object_id (m_self, result, OBJECT_ALLOCATED);
      if (TREE_CODE (result) != PARM_DECL)
        add (block, REFERENCE_ADDRESS, NULL_TREE);
    }
}

void
describer::add_environment ()
{
  if (!m_self->code->lenient || m_description->kind != STATEMENT_EXPRESSION
      || !may_round (m_stmt))
    return;
  reference environment = somewhere;
  environment.object = object_id (m_self, void_type_node, OBJECT_ENVIRONMENT);
  add (environment, REFERENCE_READS, NULL_TREE);
}

void
describer::describe ()
{
  switch (gimple_code (m_stmt))
    {
    case GIMPLE_ASSIGN:
      add_assignment (as_a<gassign *> (m_stmt));
      return add_environment ();
    case GIMPLE_CALL:
      add_call (as_a<gcall *> (m_stmt));
      return add_environment ();
    case GIMPLE_NOP:
      return add (somewhere, REFERENCE_READS | REFERENCE_WRITES, NULL_TREE);
    case GIMPLE_COND:
      contain (gimple_op_ptr (m_stmt, 0));
      contain (gimple_op_ptr (m_stmt, 1));
      return;
    case GIMPLE_RETURN:
      return add_operand (gimple_op (m_stmt, 0), REFERENCE_READS);
    case GIMPLE_SWITCH:
      return;
    default:
      for (unsigned i = 0; i < gimple_num_ops (m_stmt); i++)
        leak (gimple_op (m_stmt, i));
      add_anywhere (REFERENCE_READS | REFERENCE_WRITES);
    }
}

} // namespace

/* STMT is the latest of the model, and has been classified.  */
void
describe_references (host_function *self, gimple *stmt)
{
  describer (self, stmt).describe ();
}
