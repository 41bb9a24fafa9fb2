/* From the places that a slice has to statements that make a program.

   A statement is shown whole, with the headings and braces of those around it.
   Jumps are only edges to the graph, so they are chosen here (compare Agrawal,
   "On Slicing Programs with Jump Statements").  A jump is needed if it leads
   past something that is shown.  That then depends on the branch around the
   jump, which is thus in a backward slice too; or else it makes no difference
   which way the branch goes.  */

#include "reports/slices/selection.h"

#include <string.h>

struct selection
{
  const struct source *source;
  const struct source_statement *statements;
  unsigned char *showing;
  bool *is_whole; /* By statement: lies in a function that is shown whole.  */
  uint32_t *shown_before; /* By statement, for those that do something.  */
};

static void
show (struct selection *selection, dfg_id id, enum showing showing)
{
  if (selection->showing[id] < showing)
    selection->showing[id] = (unsigned char)showing;
  while (id
         && selection->showing[id = selection->statements[id].parent] != SHOWN)
    selection->showing[id] = SHOWN;
}

/* The first statement after ID that is not inside it.  */
static dfg_id
end_of (const struct selection *selection, dfg_id id)
{
  dfg_id low = id + 1, high = selection->source->statements.count;
  while (low < high)
    if (selection->statements[(low + high) / 2].tokens.first
        < selection->statements[id].tokens.end)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

static void
show_whole (struct selection *selection, dfg_id id)
{
  for (dfg_id inner = id, end = end_of (selection, id); inner < end; inner++)
    {
      show (selection, inner, SHOWN);
      selection->is_whole[inner] = true;
    }
}

static void
apply_mark (struct selection *selection, const struct mark *mark, dfg_id token)
{
  dfg_id id = selection->source->tokens.items[token].statement;
  enum syntax kind = selection->statements[id].kind;
  if (mark->kind == MARK_FUNCTION)
    show_whole (selection, id);
  else if (mark->kind == MARK_DECLARATION)
    {
      if (kind == SYNTAX_SIMPLE)
        show (selection, id, selection->source->is_fortran ? SHOWN : DECLARED);
    }
  /* Code that the compiler adds at a brace is none of the source's.  */
  else if (kind != SYNTAX_BLOCK)
    show (selection, id, SHOWN);
}

/* If #line gives several lines one number, take those that have a token right
   at the column, or else the first.  */
static void
apply_marks (struct selection *selection, const struct slice_request *request)
{
  const struct source *source = selection->source;
  for (const struct mark *mark = request->marks.items;
       mark < request->marks.items + request->marks.count; mark++)
    {
      if (strcmp (mark->position.path, source->path) != 0)
        continue;
      dfg_id first = token_at (source, &mark->position, 0);
      bool is_placed = false;
      for (dfg_id token = first; token != NO_ID;
           token = token_at (source, &mark->position,
                             source->tokens.items[token].line + 1))
        if (source->tokens.items[token].text
                - source->lines.items[source->tokens.items[token].line].text
                + 1
            == mark->position.column)
          {
            is_placed = true;
            apply_mark (selection, mark, token);
          }
      if (first != NO_ID && !is_placed)
        apply_mark (selection, mark, first);
    }
}

static bool
is_jump (enum syntax kind)
{
  return kind >= SYNTAX_BREAK;
}

static void
count_shown (struct selection *selection)
{
  for (dfg_id id = 0; id < selection->source->statements.count; id++)
    {
      enum syntax kind = selection->statements[id].kind;
      selection->shown_before[id + 1]
          = selection->shown_before[id]
            + (selection->showing[id] == SHOWN && kind != SYNTAX_BLOCK
               && kind != SYNTAX_CASE && kind != SYNTAX_LABEL);
    }
}

/* Whether a statement from FIRST up to END is shown.  */
static bool
shows_any (const struct selection *selection, dfg_id first, dfg_id end)
{
  return first < end
         && selection->shown_before[end] > selection->shown_before[first];
}

/* Whether statement ID is a function, and not a macro that heads a loop.  */
static bool
is_function (const struct selection *selection, dfg_id id)
{
  const struct source *source = selection->source;
  const struct source_statement *statement = &selection->statements[id];
  if (!id || statement->kind != SYNTAX_HEADED)
    return !id;
  if (source->is_fortran)
    return !token_among (source, statement->tokens.first,
                         " associate block critical where forall ");
  dfg_id outer = selection->statements[statement->parent].parent;
  return outer == NO_ID
         || !(token_is (source, statement->tokens.first + 1, "(")
              || token_is (source, statement->tokens.first, "try"));
}

static dfg_id
function_around (const struct selection *selection, dfg_id id)
{
  while (!is_function (selection, id))
    id = selection->statements[id].parent;
  return id;
}

/* The statement that has the label of the goto ID, or NO_ID.  */
static dfg_id
find_target (const struct selection *selection, dfg_id id)
{
  const struct source *source = selection->source;
  dfg_id function = function_around (selection, id),
         label = selection->statements[id].label;
  for (dfg_id token = selection->statements[function].tokens.first;
       label != NO_ID && token < selection->statements[function].tokens.end;
       token++)
    {
      const struct token *own = &source->tokens.items[token];
      if (tokens_match (source, token, label)
          && (source->is_fortran
                  ? source->lines.items[own->line].tokens.first == token
                  : selection->statements[own->statement].kind
                        == SYNTAX_LABEL))
        return own->statement;
    }
  return NO_ID;
}

/* The statement that the jump ID leaves, or the body of which it ends.  In
   Fortran it may name an outer one, which is then taken to be any.  */
static dfg_id
find_left (const struct selection *selection, dfg_id id)
{
  const struct source_statement *jump = &selection->statements[id];
  bool is_named = selection->source->is_fortran
                  && jump->tokens.end - jump->tokens.first > 1;
  for (id = jump->parent; !is_function (selection, id);
       id = selection->statements[id].parent)
    {
      enum syntax kind = selection->statements[id].kind;
      if (jump->kind != SYNTAX_RETURN && !is_named
          && (kind == SYNTAX_LOOP
              || (kind == SYNTAX_HEADED && !selection->source->is_fortran)
              || (kind == SYNTAX_SWITCH && jump->kind == SYNTAX_BREAK
                  && !selection->source->is_fortran)))
        break;
    }
  return id;
}

/* Whether something is shown that could run after ID if that did not jump, and
   before control leaves OUTER or gets to END.  */
static bool
falls_into_shown (const struct selection *selection, dfg_id id, dfg_id outer,
                  dfg_id end)
{
  for (; id != outer; id = selection->statements[id].parent)
    {
      dfg_id parent = selection->statements[id].parent;
      dfg_id last = end_of (selection, parent) < end
                        ? end_of (selection, parent)
                        : end;
      enum syntax kind = selection->statements[parent].kind;
      if ((kind == SYNTAX_LOOP && parent != outer
           && selection->showing[parent] == SHOWN)
          || ((kind != SYNTAX_IF || selection->source->is_fortran)
              && shows_any (selection, end_of (selection, id), last)))
        return true;
    }
  return false;
}

static bool
matters (const struct selection *selection, dfg_id id)
{
  enum syntax kind = selection->statements[id].kind;
  if (kind != SYNTAX_GOTO)
    {
      dfg_id left = find_left (selection, id);
      return falls_into_shown (selection, id, left, NO_ID)
             || (kind == SYNTAX_BREAK
                 && selection->statements[left].kind != SYNTAX_SWITCH
                 && selection->showing[left] == SHOWN);
    }
  dfg_id target = find_target (selection, id), outer = id;
  if (target == NO_ID)
    return selection->showing[function_around (selection, id)] == SHOWN;
  while (outer > target || end_of (selection, outer) <= target)
    outer = selection->statements[outer].parent;
  /* A jump into a statement passes by its condition.  */
  return (target < id ? shows_any (selection, target, id)
                      : selection->statements[target].parent != outer
                            && shows_any (selection, id + 1,
                                          end_of (selection, outer)))
         || falls_into_shown (selection, id, outer,
                              target < id ? NO_ID : target);
}

/* Braces and an else add no condition of their own.  */
static bool
is_reached (const struct selection *selection, dfg_id id)
{
  do
    id = selection->statements[id].parent;
  while (id
         && (selection->statements[id].kind == SYNTAX_BLOCK
             || selection->statements[id].kind == SYNTAX_ELSE));
  return id && selection->showing[id] == SHOWN;
}

/* A lone name is a macro.  As the last statement under a condition that the
   slice has, it may be the jump that makes the condition matter.  */
static bool
may_hide_jump (const struct selection *selection, dfg_id id)
{
  const struct source_statement *statement = &selection->statements[id];
  dfg_id owner = statement->parent;
  if (owner && selection->statements[owner].kind == SYNTAX_BLOCK)
    owner = selection->statements[owner].parent;
  return !selection->source->is_fortran && statement->kind == SYNTAX_SIMPLE
         && statement->tokens.first + 2 == statement->tokens.end
         && is_word (selection->source, statement->tokens.first)
         && (selection->statements[owner].kind == SYNTAX_IF
             || selection->statements[owner].kind == SYNTAX_ELSE)
         && is_reached (selection, id)
         && !shows_any (selection, owner + 1, end_of (selection, owner));
}

/* Show the label that the jump ID leads to, or all if that is not known.  */
static void
show_targets (struct selection *selection, dfg_id id)
{
  dfg_id target = find_target (selection, id);
  dfg_id function = function_around (selection, id);
  for (dfg_id label = function, end = end_of (selection, function);
       label < end; label++)
    if (target == NO_ID ? selection->statements[label].kind == SYNTAX_LABEL
                        : label == target)
      show (selection, label, SHOWN);
}

/* A jump that is shown is something for others to lead past.  A FORWARD slice
   need not have what decides whether it runs.  */
static void
show_jumps (struct selection *selection, bool forward)
{
  for (bool changed = true; changed;)
    {
      changed = false;
      count_shown (selection);
      for (dfg_id id = 0; id < selection->source->statements.count; id++)
        if (selection->showing[id] != SHOWN
            && (is_jump (selection->statements[id].kind)
                    ? (!forward || is_reached (selection, id))
                          && matters (selection, id)
                    : !forward && may_hide_jump (selection, id)))
          {
            changed = true;
            show (selection, id, SHOWN);
            if (selection->statements[id].kind == SYNTAX_GOTO
                || selection->statements[id].kind == SYNTAX_SIMPLE)
              show_targets (selection, id);
          }
    }
  /* A computed goto is a statement to the graph.  */
  for (dfg_id id = 0; id < selection->source->statements.count; id++)
    if (selection->statements[id].kind == SYNTAX_GOTO
        && selection->statements[id].label == NO_ID
        && selection->showing[id] == SHOWN)
      show_targets (selection, id);
}

enum mention
{
  UNMENTIONED,
  CALLED, /* By a call of which the slice has all that matters.  */
  NAMED
};

/* How the statements that are shown have the name TOKEN, later in the
   statement SCOPE.  */
static enum mention
find_mention (const struct selection *selection, dfg_id token, dfg_id scope)
{
  const struct source *source = selection->source;
  enum mention mention = UNMENTIONED;
  for (dfg_id other = token + 1;
       other < selection->statements[scope].tokens.end && mention != NAMED;
       other++)
    {
      dfg_id id = source->tokens.items[other].statement;
      if (selection->showing[id] == SHOWN
          && tokens_match (source, token, other)
          && !token_among (source, other - 1, " . -> "))
        mention = token_is (source, other + 1, "(") && !selection->is_whole[id]
                      ? CALLED
                      : NAMED;
    }
  return mention;
}

static bool
has_token (const struct source *source, dfg_id id, const char *text)
{
  FOR_EACH_ID (token, source->statements.items[id].tokens)
    if (token_is (source, token, text))
      return true;
  return false;
}

/* Whether statement ID defines a type, with a name that is shown.  */
static bool
defines_mentioned_type (const struct selection *selection, dfg_id id)
{
  const struct source *source = selection->source;
  const struct source_statement *statement = &selection->statements[id];
  dfg_id first = statement->tokens.first;
  if (!token_among (source, first, " struct union enum ")
      || !(token_is (source, first + 1, "{")
           || token_is (source, first + 2, "{")))
    return false;
  FOR_EACH_ID (token, statement->tokens)
    if (token > first && is_word (source, token)
        && token_among (source, token + 1, " { } = , ; [ ")
        && find_mention (selection, token, statement->parent))
      return true;
  return false;
}

/* How the names that statement ID of C declares are mentioned.  Such a name
   follows a type or a comma, and is in no brackets or initializer.  */
static enum mention
find_mention_of_declared (const struct selection *selection, dfg_id id)
{
  const struct source *source = selection->source;
  const struct source_statement *statement = &selection->statements[id];
  dfg_id first = statement->tokens.first;
  if (!is_word (source, first)
      || token_among (source, first, " delete throw using ")
      || !(is_word (source, first + 1) || token_is (source, first + 1, "*")))
    return UNMENTIONED;
  bool is_value = false;
  enum mention mention = UNMENTIONED;
  for (dfg_id token = first + 1;
       token < statement->tokens.end && !mention
       && source->tokens.items[token].statement == id;
       token = source->tokens.items[token].partner == NO_ID
                   ? token + 1
                   : source->tokens.items[token].partner + 1)
    {
      is_value = token_is (source, token, "=")
                 || (is_value && !token_is (source, token, ","));
      if (!is_value && is_word (source, token)
          && token_among (source, token + 1, " = , ; [ ( "))
        mention = find_mention (selection, token, statement->parent);
    }
  return mention;
}

/* A call is shown with all its arguments, even those that do not matter.  So
   that it still compiles, show the locals and functions that they name.  A
   function whose address is taken may run anywhere, and so is part of a
   BACKWARD slice; as is the value that a global starts with.  */
static void
show_declarations (struct selection *selection, bool backward)
{
  for (dfg_id id = selection->source->statements.count; id-- > 1;)
    {
      const struct source_statement *statement = &selection->statements[id];
      bool is_simple = statement->kind == SYNTAX_SIMPLE;
      if (selection->showing[statement->parent] != SHOWN
          || (!is_simple && statement->kind != SYNTAX_HEADED))
        continue;
      if (statement->parent)
        {
          if (defines_mentioned_type (selection, id))
            show_whole (selection, id);
          else if (is_simple && selection->showing[id] == HIDDEN
                   && find_mention_of_declared (selection, id))
            show (selection, id, DECLARED);
          continue;
        }
      enum mention mention
          = !is_simple || (backward && has_token (selection->source, id, "="))
                ? find_mention_of_declared (selection, id)
                : UNMENTIONED;
      if (mention == NAMED && backward)
        show_whole (selection, id);
      else if (mention)
        show (selection, id, SHOWN);
    }
}

/* Show what the syntax needs of the children of what is shown.  An else must
   stay if a later one could take its place.  */
static void
complete (struct selection *selection)
{
  const struct source_statement *statements = selection->statements;
  for (dfg_id id = 1; id < selection->source->statements.count; id++)
    {
      dfg_id parent = statements[id].parent;
      enum syntax kind = statements[id].kind;
      if (kind == SYNTAX_CASE ? !is_reached (selection, id)
                              : selection->showing[parent] != SHOWN)
        continue;
      if (kind == SYNTAX_CASE)
        show (selection, id, SHOWN);
      else if (selection->source->is_fortran
               || statements[parent].kind == SYNTAX_BLOCK
               || kind == SYNTAX_LABEL)
        continue;
      else if (kind == SYNTAX_ELSE)
        show (selection, id,
              statements[statements[parent].parent].kind == SYNTAX_BLOCK
                  ? HIDDEN
                  : SHOWN);
      else
        show (selection, id, kind == SYNTAX_BLOCK ? SHOWN : EMPTIED);
    }
}

const unsigned char *
select_statements (struct arena *arena, const struct source *source,
                   const struct slice_request *request)
{
  uint32_t count = source->statements.count;
  struct selection selection = { source, source->statements.items,
                                 NEW_ARRAY (arena, unsigned char, count),
                                 NEW_ARRAY (arena, bool, count),
                                 NEW_ARRAY (arena, uint32_t, count + 1) };
  apply_marks (&selection, request);
  show_jumps (&selection, request->forward);
  if (!source->is_fortran)
    show_declarations (&selection, !request->forward);
  complete (&selection);
  return selection.showing;
}
