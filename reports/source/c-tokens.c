/* The tokens of C and C++, and what #line makes of the lines.  */

#include "reports/source/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct scanner
{
  struct arena *arena;
  struct source *source;
  dfg_id line;
  const char *next;
};

static struct source_line *
present_line (const struct scanner *scanner)
{
  return &scanner->source->lines.items[scanner->line];
}

static const char *
line_end (const struct source_line *line)
{
  return line->text + line->length;
}

/* Move on to END, which may lie in a later line.  */
static void
skip_to (struct scanner *scanner, const char *end, bool is_comment)
{
  struct source *source = scanner->source;

  while (end > line_end (present_line (scanner))
         && scanner->line + 1 < source->lines.count)
    {
      present_line (scanner)->cuts_comment |= is_comment;
      scanner->line++;
      present_line (scanner)->tokens
          = (struct id_range){ source->tokens.count, source->tokens.count };
      present_line (scanner)->cuts_comment |= is_comment;
      present_line (scanner)->is_continued |= !is_comment;
    }
  scanner->next = end;
}

/* The end of the line, and of those that a backslash joins to it.  */
static const char *
end_of_logical_line (const struct scanner *scanner)
{
  const struct source *source = scanner->source;
  const struct source_line *line = present_line (scanner);
  while (line + 1 < source->lines.items + source->lines.count && line->length
         && line_end (line)[-1] == '\\')
    line++;
  return line_end (line);
}

static bool
is_in_word (char letter)
{
  return isalnum ((unsigned char)letter) || letter == '_' || letter == '$'
         || (unsigned char)letter >= 0x80;
}

static const char *
end_of_raw_string (struct arena *arena, const char *quote, const char *limit)
{
  const char *closing = arena_format (
      arena, ")%.*s\"", (int)strcspn (quote + 1, "(\n"), quote + 1);
  const char *found = strstr (quote, closing);
  return found ? found + strlen (closing) : limit;
}

static const char *
end_of_token (const struct scanner *scanner)
{
  static const char pairs[]
      = "== != <= >= += -= *= /= %= &= |= ^= ++ -- && || :: -> << >> ";
  const char *text = scanner->next, *end = text + 1;
  const char *limit = end_of_logical_line (scanner);
  if (is_in_word (*text))
    {
      /* A number may have quotes between its digits.  */
      while (is_in_word (*end)
             || (isdigit ((unsigned char)*text) && *end == '\''
                 && is_in_word (end[1])))
        end++;
      return *end == '"' && end[-1] == 'R' && end - text <= 3
                 ? end_of_raw_string (scanner->arena, end, limit)
                 : end;
    }
  if (*text == '"' || *text == '\'')
    {
      while (end < limit && *end != *text)
        end += *end == '\\' ? 2 : 1;
      return end < limit ? end + 1 : limit;
    }
  for (const char *pair = pairs; *pair; pair += 3)
    if (strncmp (pair, text, 2) == 0)
      return text + 2;
  return end;
}

/* Obey the directive that TEXT is, after its '#', if that is a #line.  */
static void
renumber (struct scanner *scanner, const char *text)
{
  struct source *source = scanner->source;
  text += strspn (text, " \t");
  if (strncmp (text, "line", strlen ("line")) == 0)
    text += strlen ("line");
  text += strspn (text, " \t");
  if (!isdigit ((unsigned char)*text))
    return;
  char *rest;
  long number = strtol (text, &rest, 10);
  rest += strspn (rest, " \t");
  const char *file = present_line (scanner)->file;
  if (*rest == '"')
    {
      char *name = arena_format (
          scanner->arena, "%.*s",
          (int)(line_end (present_line (scanner)) - rest), rest + 1);
      char *end = name;
      for (const char *from = name; *from && *from != '"'; from++)
        *end++ = *(from += *from == '\\' && from[1]);
      *end = '\0';
      file = name;
    }
  for (dfg_id line = scanner->line + 1; line < source->lines.count; line++)
    {
      source->lines.items[line].file = file;
      source->lines.items[line].number = (int)(number++ & INT32_MAX);
    }
}

/* Return whether there was one.  */
static bool
skip_comment (struct scanner *scanner)
{
  const char *text = scanner->next;
  const char *end
      = strncmp (text, "/*", 2) == 0 ? strstr (text + 2, "*/") : NULL;
  if (end)
    skip_to (scanner, end + 2, true);
  else if (strncmp (text, "//", 2) == 0)
    skip_to (scanner, end_of_logical_line (scanner), true);
  return scanner->next != text;
}

/* Scan the present line, and those that it runs into.  */
static void
scan_line (struct scanner *scanner)
{
  struct source *source = scanner->source;
  bool is_first = true, is_directive = false;
  present_line (scanner)->tokens
      = (struct id_range){ source->tokens.count, source->tokens.count };
  for (scanner->next = present_line (scanner)->text;
       scanner->next < (is_directive ? end_of_logical_line (scanner)
                                     : line_end (present_line (scanner)));)
    {
      const char *text = scanner->next;
      if (isspace ((unsigned char)*text) || *text == '\\' || !*text)
        skip_to (scanner, text + 1, true);
      else if (!skip_comment (scanner))
        {
          if (is_first && *text == '#')
            {
              is_directive = true;
              renumber (scanner, text + 1);
            }
          is_first = false;
          const char *end = end_of_token (scanner);
          if (!is_directive)
            {
              PUSH (scanner->arena, source->tokens,
                    (struct token){ text, (uint32_t)(end - text),
                                    scanner->line, 0, NO_ID });
              present_line (scanner)->tokens.end = source->tokens.count;
            }
          skip_to (scanner, end, is_directive);
        }
    }
}

/* A bracket that is never closed has no partner.  */
static void
pair_brackets (struct arena *arena, struct source *source)
{
  id_vector open = { 0 };
  for (dfg_id token = 0; token < source->tokens.count; token++)
    if (token_among (source, token, " ( [ { "))
      PUSH (arena, open, token);
    else if (token_among (source, token, " ) ] } ") && open.count)
      source->tokens.items[POP (open)].partner = token;
}

void
find_c_tokens (struct arena *arena, struct source *source)
{
  struct scanner scanner = { arena, .source = source };
  for (; scanner.line < source->lines.count; scanner.line++)
    scan_line (&scanner);
  pair_brackets (arena, source);
}
