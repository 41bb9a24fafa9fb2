/* Speaking of GIMPLE in the words of the source.

     _1 = i + 1;  _2 = _1 * 8;  _3 = a + _2;  ... = *_3;     is     a[i + 1]

   Where the position of an access covers its text, that is quoted.  Otherwise
   the access is rebuilt from the definitions of its temporaries.  */

#include "plugin/import/import.h"
#include "plugin/print/print.h"

#include "gimple-pretty-print.h"
#include "plugin/expand/expansion.h"
#include "plugin/library/library.h"

/* These only shorten the text of a message, in which the cut shows.  */
static const unsigned max_copies_followed = 16;
static const unsigned max_nodes_spelled = 200;

/* The statement that assigns OPERAND, if that is a temporary or a variable of
   an expanded call; else null.  */
static gimple *
definition_of (host_function *self, tree operand)
{
  if (TREE_CODE (operand) != SSA_NAME)
    return VAR_P (operand) && !is_fortran_variable (operand, "")
               ? sole_definition (self->expanded, operand)
               : nullptr;
  return SSA_NAME_VAR (operand) && is_visible (SSA_NAME_VAR (operand))
             ? nullptr
             : SSA_NAME_DEF_STMT (operand);
}

/* What OPERAND was computed from, if it is a temporary; else itself.
   Conversions are skipped.  */
static tree
expand (host_function *self, tree operand)
{
  operand = former_name (self, operand);
  for (unsigned steps = 0; steps < max_copies_followed; steps++)
    {
      gimple *definition = definition_of (self, operand);
      if (!definition)
        break;
      gcall *call = dyn_cast<gcall *> (definition);
      if (call && is_counted_address (call))
        {
          operand = former_name (self, gimple_call_arg (call, 0));
          continue;
        }
      if (!is_gimple_assign (definition) || gimple_num_ops (definition) > 3)
        break;
      if (gimple_num_ops (definition) == 3)
        return build2 (gimple_assign_rhs_code (definition),
                       TREE_TYPE (operand), gimple_assign_rhs1 (definition),
                       gimple_assign_rhs2 (definition));
      if (!gimple_assign_single_p (definition)
          && !gimple_assign_cast_p (definition))
        break;
      operand = former_name (self, gimple_assign_rhs1 (definition));
    }
  return operand;
}

/* Without the number that the compiler adds to the name of a copy.  */
static void
print_name (pretty_printer *printer, tree decl)
{
  const char *name = get_name (decl);
  if (name)
    pp_append_text (printer, name, name + strcspn (name, "."));
  else
    pp_string (printer, "?");
}

namespace
{

/* Rebuilds an access from its temporaries.  */
class speller
{
public:
  speller (host_function *self, bool only_base)
      : m_self (self), m_printer (self->printer), m_only_base (only_base)
  {
  }
  void print (tree node);

private:
  struct sum
  {
    HOST_WIDE_INT constant, unit;
    /* The lower bound that is assumed, unless there is an offset.  */
    HOST_WIDE_INT lower_bound;
    bool started;
    vec<tree> *dimensions; /* The products with a Fortran stride.  */
  };
  void add_terms (sum *total, tree node, HOST_WIDE_INT factor);
  void finish_sum (const sum &total);
  void print_index (tree index, HOST_WIDE_INT constant, HOST_WIDE_INT unit);
  void print_indirect (tree reference, const char *member);
  void print_operand (tree operand);

