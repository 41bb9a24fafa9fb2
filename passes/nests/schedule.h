/* A new order for the iterations of a loop nest.

   Every plan has one form.  Some loops are cut into strips.  Such a loop stays
   where it is, but goes from strip to strip; the iterations within a strip,
   its lanes, move inwards past all other loops, to each piece of straight
   code.

     for (j = 0; j < n; j++)             for each strip of j
       {                                   for each lane:  s[j] = 0;
         s = 0;                            for (k = 0; k < m; k++)
         for (k = 0; k < m; k++)             for each lane:
           s += a[k] * b[k][j];                s[j] += a[k] * b[k][j];
         c[j] = s;                         for each lane:  c[j] = s[j];
       }

   With wide strips that is distribution, scalar expansion and interchange.
   With narrow ones, written out, it is unroll-and-jam.  With wide strips of
   two loops it is tiling.

   The loops inside must have the same bounds for all the lanes, except in one
   case.  Jammed lanes run together through what they all have of a ragged loop
   (analysis/nests/nest.h).  The rest of that, and whatever follows it, is
   their tail, which each runs alone.  */

#ifndef DFG_PASSES_NESTS_SCHEDULE_H
#define DFG_PASSES_NESTS_SCHEDULE_H

#include "analysis/nests/dependences.h"

/* What becomes of a loop.  Around a piece there is at most one of each of the
   last three, and their lanes nest in this order.  */
enum role
{
  ROLE_PLAIN,
  ROLE_TILE, /* Its lanes are a loop.  */
  ROLE_WIDE, /* Likewise, and its scalars become arrays.  */
  ROLE_JAM,  /* Its lanes are written out, each with its own scalars.  */
  ROLE_COUNT
};

struct placing
{
  enum role role; /* Of a loop.  */
  uint32_t width; /* Of its strips.  */
  /* Of any other item.  A piece has the number of some item in its loop, and
     runs in the place of that.  */
  dfg_id piece;
};

struct schedule
{
  const struct nest *nest;
  const struct nest_dependences *dependences;
  struct placing *placings; /* By item.  */
  /* The outermost loops of earlier nests that are written anew too.  Their new
     forms compute only what the old code used of them.  */
  struct id_list rewritten;
};

/* The order of the source.  */
struct schedule start_schedule (const struct nest *nest,
                                const struct nest_dependences *dependences);

static inline bool
does_work (const struct nest *nest, dfg_id item)
{
  return item_at (nest, item)->statements.count > 0;
}

static inline bool
is_in_piece (const struct schedule *schedule, dfg_id item, dfg_id piece)
{
  return does_work (schedule->nest, item)
         && schedule->placings[item].piece == piece;
}

/* Whether the loop LOOP has no other inside it.  */
bool is_innermost (const struct nest *nest, dfg_id loop);

/* Of those that do work in LOOP.  */
uint32_t count_statements (const struct nest *nest, dfg_id loop);

/* The items of PIECE, in order.  */
id_vector list_piece (const struct schedule *schedule, dfg_id piece);

/* The loop with ROLE that is LOOP or lies around it, or NO_ID.  */
dfg_id loop_in_role (const struct schedule *schedule, dfg_id loop,
                     enum role role);

/* The loop that will be innermost around PIECE.  */
dfg_id inner_loop_of (const struct schedule *schedule, dfg_id piece);

/* The jammed loop whose lanes run ITEM together, or NO_ID.  */
dfg_id jam_around (const struct schedule *schedule, dfg_id item);

/* Whether SCALAR needs a copy for each lane of LOOP, which may be NO_ID.  */
bool is_expanded (const struct schedule *schedule, const struct scalar *scalar,
                  dfg_id loop);

/* The scalar whose arrays for the lanes of the loop WIDE serve scalar NUMBER,
   which is expanded there.  */
dfg_id owner_of_lanes (const struct schedule *schedule, dfg_id number,
                       dfg_id wide);

bool keeps_order (const struct schedule *schedule,
                  const struct nest_dependence *dependence);

/* Whether both ends of DEPENDENCE can lie in one run of the innermost loop of
   the new nest.  */
bool stays_inside (const struct schedule *schedule,
                   const struct nest_dependence *dependence);

/* Whether DEPENDENCE will lead from one iteration of the loop LOOP to another,
   within one run of the loop that is innermost around it.  */
bool is_carried_inside (const struct schedule *schedule,
                        const struct nest_dependence *dependence, dfg_id loop);

#endif
