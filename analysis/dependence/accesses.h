/* The references in a loop, with their addresses as affine forms.  */

#ifndef DFG_ANALYSIS_DEPENDENCE_ACCESSES_H
#define DFG_ANALYSIS_DEPENDENCE_ACCESSES_H

#include "analysis/loops/trip-counts.h"

struct access
{
  dfg_id reference;
  dfg_id loop; /* Whose iterations are compared.  */
  struct access_path path;
  /* By how many bytes it may be longer than its path's size.  If that makes it
     empty, it is not made at all.  */
  struct affine excess;
  struct affine address; /* Invalid if it cannot be described.  */
};

typedef VECTOR (struct access) access_vector;

/* Whether ACCESS is made by a call, and its length depends on the arguments.
 */
static inline bool
is_section (const struct access *access)
{
  return access->path.length_count > 0;
}

static inline unsigned
access_flags (const struct dfg_function *function, const struct access *access)
{
  return function->model.references.items[access->reference].flags;
}

static inline dfg_id
access_statement (const struct dfg_function *function,
                  const struct access *access)
{
  return function->model.references.items[access->reference].statement;
}

static inline dfg_id
access_block (const struct dfg_function *function, const struct access *access)
{
  return statement_at (&function->model, access_statement (function, access))
      ->block;
}

/* What the dependence tests on one function share.  */
struct access_tester
{
  const struct dfg_function *function;
  struct symbolic *symbolic;
  struct trip **trips; /* By loop, once asked for.  */
  /* By value: whether it is a stride of a Fortran array.  Null unless
     trust_fortran_bounds has been called.  */
  bool *strides;
  /* By location, once asked for; see analysis/dependence/allocatables.c.  */
  unsigned char *ownership;
};

struct access_tester access_tester_start (const struct dfg_function *function);

/* The result of find_trip for LOOP, which is worked out only once.  */
const struct trip *trip_of (struct access_tester *tester, dfg_id loop);

/* Describe REFERENCE, for comparing the iterations of LOOP.  */
struct access describe_access (struct access_tester *tester, dfg_id reference,
                               dfg_id loop);

/* Append the reads and writes of STATEMENT to ACCESSES.  */
void list_accesses (struct access_tester *tester, access_vector *accesses,
                    dfg_id statement, dfg_id loop);

/* The last iteration of LOOP in which BLOCK can run, counted from zero, or an
   invalid form.  */
struct affine last_iteration (struct access_tester *tester, dfg_id loop,
                              dfg_id block);

#endif
