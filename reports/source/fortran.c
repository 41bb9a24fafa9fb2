/* The statements of Fortran, in either source form.

   A statement is a line with its continuations, and its first words say
   whether it opens a construct, goes on with one, or ends it.  */

#include "reports/source/syntax.h"

#include <ctype.h>
#include <string.h>

enum
{
  /* In the fixed form, from zero.  */
  CONTINUATION_COLUMN = 5,
  FIXED_WIDTH = 72
};

struct reader
{
  struct arena *arena;
  struct source *source;
  dfg_id open; /* The construct that the next statement goes into.  */
};

static bool
is_comment (const struct source *source, const struct source_line *line)
{
  size_t indent = strspn (line->text, " \t");
  return indent >= line->length || line->text[0] == '#'
         || (line->text[indent] == '!'
             && !(source->is_fixed_form && indent == CONTINUATION_COLUMN))
         || (source->is_fixed_form && strchr ("cC*", line->text[0]));
}

static bool
is_fixed_continuation (const struct source *source,
                       const struct source_line *line)
{
  return source->is_fixed_form
         && strspn (line->text, " ") == CONTINUATION_COLUMN
         && line->text[CONTINUATION_COLUMN] != '0';
}

static void
scan_line (struct reader *reader, dfg_id number)
{
  struct source *source = reader->source;
  struct source_line *line = &source->lines.items[number];
  const char *end
      = line->text
        + (source->is_fixed_form && line->length > FIXED_WIDTH ? FIXED_WIDTH
                                                               : line->length);
  const char *text = line->text;
  for (const char *next; text < end; text = next)
    {
      next = text + 1;
      bool is_mark = text == line->text + CONTINUATION_COLUMN
                     && is_fixed_continuation (source, line);
      if (isspace ((unsigned char)*text))
        continue;
      if (*text == '!' && !is_mark)
        break;
      if (!is_mark && (*text == '"' || *text == '\''))
        {
          const char *closing = memchr (next, *text, (size_t)(end - next));
          next = closing ? closing + 1 : end - (end[-1] == '&' && end > next);
        }
      else
        while (!is_mark && next < end
               && (isalnum ((unsigned char)*text) || *text == '_')
               && (isalnum ((unsigned char)*next) || *next == '_'))
          next++;
      PUSH (reader->arena, source->tokens,
            (struct token){ text, (uint32_t)(next - text), number, 0, NO_ID });
    }
}

static bool
is_number (const struct source *source, dfg_id token)
{
  return token < source->tokens.count
         && isdigit ((unsigned char)*source->tokens.items[token].text);
}

/* The token behind the parenthesis that opens at TOKEN, or TOKEN itself if it
   is none.  */
static dfg_id
after_parentheses (const struct source *source, dfg_id token, dfg_id end)
{
  if (!token_is (source, token, "("))
    return token;
  for (int depth = 0; token < end; token++)
    if (!(depth
          += token_is (source, token, "(") - token_is (source, token, ")")))
      return token + 1;
  return end;
}

static enum syntax
kind_of_jump (const struct source *source, dfg_id word)
{
  return token_is (source, word, "exit")               ? SYNTAX_BREAK
         : token_is (source, word, "cycle")            ? SYNTAX_CONTINUE
         : token_among (source, word, " return stop ") ? SYNTAX_RETURN
         : token_among (source, word, " goto go ")     ? SYNTAX_GOTO
                                                       : SYNTAX_SIMPLE;
}

enum syntax
fortran_jump (const struct source *source, dfg_id statement)
{
  struct id_range tokens = source->statements.items[statement].tokens;
  dfg_id word = tokens.first + is_number (source, tokens.first);
  if (token_is (source, word, "if"))
    word = after_parentheses (source, word + 1, tokens.end);
  return word < tokens.end && !token_among (source, word + 1, " = % ")
             ? kind_of_jump (source, word)
             : SYNTAX_SIMPLE;
}

