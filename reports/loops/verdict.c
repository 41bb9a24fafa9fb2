/* Gathering what is found out about a loop, and putting it into words.  */

#include "reports/loops/verdict.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum
{
  /* A note is one line.  */
  MAX_DOUBTS_SHOWN = 3,
  MAX_DOUBT_LENGTH = 1000,
  MAX_GUARD_DEPTH = 6
};

const char *const clause_names[]
    = { "reduction", "private", "firstprivate", "lastprivate", "linear" };

void
add_text (const struct verdict *verdict, text_vector *texts, const char *text)
{
  for (uint32_t i = 0; i < texts->count; i++)
    if (strcmp (texts->items[i], text) == 0)
      return;
  PUSH (verdict->function->scratch, *texts, text);
}

void
add_proof (struct verdict *verdict, enum proof proof, const char *dependence)
{
  if (proof <= verdict->proof)
    return;
  verdict->proof = proof;
  verdict->dependence = dependence;
}

void
add_doubt (struct verdict *verdict, const char *format, ...)
{
  char text[MAX_DOUBT_LENGTH];
  va_list arguments;
  va_start (arguments, format);
  (void)vsnprintf (text, sizeof text, format, arguments);
  va_end (arguments);
  add_text (verdict, &verdict->doubts,
            arena_format (verdict->function->scratch, "%s", text));
}

void
add_clause (struct verdict *verdict, enum clause_kind kind, const char *name,
            const char *detail)
{
  for (uint32_t i = 0; i < verdict->clauses.count; i++)
    if (verdict->clauses.items[i].kind == kind
        && strcmp (verdict->clauses.items[i].name, name) == 0)
      return;
  PUSH (verdict->function->scratch, verdict->clauses,
        (struct clause){ kind, name, detail, NULL });
}

/* What a loop uses is declared either around its test, or further in.  */
bool
is_declared_inside (const struct verdict *verdict,
                    const struct declaration *declared)
{
  return declared->position.instance
         || declared->position.scope > verdict->position.scope;
}

static bool
comes_from_data (const struct verdict *verdict, dfg_id value, unsigned depth)
{
  const struct symbolic *symbolic = verdict->tester->symbolic;
  const struct value *own = value_at (symbolic->values, value);
  if (value_is_invariant (symbolic, value, verdict->loop))
    return false;
  if (own->kind != VALUE_COMPUTED)
    return value_phi (symbolic->values, value) == NO_ID;
  if (value_arithmetic (symbolic->values, value) == ARITHMETIC_LOAD)
    return true;
  const struct model *model = &verdict->function->model;
  if (depth < MAX_GUARD_DEPTH)
    FOR_EACH_ID (use, operand_uses (model, statement_at (model, own->id)))
      if (comes_from_data (verdict, symbolic->values->of_use[use], depth + 1))
        return true;
  return false;
}

static bool
is_decided_by_data (const struct verdict *verdict, dfg_id branch)
{
  const struct model *model = &verdict->function->model;
  FOR_EACH_ID (use, operand_uses (model, statement_at (model, branch)))
    if (comes_from_data (verdict,
                         verdict->tester->symbolic->values->of_use[use], 0))
      return true;
  return false;
}

bool
can_always_run (const struct verdict *verdict, dfg_id block)
{
  const struct dfg_function *function = verdict->function;
  const struct dominator_tree *below = post_dominators_of (function);
  while (block != loop_at (function, verdict->loop)->header)
    {
      dfg_id above = immediate_dominator (function, block);
      dfg_id branch = block_branch (&function->model, above);
      if (branch != NO_ID && !dominates (below, block, above)
          && loop_exit_from (function, innermost_loop (function, above), above)
                 == NO_ID
          && !is_decided_by_data (verdict, branch))
        return false;
      block = above;
    }
  return true;
}

bool
surely_runs (const struct verdict *verdict)
{
  const struct trip *trip = trip_of (verdict->tester, verdict->loop);
  return trip->counted && constant_trip (trip) > 0;
}

/* A variable that the loop reads SYMBOL from, and does not assign; or null. */
static const char *
name_before_loop (const struct verdict *verdict, dfg_id symbol)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  const struct values *values = verdict->tester->symbolic->values;
  struct id_list parts = symbol_parts (verdict->tester->symbolic, symbol);
  if (parts.count == 2)
    {
      const char *names[] = { name_before_loop (verdict, parts.items[0]),
                              name_before_loop (verdict, parts.items[1]) };
      return names[0] && names[1] ? arena_format (function->scratch, "%s * %s",
                                                  names[0], names[1])
                                  : NULL;
    }
  FOR_EACH_IN (block, loop_blocks (function, verdict->loop))
    FOR_EACH_ID (id, model->blocks[block])
      FOR_EACH_ID (use, operand_uses (model, statement_at (model, id)))
        {
          dfg_id variable = used_variable (model, use);
          if (variable == NO_ID || values->of_use[use] != symbol)
            continue;
          dfg_id source = values->ssa_names[function->dfg.web.use_source[use]];
          struct declaration declared
              = variable_declaration (function, variable);
          if (declared.name && !is_declared_inside (verdict, &declared)
              && !loop_contains (function, verdict->loop,
                                 source_block (&function->dfg, source)))
            return declared.name;
        }
  return NULL;
}

