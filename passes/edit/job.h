/* A job: the work of the passes on one function.

   A pass reads the graphs and asks the analyses through the job's function,
   and changes it through passes/edit/edit.h.  The job does the bookkeeping
   around that: it counts transformations against limit=, makes the remarks,
   and starts the pictures for dumps.  */

#ifndef DFG_PASSES_EDIT_JOB_H
#define DFG_PASSES_EDIT_JOB_H

#include "dump/picture.h"
#include "graph/fold.h"
#include "graph/print.h"
#include "passes/edit/counters.h"
#include "passes/edit/edit.h"

/* A row of the table of passes, as another pass sees it.  */
struct sibling
{
  const char *name; /* Null after the last.  */
  bool is_on, requested;
  struct pass_counters *counters;
};

struct job
{
  struct dfg_function *function;
  struct dumper *dumper; /* Null if the function is not dumped.  */

  uint64_t allowance; /* Transformations left under limit=.  */
  uint32_t growth;    /* Statements that copies of regions may still add.  */
  bool exposed_constants; /* Another run of constprop would find more.  */

  /* About the running pass.  */
  const char *pass;
  unsigned needs; /* As for function_require, at the start of each round.  */
  struct pass_counters *counters;
  /* The user has turned it on by name.  It then does all that it can, even
     where that costs the debugger or the host's own optimizers something.  */
  bool requested;
  unsigned round;   /* See passes/edit/rounds.h.  */
  bool explains;    /* explain_miss is on, and no edits may be made.  */
  bool was_stopped; /* From a transformation, as the function is sealed.  */

  const struct sibling *siblings;

  /* Only for passes written for version 1.0; see passes/version-1.h.  */
  const struct version_1_host *host;
  struct model model;
  struct dfg dfg;
  struct arena scratch;
};

/* Name the kinds of transformation that the running pass makes, for stats.
   NAMES ends with null.  */
void name_counters (struct job *job, const char *const *names);

/* For passes that share one plan: the row with NAME.  */
const struct sibling *find_sibling (const struct job *job, const char *name);

/* Count and remark under the name of SIBLING from now on.  Return the row that
   it takes over from.  */
const struct sibling *work_for (struct job *job,
                                const struct sibling *sibling);

/* Ask before each transformation, which is the smallest set of edits that
   keeps the program correct.  Return false if limit= forbids it, or if the
   function is sealed.  Otherwise
   count it under the name number COUNTER, and remark on it at STATEMENT.

   FORMAT takes ids, for %s (statement), %e (its expression), %l (its line), %v
   (variable) and %c (constant); counts, for %u; and strings, for %t.  */
bool begin_transformation (struct job *job, unsigned counter, dfg_id statement,
                           const char *format, ...);

/* If the job explains, say at STATEMENT why a transformation is not made.
   Return false.  */
bool explain_miss (struct job *job, dfg_id statement, const char *format, ...);

/* Commit the transformations so far, if there are any.  The driver does so
   after each pass.  */
void job_commit (struct job *job);

/* Return an empty picture for the running pass to fill in and write, or null
   if no dump is wanted.  */
static inline struct picture *
picture_start (const struct job *job)
{
  return is_dumping (job->dumper) ? new_picture (job->dumper) : NULL;
}

/* Write a picture, if one is wanted, of the DFG with NOTE on STATEMENTS.
   Rounds after the first, and VARIANTs, are shown only if they have any.  */
void picture_marked (const struct job *job, const char *variant,
                     struct id_list statements, const char *note);

/* Whether a debugger must find the program as it would without the plugin,
   wherever that stops or crashes.  */
static inline bool
job_keeps_order (const struct job *job)
{
  return job->function->traits.level == LEVEL_NONE && !job->requested;
}

/* Above -Og, the host has a PRE and a dead-store elimination of its own, which
   know what its vectorizer and unroller need.  Those look for plain loads and
   sums of counters, and give up on a value that comes out of a merge or from
   before the loop.  */
static inline bool
job_spares_loops (const struct job *job)
{
  return job->function->traits.level > LEVEL_DEBUG && !job->requested;
}

#endif
