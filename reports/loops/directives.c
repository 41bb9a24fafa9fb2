/* OpenMP directives for the loops that are parallel.

     #pragma omp parallel for reduction(+:s) private(t)
     for (i = 0; i < n; i++)

   OpenMP takes only loops of a certain form, and goes by their text.  So that
   is looked at here: a while loop gets no directive however parallel it is,
   and the loops inside it get their turn.  */

#include "reports/loops/notes.h"

#include <string.h>
#include <strings.h>

enum
{
  /* Fits either of Fortran's forms.  */
  FORTRAN_WIDTH = 70
};

/* The first TEXT from the token FIRST up to END that is in no brackets, or
   else END.  */
static dfg_id
find_among (const struct source *source, dfg_id first, dfg_id end,
            const char *words)
{
  while (first < end && !token_among (source, first, words))
    first = source->tokens.items[first].partner == NO_ID
                ? first + 1
                : source->tokens.items[first].partner + 1;
  return first < end ? first : end;
}

static bool
is_canonical_test (const struct source *source, dfg_id first, dfg_id end,
                   const char *counter)
{
  static const char relations[] = " < <= > >= != ";
  static const char looser[] = " && || , ? == & | ^ = ";
  return find_among (source, first, end, looser) == end && first + 2 < end
         && ((token_is (source, first, counter)
              && token_among (source, first + 1, relations))
             || (token_is (source, end - 1, counter)
                 && token_among (source, end - 2, relations)));
}

static bool
is_canonical_step (const struct source *source, dfg_id first, dfg_id end,
                   const char *counter)
{
  if (find_among (source, first, end, " , ") < end)
    return false;
  if (first + 2 == end)
    return (token_is (source, first, counter)
            && token_among (source, first + 1, " ++ -- "))
           || (token_is (source, first + 1, counter)
               && token_among (source, first, " ++ -- "));
  return token_is (source, first, counter)
         && (token_among (source, first + 1, " += -= ")
             || (token_is (source, first + 1, "=")
                 && token_is (source, first + 2, counter)
                 && token_among (source, first + 3, " + - ")
                 && first + 5 == end));
}

/* Whether the loop that starts at the token KEYWORD has the form for OpenMP.
 */
static bool
is_canonical_for (const struct source *source, dfg_id keyword,
                  const char *counter)
{
  dfg_id first = keyword + 2, end = source->tokens.items[keyword + 1].partner;
  if (!token_is (source, keyword, "for") || end == NO_ID)
    return false;
  dfg_id test = find_among (source, first, end, " ; ");
  if (test == end)
    return !*counter;
  dfg_id step = find_among (source, test + 1, end, " ; ");
  dfg_id equals = find_among (source, first, test, " = ");
  return step < end && equals < test && token_is (source, equals - 1, counter)
         && find_among (source, first, test, " , ") == test
         && is_canonical_test (source, test + 1, step, counter)
         && is_canonical_step (source, step + 1, end, counter)
         /* An inequality needs a step of one.  */
         && (find_among (source, test + 1, step, " != ") == step
             || step + 3 == end);
}

static bool
is_canonical_do (const struct source *source,
                 const struct source_statement *loop, const char *counter)
{
  dfg_id token = loop->tokens.first;
  while (token < loop->tokens.end && !token_is (source, token, "do"))
    token++;
  token += loop->label == NO_ID ? 1 : 2;
  token += token_is (source, token, ",");
  /* A jump to its label would pass the directive by.  */
  return is_word (source, loop->tokens.first)
         && token_is (source, token, counter)
         && token_is (source, token + 1, "=");
}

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
      || !(source->is_fortran
               ? is_canonical_do (source, loop, note->counter)
               : is_canonical_for (source, first, note->counter)))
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
