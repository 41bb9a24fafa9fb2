/* Numbering variables, constants, types and objects.  These ids last for the
   whole pass, while those of blocks and statements change with each
   description.  */

#include "plugin/function.h"
#include "plugin/late/late.h"
#include "plugin/run/run.h"

#include "pretty-print.h"
#include "plugin/expand/expansion.h"

host_function::host_function (function *fun, bool is_late)
    : fun (fun), is_late (is_late), in_ssa_form (gimple_in_ssa_p (fun))
{
  target_keys.arena = operations.arena = aliases.arena = ranges.arena
      = range_questions.arena = log.arena = &memory;
}

host_function::~host_function ()
{
  finish_run (this);
  delete printer;
  delete profile;
  arena_release (&memory);
}

tree
former_name (host_function *self, tree node)
{
  tree *name = self->is_late ? self->former_names.get (node) : nullptr;
  return name ? *name : node;
}

/* Whether a debugger can show VARIABLE.  Does not depend on -g.  */
bool
is_visible (tree variable)
{
  return (VAR_P (variable) || TREE_CODE (variable) == PARM_DECL)
         && !DECL_IGNORED_P (variable);
}

/* Whether NODE is one of the variables by which gfortran describes an
   array.  */
bool
is_fortran_variable (tree node, const char *prefix)
{
  return VAR_P (node) && DECL_ARTIFICIAL (node) && DECL_NAME (node)
         && strncmp (IDENTIFIER_POINTER (DECL_NAME (node)), prefix,
                     strlen (prefix))
                == 0
         && lang_GNU_Fortran ();
}

/* Types that GIMPLE treats alike get one id.  */
dfg_id
type_id (tree type)
{
  if (TREE_CODE (type) == INTEGER_TYPE)
    return 4 * (TYPE_PRECISION (type) * NUM_MACHINE_MODES + TYPE_MODE (type))
           + 2 * TYPE_UNSIGNED (type) + 1;
  if (POINTER_TYPE_P (type) && !FUNC_OR_METHOD_TYPE_P (TREE_TYPE (type))
      && TYPE_MODE (type) == ptr_mode
      && ADDR_SPACE_GENERIC_P (TYPE_ADDR_SPACE (TREE_TYPE (type))))
    return 0;
  return 2 * TYPE_UID (TYPE_MAIN_VARIANT (type));
}

/* What nested functions share with their parent is shown from its frame.  */
static bool
is_visible_object (tree key)
{
  return (is_visible (key) && !is_tracked (key))
         || (VAR_P (key) && DECL_NONLOCAL_FRAME (key));
}

/* KEY is the object itself, or the pointer that it is known by.  */
dfg_id
object_id (host_function *self, tree key, object_kind kind)
{
  bool known;
  /* C++ can declare one symbol in several namespaces.  */
  bool by_name
      = VAR_P (key) && TREE_PUBLIC (key) && DECL_ASSEMBLER_NAME_SET_P (key);
  dfg_id &entry = self->object_ids.get_or_insert (
      by_name ? DECL_ASSEMBLER_NAME (key) : key, &known);
  if (!known)
    {
      entry = ARGUMENT_OBJECT + 1 + self->objects.length ();
      self->object_keys.safe_push (key);
      self->objects.safe_push ({ kind, is_visible_object (key), false,
                                 kind != OBJECT_ALLOCATED && VAR_P (key)
                                         && tree_fits_shwi_p (DECL_SIZE (key))
                                     ? tree_to_shwi (DECL_SIZE (key))
                                     : 0 });
    }
  return entry;
}

/* Fortran also marks polymorphic pointers, which may have other names; and
   some versions of C++ the hidden pointer to an argument of class type, whose
   constructor has seen its address.  */
static bool
is_restricted (tree parameter)
{
  tree type = TREE_TYPE (parameter);
  tree name = TYPE_IDENTIFIER (TREE_TYPE (type));
  return TYPE_RESTRICT (type)
         && !(lang_GNU_CXX () && DECL_BY_REFERENCE (parameter))
         && !(name
              && strncmp (IDENTIFIER_POINTER (name), "__class",
                          strlen ("__class"))
                     == 0);
}

/* After inlining, add to DESCRIPTION what GCC knows of the SSA name NAME.  It
   also tracks restrict pointers by then, and through inlined calls, so all
   parameters count as plain; see import/aliases.cc.  */
static void
add_facts_of_name (tree name, variable *description)
{
  tree type = TREE_TYPE (name);
  if (INTEGRAL_TYPE_P (type) && !wi::neg_p (get_nonzero_bits (name)))
    description->flags |= VARIABLE_SMALL;
  tree variable = SSA_NAME_VAR (name);
  if (POINTER_TYPE_P (type) && variable && SSA_NAME_IS_DEFAULT_DEF (name))
    description->object
        = TREE_CODE (variable) == PARM_DECL ? ARGUMENT_OBJECT : UNKNOWN_OBJECT;
}

/* Whether NODE only ever holds a stride that it has got from a descriptor, or
   from the frame of the procedure around this one.  */
static bool
holds_loaded_stride (host_function *self, tree node)
{
  gimple *load
      = lang_GNU_Fortran () ? sole_definition (self->expanded, node) : nullptr;
  if (!load || !is_gimple_assign (load)
      || gimple_assign_rhs_code (load) != COMPONENT_REF)
    return false;
  tree member = gimple_assign_rhs1 (load);
  const char *name = get_name (TREE_OPERAND (member, 1));
  const char *record = TYPE_IDENTIFIER (TREE_TYPE (TREE_OPERAND (member, 0)))
                           ? IDENTIFIER_POINTER (TYPE_IDENTIFIER (
                               TREE_TYPE (TREE_OPERAND (member, 0))))
                           : "";
  return name
         && (strcmp (record, "descriptor_dimension") == 0
                 ? strcmp (name, "stride") == 0
                 : strncmp (name, "stride.", strlen ("stride.")) == 0);
}

