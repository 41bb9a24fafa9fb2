/* Executing single statements for reports/token-machine.c, with GCC's folders.
   Unlike plugin/fold/arithmetic.cc, this computes all that the language
   defines.  */

#include "plugin/fold/fold.h"
#include "plugin/import/import.h"
#include "plugin/print/print.h"
#include "plugin/run/run.h"
#include "plugin/run/storage.h"

#include "fold-const-call.h"
#include "real.h"
#include "tree-pretty-print.h"

/* Functions that return a tree return null after a fault.  */
struct interpreter
{
  explicit interpreter (host_function *self) : m_self (self) {}

  const char *bind_arguments (const char *const *arguments, uint32_t count);
  dfg_id initial_value (dfg_id variable);
  const char *execute (dfg_id id, const dfg_id *operands, dfg_id *result);
  const char *returned ();

private:
  dfg_id value_id (tree value);
  tree variable_value (tree variable) const;
  tree operate (tree_code code, tree type, tree first, tree second);
  tree evaluate (tree node);
  place locate (tree reference);
  place locate_bytes (tree pointer, tree size);
  tree evaluate_assignment (gassign *assignment);
  void write (tree target, tree value);
  tree assign (gassign *assignment);
  tree call (gcall *stmt);
  dfg_id branch (gimple *stmt);

  host_function *m_self;
  storage m_memory;
  auto_vec<tree> m_values;
  hash_map<tree, tree> m_arguments;
  tree m_returned = NULL_TREE;

  /* The statement in progress.  */
  const statement *m_statement = nullptr;
  const dfg_id *m_operands = nullptr;
};

/* The number TEXT as a TYPE, or null if it is none.  */
static tree
parse_number (const char *text, tree type)
{
  bool negative = *text == '-';
  const char *digits = text + (negative || *text == '+');
  if (SCALAR_FLOAT_TYPE_P (type))
    {
      real_value value;
      if (TOLOWER (*digits) == 'i')
        real_inf (&value);
      else if (TOLOWER (*digits) == 'n')
        real_nan (&value, "", 1, TYPE_MODE (type));
      else
        real_from_string3 (&value, digits, TYPE_MODE (type));
      return build_real (type, negative ? real_value_negate (&value) : value);
    }
  char *end;
  errno = 0;
  widest_int value = uint64_t (strtoull (digits, &end, 0));
  value = negative ? wi::neg (value) : value;
  bool fits = POINTER_TYPE_P (type)
                  ? value == 0
                  : INTEGRAL_TYPE_P (type) && wi::fits_to_tree_p (value, type);
  return fits && !*end && errno == 0 ? wide_int_to_tree (type, value)
                                     : NULL_TREE;
}

const char *
interpreter::bind_arguments (const char *const *arguments, uint32_t count)
{
  tree parameter = DECL_ARGUMENTS (m_self->fun->decl);
  if (unsigned (list_length (parameter)) != count)
    return arena_format (&m_self->memory, "it takes %d argument%s",
                         list_length (parameter),
                         list_length (parameter) == 1 ? "" : "s");
  for (; parameter; parameter = DECL_CHAIN (parameter), arguments++)
    {
      tree type = TREE_TYPE (parameter);
      bool by_reference = TREE_CODE (type) == REFERENCE_TYPE;
      tree value
          = parse_number (*arguments, by_reference ? TREE_TYPE (type) : type);
      if (!value)
        return arena_format (
            &m_self->memory, "'%s' is no value for '%s', of type '%s'",
            *arguments, m_memory.print (parameter), m_memory.print (type));
      if (by_reference)
        {
          /* Not a declaration, whose number would change those that follow. */
          tree cell = build_string (0, "");
          TREE_TYPE (cell) = TREE_TYPE (type);
          write (cell, value);
          value = build_int_cstu (type, m_memory.address_of (cell));
        }
      if (is_tracked (parameter))
        m_arguments.put (parameter, value);
      else
        write (parameter, value);
    }
  return m_memory.fault ();
}

dfg_id
interpreter::value_id (tree value)
{
  if (!value)
    return NO_ID;
  m_values.safe_push (value);
  return m_values.length () - 1;
}

dfg_id
interpreter::initial_value (dfg_id variable)
{
  tree *argument = m_arguments.get (m_self->variables[variable]);
  return argument ? value_id (*argument) : NO_ID;
}