  host_function *m_self;
  pretty_printer *m_printer;
  bool m_only_base;
  unsigned m_steps_left = max_nodes_spelled;
};

void
speller::add_terms (sum *total, tree node, HOST_WIDE_INT factor)
{
  node = expand (m_self, node);
  tree_code code
      = m_steps_left && m_steps_left-- ? TREE_CODE (node) : ERROR_MARK;
  tree second = BINARY_CLASS_P (node) ? expand (m_self, TREE_OPERAND (node, 1))
                                      : NULL_TREE;
  if (code == INTEGER_CST && cst_and_fits_in_hwi (node))
    total->constant += HOST_WIDE_INT (int_cst_value (node)
                                      * (unsigned HOST_WIDE_INT)factor);
  else if (code == PLUS_EXPR || code == MINUS_EXPR)
    {
      add_terms (total, TREE_OPERAND (node, 0), factor);
      add_terms (total, second, code == PLUS_EXPR ? factor : -factor);
    }
  else if (is_fortran_variable (node, "offset."))
    total->constant -= total->lower_bound;
  else if (code == MULT_EXPR && total->dimensions
           && (is_fortran_variable (TREE_OPERAND (node, 1), "stride.")
               || is_fortran_variable (TREE_OPERAND (node, 0), "stride.")))
    total->dimensions->safe_push (node);
  else if (code == MULT_EXPR && cst_and_fits_in_hwi (second)
           && abs_hwi (factor) < INT16_MAX
           && abs_hwi (int_cst_value (second) / 2) < INT32_MAX)
    add_terms (total, TREE_OPERAND (node, 0), factor * int_cst_value (second));
  else
    {
      pp_string (m_printer, total->started ? (factor < 0 ? " - " : " + ")
                            : factor < 0   ? "-"
                                           : "");
      if (abs_hwi (factor) != total->unit)
        {
          pp_wide_integer (m_printer, abs_hwi (factor) / total->unit);
          pp_string (m_printer, " * ");
        }
      print (node);
      total->started = true;
    }
}

void
speller::finish_sum (const sum &total)
{
  if (!total.started)
    pp_wide_integer (m_printer, total.constant / total.unit);
  else if (total.constant)
    pp_printf (m_printer, " %c %wd", total.constant < 0 ? '-' : '+',
               abs_hwi (total.constant / total.unit));
}

static tree
stride_of (tree product)
{
  return TREE_OPERAND (
      product, !is_fortran_variable (TREE_OPERAND (product, 0), "stride."));
}

/* Print INDEX plus CONSTANT, in multiples of UNIT.  */
void
speller::print_index (tree index, HOST_WIDE_INT constant, HOST_WIDE_INT unit)
{
  auto_vec<tree> dimensions;
  sum total = { constant, unit, unit == 1 ? constant : 0, false, &dimensions };
  pp_character (m_printer, lang_GNU_Fortran () ? '(' : '[');
  if (index)
    add_terms (&total, index, 1);
  bool separated = total.started || total.constant || dimensions.is_empty ();
  if (separated)
    finish_sum (total);
  std::sort (
      dimensions.begin (), dimensions.end (), [] (tree first, tree second) {
        return DECL_UID (stride_of (first)) < DECL_UID (stride_of (second));
      });
  for (tree product : dimensions)
    {
      sum part = { 0, 1, 0, false, nullptr };
      pp_string (m_printer, separated ? ", " : "");
      add_terms (&part,
                 TREE_OPERAND (product, TREE_OPERAND (product, 0)
                                            == stride_of (product)),
                 1);
      finish_sum (part);
      separated = true;
    }
  pp_character (m_printer, lang_GNU_Fortran () ? ')' : ']');
}

void
speller::print_indirect (tree reference, const char *member)
{
  tree pointer = expand (m_self, TREE_OPERAND (reference, 0));
  tree offset = NULL_TREE;
  if (TREE_CODE (pointer) == POINTER_PLUS_EXPR)
    {
      offset = TREE_OPERAND (pointer, 1);
      pointer = expand (m_self, TREE_OPERAND (pointer, 0));
    }
  HOST_WIDE_INT constant = cst_and_fits_in_hwi (TREE_OPERAND (reference, 1))
                               ? int_cst_value (TREE_OPERAND (reference, 1))
                               : 0;
  bool indexed = (offset || constant) && !m_only_base;
  bool is_object = TREE_CODE (pointer) == ADDR_EXPR
                   || TREE_CODE (TREE_TYPE (pointer)) == REFERENCE_TYPE;
  if (!indexed && !member && !m_only_base && !lang_GNU_Fortran ()
      && !is_object)
    pp_character (m_printer, '*');
  print (pointer);
  if (indexed)
    print_index (offset, constant,
                 MAX (int_size_in_bytes (TREE_TYPE (reference)), 1));
  if (member)
    pp_printf (m_printer, "%s%s",
               lang_GNU_Fortran ()    ? "%"
               : indexed || is_object ? "."
                                      : "->",
               member);
}

void
speller::print_operand (tree operand)
{
  operand = expand (m_self, operand);
  bool is_loose = BINARY_CLASS_P (operand);
  pp_string (m_printer, is_loose ? "(" : "");
  print (operand);
  pp_string (m_printer, is_loose ? ")" : "");
}

static bool
has_prefix (const char *name, const char *prefix)
{
  return name && strncmp (name, prefix, strlen (prefix)) == 0;
}

/* The name of the variable that NODE is to the source, though the compiler has
   made a member of it: for nested functions, a lambda, a structured binding,
   an anonymous union or an equivalence.  Otherwise null.  */
static const char *
variable_in_member (tree node)
{
  if (TREE_CODE (node) != COMPONENT_REF)
    return nullptr;
  tree owner = TREE_OPERAND (node, 0);
  tree type = TYPE_IDENTIFIER (TREE_TYPE (owner));
  const char *member = get_name (TREE_OPERAND (node, 1));
  if (type && IDENTIFIER_ANON_P (type) && has_prefix (member, "__"))
    return member + strlen ("__");
  bool is_made_up
      = (type && has_prefix (IDENTIFIER_POINTER (type), "FRAME."))
        || (VAR_P (owner)
            && (DECL_NAME (owner) ? has_prefix (get_name (owner), "equiv.")
                                  : lang_GNU_CXX ()));
  return is_made_up && !has_prefix (member, "_M_") ? member : nullptr;
}

/* Whether FIELD is a base class, or a detail of a descriptor or of the
   library.  */
static bool
is_hidden_member (tree field)
{
  const char *name = get_name (field);
  return !name
         || (lang_GNU_Fortran () ? strcmp (name, "data") == 0
                                 : name[0] == '_' && is_library_code (field));
}

void
speller::print (tree node)
{
  node = expand (m_self, node);
  const char *member = TREE_CODE (node) == COMPONENT_REF
                           ? get_name (TREE_OPERAND (node, 1))
                           : nullptr;
  if (!m_steps_left || !m_steps_left--)
    pp_string (m_printer, "...");
  else if (DECL_P (node) || TREE_CODE (node) == SSA_NAME)
    print_name (m_printer, node);
  else if (const char *name = variable_in_member (node))
    pp_append_text (m_printer, name, name + strcspn (name, "."));
  else if (TREE_CODE (node) == MEM_REF)
    print_indirect (node, nullptr);
  else if (TREE_CODE (node) == COMPONENT_REF
           && is_hidden_member (TREE_OPERAND (node, 1)))
    print (TREE_OPERAND (node, 0));
  else if (member && TREE_CODE (TREE_OPERAND (node, 0)) == MEM_REF)
    print_indirect (TREE_OPERAND (node, 0), member);
  else if (handled_component_p (node) || TREE_CODE (node) == ADDR_EXPR
           || (m_only_base && TREE_CODE (node) == POINTER_PLUS_EXPR))
    {
      print (TREE_OPERAND (node, 0));
      if (member)
        pp_printf (m_printer, "%s%s", lang_GNU_Fortran () ? "%" : ".", member);
      else if (TREE_CODE (node) == ARRAY_REF && !m_only_base)
        print_index (TREE_OPERAND (node, 1), lang_GNU_Fortran (), 1);
    }
  else if (BINARY_CLASS_P (node))
    {
      tree_code code = TREE_CODE (node);
      print_operand (TREE_OPERAND (node, 0));
      pp_space (m_printer);
      pp_string (
          m_printer,
          op_symbol_code (code == EXACT_DIV_EXPR ? TRUNC_DIV_EXPR : code));
      pp_space (m_printer);
      print_operand (TREE_OPERAND (node, 1));
    }
  else
    dump_generic_node (m_printer, node, 0, TDF_SLIM, false);
}

} // namespace

