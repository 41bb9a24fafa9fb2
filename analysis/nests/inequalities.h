/* Whether a system of linear inequalities has a solution in integers.  */

#ifndef DFG_ANALYSIS_NESTS_INEQUALITIES_H
#define DFG_ANALYSIS_NESTS_INEQUALITIES_H

#include "graph/support/limits.h"

/* Two sets of counters, and the symbols of their bounds and subscripts.  */
DEFINE_LIMIT (MAX_UNKNOWNS, 36, "unknowns in a system of inequalities");

/* Each elimination can square their number.  */
DEFINE_LIMIT (MAX_INEQUALITIES, 80, "inequalities in a system");

/* CONSTANT plus each factor times its unknown is not negative.  */
struct inequality
{
  int64_t constant;
  int64_t factors[MAX_UNKNOWNS];
};

/* Empty when zeroed, but for UNKNOWN_COUNT.  */
struct system
{
  struct limit_log *limits;
  uint32_t unknown_count, count;
  bool is_contradictory;
  struct inequality rows[MAX_INEQUALITIES];
};

/* Add ROW to SYSTEM.  If there is no room it is left out, which only admits
   more solutions.  */
void add_inequality (struct system *system, struct inequality row);

/* Add that the left side of ROW is at most BOUND.  */
void add_upper_bound (struct system *system, struct inequality row,
                      int64_t bound);

/* Make TO the same as FROM, without copying the unused rows.  */
void copy_system (struct system *to, const struct system *from);

/* False only if SYSTEM has no solution.  It is used up.  */
bool may_be_solvable (struct system *system);

/* True only if a solution of SYSTEM has been found.  It is used up.  */
bool is_surely_solvable (struct system *system);

#endif