/* Null if VARIABLE is uninitialized.  */
tree
interpreter::variable_value (tree variable) const
{
  FOR_EACH_ID (use, operand_uses (m_self->code, m_statement))
    if (*m_self->uses[use].slot == variable)
      {
        dfg_id value = m_operands[use - m_statement->uses.first];
        return value == NO_ID ? NULL_TREE : m_values[value];
      }
  return NULL_TREE;
}

tree
interpreter::operate (tree_code code, tree type, tree first, tree second)
{
  if (m_memory.fault ())
    return NULL_TREE;
  if ((code == LSHIFT_EXPR || code == RSHIFT_EXPR)
      && TREE_CODE (second) == INTEGER_CST
      && wi::geu_p (wi::to_widest (second), element_precision (type)))
    return m_memory.fail ("undefined arithmetic: shift by %s", second);

  /* Otherwise GCC leaves infinities, NaNs and rounding to run time.  */
  int traps = flag_trapping_math;
  int rounds = flag_rounding_math;
  flag_trapping_math = flag_rounding_math = 0;
  tree value = second ? fold_binary (code, type, first, second)
                      : fold_unary (code, type, first);
  flag_trapping_math = traps;
  flag_rounding_math = rounds;

  if (!value || !CONSTANT_CLASS_P (value))
    return second && integer_zerop (second)
               ? m_memory.fail ("undefined arithmetic: division by zero")
               : m_memory.fail ("cannot execute this operation on '%s'",
                                TREE_TYPE (first));
  if (!TREE_OVERFLOW (value))
    return value;
  if (code == FIX_TRUNC_EXPR)
    return m_memory.fail ("undefined arithmetic: conversion overflows '%s'",
                          type);
  if (INTEGRAL_TYPE_P (type) && !TYPE_OVERFLOW_WRAPS (type)
      && !CONVERT_EXPR_CODE_P (code))
    return m_memory.fail ("undefined arithmetic: signed overflow in '%s'",
                          type);
  return drop_tree_overflow (value);
}

place
interpreter::locate (tree reference)
{
  poly_int64 size;
  poly_int64 position;
  tree offset;
  machine_mode mode;
  int is_unsigned;
  int reversed;
  int is_volatile;
  tree base = get_inner_reference (reference, &size, &position, &offset, &mode,
                                   &is_unsigned, &reversed, &is_volatile);
  int64_t first_bit = 0;
  int64_t bit_count = 0;
  if (reversed || !size.is_constant (&bit_count)
      || !position.is_constant (&first_bit))
    m_memory.fail ("cannot access '%s'", reference);
  place found = { uint64_t (first_bit >> LOG2_BITS_PER_UNIT),
                  unsigned (first_bit & (BITS_PER_UNIT - 1)),
                  uint64_t (bit_count), NULL_TREE };

  auto number = [this] (tree node) -> uint64_t {
    tree value = node ? evaluate (node) : NULL_TREE;
    return value ? TREE_INT_CST_LOW (value) : 0;
  };
  if (TREE_CODE (base) == MEM_REF || TREE_CODE (base) == TARGET_MEM_REF)
    found.address
        += number (TREE_OPERAND (base, 0)) + number (TREE_OPERAND (base, 1));
  else if (DECL_P (base) || TREE_CODE (base) == STRING_CST)
    found.address += m_memory.address_of (found.object = base);
  else
    m_memory.fail ("cannot access '%s'", reference);
  if (TREE_CODE (base) == TARGET_MEM_REF)
    found.address += number (TMR_INDEX (base))
                         * (TMR_STEP (base) ? number (TMR_STEP (base)) : 1)
                     + number (TMR_INDEX2 (base));
  found.address = zext_hwi (HOST_WIDE_INT (found.address + number (offset)),
                            POINTER_SIZE);
  return found;
}

place
interpreter::locate_bytes (tree pointer, tree size)
{
  uint64_t length = MIN (uint64_t (TREE_INT_CST_LOW (size)), UINT32_MAX);
  return { uint64_t (TREE_INT_CST_LOW (pointer)), 0, length * BITS_PER_UNIT,
           NULL_TREE };
}

