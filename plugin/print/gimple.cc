/* Text for dumps, remarks and diagnostics.  */

#include "plugin/fold/fold.h"
#include "plugin/print/print.h"

#include "gimple-pretty-print.h"

location_t
users_location (const gimple *stmt)
{
  location_t location = gimple_location (stmt);
  for (tree scope = gimple_block (stmt);
       scope && TREE_CODE (scope) == BLOCK && in_system_header_at (location);
       scope = BLOCK_SUPERCONTEXT (scope))
    if (inlined_function_outer_scope_p (scope))
      location = BLOCK_SOURCE_LOCATION (scope);
  return location;
}

static void
print_tree (pretty_printer *printer, tree node)
{
  dump_generic_node (printer, node, 0, TDF_SLIM, false);
}

static void
print_statement (pretty_printer *printer, gimple *stmt)
{
  /* The labels of a switch are shown on its edges.  */
  if (gswitch *branch = dyn_cast<gswitch *> (stmt))
    {
      pp_string (printer, "switch (");
      print_tree (printer, gimple_switch_index (branch));
      pp_right_paren (printer);
    }
  else if (gimple_nop_p (stmt))
    pp_string (printer, "shared memory may change");
  else
    pp_gimple_stmt_1 (printer, stmt, 0, TDF_SLIM);
}

static void
print_edge (pretty_printer *printer, const edge_site &site)
{
  int flags = site.cfg_edge ? site.cfg_edge->flags : 0;
  if (flags & (EDGE_TRUE_VALUE | EDGE_FALSE_VALUE))
    pp_string (printer, flags & EDGE_TRUE_VALUE ? "true" : "false");
  else if (flags & EDGE_COMPLEX)
    pp_string (printer, flags & EDGE_EH ? "exception" : "abnormal");
  else if (site.label && !CASE_LOW (site.label))
    pp_string (printer, "default");
  else if (site.label)
    {
      pp_string (printer, "case ");
      print_tree (printer, CASE_LOW (site.label));
      if (CASE_HIGH (site.label))
        {
          pp_string (printer, " ... ");
          print_tree (printer, CASE_HIGH (site.label));
        }
      if (site.label_count > 1)
        pp_string (printer, " and others");
    }
}

static void
print_reference (pretty_printer *printer, tree name,
                 const reference &described)
{
  if (!name)
    return pp_string (printer, described.flags & REFERENCE_ERRNO ? "errno"
                               : described.object == UNKNOWN_OBJECT
                                   ? "shared memory"
                                   : "rounding mode");
  bool is_pointer = described.type == NO_ID;
  pp_string (printer, is_pointer ? "bytes at " : "");
  print_tree (printer, name);
}

/* Return the text of PRINTER without the semicolon that ends a statement.  */
static char *
finish_text (pretty_printer *printer)
{
  char *text = const_cast<char *> (pp_formatted_text (printer));
  size_t length = strlen (text);
  if (length && text[length - 1] == ';')
    text[length - 1] = '\0';
  return text;
}

const char *
print_id (host_function *self, printable what, dfg_id id)
{
  if (!self->printer)
    {
      self->printer = new pretty_printer;
      pp_translate_identifiers (self->printer) = false;
    }
  pretty_printer *printer = self->printer;
  pp_clear_output_area (printer);
  switch (what)
    {
    case PRINT_FORMULA:
      if (print_formula (self, self->statements[id]))
        break;
      return print_id (self, PRINT_EXPRESSION, id);
    case PRINT_STATEMENT:
    case PRINT_EXPRESSION:
      print_statement (printer, self->statements[id]);
      break;
    case PRINT_VARIABLE:
      print_tree (printer, former_name (self, self->variables[id]));
      break;
    case PRINT_NAME:
      print_variable (self, self->variables[id]);
      break;
    case PRINT_CONSTANT:
      if (is_range (id))
        print_range (self, id);
      else
        print_tree (printer, self->constants[id]);
      break;
    case PRINT_REFERENCE:
      print_reference (printer, self->references[id],
                       self->code->references.items[id]);
      break;
    case PRINT_ACCESS:
    case PRINT_BASE:
      print_access (self, id, what == PRINT_BASE);
      break;
    case PRINT_CALLEE:
      print_callee (self, self->statements[id]);
      break;
    case PRINT_FILE:
      return LOCATION_FILE (users_location (self->statements[id]));
    case PRINT_LINE:
      print_source_line (printer, self->statements[id]);
      return pp_formatted_text (printer);
    case PRINT_OBJECT:
      print_tree (printer, self->object_keys[id - ARGUMENT_OBJECT - 1]);
      break;
    case PRINT_EDGE:
      print_edge (printer, self->edges[id]);
      break;
    }
  const char *text = finish_text (printer);
  const char *equals
      = what == PRINT_EXPRESSION ? strstr (text, " = ") : nullptr;
  return equals ? equals + strlen (" = ") : text;
}

int
statement_line (host_function *self, dfg_id id)
{
  return LOCATION_LINE (users_location (self->statements[id]));
}

int
statement_column (host_function *self, dfg_id id)
{
  return LOCATION_COLUMN (users_location (self->statements[id]));
}

const char *
source_line (host_function *self, int line)
{
  char_span text = read_source_line (DECL_SOURCE_FILE (self->fun->decl), line);
  return text ? arena_format (&self->memory, "%.*s", int (text.length ()),
                              text.get_buffer ())
              : nullptr;
}