/* Quote the source of MEMORY, if its position covers a name and what follows
   it on one line.  */
static bool
quote_source (pretty_printer *printer, tree memory)
{
  location_t location = EXPR_LOCATION (memory);
  if (lang_GNU_Fortran () || location == UNKNOWN_LOCATION
      || from_macro_expansion_at (location))
    return false;
  expanded_location first = expand_location (get_start (location));
  expanded_location last = expand_location (get_finish (location));
  char_span line = first.file ? read_source_line (first.file, first.line)
                              : char_span (nullptr, 0);
  if (!line || first.line != last.line || first.column < 1
      || last.column <= first.column || size_t (last.column) > line.length ())
    return false;
  /* GCC 11 gives the target of "+=" the position of the whole assignment.  */
  const char *start = line.get_buffer () + first.column - 1;
  const char *end = line.get_buffer () + last.column;
  if (std::find (start, end, '=') != end)
    return false;
  pp_append_text (printer, start, end);
  return true;
}

void
print_variable (host_function *self, tree variable)
{
  print_name (self->printer, former_name (self, variable));
}

bool
print_formula (host_function *self, gimple *stmt)
{
  if (!is_gimple_assign (stmt)
      || TREE_CODE_CLASS (gimple_assign_rhs_code (stmt)) != tcc_binary)
    return false;
  speller (self, false)
      .print (build2 (gimple_assign_rhs_code (stmt),
                      TREE_TYPE (gimple_assign_lhs (stmt)),
                      gimple_assign_rhs1 (stmt), gimple_assign_rhs2 (stmt)));
  return true;
}

