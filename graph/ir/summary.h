/* What a call of a function does, in terms of its parameters.

     void scale (int n, double *x)          always returns; reads and writes
     { while (n-- > 0) *x++ *= factor; }    8 * n bytes at x; reads factor

   analysis/calls/summaries.c works this out.  The host keeps it, and describes
   each later call of the function by it.  */

#ifndef DFG_GRAPH_IR_SUMMARY_H
#define DFG_GRAPH_IR_SUMMARY_H

#include "graph/support/ids.h"
#include "graph/support/limits.h"

/* Each becomes a reference at every call.  Past this, the sections of one
   parameter or global are lumped together.  */
DEFINE_LIMIT (MAX_SUMMARY_EFFECTS, 12,
              "sections in the summary of a function");

/* Enough for a[i * lda + j + k].  A longer bound is dropped.  */
DEFINE_LIMIT (MAX_SECTION_TERMS, 4, "terms in a bound of a section");

/* Sets of parameters are the bits of a word.  */
DEFINE_LIMIT (MAX_SUMMARY_PARAMETERS, 64,
              "parameters of a summarized function");

/* CONSTANT plus each FACTOR times the parameters FIRST and SECOND, of which
   the second may be NO_ID.  */
struct section_bound
{
  int64_t constant;
  uint32_t count;
  struct section_term
  {
    int64_t factor;
    dfg_id first, second;
  } terms[MAX_SECTION_TERMS];
};

/* The function may read, or else write, a section of memory.  */
struct effect
{
  bool writes;
  bool is_bounded; /* Otherwise it may be anywhere in its object.  */
  /* The section starts from the pointer parameter of this number, or if that
     is NO_ID from the global OBJECT.  */
  dfg_id parameter;
  dfg_id object, alias;               /* As in struct reference.  */
  struct section_bound start, length; /* In bytes.  */
};

enum summary_flag
{
  SUMMARY_READS_SHARED = 1 << 0, /* Whatever any call can reach.  */
  SUMMARY_WRITES_SHARED = 1 << 1,
  SUMMARY_SETS_ERRNO = 1 << 2,
  SUMMARY_SIGNALS = 1 << 3, /* As STATEMENT_SIGNALS.  */
  SUMMARY_MAY_THROW = 1 << 4,
  /* Or has another side effect, that it must keep its order with.  */
  SUMMARY_MAY_NOT_RETURN = 1 << 5,
  SUMMARY_LOOPS = 1 << 6 /* And so is worth as much as a loop.  */
};

struct summary
{
  unsigned flags;
  unsigned errno_values; /* The flags that all its writes of errno have.  */
  uint64_t escaping;     /* The pointer parameters that it lets escape.  */
  uint32_t count;
  struct effect effects[MAX_SUMMARY_EFFECTS];
};

#endif
