/* OpenMP directives for the loops that are parallel.

     #pragma omp parallel for reduction(+:s) private(t)
     for (i = 0; i < n; i++)

   A loop whose text OpenMP does not take gets no directive however parallel it
   is (forms.c), and the loops inside it get their turn.  */

#include "reports/loops/notes.h"

#include <string.h>
#include <strings.h>

enum
{
  /* Fits either of Fortran's forms.  */
  FORTRAN_WIDTH = 70
};

/* Whether the text in front of the token FIRST has WORD in a line that the
   compiler reads, although it has no tokens.  */
static bool
follows_directive (const struct source *source, dfg_id first, const char *word)
{
  const struct token *token = &source->tokens.items[first];
  for (dfg_id number = first ? token[-1].line + 1 : 0; number < token->line;
       number++)
    {
      const struct source_line *line = &source->lines.items[number];
      const char *text = line->text + strspn (line->text, " \t");
      if (source->is_fortran
              ? !memchr (text, '$', line->length < 5 ? line->length : 5)
              : *text != '#')
        continue;
      for (; text + strlen (word) <= line->text + line->length; text++)
        if (strncasecmp (text, word, strlen (word)) == 0)
          return true;
    }
  return false;
}

/* Whether the statement ID lies in a function that may have no directives.  */
static bool
is_in_pure_function (const struct source *source, dfg_id id)
{
  for (; id; id = source->statements.items[id].parent)
    for (dfg_id token = source->statements.items[id].tokens.first;
         source->statements.items[id].kind == SYNTAX_HEADED
         && token < source->tokens.count
         && source->tokens.items[token].statement == id;
         token++)
      if (token_among (source, token,
                       source->is_fortran ? " pure elemental "
                                          : " constexpr consteval "))
        return true;
  return false;
}

static const char *
spell_clause (struct arena *arena, const struct clause *clause)
{
  const char *kind = clause_names[clause->kind];
  return !clause->detail ? arena_format (arena, " %s(%s)", kind, clause->name)
         : clause->kind == CLAUSE_REDUCTION
             ? arena_format (arena, " %s(%s:%s)", kind, clause->detail,
                             clause->name)
             : arena_format (arena, " %s(%s:%s)", kind, clause->name,
                             clause->detail);
}

/* Set the directive of NOTE, to go in front of the token FIRST.  */
static void
write_directive (struct arena *arena, const struct source *source,
                 dfg_id first, struct loop_note *note)
{
  const struct token *token = &source->tokens.items[first];
  const struct source_line *line = &source->lines.items[token->line];
  bool starts_line = line->tokens.first == first && !line->cuts_comment;
  int indent = source->is_fixed_form ? 0 : (int)strspn (line->text, " \t");
  const char *text
      = !starts_line
            ? "_Pragma (\"omp parallel for"
            : arena_format (arena, "%.*s%s", indent, line->text,
                            source->is_fortran ? "!$omp parallel do"
                                               : "#pragma omp parallel for");
  for (unsigned kind = 0; kind < CLAUSE_KINDS; kind++)
    for (uint32_t i = 0; i < note->clauses.count; i++)
      {
        if (note->clauses.items[i].kind != kind)
          continue;
        const char *clause = spell_clause (arena, &note->clauses.items[i]);
        if (source->is_fortran
            && strlen (text) + strlen (clause) > FORTRAN_WIDTH)
          {
            PUSH (arena, note->directive,
                  arena_format (arena, "%s%s\n", text,
                                source->is_fixed_form ? "" : " &"));
            text = arena_format (arena, "%.*s!$omp&", indent, line->text);
          }
        text = arena_append (arena, text, "%s", clause);
      }
  PUSH (arena, note->directive,
        arena_append (arena, text, starts_line ? "\n" : "\") "));
  note->directive_line = line->number;
  note->directive_column
      = starts_line ? 1 : (int)(token->text - line->text) + 1;
}

/* Return whether the loop of NOTE has a directive now, or had one.  */
static bool
place_directive (struct arena *arena, struct sources *sources,
                 struct loop_note *note)
{
  if (!note->position.file)
    return false;
  const struct source *source
      = read_source (sources, note->position.path, note->is_fortran);
  dfg_id token = token_at (source, &note->position, 0);
  dfg_id id = token == NO_ID ? 0 : source->tokens.items[token].statement;
  const struct source_statement *loop = &source->statements.items[id];
  if (loop->kind != SYNTAX_LOOP)
    return false;
  dfg_id first = loop->tokens.first, line = source->tokens.items[first].line;
  if (follows_directive (source, first, "omp"))
    return true;
  /* A patch goes by the true lines of a file.  */
  if (!note->counter || note->answer != IS_PARALLEL
      || source->lines.items[line].number != (int)line + 1
      || strcmp (note->position.file, source->path) != 0
      || follows_directive (source, first, source->is_fortran ? "$" : "pragma")
      || is_in_pure_function (source, id)
      || !has_form_for_openmp (source, id, note))
    return false;
  write_directive (arena, source, first, note);
  return true;
}

void
place_directives (struct loop_notes *notes, struct sources *sources)
{
  bool *is_shared_out = NEW_ARRAY (notes->arena, bool, notes->list.count);
  for (dfg_id id = 0; id < notes->list.count; id++)
    {
      struct loop_note *note = &notes->list.items[id];
      is_shared_out[id] = (note->outer != NO_ID && is_shared_out[note->outer])
                          || place_directive (notes->arena, sources, note);
    }
}
