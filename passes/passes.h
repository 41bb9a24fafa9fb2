/* The optimizations, and the table that orders them.  */

#ifndef DFG_PASSES_PASSES_H
#define DFG_PASSES_PASSES_H

#include "passes/edit/job.h"

struct dfg_pass
{
  const char *name;
  const char *summary;
  void (*run) (struct job *job);
  enum analysis needs;
  unsigned default_levels; /* A mask of 1 << level.  */
  bool disturbs_stepping;  /* And so is off by default under keep-vars.  */
};

enum
{
  MAX_PASSES = 32
};

/* Starts with constprop, and ends with a null name.  */
extern const struct dfg_pass pass_table[];

/* The passes that run at LEVEL, as a mask of 1 << index.  */
unsigned enabled_passes (const struct settings *settings,
                         enum optimization_level level);

void propagate_constants (struct job *job);
void split_merges (struct job *job);
void hoist_regions (struct job *job);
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
