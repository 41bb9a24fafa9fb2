/* What the parts of loop fusion share.  */

#ifndef DFG_PASSES_LOOPS_FUSE_H
#define DFG_PASSES_LOOPS_FUSE_H

#include "passes/edit/job.h"
#include "passes/edit/run-time-test.h"

/* Each loop is compared with all those before it, and a plan that fails is
   made again for fewer.  */
DEFINE_LIMIT (MAX_FUSED_LOOPS, 8, "loops fused at once");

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

/* A counted loop with one exit.  */
struct member
{
  dfg_id loop;
  dfg_id test;                     /* Its branch.  */
  dfg_id entry, stay, latch, exit; /* Edges; TEST takes STAY or EXIT.  */
  /* TEST ends a short header, which can be copied behind the fused loop.  */
  bool tests_first;
  id_vector statements;
  access_vector accesses;

  /* For the cost model.  */
  enum vectorization vectorization;
  bool is_idiom;     /* The host would make it a memset or memcpy.  */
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

/* The code around some loops that follow one another: the shortest stretch of
   a chain that holds them all.  A loop that is not on that chain itself is
   guarded, and may not run at all.  */
struct stretch
{
  dfg_id first, last; /* Arcs.  */
  bool has_guards;
  /* The edges that lead to the site, where the fused loop will be.  */
  id_vector exits;
  /* The statements before each loop but the first, and then those between the
     last and the site.  */
  id_vector gaps[MAX_FUSED_LOOPS + 1];
};

/* A statement, and the number of the loop that it goes with.  */
struct placement
{
  dfg_id statement;
  uint32_t member;
};

typedef VECTOR (struct placement) placement_vector;

enum trip_relation
{
  TRIPS_EQUAL,
  TRIPS_TESTED, /* They are known to be equal only at run time.  */
  /* The fused loop makes the iterations that all have, and copies of the loops
     make the rest.  */
  TRIPS_DIFFER
};

/* The loops are held back, to run together behind the last one.  A statement
   between them stays in place, unless it depends on what is held; then it is
   held too, and sinks below them all.  */
struct fusion
{
  struct job *job;
  struct access_tester *tester;
  const struct member *members;
  uint32_t count;
  struct stretch stretch;

  id_vector held; /* The statements of the loops and the sunk, in order.  */
  placement_vector sunk;   /* Each with the loop that it came before.  */
  placement_vector lifted; /* Invariants, which stay where their loop was.  */
  VECTOR (struct renaming) renamings;
  struct run_time_test test;
  enum trip_relation trips;
  /* By how many iterations each loop lags behind the first; never by fewer
     than the one before.  */
  int64_t shifts[MAX_FUSED_LOOPS];
};

static inline int64_t
longest_shift (const struct fusion *fusion)
{
  return fusion->shifts[fusion->count - 1];
}

/* Whether copies of the loops are kept, and run if a test says so.  */
static inline bool
needs_test (const struct fusion *fusion)
{
  return has_conditions (&fusion->test) || fusion->trips != TRIPS_EQUAL
         || fusion->stretch.has_guards;
}

/* fuse-rows.c  */

/* The loop that comes next after LOOP, if nothing large or cyclic lies
   between; else NO_ID.  */
dfg_id next_loop (const struct dfg_function *function, dfg_id loop);

/* Fill in the edges of MEMBER.  Return what keeps its loop from any fusion, by
   its looks; or null.  */
const char *check_shape (const struct dfg_function *function,
                         struct member *member);

/* Fill in the stretch of FUSION.  Return false if that holds other cycles.  */
bool find_stretch (struct fusion *fusion);

/* The number of a loop of FUSION that runs just when BLOCK does, or else their
   count.  */
uint32_t member_on_chain_of (const struct fusion *fusion, dfg_id block);

/* Whether BLOCK runs whenever the stretch of FUSION does.  */
bool always_runs (const struct fusion *fusion, dfg_id block);

/* fuse-hints.c  */

/* Edit the loops of FUSION, whose copies have been made.  */
void give_hints (const struct fusion *fusion);

/* fuse-edit.c  */

/* The fewest iterations for which FUSION is worth a test.  */
int64_t min_tested_trip (const struct fusion *fusion);

/* Write its test without editing, to see whether that can be done.  */
struct emitter rehearse_test (const struct fusion *fusion);

/* Carry out FUSION.  COPIES has room for each edge.  */
void apply_fusion (const struct fusion *fusion, dfg_id *copies);

/* fuse-legality.c  */

/* Fill in the plan of FUSION.  Return how many members may be fused; unless
   that is all, the plan is void.  USAGE is zero for each variable, and is left
   so.  */
uint32_t plan_fusion (struct fusion *fusion, unsigned char *usage);

/* Say why the loop LATER is not fused with the one before, and return
   false.  */
bool refuse_fusion (struct job *job, const struct member *later,
                    const char *reason);

/* fuse-dependences.c  */

/* Whether the loop LATER does not meet the accesses SUNK at all.  This and the
   next add to the test of FUSION, and say why not.  */
bool avoids_sunk (struct fusion *fusion, access_vector sunk,
                  const struct member *later);

/* Whether LATER keeps its order with the accesses of the loop EARLIER, if need
   be by a shift.  */
bool keeps_behind (struct fusion *fusion, const struct member *earlier,
                   const struct member *later);

/* fuse-cost.c  */

/* Fill in the last fields of MEMBER.  Return why it is better left alone, or
   null.  */
const char *profile_member (struct access_tester *tester,
                            struct member *member);

/* Whether ACCESS moves through memory in even steps.  */
bool is_moving (const struct access_tester *tester,
                const struct access *access);

/* How many of the COUNT MEMBERS can be fused at no loss.  */
uint32_t count_harmless (struct job *job, struct access_tester *tester,
                         const struct member *members, uint32_t count);

/* How many of them, from the first, gain from running together.  */
uint32_t count_gaining (struct job *job, struct access_tester *tester,
                        const struct member *members, uint32_t count);

#endif