/* What the statement from WORD up to END is, unless it ends a construct.  */
static enum syntax
classify (const struct source *source, dfg_id word, dfg_id end, dfg_id open)
{
  dfg_id rest = after_parentheses (source, word + 1, end);
  if (rest < end && token_among (source, rest, " = % "))
    return SYNTAX_SIMPLE;
  if (token_is (source, word, "if"))
    return token_is (source, rest, "then") && rest + 1 == end ? SYNTAX_IF
                                                              : SYNTAX_SIMPLE;
  if (token_among (source, word, " do dowhile "))
    return SYNTAX_LOOP;
  if (token_among (source, word, " select selectcase "))
    return SYNTAX_SWITCH;
  if (token_among (source, word, " else elseif elsewhere case ")
      || (token_among (source, word, " type class ")
          && source->statements.items[open].kind == SYNTAX_SWITCH
          && token_among (source, word + 1, " is default ")))
    return SYNTAX_CASE;
  if (token_among (source, word,
                   " associate block critical program submodule interface ")
      || (token_among (source, word, " where forall ") && rest == end)
      || (token_is (source, word, "type") && rest == word + 1)
      || (token_is (source, word, "module") && word + 2 == end))
    return SYNTAX_HEADED;
  for (dfg_id token = word; token + 1 < end; token++)
    if (token_among (source, token, " subroutine function interface ")
        && is_word (source, token + 1))
      return SYNTAX_HEADED;
  return kind_of_jump (source, word);
}

static bool
ends_construct (const struct source *source, dfg_id word, dfg_id end)
{
  return token_among (source, word,
                      " end enddo endif endselect endwhere endforall "
                      "endassociate endblock"
                      " endtype endinterface endsubroutine endfunction "
                      "endmodule endprogram ")
         && !(word + 1 < end
              && token_among (source, word + 1, " = ( % file "));
}

static void
close_construct (struct reader *reader, dfg_id first, dfg_id end)
{
  if (reader->open == 0)
    {
      give_tokens (reader->source,
                   add_source_statement (reader->arena, reader->source,
                                         SYNTAX_SIMPLE, 0, first),
                   first, end);
      return;
    }
  give_tokens (reader->source, reader->open, first, end);
  reader->open = reader->source->statements.items[reader->open].parent;
}

/* Whether the open construct is a loop that ends at the label LABEL.  */
static bool
ends_at (const struct reader *reader, dfg_id label)
{
  const struct source_statement *open
      = &reader->source->statements.items[reader->open];
  return open->kind == SYNTAX_LOOP && open->label != NO_ID && label != NO_ID
         && tokens_match (reader->source, open->label, label);
}

/* Add the statement that has the tokens from FIRST up to END.  */
static void
add_statement (struct reader *reader, dfg_id first, dfg_id end)
{
  struct source *source = reader->source;
  dfg_id label = is_number (source, first) ? first : NO_ID;
  dfg_id word = first + (label != NO_ID);
  if (token_is (source, word + 1, ":") && !token_is (source, word + 2, ":"))
    word += 2;
  bool is_idle = token_is (source, word, "continue") && word + 1 == end;
  if (ends_construct (source, word, end)
      || (is_idle && ends_at (reader, label)))
    close_construct (reader, first, end);
  else
    {
      enum syntax kind = is_idle && label != NO_ID
                             ? SYNTAX_LABEL
                             : classify (source, word, end, reader->open);
      dfg_id id = add_source_statement (reader->arena, source, kind,
                                        reader->open, first);
      give_tokens (source, id, first, end);
      source->statements.items[id].label
          = kind == SYNTAX_LABEL                                  ? label
            : kind == SYNTAX_GOTO && is_number (source, end - 1)  ? end - 1
            : kind == SYNTAX_LOOP && is_number (source, word + 1) ? word + 1
                                                                  : NO_ID;
      if (kind == SYNTAX_HEADED || kind == SYNTAX_IF || kind == SYNTAX_LOOP
          || kind == SYNTAX_SWITCH)
        reader->open = id;
    }
  while (ends_at (reader, label))
    close_construct (reader, end, end);
}

void
read_fortran (struct arena *arena, struct source *source)
{
  struct reader reader = { arena, .source = source };
  dfg_id first = 0;
  for (dfg_id number = 0; number < source->lines.count; number++)
    {
      struct source_line *line = &source->lines.items[number];
      dfg_id start = source->tokens.count;
      if (!is_comment (source, line))
        {
          if (first < start && !is_fixed_continuation (source, line)
              && !token_is (source, start - 1, "&"))
            {
              add_statement (&reader, first, start);
              first = start;
            }
          scan_line (&reader, number);
        }
      line->tokens = (struct id_range){ start, source->tokens.count };
    }
  if (first < source->tokens.count)
    add_statement (&reader, first, source->tokens.count);
  while (reader.open)
    close_construct (&reader, source->tokens.count, source->tokens.count);
}
