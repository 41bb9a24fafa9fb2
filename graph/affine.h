/* Affine expressions of loop counters and symbols (Aho et al., section
   9.8).  */

#ifndef DFG_AFFINE_H
#define DFG_AFFINE_H

#include "graph/ids.h"

enum
{
  MOST_TERMS = 10
};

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
  bool valid; /* False once it has grown too large to represent.  */
  bool exact; /* Otherwise it holds only in the bits of its type.  */
  uint32_t count;
  int64_t constant;
  struct term terms[MOST_TERMS]; /* Sorted, and none is zero.  */
};

struct affine affine_constant (int64_t constant);

/* Add TERM to SUM.  */
void affine_add_term (struct affine *sum, struct term term);

/* Add FACTOR times ADDEND to SUM.  */
void affine_add (struct affine *sum, const struct affine *addend,
                 int64_t factor);

struct affine affine_difference (const struct affine *first,
                                 const struct affine *second);

/* Take the terms of LOOP out of FORM, and return how much they grow with each
   iteration.  */
struct affine affine_take_stride (struct affine *form, dfg_id loop);

static inline bool
affine_is_constant (const struct affine *form)
{
  return form->valid && form->count == 0;
}

bool affine_equal (const struct affine *first, const struct affine *second);

#endif
