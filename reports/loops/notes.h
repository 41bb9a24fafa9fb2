/* What is said about the loops of a translation unit.  */

#ifndef DFG_REPORTS_LOOPS_NOTES_H
#define DFG_REPORTS_LOOPS_NOTES_H

#include "graph/function.h"
#include "reports/source/syntax.h"

/* From the best to the worst.  */
enum answer_on_loop
{
  IS_PARALLEL,
  MAY_BE_PARALLEL,
  IS_NOT_PARALLEL
};

/* In the order in which they are listed.  */
enum clause_kind
{
  CLAUSE_REDUCTION,
  CLAUSE_PRIVATE,
  CLAUSE_FIRSTPRIVATE,
  CLAUSE_LASTPRIVATE,
  CLAUSE_LINEAR,
  CLAUSE_KINDS
};

extern const char *const clause_names[CLAUSE_KINDS];

struct clause
{
  enum clause_kind kind;
  const char *name;
  const char *detail;  /* The operator or the step, if it has one.  */
  const char *section; /* If OpenMP writes NAME otherwise, as p[0:1] for *p. */
};

typedef VECTOR (struct clause) clause_vector;

struct loop_note
{
  dfg_id statement; /* That stands for the loop, in its own function.  */
  struct position position;
  enum answer_on_loop answer;
  const char *text;
  dfg_id outer; /* The note on the loop around it, or NO_ID.  */

  bool is_fortran;
  clause_vector clauses;
  /* The variable that counts, if OpenMP could share out the iterations by that
     and has words for all the clauses; else null.  */
  const char *counter;

  /* What to insert, and before which place in the file.  */
  VECTOR (const char *) directive;
  int directive_line, directive_column;
};

/* Ready for use when zeroed but for ARENA.  */
struct loop_notes
{
  struct arena *arena;
  VECTOR (struct loop_note) list;
  bool is_outlined; /* The function at hand is the body of an OpenMP region. */
};

/* verdicts.c  */

/* Add a note for each loop that the source of FUNCTION has.  The instances of
   a template share theirs, which says the worst that holds for any.  */
void judge_loops (const struct dfg_function *function,
                  struct loop_notes *notes);

/* forms.c  */

/* Whether OpenMP takes the text of the statement LOOP, and the names in the
   clauses of NOTE mean there what they should.  */
bool has_form_for_openmp (const struct source *source, dfg_id loop,
                          const struct loop_note *note);

/* directives.c  */

/* Give a directive to each outermost loop of NOTES that can take one.  */
void place_directives (struct loop_notes *notes, struct sources *sources);

#endif
