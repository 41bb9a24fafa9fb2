/* The statements of a source file, as far as they show without a compiler.

   GIMPLE has lost the braces, the jumps and the ends of statements.  A slice
   that one can read needs those, and so does a directive in front of a loop.
   Macros are not expanded, and both arms of an #if are read.  */

#ifndef DFG_REPORTS_SOURCE_SYNTAX_H
#define DFG_REPORTS_SOURCE_SYNTAX_H

#include "graph/ir/host.h"

struct source_line
{
  const char *text; /* Not terminated.  */
  uint32_t length;
  /* Its file and number, as #line has them.  */
  const char *file;
  int number;
  struct id_range tokens; /* That start in it.  */
  bool cuts_comment; /* One goes on from the line before, or to the next. */
  bool is_continued; /* It starts within the last token before it.  */
};

/* Comments and the lines of the preprocessor have none.  */
struct token
{
  const char *text;
  uint32_t length;
  dfg_id line;
  dfg_id statement; /* The innermost that has it.  */
  dfg_id partner;   /* Of an opening bracket, or else NO_ID.  */
};

enum syntax
{
  SYNTAX_SIMPLE,
  SYNTAX_BLOCK,
  SYNTAX_HEADED, /* A function, a class, or a macro with a body.  */
  SYNTAX_IF,
  SYNTAX_ELSE,
  SYNTAX_LOOP,
  SYNTAX_SWITCH,
  SYNTAX_CASE, /* Also an else in Fortran: it goes with its parent.  */
  SYNTAX_LABEL,
  SYNTAX_BREAK,
  SYNTAX_CONTINUE,
  SYNTAX_RETURN,
  SYNTAX_GOTO
};

/* Statements are numbered in order, each before those inside it.  The first is
   the whole file.  */
struct source_statement
{
  enum syntax kind;
  dfg_id parent;
  struct id_range tokens;
  dfg_id label; /* The token that a label or a goto names, or NO_ID.  */
};

struct source
{
  const char *path;
  bool is_fortran, is_fixed_form;
  VECTOR (struct source_line) lines; /* None if it cannot be read.  */
  VECTOR (struct token) tokens;
  VECTOR (struct source_statement) statements;
  struct source *earlier; /* The one that was read before it.  */
};

/* Ready for use when zeroed but for ARENA.  */
struct sources
{
  struct arena *arena;
  struct source *latest;
};

/* files.c  */

/* The file at PATH, which is read only once.  */
const struct source *read_source (struct sources *sources, const char *path,
                                  bool is_fortran);

/* The token at POSITION, or the nearest in its line; NO_ID if that has none.
   Look only from the line FIRST on, since #line may use a number twice.  */
dfg_id token_at (const struct source *source, const struct position *position,
                 dfg_id first);

/* Whether there is a TOKEN, and it is TEXT; in Fortran, in any letter case. */
bool token_is (const struct source *source, dfg_id token, const char *text);

/* Likewise, for one of the WORDS, which have a space on each side.  */
bool token_among (const struct source *source, dfg_id token,
                  const char *words);

bool tokens_match (const struct source *source, dfg_id first, dfg_id second);

bool is_word (const struct source *source, dfg_id token);

dfg_id add_source_statement (struct arena *arena, struct source *source,
                             enum syntax kind, dfg_id parent, dfg_id token);

/* Give STATEMENT the tokens from FIRST up to END, and let it end there.  */
void give_tokens (struct source *source, dfg_id statement, dfg_id first,
                  dfg_id end);

/* c-tokens.c, c-statements.c and fortran.c  */

/* Fill in SOURCE, which has its lines.  */
void find_c_tokens (struct arena *arena, struct source *source);
void find_c_statements (struct arena *arena, struct source *source);
void read_fortran (struct arena *arena, struct source *source);

/* The jump that STATEMENT is, or has behind its condition; else
   SYNTAX_SIMPLE.  */
enum syntax fortran_jump (const struct source *source, dfg_id statement);

#endif
