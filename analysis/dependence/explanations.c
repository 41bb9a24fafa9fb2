/* A condition is about values.  Each is named by a variable of the user's that
   holds it, if there is one, and otherwise by how the source computes it.  */

#include "analysis/dependence/explanations.h"

#include <stdlib.h>
#include <string.h>

static const char *
name_value (const struct symbolic *symbolic, dfg_id id)
{
  const struct values *values = symbolic->values;
  struct job *job = values->job;
  const struct value *value = value_at (values, id);
  for (dfg_id source = 0; source < source_count (&job->dfg.web); source++)
    if (values->of_source[source] == id
        && variable_has (&job->model, source_variable (&job->dfg, source),
                         VARIABLE_VISIBLE)
        && (value->kind != VALUE_LEAF || source == value->id))
      return job_print (job, PRINT_VARIABLE,
                        source_variable (&job->dfg, source));

  if (value->kind == VALUE_CONSTANT)
    return job_print (job, PRINT_CONSTANT, value->id);
  if (value->kind == VALUE_LEAF)
    return job_print (job, PRINT_VARIABLE,
                      source_variable (&job->dfg, value->id));
  const struct statement *statement = statement_at (&job->model, value->id);
  if (statement->arithmetic == ARITHMETIC_LOAD)
    return job_print (job, PRINT_ACCESS, statement->references.first);
  return arena_format (&job->scratch, "(%s)",
                       job_print (job, PRINT_EXPRESSION, value->id));
}

static const char *
name_symbol (const struct symbolic *symbolic, dfg_id symbol)
{
  struct id_list parts = symbol_parts (symbolic, symbol);
  if (parts.count == 2)
    return arena_format (&symbolic->values->job->scratch, "%s * %s",
                         name_symbol (symbolic, parts.items[0]),
                         name_symbol (symbolic, parts.items[1]));
  return parts.count ? "an address" : name_value (symbolic, symbol);
}

/* SUM, which may be null, joined to PART by SEPARATOR.  */
static const char *
join (struct job *job, const char *sum, const char *separator,
      const char *part)
{
  return sum ? arena_format (&job->scratch, "%s%s%s", sum, separator, part)
             : part;
}

/* The terms of FORM that have SIGN, without it.  */
static const char *
spell_side (const struct symbolic *symbolic, const struct affine *form,
            int64_t sign)
{
  struct job *job = symbolic->values->job;
  const char *sum = NULL;
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      long long factor = sign * term->factor;
      if (factor < 0)
        continue;
      const char *product
          = factor == 1 ? NULL : arena_format (&job->scratch, "%lld", factor);
      if (term->symbol != NO_ID)
        product
            = join (job, product, " * ", name_symbol (symbolic, term->symbol));
      if (term->loop != NO_ID)
        product = join (
            job, product, " * ",
            arena_format (&job->scratch, "(iterations so far of line %d)",
                          job_line (job, loop_statement (job, term->loop))));
      sum = join (job, sum, " + ", product);
    }
  if (sign * form->constant > 0)
    sum = join (job, sum, " + ",
                arena_format (&job->scratch, "%lld", llabs (form->constant)));
  return sum ? sum : "0";
}

static const char *
spell_conditions (const struct symbolic *symbolic,
                  const struct conditions *conditions)
{
  struct job *job = symbolic->values->job;
  const char *all = NULL;
  for (uint32_t i = 0; i < conditions->count; i++)
    {
      const struct condition *condition = &conditions->items[i];
      all = join (
          job, all, " and ",
          condition->kind == CONDITION_APART
              ? "the ranges that they cover are apart"
              : join (job, spell_side (symbolic, &condition->form, 1),
                      condition->kind == CONDITION_NONZERO ? " != " : " >= ",
                      spell_side (symbolic, &condition->form, -1)));
    }
  return all;
}

static const char *
name_access (struct job *job, const struct access *access)
{
  return arena_format (&job->scratch, "%s (line %d)",
                       job_print (job, PRINT_ACCESS, access->reference),
                       job_line (job, access_statement (job, access)));
}

enum dependence_kind
dependence_between (const struct job *job, const struct access *first,
                    const struct access *second)
{
  return !(access_flags (job, first) & REFERENCE_WRITES) ? DEPENDENCE_ANTI
         : access_flags (job, second) & REFERENCE_READS  ? DEPENDENCE_FLOW
                                                         : DEPENDENCE_OUTPUT;
}

const char *
describe_conflict (const struct access_tester *tester,
                   const struct access *first, const struct access *second,
                   const struct conflict *conflict, unsigned orderings)
{
  struct job *job = tester->job;
  struct arena *arena = &job->scratch;
  if (conflict->doubt == DOUBT_BASES)
    {
      bool swap = !(access_flags (job, first) & REFERENCE_WRITES);
      const char *names[] = { job_print (job, PRINT_BASE, first->reference),
                              job_print (job, PRINT_BASE, second->reference) };
      if (*names[0] && *names[1] && strcmp (names[0], names[1]) != 0)
        return arena_format (arena,
                             "%s and %s may overlap; restrict would settle it",
                             names[swap], names[!swap]);
    }

  const char *text = arena_format (
      arena, "%s%s dependence from %s to %s",
      conflict->doubt ? "possible " : "",
      dependence_names[dependence_between (job, first, second)],
      name_access (job, first), name_access (job, second));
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
