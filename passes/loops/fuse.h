/* What the parts of loop fusion share.  */

#ifndef DFG_PASSES_LOOPS_FUSE_H
#define DFG_PASSES_LOOPS_FUSE_H

#include "passes/edit/job.h"
#include "passes/edit/run-time-test.h"

/* Whether the host will vectorize a loop.  From VECTOR_YES on, each is less
   likely.  */
enum vectorization
{
  /* It matters little: the loop waits for a chain of operations anyway.  */
  VECTOR_EITHER,
  VECTOR_YES,
  VECTOR_PERHAPS, /* By means that another loop would get in the way of.  */
  VECTOR_NO
};

/* A counted loop that tests at its top, and only there.  */
struct member
{
  dfg_id loop;
  dfg_id test;                     /* Its branch.  */
  dfg_id entry, stay, latch, exit; /* Edges; TEST takes STAY or EXIT.  */
  id_vector gap; /* The statements between the loop before and this one.  */
  id_vector statements;
  access_vector accesses;

  /* For the cost model.  */
  enum vectorization vectorization;
  bool has_chain;    /* Each iteration waits long for the one before.  */
  uint32_t carried;  /* Variables, other than counters.  */
  int64_t narrowest; /* Access, in bytes.  */
};

/* The first HELD_COUNT held statements get a variable of their own for
   VARIABLE, which takes its value where loop number MEMBER was.  */
struct renaming
{
  dfg_id variable;
  uint32_t held_count, member;
};

/* The loops are held back, to run together where the last one is.  A statement
   between them stays in place, unless it depends on what is held; then it is
   held too, and sinks below them all.  */
struct fusion
{
  struct job *job;
  struct access_tester *tester;
  const struct member *members;
  uint32_t count;

  id_vector held; /* The statements of the loops and the sunk, in order.  */
  id_vector sunk; /* The statements that sink.  */
  id_vector sunk_before; /* For each, the member that it preceded.  */
  VECTOR (struct renaming) renamings;
  struct run_time_test test;
  bool compares_trips; /* They are known to be equal only at run time.  */
};

/* fuse-legality.c  */

/* Fill in the plan of FUSION.  Return how many members may be fused; unless
   that is all, the plan is void.  USAGE is zero for each variable, and is left
   so.  */
uint32_t plan_fusion (struct fusion *fusion, unsigned char *usage);

/* Say why the loop LATER is not fused with the one before, and return
   false.  */
bool refuse_fusion (struct job *job, const struct member *later,
                    const char *reason);

/* fuse-cost.c  */

/* Fill in the last fields of MEMBER.  Return why it is better left alone, or
   null.  */
const char *profile_member (struct access_tester *tester,
                            struct member *member);

/* How many of the COUNT MEMBERS can be fused at no loss.  */
uint32_t count_harmless (struct job *job, struct access_tester *tester,
                         const struct member *members, uint32_t count);

/* How many of them, from the first, gain from running together.  */
uint32_t count_gaining (struct job *job, struct access_tester *tester,
                        const struct member *members, uint32_t count);

#endif
