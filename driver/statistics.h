/* The figures behind the stats argument.  */

#ifndef DFG_DRIVER_STATISTICS_H
#define DFG_DRIVER_STATISTICS_H

#include "driver/settings.h"
#include "graph/function.h"
#include "passes/edit/counters.h"

enum graph_measure
{
  SIZE_BLOCKS,
  SIZE_STATEMENTS,
  SIZE_VARIABLES,
  SIZE_REGIONS,
  SIZE_PORTS,
  SIZE_DEPENDENCES,
  MEASURE_COUNT
};

/* Room for all the reasons that a host has for leaving a function alone, and a
   null one after them.  */
enum
{
  MAX_SKIP_REASONS = 16
};

struct pass_statistics
{
  struct pass_counters counters;
  double seconds; /* Zero if it has not run.  */
};

/* Of one function, or of all those reported in a translation unit.  */
struct statistics
{
  uint64_t sizes[MEASURE_COUNT];             /* Before optimization.  */
  struct pass_statistics passes[MAX_PASSES]; /* By row of the table.  */
  uint64_t graph_counts[GRAPH_COUNT_KINDS];
  double graph_seconds;
  struct limit_log limits;
  size_t peak_bytes;

  uint64_t optimized;
  uint64_t outgrown; /* Of those, how many were too large for some stage.  */
  uint64_t read_late, edited_late; /* Functions, after inlining.  */
  struct
  {
    const char *reason;
    uint64_t count;
  } skipped[MAX_SKIP_REASONS];

  uint64_t spent; /* Transformations in all functions, reported or not.  */
};

void measure_graph (struct statistics *statistics, const struct dfg *dfg);
/* The limits of TOTALS need an arena, if PART has reached any.  */
void add_statistics (struct statistics *totals, const struct statistics *part);

/* Count a function as optimized if SKIP_REASON is null, or else as skipped. */
void count_function (struct statistics *totals, const char *skip_reason);

const char *describe_limit (struct arena *arena, const struct limit *limit);
const char *describe_function_statistics (struct arena *arena,
                                          const char *name,
                                          const struct statistics *statistics);
const char *describe_total_statistics (struct arena *arena,
                                       const struct statistics *totals);

#endif
