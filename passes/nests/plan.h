/* Choosing the schedule of a loop nest.  */

#ifndef DFG_PASSES_NESTS_PLAN_H
#define DFG_PASSES_NESTS_PLAN_H

#include "passes/nests/schedule.h"

/* What a loop can undergo.  Each is a pass of its own to the user.  */
enum nest_change
{
  CHANGE_INTERCHANGE,
  CHANGE_DISTRIBUTE,
  CHANGE_JAM,
  CHANGE_TILE,
  CHANGE_COUNT
};

enum
{
  MAX_JAMMED_LANES = 8,
  /* Narrower strips of a wide loop cost more than they gain.  */
  MIN_WIDE_LANES = 8,
  /* With fewer, the tails are most of the work.  */
  MIN_RAGGED_STRIPS = 4
};

struct nest_choices
{
  /* Masks of 1 << change.  The user has NAMED some, and wants them made
     wherever they can be.  */
  unsigned allowed, named;
  bool ignores_dependences; /* To find out what they stand in the way of.  */
};

/* Bring SCHEDULE, which is that of the source, into the best order that
   CHOICES allow.  Return whether that is another.  */
bool plan_nest (const struct schedule *schedule, struct nest_choices choices);

/* What LOOP, which is not plain, undergoes; or CHANGE_COUNT if it only serves
   a tile.  */
enum nest_change change_of (const struct schedule *schedule, dfg_id loop);

#endif
