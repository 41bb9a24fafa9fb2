/* Affine expressions of loop counters and symbols (Aho et al., section 9.8.1),
   called forms.  Unlike there, the factor of a counter may be a symbol.  */

#ifndef DFG_ANALYSIS_LOOPS_AFFINE_H
#define DFG_ANALYSIS_LOOPS_AFFINE_H

#include "graph/support/ids.h"
#include "graph/support/limits.h"

/* Forms are passed by value, and so have a fixed size.  This is room for a
   base, and for a counter and a symbol in each of four dimensions.  */
DEFINE_LIMIT (MAX_TERMS, 10, "terms in an affine form");

/* FACTOR times SYMBOL times how often LOOP has repeated; NO_ID stands for
   1.  */
struct term
{
  int64_t factor;
  dfg_id symbol;
  dfg_id loop;
};

struct affine
{
  bool valid;    /* False once it has grown too large to represent.  */
  bool exact;    /* Otherwise it holds only in the bits of its type.  */
  bool too_long; /* It is invalid for lack of room for a term.  */
  uint32_t count;
  int64_t constant;
  struct term terms[MAX_TERMS]; /* Sorted, and none is zero.  */
};

typedef VECTOR (struct affine) form_vector;

struct affine affine_constant (int64_t constant);

/* Add FORM to FORMS, unless it is constant or there already.  */
void note_form (struct arena *arena, form_vector *forms,
                const struct affine *form);

/* Add TERM to SUM.  */
void affine_add_term (struct affine *sum, struct term term);

/* Add FACTOR times ADDEND to SUM.  */
void affine_add (struct affine *sum, const struct affine *addend,
                 int64_t factor);

struct affine affine_difference (const struct affine *first,
                                 const struct affine *second);

/* Make the numbers in FORM, which holds only modulo two to the power of BITS,
   as small as they can be.  */
void affine_wrap (struct affine *form, unsigned bits);

/* Take the terms of LOOP out of FORM, and return how much they grow with each
   iteration.  */
struct affine affine_take_stride (struct affine *form, dfg_id loop);

static inline bool
affine_is_constant (const struct affine *form)
{
  return form->valid && form->count == 0;
}

bool affine_equal (const struct affine *first, const struct affine *second);

/* The greatest common divisor of NUMBER and the factors of FORM's terms.  */
int64_t affine_divisor (const struct affine *form, int64_t number);

/* How many times STRIDE, which has terms, goes into FORM, judged by the first
   of them.  */
int64_t estimate_multiple (const struct affine *form,
                           const struct affine *stride);

int64_t greatest_divisor (int64_t first, int64_t second);

/* The quotient, rounded towards minus infinity.  */
int64_t floor_quotient (int64_t dividend, int64_t divisor);

#endif
