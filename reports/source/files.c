/* Reading source files.  Lines end as GCC lets them: in LF, CR LF or CR.  */

#include "reports/source/syntax.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* The contents of the file at PATH, or null.  A pipe has been emptied.  */
static const char *
read_file (struct arena *arena, const char *path, size_t *size)
{
  struct stat status;
  FILE *file = stat (path, &status) == 0 && S_ISREG (status.st_mode)
                   ? fopen (path, "rb")
                   : NULL;
  if (!file)
    return NULL;
  char *text = arena_allocate (arena, (size_t)status.st_size + 1);
  *size = fread (text, 1, (size_t)status.st_size, file);
  (void)fclose (file);
  return text;
}

static void
split_lines (struct arena *arena, struct source *source, const char *text,
             const char *end)
{
  if (strncmp (text, "\xef\xbb\xbf", 3) == 0)
    text += 3;
  while (text < end)
    {
      const char *next = text;
      while (next < end && *next != '\n' && *next != '\r')
        next++;
      PUSH (arena, source->lines,
            (struct source_line){ text, (uint32_t)(next - text), source->path,
                                  .number = (int)source->lines.count + 1 });
      text = next + 1 + (next[0] == '\r' && next[1] == '\n');
    }
}

/* Fortran's older form goes by the name of the file.  */
static bool
is_fixed_form (const char *path)
{
  const char *suffix = strrchr (path, '.');
  return suffix
         && (strcasecmp (suffix, ".f") == 0 || strcasecmp (suffix, ".for") == 0
             || strcasecmp (suffix, ".ftn") == 0
             || strcasecmp (suffix, ".fpp") == 0);
}

const struct source *
read_source (struct sources *sources, const char *path, bool is_fortran)
{
  struct arena *arena = sources->arena;
  for (struct source *known = sources->latest; known; known = known->earlier)
    if (strcmp (known->path, path) == 0)
      return known;
  struct source *source = NEW_ARRAY (arena, struct source, 1);
  *source
      = (struct source){ path, is_fortran, .earlier = sources->latest,
                         .is_fixed_form = is_fortran && is_fixed_form (path) };
  sources->latest = source;
  size_t size = 0;
  const char *text = read_file (arena, path, &size);
  if (text)
    split_lines (arena, source, text, text + size);
  add_source_statement (arena, source, SYNTAX_BLOCK, NO_ID, 0);
  if (is_fortran)
    read_fortran (arena, source);
  else
    {
      find_c_tokens (arena, source);
      find_c_statements (arena, source);
    }
  source->statements.items[0].tokens.end = source->tokens.count;
  return source;
}

static bool
is_line_of (const struct source_line *line, const struct position *position)
{
  return line->number == position->line
         && strcmp (line->file, position->file) == 0;
}

dfg_id
token_at (const struct source *source, const struct position *position,
          dfg_id first)
{
  const struct source_line *lines = source->lines.items;
  while (first < source->lines.count
         && (lines[first].tokens.first == lines[first].tokens.end
             || !is_line_of (&lines[first], position)))
    first++;
  if (first >= source->lines.count)
    return NO_ID;
  dfg_id found = lines[first].tokens.first;
  while (found + 1 < lines[first].tokens.end && !source->is_fortran
         && source->tokens.items[found + 1].text - lines[first].text
                < position->column)
    found++;
  return found;
}

static bool
has_text (const struct source *source, const struct token *token,
          const char *text, size_t length)
{
  return token->length == length
         && (source->is_fortran ? strncasecmp : strncmp) (token->text, text,
                                                          length)
                == 0;
}

bool
token_is (const struct source *source, dfg_id token, const char *text)
{
  return token < source->tokens.count
         && has_text (source, &source->tokens.items[token], text,
                      strlen (text));
}

bool
token_among (const struct source *source, dfg_id token, const char *words)
{
  for (size_t length;
       token < source->tokens.count && (length = strcspn (++words, " "));
       words += length)
    if (has_text (source, &source->tokens.items[token], words, length))
      return true;
  return false;
}

bool
tokens_match (const struct source *source, dfg_id first, dfg_id second)
{
  const struct token *tokens = source->tokens.items;
  return has_text (source, &tokens[first], tokens[second].text,
                   tokens[second].length);
}

bool
is_word (const struct source *source, dfg_id token)
{
  unsigned char first = token < source->tokens.count
                            ? (unsigned char)*source->tokens.items[token].text
                            : 0;
  return isalpha (first) || first == '_' || first == '$' || first >= 0x80;
}

dfg_id
add_source_statement (struct arena *arena, struct source *source,
                      enum syntax kind, dfg_id parent, dfg_id token)
{
  PUSH (arena, source->statements,
        (struct source_statement){ kind, parent, { token, token }, NO_ID });
  return source->statements.count - 1;
}

void
give_tokens (struct source *source, dfg_id statement, dfg_id first, dfg_id end)
{
  for (dfg_id token = first; token < end; token++)
    source->tokens.items[token].statement = statement;
  source->statements.items[statement].tokens.end = end;
}