static variable
describe_variable (host_function *self, tree node)
{
  node = former_name (self, node);
  tree type = TREE_TYPE (node);
  bool is_pointer = POINTER_TYPE_P (type);
  variable description = {};
  description.type = type_id (type);
  description.object = NO_ID;
  description.flags = (is_visible (node) ? VARIABLE_VISIBLE : 0)
                      | (VAR_P (node) ? VARIABLE_UNSET : 0)
                      | (is_pointer ? VARIABLE_POINTER : 0);
  if (TREE_CODE (node) == RESULT_DECL
      || (DECL_P (node) && DECL_HAS_VALUE_EXPR_P (node)))
    description.flags |= VARIABLE_PINNED;
  if (is_fortran_variable (node, "stride.")
      || holds_loaded_stride (self, node))
    description.flags |= VARIABLE_STRIDE;
  if (is_fortran_variable (node, "S.")
      || (self->expanded && is_fortran_variable (node, "Q.")))
    description.flags |= VARIABLE_ARRAY_COUNTER;
  if (SCALAR_FLOAT_TYPE_P (type) && TYPE_PRECISION (type) <= 64)
    description.flags |= VARIABLE_REAL;
  if (is_pointer || INTEGRAL_TYPE_P (type))
    {
      description.precision = TYPE_PRECISION (type);
      description.flags
          |= (TYPE_UNSIGNED (type) ? VARIABLE_UNSIGNED : 0)
             | (TYPE_OVERFLOW_UNDEFINED (type) ? 0 : VARIABLE_WRAPS);
    }
  if (is_pointer && TREE_CODE (node) == PARM_DECL)
    description.object
        = is_restricted (node) ? object_id (
              self, node,
              lang_GNU_Fortran () ? OBJECT_DUMMY : OBJECT_RESTRICTED)
                               : dfg_id (ARGUMENT_OBJECT);
  else if (is_pointer && TREE_CODE (node) == RESULT_DECL)
    description.object = self->expanded ? ARGUMENT_OBJECT : UNKNOWN_OBJECT;
  if (self->is_late && TREE_CODE (node) == SSA_NAME)
    add_facts_of_name (node, &description);
  return description;
}

dfg_id
variable_id (host_function *self, tree variable)
{
  dfg_id *entry;
  if (TREE_CODE (variable) == SSA_NAME)
    {
      if (self->ssa_name_ids.length () <= SSA_NAME_VERSION (variable))
        self->ssa_name_ids.safe_grow_cleared (num_ssa_names);
      entry = &self->ssa_name_ids[SSA_NAME_VERSION (variable)];
    }
  else
    {
      bool known;
      entry = &self->decl_ids.get_or_insert (variable, &known);
      if (!known)
        *entry = 0;
    }
  if (*entry == 0)
    {
      self->variables.safe_push (variable);
      self->variable_descriptions.safe_push (
          describe_variable (self, variable));
      *entry = self->variables.length ();
    }
  return *entry - 1;
}

/* OUT is an edge that leaves BLOCK.  */
dfg_id
edge_id_of (host_function *self, dfg_id block, edge out)
{
  dfg_id id = self->first_edge[block];
  dfg_assert (self->edges[id].cfg_edge->src == out->src);
  while (self->edges[id].cfg_edge != out)
    id++;
  return id;
}

hashval_t
constant_hasher::hash (tree constant)
{
  return TREE_CODE (constant) == INTEGER_CST
             ? (hashval_t)TREE_INT_CST_LOW (constant) * 0x9e3779b1U
                   + 2 * TYPE_PRECISION (TREE_TYPE (constant))
                   + TYPE_UNSIGNED (TREE_TYPE (constant))
             : iterative_hash_expr (constant, 0);
}

/* Two members at one offset still differ to __builtin_object_size.  */
static bool
same_members (tree first, tree second)
{
  for (; handled_component_p (first);
       first = TREE_OPERAND (first, 0), second = TREE_OPERAND (second, 0))
    if (TREE_CODE (first) != TREE_CODE (second)
        || (TREE_CODE (first) == COMPONENT_REF
            && TREE_OPERAND (first, 1) != TREE_OPERAND (second, 1)))
      return false;
  return !handled_component_p (second)
         && types_compatible_p (TREE_TYPE (first), TREE_TYPE (second));
}

bool
constant_hasher::equal (tree first, tree second)
{
  if (first == second)
    return true;
  if (TREE_CODE (first) != TREE_CODE (second)
      || (TREE_CODE (first) == INTEGER_CST
          && TREE_INT_CST_LOW (first) != TREE_INT_CST_LOW (second))
      || !types_compatible_p (TREE_TYPE (first), TREE_TYPE (second)))
    return false;
  if (TREE_CODE (first) == REAL_CST)
    return real_identical (TREE_REAL_CST_PTR (first),
                           TREE_REAL_CST_PTR (second));
  if (TREE_CODE (first) == ADDR_EXPR
      && !same_members (TREE_OPERAND (first, 0), TREE_OPERAND (second, 0)))
    return false;
  return operand_equal_p (first, second, 0);
}

dfg_id
constant_id (host_function *self, tree constant)
{
  bool known;
  dfg_id &entry = self->constant_ids.get_or_insert (constant, &known);
  if (!known)
    {
      entry = self->constants.length ();
      self->constants.safe_push (constant);
    }
  return entry;
}