/* NODE is an operand, or an offset that GCC has made of such.  */
tree
interpreter::evaluate (tree node)
{
  tree type = TREE_TYPE (node);
  if (is_tracked (node))
    return variable_value (node)
               ? variable_value (node)
               : m_memory.fail ("undefined: '%s' is uninitialized", node);
  if (CONSTANT_CLASS_P (node))
    return TREE_OVERFLOW (node) ? drop_tree_overflow (node) : node;
  if (TREE_CODE (node) == ADDR_EXPR)
    return build_int_cstu (type, locate (TREE_OPERAND (node, 0)).address);
  if (is_memory (node) && is_gimple_reg_type (type))
    return m_memory.load (locate (node), type);
  if (is_memory (node) || !EXPR_P (node) || TREE_OPERAND_LENGTH (node) > 2)
    return m_memory.fail ("cannot evaluate '%s'", node);
  tree first = evaluate (TREE_OPERAND (node, 0));
  return operate (TREE_CODE (node), type, first,
                  TREE_OPERAND_LENGTH (node) == 2
                      ? evaluate (TREE_OPERAND (node, 1))
                      : NULL_TREE);
}

/* A value that is missing may be copied, as the passes do.  */
tree
interpreter::evaluate_assignment (gassign *assignment)
{
  tree source = gimple_assign_rhs1 (assignment);
  tree_code code = gimple_assign_rhs_code (assignment);
  if (gimple_assign_single_p (assignment))
    return is_tracked (source) ? variable_value (source) : evaluate (source);
  tree first = evaluate (source);
  if (code == COND_EXPR)
    return first ? evaluate (
               gimple_op (assignment, integer_zerop (first) ? 3 : 2))
                 : NULL_TREE;
  if (gimple_assign_rhs3 (assignment))
    return m_memory.fail ("cannot execute this operation on '%s'",
                          TREE_TYPE (source));
  tree second = gimple_assign_rhs2 (assignment);
  return operate (code, TREE_TYPE (gimple_assign_lhs (assignment)), first,
                  second ? evaluate (second) : NULL_TREE);
}

void
interpreter::write (tree target, tree value)
{
  if (!target || is_tracked (target) || m_memory.fault ())
    return;
  place to = locate (target);
  if (value)
    m_memory.store (to, value);
  else if (to.first_bit == 0 && to.bit_count % BITS_PER_UNIT == 0)
    m_memory.fill (to, -1);
}

tree
interpreter::assign (gassign *assignment)
{
  tree target = gimple_assign_lhs (assignment);
  tree source = gimple_assign_rhs1 (assignment);
  tree value = NULL_TREE;
  if (gimple_clobber_p (assignment))
    write (target, NULL_TREE);
  else if (is_gimple_reg_type (TREE_TYPE (target)))
    write (target, value = evaluate_assignment (assignment));
  else if (TREE_CODE (source) == CONSTRUCTOR)
    m_memory.fill (locate (target), 0);
  else if (TREE_CODE (source) == STRING_CST)
    write (target, source);
  else
    m_memory.copy (locate (target), locate (source));
  return value;
}

tree
interpreter::call (gcall *stmt)
{
  combined_fn function = gimple_call_combined_fn (stmt);
  tree callee = gimple_call_fndecl (stmt);
  tree target = gimple_call_lhs (stmt);
  /* To read a filler is as much a mistake as to read nothing.  */
  if (is_filler (stmt) && target)
    {
      write (target, NULL_TREE);
      return NULL_TREE;
    }
  if (is_counted_address (stmt))
    {
      tree address = evaluate (gimple_call_arg (stmt, 0));
      write (target, address);
      return address;
    }
  unsigned count = gimple_call_num_args (stmt);
  bool known = function != CFN_LAST && count >= 1 && count <= 3
               && !(callee && DECL_INITIAL (callee));
  tree values[3] = {};
  for (unsigned i = 0; known && i < count; i++)
    values[i] = evaluate (gimple_call_arg (stmt, i));
  if (m_memory.fault ())
    return NULL_TREE;

  tree value = values[0];
  switch (known ? function : CFN_LAST)
    {
    case CFN_BUILT_IN_EXPECT:
    case CFN_BUILTIN_EXPECT:
      break;
    case CFN_BUILT_IN_MEMSET:
      m_memory.fill (locate_bytes (values[0], values[2]),
                     int (TREE_INT_CST_LOW (values[1]) & UCHAR_MAX));
      break;
    case CFN_BUILT_IN_MEMCPY:
    case CFN_BUILT_IN_MEMMOVE:
      m_memory.copy (locate_bytes (values[0], values[2]),
                     locate_bytes (values[1], values[2]));
      break;
    default:
      value = known && target
                  ? fold_builtin_call (function, TREE_TYPE (target), values)
                  : NULL_TREE;
    }
  if (!value || !CONSTANT_CLASS_P (value))
    return callee ? m_memory.fail ("cannot execute a call of '%s'", callee)
                  : m_memory.fail ("cannot execute this call");
  write (target, value);
  return value;
}

