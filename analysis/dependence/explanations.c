/* Putting the answers of the dependence test into words, such as

     possible flow dependence from a[i * m] (line 4) to a[i * m] (line 5);
     independent provided that m != 0

   A condition is about values.  Each is named by a variable of the user's that
   holds it, if there is one, and otherwise by how the source computes it.
   Negative terms go to the right-hand side, so that no minus sign is
   needed.  */

#include "analysis/dependence/explanations.h"

#include "graph/print.h"

#include <stdlib.h>
#include <string.h>

/* Whether the name of the variable of SOURCE can mean nothing but its value.
   At a merge, it stands for whichever arrives.  */
static bool
is_unambiguous (const struct dfg_function *function, dfg_id source)
{
  dfg_id variable = source_variable (&function->dfg, source);
  dfg_id port = source_port (&function->dfg.web, source);
  uint32_t assignments
      = dfg_assignments (&function->dfg, variable, EVENT_DEFINITION).count;
  if (port != NO_ID)
    return port_block (&function->dfg.web, port) == CFG_ENTRY
               ? !assignments
               : port_is_merge (&function->dfg.web, port);
  return assignments == 1
         && variable_has (&function->model, variable, VARIABLE_UNSET)
         && !variable_declaration (function, variable).position.instance;
}

static const char *
name_source (const struct dfg_function *function, dfg_id source)
{
  const char *name = text_of (function, PRINT_VARIABLE,
                              source_variable (&function->dfg, source));
  if (is_unambiguous (function, source))
    return name;
  if (source_port (&function->dfg.web, source) != NO_ID)
    return arena_format (function->scratch, "%s (on entry)", name);
  int line = line_of (function,
                      function->model.definitions.items[source].statement);
  return line ? arena_format (function->scratch, "%s (line %d)", name, line)
              : name;
}

static const char *
name_value (const struct symbolic *symbolic, dfg_id id)
{
  const struct values *values = symbolic->values;
  const struct dfg_function *function = values->function;
  const struct value *value = value_at (values, id);
  dfg_id named = NO_ID;
  for (dfg_id source = 0; source < source_count (&function->dfg.web); source++)
    if (values->of_source[source] == id && values->ssa_names[source] == source
        && variable_has (&function->model,
                         source_variable (&function->dfg, source),
                         VARIABLE_VISIBLE)
        && (named == NO_ID
            || (is_unambiguous (function, source)
                && ((value->kind == VALUE_LEAF && source == value->id)
                    || !is_unambiguous (function, named)))))
      named = source;
  if (named != NO_ID)
    return name_source (function, named);

  if (value->kind == VALUE_CONSTANT)
    return text_of (function, PRINT_CONSTANT, value->id);
  if (value->kind == VALUE_LEAF)
    return text_of (function, PRINT_NAME,
                    source_variable (&function->dfg, value->id));
  const struct statement *statement
      = statement_at (&function->model, value->id);
  if (statement->arithmetic == ARITHMETIC_LOAD)
    return text_of (function, PRINT_ACCESS, statement->references.first);
  return arena_format (function->scratch, "(%s)",
                       text_of (function, PRINT_FORMULA, value->id));
}

const char *
name_symbol (const struct symbolic *symbolic, dfg_id symbol)
{
  struct id_list parts = symbol_parts (symbolic, symbol);
  if (parts.count == 2)
    return arena_format (symbolic->function->scratch, "%s * %s",
                         name_symbol (symbolic, parts.items[0]),
                         name_symbol (symbolic, parts.items[1]));
  return parts.count ? "an address" : name_value (symbolic, symbol);
}

/* SUM, which may be null, joined to PART by SEPARATOR.  */
static const char *
join (const struct dfg_function *function, const char *sum,
      const char *separator, const char *part)
{
  return sum ? arena_format (function->scratch, "%s%s%s", sum, separator, part)
             : part;
}

