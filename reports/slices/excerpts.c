/* The text of a slice.

   A line that has only statements of the slice is quoted as it stands.  From
   any other, the rest is left out, and its comments with it.  */

#include "reports/slices/selection.h"

#include <string.h>

struct quoter
{
  struct arena *arena;
  const struct source *source;
  const unsigned char *showing;
  /* By token: it is part of an initializer that is left out.  */
  bool *is_cut;
};

/* Cut the initializers out of the declaration STATEMENT, unless it needs them
   for its type or size.  */
static void
cut_initializers (struct quoter *quoter,
                  const struct source_statement *statement)
{
  const struct source *source = quoter->source;
  bool cuts = false;
  for (dfg_id token = statement->tokens.first; token < statement->tokens.end;
       token++)
    if (token_among (source, token, " auto const constexpr static & && ")
        || (token_is (source, token, "[")
            && token_is (source, token + 1, "]")))
      return;
    else if (token_is (source, token, "="))
      break;
  for (dfg_id token = statement->tokens.first, closing = 0;
       token < statement->tokens.end; token++)
    {
      if (token > closing)
        {
          cuts = token_is (source, token, "=")
                 || (cuts && !token_among (source, token, " , ; "));
          closing = source->tokens.items[token].partner == NO_ID
                        ? token
                        : source->tokens.items[token].partner;
        }
      quoter->is_cut[token] = cuts;
    }
}

static bool
is_quoted (const struct quoter *quoter, dfg_id token)
{
  return quoter->showing[quoter->source->tokens.items[token].statement]
             >= DECLARED
         && !quoter->is_cut[token];
}

/* What is shown of LINE, or null.  */
static const char *
quote_line (const struct quoter *quoter, const struct source_line *line)
{
  const struct source *source = quoter->source;
  const char *end = line->text + line->length;
  bool goes_on
      = line->is_continued && is_quoted (quoter, line->tokens.first - 1);
  bool is_whole = !line->cuts_comment && line->is_continued == goes_on,
       is_empty = !goes_on;
  const struct token *last
      = goes_on ? &source->tokens.items[line->tokens.first - 1] : NULL;
  const char *text
      = arena_format (quoter->arena, "%.*s",
                      (int)(!last ? strspn (line->text, " \t")
                                  : (size_t)((last->text + last->length < end
                                                  ? last->text + last->length
                                                  : end)
                                             - line->text)),
                      line->text);
  FOR_EACH_ID (id, line->tokens)
    {
      const struct token *token = &source->tokens.items[id];
      bool is_placeholder
          = quoter->showing[token->statement] == EMPTIED
            && source->statements.items[token->statement].tokens.first == id;
      is_whole &= is_quoted (quoter, id);
      if (!is_quoted (quoter, id) && !is_placeholder)
        continue;
      bool is_apart = !is_empty
                      && (token[-1].text + token[-1].length < token->text
                          || !is_quoted (quoter, id - 1))
                      && !(quoter->is_cut[id - 1]);
      int length = (int)((token->text + token->length < end
                              ? token->text + token->length
                              : end)
                         - token->text);
      text = arena_append (quoter->arena, text, "%s%.*s", is_apart ? " " : "",
                           is_placeholder ? 1 : length,
                           is_placeholder ? ";" : token->text);
      is_empty = false;
    }
  while (end > line->text && strchr (" \t", end[-1]))
    end--;
  return is_empty   ? NULL
         : is_whole ? arena_format (quoter->arena, "%.*s",
                                    (int)(end - line->text), line->text)
                    : text;
}

static void
quote_file (struct arena *arena, const struct source *source,
            const struct slice_request *request, excerpt *lines)
{
  struct quoter quoter
      = { arena, source, select_statements (arena, source, request),
          NEW_ARRAY (arena, bool, source->tokens.count) };
  for (dfg_id id = 0; id < source->statements.count; id++)
    if (quoter.showing[id] == DECLARED)
      cut_initializers (&quoter, &source->statements.items[id]);
  for (const struct source_line *line = source->lines.items;
       line < source->lines.items + source->lines.count; line++)
    {
      bool is_touched = line->is_continued;
      FOR_EACH_ID (token, line->tokens)
        is_touched
            |= quoter.showing[source->tokens.items[token].statement] != HIDDEN;
      const char *text = is_touched ? quote_line (&quoter, line) : NULL;
      if (text)
        PUSH (arena, *lines,
              (struct excerpt_line){ line->file, line->number, text });
    }
}

/* Without the source, the compiler's own statements will have to do.  */
static void
quote_code (struct arena *arena, const char *path,
            const struct slice_request *request, excerpt *lines)
{
  for (const struct mark *mark = request->marks.items;
       mark < request->marks.items + request->marks.count; mark++)
    if (mark->code && strcmp (mark->position.path, path) == 0)
      PUSH (arena, *lines,
            (struct excerpt_line){ mark->position.file, mark->position.line,
                                   mark->code });
}

excerpt
quote_slice (const struct slice_request *request, struct sources *sources)
{
  struct arena *arena = sources->arena;
  excerpt lines = { 0 };
  if (request->progress != MATCHED_ALL)
    return lines;
  PUSH (
      arena, lines,
      (struct excerpt_line){
          NULL, 0,
          arena_format (arena, "dfg: %s slice%s%s from line %d of %s, in %s:",
                        request->forward ? "forward" : "backward",
                        request->variable ? " of " : "",
                        request->variable ? request->variable : "",
                        request->line, request->file, request->function) });
  VECTOR (const char *) quoted = { 0 };
  for (uint32_t i = 0; i < request->marks.count; i++)
    {
      const struct source *source = read_source (
          sources, request->marks.items[i].position.path, request->is_fortran);
      uint32_t known = 0;
      while (known < quoted.count && quoted.items[known] != source->path)
        known++;
      if (known < quoted.count)
        continue;
      PUSH (arena, quoted, source->path);
      if (source->lines.count)
        quote_file (arena, source, request, &lines);
      else
        quote_code (arena, source->path, request, &lines);
    }
  return lines;
}