void
print_access (host_function *self, dfg_id reference, bool only_base)
{
  tree memory = self->references[reference];
  const struct reference &described = self->code->references.items[reference];
  gimple *stmt = self->statements[described.statement];
  if (memory && !only_base && described.type == NO_ID && is_gimple_call (stmt))
    {
      speller (self, true).print (memory);
      pp_string (self->printer, " in ");
      memory = NULL_TREE;
    }
  if (!memory && !only_base)
    {
      pp_string (self->printer, "the call of ");
      print_callee (self, stmt);
    }
  if (!memory || (!only_base && quote_source (self->printer, memory)))
    return;
  while (only_base && handled_component_p (memory)
         && !variable_in_member (memory))
    memory = TREE_OPERAND (memory, 0);
  speller (self, only_base).print (memory);
}

static bool
is_fortran_io (tree callee)
{
  const char *name = IDENTIFIER_POINTER (DECL_NAME (callee));
  return strstr (name, "_gfortran_st_")
         || strstr (name, "_gfortran_transfer_");
}

/* For a call in library code, this is the function that the user calls.  */
void
print_callee (host_function *self, gimple *stmt)
{
  pretty_printer *printer = self->printer;
  tree library = NULL_TREE;
  for (dfg_id id = instance_of (self->expanded, stmt);
       id && self->expanded->instances[id].is_library;
       id = self->expanded->instances[id].caller)
    library = self->expanded->instances[id].decl;
  if (!is_gimple_call (stmt))
    return;
  if (library)
    pp_string (printer, lang_hooks.decl_printable_name (library, 0));
  else if (lang_GNU_Fortran () && gimple_call_fndecl (stmt)
           && is_fortran_io (gimple_call_fndecl (stmt)))
    pp_string (printer, "the library for input and output");
  else if (gimple_call_fndecl (stmt))
    pp_string (printer, lang_hooks.decl_printable_name (
                            gimple_call_fndecl (stmt),
                            !is_library_code (gimple_call_fndecl (stmt))));
  else if (gimple_call_internal_p (stmt))
    pp_string (printer, "a builtin");
  else
    speller (self, false)
        .print (TREE_CODE (gimple_call_fn (stmt)) == OBJ_TYPE_REF
                    ? OBJ_TYPE_REF_OBJECT (gimple_call_fn (stmt))
                    : gimple_call_fn (stmt));
}

/* Without its indentation; or GIMPLE, if the source cannot be read.  */
void
print_source_line (pretty_printer *printer, gimple *stmt)
{
  char_span line
      = read_source_line (gimple_filename (stmt), gimple_lineno (stmt));
  if (!line)
    return pp_gimple_stmt_1 (printer, stmt, 0, TDF_SLIM);
  const char *start = line.get_buffer ();
  const char *end = start + line.length ();
  if (end - start >= 3 && memcmp (start, "\xef\xbb\xbf", 3) == 0)
    start += 3;
  while (start < end && ISSPACE (*start))
    start++;
  while (start < end && ISSPACE (end[-1]))
    end--;
  pp_append_text (printer, start, end);
}
