/* The optimizations, and the table that orders them.  */

#ifndef DFG_PASSES_PASSES_H
#define DFG_PASSES_PASSES_H

#include "passes/edit/job.h"
#include "passes/version-1.h"

/* With this among its default levels, a pass also takes part in the run after
   inlining.  It must then do its work through run_in_rounds.  */
enum
{
  ALSO_LATE = 1 << 8,
  ONLY_LATE = 1 << 9 /* In that run alone.  */
};

struct dfg_pass
{
  const char *name;
  const char *summary;
  void (*run) (struct job *job);
  unsigned needs;          /* What the driver requires before it calls RUN.  */
  unsigned default_levels; /* A mask of 1 << level.  */
  bool disturbs_stepping;  /* And so is off by default under keep-vars.  */
};

/* Starts with constprop, and ends with a null name.  */
extern const struct dfg_pass pass_table[];

void propagate_constants (struct job *job);
void split_merges (struct job *job);
void hoist_regions (struct job *job);
void optimize_nests (struct job *job);
void fuse_loops (struct job *job);
void reduce_strength (struct job *job);
void rotate_loops (struct job *job);
void propagate_copies (struct job *job);
void promote_variables (struct job *job);
void combine_statements (struct job *job);
void eliminate_partial_redundancies (struct job *job);
void eliminate_dead_code (struct job *job);

/* Not in the table: it is no optimization, and follows them all.  */
void keep_variables (struct job *job);

#endif