const char *
spell_before_loop (const struct verdict *verdict, const struct affine *form,
                   int64_t unit)
{
  struct arena *arena = verdict->function->scratch;
  if (!form->valid || unit <= 0
      || affine_divisor (form, form->constant) % unit)
    return NULL;
  const char *text = "";
  for (uint32_t i = 0; i <= form->count; i++)
    {
      long long factor
          = (i < form->count ? form->terms[i].factor : form->constant) / unit;
      const char *name
          = i < form->count && form->terms[i].loop == NO_ID
                ? name_before_loop (verdict, form->terms[i].symbol)
                : NULL;
      if (i < form->count && !name)
        return NULL;
      if (!factor && *text)
        break;
      text = arena_append (arena, text, "%s",
                           *text        ? (factor < 0 ? " - " : " + ")
                           : factor < 0 ? "-"
                                        : "");
      if (!name || llabs (factor) != 1)
        text = arena_append (arena, text, "%lld%s", llabs (factor),
                             name ? " * " : "");
      text = arena_append (arena, text, "%s", name ? name : "");
    }
  return text;
}

const char *
spell_operator (const struct verdict *verdict, enum accumulation operation,
                unsigned precision)
{
  static const char *const names[][3]
      = { [ACCUMULATE_ADD] = { "+", "+", "+" },
          [ACCUMULATE_MULTIPLY] = { "*", "*", "*" },
          [ACCUMULATE_AND] = { "&", "iand", ".and." },
          [ACCUMULATE_OR] = { "|", "ior", ".or." },
          [ACCUMULATE_XOR] = { "^", "ieor", ".neqv." },
          [ACCUMULATE_MIN] = { "min", "min", "min" },
          [ACCUMULATE_MAX] = { "max", "max", "max" } };
  return names[operation][verdict->function->traits.is_fortran
                              ? 1 + (precision == 1)
                              : 0];
}

uint32_t
count_doubts (const struct verdict *verdict)
{
  return verdict->doubts.count + verdict->sums.count
         + verdict->conditions.count + verdict->pointers.count
         + verdict->vectors.count;
}

enum answer_on_loop
answer_of (const struct verdict *verdict)
{
  return verdict->proof           ? IS_NOT_PARALLEL
         : count_doubts (verdict) ? MAY_BE_PARALLEL
                                  : IS_PARALLEL;
}

/* As in "a, b and c".  */
static const char *
enumerate (struct arena *arena, text_vector names)
{
  const char *text = "";
  for (uint32_t i = 0; i < names.count; i++)
    text = arena_append (arena, text, "%s%s",
                         !i                    ? ""
                         : i + 1 < names.count ? ", "
                                               : " and ",
                         names.items[i]);
  return text;
}

static const char *
word_doubts (const struct verdict *verdict)
{
  struct arena *arena = verdict->function->scratch;
  text_vector doubts = verdict->doubts;
  /* Behind a call that may do anything, the other doubts are mostly its.  */
  if (verdict->has_effects)
    return arena_format (arena, "%s%s", doubts.items[0],
                         count_doubts (verdict) > 1
                             ? "; more may show once that is settled"
                             : "");
  if (verdict->sums.count)
    PUSH (arena, doubts,
          arena_format (arena,
                        "its iterations accumulate onto %s; an atomic update "
                        "would settle it",
                        enumerate (arena, verdict->sums)));
  if (verdict->conditions.count)
    PUSH (arena, doubts,
          arena_format (arena, "provided that %s",
                        enumerate (arena, verdict->conditions)));
  if (verdict->pointers.count)
    PUSH (arena, doubts,
          arena_format (arena, "%s may overlap; %s would settle it",
                        enumerate (arena, verdict->pointers),
                        verdict->function->traits.is_fortran
                            ? "arrays that are neither pointers nor targets"
                            : "restrict"));
  if (verdict->vectors.count)
    PUSH (arena, doubts,
          arena_format (arena, "provided that %s are different vectors",
                        enumerate (arena, verdict->vectors)));
  const char *text = "";
  for (uint32_t i = 0; i < doubts.count && i < MAX_DOUBTS_SHOWN; i++)
    text = arena_append (arena, text, "%s%s", i ? "; and " : "",
                         doubts.items[i]);
  return doubts.count > MAX_DOUBTS_SHOWN ? arena_append (
             arena, text, "; and %u more", doubts.count - MAX_DOUBTS_SHOWN)
                                         : text;
}

const char *
word_verdict (const struct verdict *verdict, struct arena *arena)
{
  struct arena *scratch = verdict->function->scratch;
  if (verdict->proof)
    return arena_format (arena, "loop is not parallel: %s",
                         verdict->dependence);
  const char *text = answer_of (verdict) == IS_PARALLEL
                         ? "loop is parallel"
                         : arena_format (scratch, "loop may be parallel: %s",
                                         word_doubts (verdict));
  for (unsigned kind = 0; kind < CLAUSE_KINDS; kind++)
    {
      const char *separator
          = arena_format (scratch, "; %s: ", clause_names[kind]);
      for (const struct clause *clause = verdict->clauses.items;
           clause < verdict->clauses.items + verdict->clauses.count; clause++)
        if (clause->kind == kind)
          {
            text = arena_append (scratch, text, "%s%s", separator,
                                 clause->name);
            if (clause->detail)
              text = arena_append (scratch, text, " (%s)", clause->detail);
            separator = ", ";
          }
    }
  return arena_format (arena, "%s", text);
}