dfg_id
interpreter::branch (gimple *stmt)
{
  tree value = evaluate (gimple_op (stmt, 0));
  if (gcond *condition = dyn_cast<gcond *> (stmt))
    value = operate (gimple_cond_code (condition), boolean_type_node, value,
                     evaluate (gimple_cond_rhs (condition)));
  return value ? edge_id_of (m_self, m_statement->block,
                             find_taken_edge (gimple_bb (stmt), value))
               : NO_ID;
}

const char *
interpreter::execute (dfg_id id, const dfg_id *operands, dfg_id *result)
{
  gimple *stmt = m_self->statements[id];
  m_statement = statement_at (m_self->code, id);
  m_operands = operands;
  m_memory.clear_fault ();
  switch (gimple_code (stmt))
    {
    case GIMPLE_ASSIGN:
      *result = value_id (assign (as_a<gassign *> (stmt)));
      break;
    case GIMPLE_CALL:
      *result = value_id (call (as_a<gcall *> (stmt)));
      break;
    case GIMPLE_COND:
    case GIMPLE_SWITCH:
      *result = branch (stmt);
      break;
    case GIMPLE_RETURN:
      if (tree operand = gimple_return_retval (as_a<greturn *> (stmt)))
        m_returned = is_gimple_reg_type (TREE_TYPE (operand))
                         ? evaluate (operand)
                         : m_memory.fail ("cannot show a result of type '%s'",
                                          TREE_TYPE (operand));
      break;
    default:
      return arena_format (&m_self->memory, "cannot execute '%s'",
                           print_id (m_self, PRINT_STATEMENT, id));
    }
  return m_memory.fault ();
}

/* The shortest text that reads back as VALUE.  */
static const char *
print_real (tree value, arena *texts)
{
  const size_t max_digits = 36; /* Of a 128-bit number.  */
  char text[2 * max_digits];
  real_value read_back;
  for (size_t digits = 2; digits <= max_digits; digits++)
    {
      real_to_decimal (text, TREE_REAL_CST_PTR (value), sizeof text, digits,
                       1);
      if (!real_isfinite (TREE_REAL_CST_PTR (value)))
        break;
      real_from_string3 (&read_back, text, TYPE_MODE (TREE_TYPE (value)));
      if (real_identical (&read_back, TREE_REAL_CST_PTR (value)))
        break;
    }
  /* Where a double has enough digits, the library writes it more plainly.  */
  return TYPE_PRECISION (TREE_TYPE (value)) > 64
             ? arena_format (texts, "%s", text)
             : arena_format (
                 texts, "%.*g",
                 int (MAX (strcspn (text, "e") - 1 - (*text == '-'),
                           __DBL_DIG__)),
                 strtod (text, nullptr));
}

const char *
interpreter::returned ()
{
  if (!m_returned)
    return "void";
  if (TREE_CODE (m_returned) == REAL_CST)
    return print_real (m_returned, &m_self->memory);
  uint64_t address = POINTER_TYPE_P (TREE_TYPE (m_returned))
                         ? TREE_INT_CST_LOW (m_returned)
                         : 0;
  tree object = m_memory.object_at (address);
  return object ? arena_format (&m_self->memory, "&%s + %" PRIu64 " bytes",
                                m_memory.print (object),
                                address - m_memory.address_of (object))
                : m_memory.print (m_returned);
}

void
finish_run (host_function *self)
{
  delete self->run;
  self->run = nullptr;
}

const char *
start_run (host_function *self, const char *const *arguments, uint32_t count,
           executor *callbacks)
{
  finish_run (self);
  callbacks->context = self->run = new interpreter (self);
  callbacks->initial_value = [] (void *run, dfg_id variable) {
    return static_cast<interpreter *> (run)->initial_value (variable);
  };
  callbacks->execute = [] (void *run, dfg_id id, const dfg_id *operands,
                           dfg_id *result) {
    return static_cast<interpreter *> (run)->execute (id, operands, result);
  };
  callbacks->returned = [] (void *run) {
    return static_cast<interpreter *> (run)->returned ();
  };
  return self->run->bind_arguments (arguments, count);
}
