/* The verdict on one loop, while it is being reached.  */

#ifndef DFG_REPORTS_LOOPS_VERDICT_H
#define DFG_REPORTS_LOOPS_VERDICT_H

#include "analysis/dependence/dependence-test.h"
#include "analysis/nests/facts.h"
#include "graph/print.h"
#include "reports/loops/notes.h"

/* A dependence that has been proved.  The later ones are the harder to remove,
   and the note names the hardest.  */
enum proof
{
  NO_PROOF,
  PROOF_BY_NAME, /* An anti or an output dependence.  */
  PROOF_OF_FLOW  /* A flow or a control dependence.  */
};

typedef VECTOR (const char *) text_vector;

struct verdict
{
  const struct dfg_function *function;
  struct access_tester *tester;
  dfg_id loop;
  struct position position;
  access_vector accesses;
  const struct nest *nest; /* A sketch with those, in their order.  */

  enum proof proof;
  const char *dependence;
  bool has_effects;   /* Of a call, which leave little else to be known.  */
  text_vector doubts; /* Each says what would settle it.  */
  /* The pointers that may overlap, and the vectors that may be the same.  */
  text_vector pointers, vectors;
  text_vector conditions; /* On sizes and strides.  */
  text_vector
      sums; /* What is accumulated onto, but has no name for a clause. */

  clause_vector clauses;
  const char *counter;
  bool is_inexpressible; /* OpenMP has no words for one of the clauses.  */
};

/* verdict.c  */

/* Add TEXT to TEXTS, unless it is there already.  */
void add_text (const struct verdict *verdict, text_vector *texts,
               const char *text);

void add_proof (struct verdict *verdict, enum proof proof,
                const char *dependence);

void add_doubt (struct verdict *verdict, const char *format, ...)
    __attribute__ ((format (printf, 2, 3)));

void add_clause (struct verdict *verdict, enum clause_kind kind,
                 const char *name, const char *detail);

/* Whether each iteration has its own copy of what is DECLARED anyway.  */
bool is_declared_inside (const struct verdict *verdict,
                         const struct declaration *declared);

/* Whether there is data for which BLOCK runs in every iteration.  A condition
   on the counters, or on what does not change, may part the iterations that
   would depend on each other.  */
bool can_always_run (const struct verdict *verdict, dfg_id block);

/* Whether the loop runs at least once.  */
bool surely_runs (const struct verdict *verdict);

/* FORM, divided by UNIT, as the source could have it in front of the loop; or
   null.  */
const char *spell_before_loop (const struct verdict *verdict,
                               const struct affine *form, int64_t unit);

/* As OpenMP's clause has it, for a value of PRECISION bits.  */
const char *spell_operator (const struct verdict *verdict,
                            enum accumulation operation, unsigned precision);

uint32_t count_doubts (const struct verdict *verdict);

/* The note that VERDICT comes to.  */
const char *word_verdict (const struct verdict *verdict, struct arena *arena);
enum answer_on_loop answer_of (const struct verdict *verdict);

/* variables.c  */

/* Look at the variables that the loop assigns.  */
void examine_variables (struct verdict *verdict);

/* pairs.c  */

/* What is known of two accesses in different iterations.  */
struct finding
{
  const struct nest_access *pair[2]; /* The earlier first.  */
  enum answer answer;
  bool is_proved;
  struct conflict conflict;
};

struct finding compare_iterations (const struct verdict *verdict, dfg_id first,
                                   dfg_id second);

/* Add FINDING to VERDICT, as a proof or as a doubt.  */
void add_finding (struct verdict *verdict, const struct finding *finding);

/* Whether FORM is known not to be negative where the accesses of PAIR, which
   may be null, both run.  */
bool is_known (const struct verdict *verdict,
               const struct nest_access *const pair[2],
               const struct affine *form);

/* arrays.c  */

/* Look at the accesses of the loop.  */
void examine_memory (struct verdict *verdict);

#endif
