/* Turning what symbolic analysis knows back into code, on an edge.

   The code computes words, which are unsigned and as wide as an address.  It
   may have requirements, which are comparisons that must hold at run time.  A
   guard branches on those, to the emitter's FAILURE if one does not.

   Not every value can be computed everywhere, and edits cannot be taken back.
   So a pass makes its calls twice.  The first time is a rehearsal, which edits
   nothing and only sets FAILED and SIZE.  If that goes well, the pass starts a
   new emitter, sets its EDGE, and makes the same calls again.  */

#ifndef DFG_PASSES_EDIT_EMITTER_H
#define DFG_PASSES_EDIT_EMITTER_H

#include "analysis/dependence/accesses.h"

/* Narrower words would overflow.  */
enum
{
  MIN_WORD_BITS = 32
};

/* A symbol that has been computed, and the bits that it is required to fit. */
struct emitted_symbol
{
  dfg_id symbol;
  struct operand operand;
  int bits;
};

struct emitter
{
  struct dfg_function *function;
  struct access_tester *tester;
  dfg_id site; /* The edge whose variables and memory the code sees.  */
  /* Loops that are about to run, or to repeat, in layout order.  What they
     compute is computed again, and so must be invariant in them.  */
  struct id_list loops;
  struct id_list postponed; /* Statements that will not have run.  */
  struct id_list bypassed;  /* Loops that new code will take the place of.  */
  bool may_guard;           /* Otherwise any requirement makes it fail.  */

  /* Both are NO_ID in a rehearsal.  */
  dfg_id edge;    /* Where the next statement goes.  */
  dfg_id failure; /* Leads where a requirement that fails does.  */

  bool failed;
  uint32_t size;    /* In statements.  */
  uint32_t credit;  /* So many of those do not count against the limit.  */
  dfg_id condition; /* The requirements since the last guard, or NO_ID.  */
  id_vector entered, lasts; /* Loops, and the variables for emit_last.  */
  VECTOR (struct emitted_symbol) symbols;
};

/* Start a rehearsal.  */
struct emitter emitter_start (struct dfg_function *function,
                              struct access_tester *tester, dfg_id site,
                              struct id_list loops);

struct operand emit_number (struct emitter *emitter, int64_t number);

/* See edit_compute.  */
struct operand emit (struct emitter *emitter, unsigned arithmetic,
                     struct operand first, struct operand second);

/* VALUE, in its own type.  */
struct operand emit_value (struct emitter *emitter, dfg_id value);

/* The value of FORM, modulo the size of a word.  */
struct operand emit_form (struct emitter *emitter, const struct affine *form);

/* Likewise, and require that its symbols are too small for it to wrap.  The
   word is then its value, read as signed, and within a quarter of all words
   from zero.  */
struct operand emit_exact_form (struct emitter *emitter,
                                const struct affine *form);

struct operand emit_minimum (struct emitter *emitter, struct operand first,
                             struct operand second);

/* The least of some words so far, or if it IS_HIGH the greatest.  They are
   read as signed, and lie within a quarter of all words from zero.  Ready for
   use when zeroed but for IS_HIGH.  */
struct extreme
{
  bool is_high, has_any;
  struct operand least; /* Of their distances from a bias.  */
};

void emit_candidate (struct emitter *emitter, struct extreme *extreme,
                     struct operand word);
struct operand emit_extreme (struct emitter *emitter,
                             const struct extreme *extreme);

/* Require that FIRST and SECOND compare in one of ORDERINGS.  */
void emit_requirement (struct emitter *emitter, struct operand first,
                       unsigned orderings, struct operand second);

/* Branch on the requirements so far.  */
void emit_guard (struct emitter *emitter);

/* Require that LOOP is counted and repeats, and return how often, less
   one.  */
struct operand emit_last (struct emitter *emitter, dfg_id loop);

/* Likewise.  That one may overstate, where the bounds are so far apart that
   their difference wraps, which does no harm to a range of addresses.  This
   does not.  */
struct operand emit_true_last (struct emitter *emitter, dfg_id loop);

#endif
