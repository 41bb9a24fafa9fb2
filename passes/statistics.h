/* The figures behind the stats argument.  */

#ifndef DFG_STATISTICS_H
#define DFG_STATISTICS_H

#include "passes/passes.h"

#include <stdio.h>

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

enum
{
  MOST_SKIP_REASONS = 16
};

/* Of one function, or of all those reported in a translation unit.  */
struct statistics
{
  uint64_t sizes[MEASURE_COUNT]; /* Before optimization.  */
  uint64_t transformations[TRANSFORMATION_COUNT];
  double graph_seconds;
  double pass_seconds[MOST_PASSES];
  size_t peak_bytes;

  uint64_t optimized;
  struct
  {
    const char *reason;
    uint64_t count;
  } skipped[MOST_SKIP_REASONS];

  uint64_t spent; /* Transformations in all functions, reported or not.  */
};

void measure_graph (struct statistics *statistics, const struct dfg *dfg);
void add_statistics (struct statistics *totals, const struct statistics *part);

/* Count the function NAME as optimized if SKIP_REASON is null.  Otherwise
   count it as skipped, and say so on FILE.  */
void count_function (FILE *file, struct statistics *totals, const char *name,
                     const char *skip_reason);

void print_function_statistics (FILE *file, const char *name,
                                const struct statistics *statistics);
void print_total_statistics (FILE *file, const struct statistics *totals);

#endif
