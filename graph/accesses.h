/* Whether two references touch the same memory, and in which iterations of a
   loop.  */

#ifndef DFG_ACCESSES_H
#define DFG_ACCESSES_H

#include "graph/subscripts.h"
#include "graph/trips.h"

struct access
{
  dfg_id reference;
  dfg_id loop; /* Whose iterations are compared.  */
  struct access_path path;
  struct affine address; /* Invalid if it cannot be described.  */
};

typedef VECTOR (struct access) access_vector;

static inline unsigned
access_flags (const struct job *job, const struct access *access)
{
  return job->model.references.items[access->reference].flags;
}

static inline dfg_id
access_statement (const struct job *job, const struct access *access)
{
  return job->model.references.items[access->reference].statement;
}

static inline dfg_id
access_block (const struct job *job, const struct access *access)
{
  return statement_at (&job->model, access_statement (job, access))->block;
}

enum doubt
{
  DOUBT_NONE,
  DOUBT_BASES, /* They start from different pointers.  */
  DOUBT_SUBSCRIPTS
};

struct conflict
{
  struct relation relation;
  enum doubt doubt; /* Why the relation may be too wide.  */
};

struct access_tester
{
  struct job *job;
  struct symbolic *symbolic;
  struct trip **trips; /* By loop, once asked for.  */
  bool *strides;       /* By value.  */
};

struct access_tester access_tester_start (struct job *job);
const struct trip *trip_of (struct access_tester *tester, dfg_id loop);
struct access describe_access (struct access_tester *tester, dfg_id reference,
                               dfg_id loop);

/* Append those of STATEMENT to ACCESSES.  */
void list_accesses (struct access_tester *tester, access_vector *accesses,
                    dfg_id statement, dfg_id loop);

/* The last iteration of LOOP in which BLOCK can run, or an invalid form.  */
struct affine last_iteration (struct access_tester *tester, dfg_id loop,
                              dfg_id block);

/* Within one iteration of all outer loops.  If the accesses have different
   loops, the first comes first, and their iterations are numbered alike.  */
struct conflict find_conflict (struct access_tester *tester,
                               const struct access *first,
                               const struct access *second);

/* Likewise, if SECOND is to move above FIRST.  Two reads never conflict. Types
   do not part a later write from anything, since it may give the memory a new
   one.  */
struct conflict find_reordering_conflict (struct access_tester *tester,
                                          const struct access *first,
                                          const struct access *second);

#endif
