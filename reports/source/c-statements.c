/* The statements of C and C++, by their keywords and brackets alone.

   Whatever starts with no keyword runs to its semicolon, or else to a brace
   that opens a body; then it is a heading.  That takes in functions, classes
   and namespaces, and loops that are macros.  A lambda is part of the
   statement that it stands in.  */

#include "reports/source/syntax.h"

struct parser
{
  struct arena *arena;
  struct source *source;
  dfg_id next; /* Token.  */
  dfg_id open; /* The statement that the next one goes into.  */
};

static struct source_statement *
statement_of (const struct parser *parser, dfg_id id)
{
  return &parser->source->statements.items[id];
}

/* The token after TOKEN, and after all that it opens.  */
static dfg_id
after (const struct source *source, dfg_id token)
{
  dfg_id partner = token < source->tokens.count
                       ? source->tokens.items[token].partner
                       : NO_ID;
  return partner != NO_ID ? partner + 1
                          : token + (token < source->tokens.count);
}

/* Give the open statement the tokens up to END.  */
static void
take (struct parser *parser, dfg_id end)
{
  give_tokens (parser->source, parser->open, parser->next, end);
  parser->next = end;
}

static void
begin (struct parser *parser, enum syntax kind, dfg_id end)
{
  parser->open = add_source_statement (parser->arena, parser->source, kind,
                                       parser->open, parser->next);
  take (parser, end);
}

/* The open statement is complete, and so may those around it be.  */
static void
finish (struct parser *parser)
{
  const struct source *source = parser->source;
  for (;;)
    {
      enum syntax last = statement_of (parser, parser->open)->kind;
      parser->open = statement_of (parser, parser->open)->parent;
      const struct source_statement *open
          = statement_of (parser, parser->open);
      if (open->kind == SYNTAX_BLOCK)
        return;
      if (open->kind == SYNTAX_IF && last != SYNTAX_ELSE
          && token_is (source, parser->next, "else"))
        {
          begin (parser, SYNTAX_ELSE, parser->next + 1);
          return;
        }
      if (token_is (source, open->tokens.first, "try")
          && token_is (source, parser->next, "catch"))
        {
          take (parser, after (source, parser->next + 1));
          return;
        }
      if (token_is (source, open->tokens.first, "do")
          && token_is (source, parser->next, "while"))
        take (parser, after (source, parser->next + 1));
      take (parser,
            parser->next
                + (token_is (source, parser->next, ";")
                   && (open->kind == SYNTAX_HEADED
                       || token_is (source, open->tokens.first, "do"))));
    }
}

/* Whether the brace at TOKEN holds values or members, and no statements.  */
static bool
is_initializer (const struct source *source, dfg_id token)
{
  if (token_among (source, token - 1, " ) const noexcept override "))
    return false;
  /* The members of a type, which some variable is declared with.  */
  if ((token_among (source, token - 1, " struct union ")
       || token_among (source, token - 2, " struct union "))
      && !token_is (source, after (source, token), ";"))
    return true;
  for (dfg_id inner = token; inner < after (source, token); inner++)
    if (token_is (source, inner, ";"))
      return false;
  return true;
}

/* The end of the statement that starts at FIRST, or of its heading.  */
static dfg_id
find_end (const struct source *source, dfg_id first, bool *is_heading)
{
  bool has_value = token_among (source, first, " return co_return throw ");
  dfg_id token = first;
  for (; token < source->tokens.count && !token_is (source, token, ";");
       token = after (source, token))
    {
      has_value |= token_is (source, token, "=")
                   && !token_is (source, token - 1, "operator")
                   && !token_is (source, first, "template");
      *is_heading = token_is (source, token, "{") && !has_value
                    && !is_initializer (source, token);
      /* A macro needs no semicolon.  */
      if (token > first
          && (*is_heading
              || token_among (source, token,
                              " } if for while do switch return ")))
        return token;
    }
  return after (source, token);
}

static void
parse_simple (struct parser *parser)
{
  const struct source *source = parser->source;
  dfg_id first = parser->next;
  bool is_heading = false;
  dfg_id end = find_end (source, first, &is_heading);
  begin (parser,
         is_heading                                          ? SYNTAX_HEADED
         : token_is (source, first, "break")                 ? SYNTAX_BREAK
         : token_is (source, first, "continue")              ? SYNTAX_CONTINUE
         : token_is (source, first, "goto")                  ? SYNTAX_GOTO
         : token_among (source, first, " return co_return ") ? SYNTAX_RETURN
                                                             : SYNTAX_SIMPLE,
         end);
  if (token_is (source, first, "goto") && is_word (source, first + 1))
    statement_of (parser, parser->open)->label = first + 1;
  if (!is_heading)
    finish (parser);
}

static void
parse_label (struct parser *parser, enum syntax kind)
{
  dfg_id first = parser->next, colon = first;
  while (colon < parser->source->tokens.count
         && !token_among (parser->source, colon, " : ; "))
    colon = after (parser->source, colon);
  begin (parser, kind, after (parser->source, colon));
  statement_of (parser, parser->open)->label
      = kind == SYNTAX_LABEL ? first : NO_ID;
  parser->open = statement_of (parser, parser->open)->parent;
}

static void
close_block (struct parser *parser)
{
  while (statement_of (parser, parser->open)->kind != SYNTAX_BLOCK)
    {
      take (parser, parser->next);
      parser->open = statement_of (parser, parser->open)->parent;
    }
  if (parser->open == 0)
    begin (parser, SYNTAX_SIMPLE, parser->next);
  take (parser, parser->next + 1);
  finish (parser);
}

static void
parse_next (struct parser *parser)
{
  const struct source *source = parser->source;
  dfg_id first = parser->next;
  dfg_id condition = first + 1 + token_is (source, first + 1, "constexpr");
  if (token_is (source, first, "{"))
    begin (parser, SYNTAX_BLOCK, first + 1);
  else if (token_is (source, first, "}"))
    close_block (parser);
  else if (token_among (source, first, " if switch while for ")
           && token_is (source, condition, "("))
    begin (parser,
           token_is (source, first, "if")       ? SYNTAX_IF
           : token_is (source, first, "switch") ? SYNTAX_SWITCH
                                                : SYNTAX_LOOP,
           after (source, condition));
  else if (token_is (source, first, "do"))
    begin (parser, SYNTAX_LOOP, first + 1);
  else if (token_is (source, first, "case")
           || (token_is (source, first, "default")
               && token_is (source, first + 1, ":")))
    parse_label (parser, SYNTAX_CASE);
  else if (is_word (source, first) && token_is (source, first + 1, ":"))
    parse_label (parser, SYNTAX_LABEL);
  else
    parse_simple (parser);
}

void
find_c_statements (struct arena *arena, struct source *source)
{
  struct parser parser = { arena, source, 0, 0 };
  while (parser.next < source->tokens.count)
    parse_next (&parser);
  for (; parser.open;
       parser.open = statement_of (&parser, parser.open)->parent)
    take (&parser, parser.next);
}
