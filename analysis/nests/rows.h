/* Arrays whose rows are reached through a table of pointers.  */

#ifndef DFG_ANALYSIS_NESTS_ROWS_H
#define DFG_ANALYSIS_NESTS_ROWS_H

#include "analysis/nests/nest.h"

/* Fill in the tables of the accesses of NEST.  */
void find_rows (struct nest *nest);

/* The item of the loop that goes through the table, which ACCESS loads from;
   or NO_ID unless there is just one.  */
dfg_id loop_of_table (const struct nest *nest,
                      const struct nest_access *access);

/* The bytes between the entries that ACCESS loads, or zero if that is not
   constant.  */
int64_t pitch_of_table (const struct nest *nest,
                        const struct nest_access *access);

#endif
