/* The form that OpenMP demands of a loop.  It goes by the text, in which there
   is much that GIMPLE has lost:

     for (i = 0; i < n - i; i++)       a bound that is no such,
       if (DEBUG && a[i] < 0) break;   a jump that is never taken.  */

#include "reports/loops/notes.h"

#include <ctype.h>
#include <string.h>

enum
{
  MAX_NAME_LENGTH = 255
};

/* The first of WORDS from the token FIRST up to END that is in no brackets, or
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

static uint32_t
count_among (const struct source *source, struct id_range tokens,
             const char *words)
{
  uint32_t count = 0;
  FOR_EACH_ID (token, tokens)
    count += token_among (source, token, words);
  return count;
}

/* How often TOKENS have the variable NAME, and no member of that name.  */
static uint32_t
count_name (const struct source *source, struct id_range tokens,
            const char *name)
{
  uint32_t count = 0;
  FOR_EACH_ID (token, tokens)
    count += token_is (source, token, name)
             && !token_among (source, token - 1,
                              source->is_fortran ? " % " : " . -> ");
  return count;
}

/* The tokens of the statement LOOP that come before its body.  */
static struct id_range
heading_of (const struct source *source, dfg_id loop)
{
  struct id_range tokens = source->statements.items[loop].tokens;
  dfg_id end = tokens.first;
  while (end < tokens.end && source->tokens.items[end].statement == loop)
    end++;
  return (struct id_range){ tokens.first, end };
}

/* OpenMP works out the number of iterations from HEADING, in integers and
   before any runs.  */
static bool
has_fixed_bounds (const struct source *source, struct id_range heading,
                  const char *counter)
{
  if (source->is_fortran)
    return count_name (source, heading, counter) == 1;
  FOR_EACH_ID (id, heading)
    {
      const struct token *token = &source->tokens.items[id];
      if (isdigit ((unsigned char)*token->text)
          && (memchr (token->text, '.', token->length)
              || token_is (source, id + 1, ".")))
        return false;
    }
  /* The counter is assigned twice, and the step may be "i = i + 2".  */
  return !*counter
         || (count_among (source, heading,
                          " = ++ -- += -= *= /= %= &= |= ^= <<= >>= ")
                 == 2
             && count_name (source, heading, counter)
                    == 2 + count_among (source, heading, " = "));
}

/* Whether the loop with TOKENS defines the label or the name of a construct
   that LABEL is.  */
static bool
defines_label (const struct source *source, struct id_range tokens,
               dfg_id label)
{
  FOR_EACH_ID (token, tokens)
    if (tokens_match (source, token, label)
        && (source->is_fortran
                ? source->lines.items[source->tokens.items[token].line]
                          .tokens.first
                      == token
                : token_is (source, token + 1, ":")))
      return true;
  return false;
}

/* Whether statement ID, which is in LOOP, is a jump out of that.  */
static bool
leaves_loop (const struct source *source, dfg_id id, dfg_id loop)
{
  const struct source_statement *statements = source->statements.items;
  const struct source_statement *jump = &statements[id];
  struct id_range inside = statements[loop].tokens;
  enum syntax kind
      = source->is_fortran ? fortran_jump (source, id) : jump->kind;
  dfg_id last = jump->tokens.end - 1;
  if (kind == SYNTAX_GOTO)
    return !defines_label (source, inside,
                           source->is_fortran ? last : jump->tokens.first + 1);
  if (kind != SYNTAX_BREAK && kind != SYNTAX_CONTINUE)
    return kind == SYNTAX_RETURN;
  if (source->is_fortran && !token_among (source, last, " exit cycle "))
    {
      inside.first += kind == SYNTAX_BREAK;
      return !defines_label (source, inside, last);
    }
  while (statements[id].kind != SYNTAX_LOOP
         && (statements[id].kind != SYNTAX_SWITCH || source->is_fortran))
    id = statements[id].parent;
  return kind == SYNTAX_BREAK && id == loop;
}

/* Whether the Fortran of SOURCE has CLAUSE's variable NAME in a namelist, or a
   variable that hides its operator.  */
static bool
is_barred_in_fortran (const struct source *source, const struct clause *clause,
                      const char *name)
{
  for (dfg_id token = 0; token < source->tokens.count; token++)
    {
      dfg_id first
          = source->statements.items[source->tokens.items[token].statement]
                .tokens.first;
      if (token_is (source, token, name)
          && token_is (source, first, "namelist"))
        return true;
      if (clause->kind == CLAUSE_REDUCTION && is_word (source, token)
          && token_is (source, token, clause->detail)
          && !token_is (source, token + 1, "("))
        return true;
    }
  return false;
}

/* The loop must reach the variable by that bare name, and not in its heading,
   which would then see a copy.  */
static bool
can_have_clause (const struct source *source, dfg_id loop,
                 const struct clause *clause, const char *counter)
{
  /* A section starts with the name of its pointer.  */
  char name[MAX_NAME_LENGTH + 1] = "";
  size_t length = strcspn (clause->name, "[");
  if (length > MAX_NAME_LENGTH)
    return false;
  memcpy (name, clause->name, length);
  if (strcmp (name, counter) == 0)
    return true;
  struct id_range tokens = source->statements.items[loop].tokens;
  FOR_EACH_ID (token, tokens)
    if (!source->is_fortran && token_is (source, token, name)
        && token_is (source, token - 1, "::"))
      return false;
  return count_name (source, tokens, name)
         && !count_name (source, heading_of (source, loop), name)
         && !(source->is_fortran
              && is_barred_in_fortran (source, clause, name));
}

bool
has_form_for_openmp (const struct source *source, dfg_id loop,
                     const struct loop_note *note)
{
  const struct source_statement *own = &source->statements.items[loop];
  for (dfg_id id = loop + 1;
       id < source->statements.count
       && source->statements.items[id].tokens.first < own->tokens.end;
       id++)
    if (leaves_loop (source, id, loop))
      return false;
  for (uint32_t i = 0; i < note->clauses.count; i++)
    if (!can_have_clause (source, loop, &note->clauses.items[i],
                          note->counter))
      return false;
  return (source->is_fortran
              ? is_canonical_do (source, own, note->counter)
              : is_canonical_for (source, own->tokens.first, note->counter))
         && has_fixed_bounds (source, heading_of (source, loop),
                              note->counter);
}