/* The sum of those terms of FORM that have SIGN, with the sign left out.  */
static const char *
spell_side (const struct symbolic *symbolic, const struct affine *form,
            int64_t sign)
{
  const struct dfg_function *function = symbolic->function;
  const char *sum = NULL;
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      long long factor = sign * term->factor;
      if (factor < 0)
        continue;
      const char *product
          = factor == 1 ? NULL
                        : arena_format (function->scratch, "%lld", factor);
      if (term->symbol != NO_ID)
        product = join (function, product, " * ",
                        name_symbol (symbolic, term->symbol));
      if (term->loop != NO_ID)
        product = join (
            function, product, " * ",
            arena_format (
                function->scratch, "(iterations so far of line %d)",
                line_of (function, loop_statement (function, term->loop))));
      sum = join (function, sum, " + ", product);
    }
  if (sign * form->constant > 0)
    sum = join (
        function, sum, " + ",
        arena_format (function->scratch, "%lld", llabs (form->constant)));
  return sum ? sum : "0";
}

const char *
spell_conditions (const struct symbolic *symbolic,
                  const struct conditions *conditions)
{
  const struct dfg_function *function = symbolic->function;
  const char *all = NULL;
  for (uint32_t i = 0; i < conditions->count; i++)
    {
      const struct condition *condition = &conditions->items[i];
      all = join (
          function, all, " and ",
          condition->kind == CONDITION_APART
              ? "the ranges that they cover are apart"
              : join (function, spell_side (symbolic, &condition->form, 1),
                      condition->kind == CONDITION_NONZERO ? " != " : " >= ",
                      spell_side (symbolic, &condition->form, -1)));
    }
  return all;
}

static const char *
name_access (const struct dfg_function *function, const struct access *access)
{
  return arena_format (
      function->scratch, "%s (line %d)",
      text_of (function, PRINT_ACCESS, access->reference),
      line_of (function, access_statement (function, access)));
}

enum dependence_kind
dependence_between (const struct dfg_function *function,
                    const struct access *first, const struct access *second)
{
  return !(access_flags (function, first) & REFERENCE_WRITES) ? DEPENDENCE_ANTI
         : access_flags (function, second) & REFERENCE_READS
             ? DEPENDENCE_FLOW
             : DEPENDENCE_OUTPUT;
}

const char *
describe_conflict (const struct access_tester *tester,
                   const struct access *first, const struct access *second,
                   const struct conflict *conflict, unsigned orderings)
{
  const struct dfg_function *function = tester->function;
  struct arena *arena = function->scratch;
  if (access_flags (function, first) & access_flags (function, second)
      & REFERENCE_ERRNO)
    return arena_format (arena,
                         "%s and %s may leave different values in errno; "
                         "-fno-math-errno would settle it",
                         name_access (function, first),
                         name_access (function, second));
  if (conflict->doubt == DOUBT_BASES)
    {
      bool swap = !(access_flags (function, first) & REFERENCE_WRITES);
      const char *names[]
          = { text_of (function, PRINT_BASE, first->reference),
              text_of (function, PRINT_BASE, second->reference) };
      if (*names[0] && *names[1] && strcmp (names[0], names[1]) != 0)
        return arena_format (arena,
                             "%s and %s may overlap; restrict would settle it",
                             names[swap], names[!swap]);
    }

  const char *text = arena_format (
      arena, "%s%s dependence from %s to %s",
      conflict->doubt ? "possible " : "",
      dependence_names[dependence_between (function, first, second)],
      name_access (function, first), name_access (function, second));
  if (dependence_in (conflict, orderings) == INDEPENDENT_PROVIDED)
    return arena_format (
        arena, "%s; independent provided that %s", text,
        spell_conditions (tester->symbolic, &conflict->conditions));
  if (conflict->relation.has_distance)
    return arena_format (arena, "%s, distance %lld", text,
                         llabs (conflict->relation.distance));
  return conflict->doubt && !conflict->conditions.count ? arena_format (
             arena, "%s; their addresses cannot be compared", text)
                                                        : text;
}
