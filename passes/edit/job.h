/* The work on one function: its current graphs, and the bookkeeping that
   goes with changing it.  */

#ifndef DFG_PASSES_EDIT_JOB_H
#define DFG_PASSES_EDIT_JOB_H

#include "analysis/loops/natural-loops.h"
#include "graph/dfg.h"
#include "graph/ir/host.h"

enum dump_format
{
  DUMP_DOT,
  DUMP_TEXT,
  DUMP_JSON,
  DUMP_FORMAT_COUNT
};

enum graph_kind
{
  GRAPH_DFG,
  GRAPH_REGIONS,
  GRAPH_CDG,
  GRAPH_PDG,
  GRAPH_SSA,
  GRAPH_KIND_COUNT
};

/* What the user asked for.  Sets are masks of 1 << number.  */
struct settings
{
  unsigned passes_on, passes_off;
  unsigned dump_formats;
  unsigned graph_kinds;
  const char *dump_directory;
  const char *function_pattern;
  const char *variable_pattern;
  uint64_t limit;
  uint32_t max_size;
  uint32_t run_steps, run_seed;
  struct run_requests *run_requests; /* Or null.  */
  struct slice_requests *slices;     /* Or null.  */
  bool loops, keep_variables, dump_gimple, stats, verify, help;
};

enum optimization_level
{
  LEVEL_NONE,
  LEVEL_DEBUG,
  LEVEL_SIZE,
  LEVEL_SPEED
};

enum transformation
{
  DID_PROPAGATE_CONSTANT,
  DID_FOLD_EXPRESSION,
  DID_DECIDE_BRANCH,
  DID_SPLIT_MERGE,
  DID_REUSE_REGION,
  DID_HOIST_REGION,
  DID_FUSE_LOOPS,
  DID_REDUCE_STRENGTH,
  DID_REPLACE_TEST,
  DID_ROTATE_LOOP,
  DID_REMOVE_REDUNDANCY,
  DID_PROPAGATE_COPY,
  DID_PROMOTE_VARIABLE,
  DID_COMBINE_ADDRESS,
  DID_COMBINE_TEST,
  DID_REMOVE_DEAD_STATEMENT,
  DID_REMOVE_DEAD_BRANCH,
  DID_KEEP_VARIABLES,
  DID_OTHER, /* For a pass that has no kind of its own yet.  */
  TRANSFORMATION_COUNT
};

/* Each includes those before it.  */
enum analysis
{
  HAVE_NOTHING,
  HAVE_REGIONS,
  HAVE_SCALARS, /* The DFG, but that uses of memory have no sources.  */
  HAVE_DFG
};

/* What the host knows of a function beforehand.  */
struct function_traits
{
  const char *name;
  const char *source_file;
  int line, last_line;
  const char *dump_stem; /* The path of its dumps, less the suffixes.  */
  enum optimization_level level;
  bool reported; /* Is in dumps and reports.  */
  bool wants_remarks;
  bool frozen;          /* May be looked at, but not changed.  */
  bool keeps_variables; /* Is optimized, but with keep-vars; even if frozen. */
  bool loses_registers; /* To a longjmp, or to an asm that does not say so.  */
  bool vectorizes;      /* Whatever the number of iterations.  */
  bool finds_idioms;    /* Makes loops into calls of memset and memcpy.  */
  bool may_join_loop;   /* May be inlined into one.  */
  unsigned registers;   /* For integers.  */
  unsigned address_bits;
  unsigned saved_registers; /* Those of them that survive a call.  */
};

/* A transformation, as the next JSON dump will list it.  */
struct change
{
  const char *pass, *text;
  int line, column;
};

struct job
{
  const struct host *host;
  struct host_function *function;
  const struct settings *settings;
  struct function_traits traits;

  uint32_t size_limit;
  bool lenient; /* How the model is, or will be, built.  */
  enum analysis have;
  struct cfg cfg;
  struct regions regions;
  struct model model;
  struct dfg dfg;
  /* Null until they are asked for.  */
  struct nest *nest;
  struct values *values;
  struct symbolic *symbolic;

  const char *stage; /* The name of the running pass.  */
  /* The user has turned that on by name.  It then does all that it can, even
     where that costs the debugger or the host's own optimizers something.  */
  bool requested;
  unsigned stage_number;
  unsigned picture_count;
  VECTOR (struct change) changes;
  struct id_range undumped; /* Those of them that have been committed.  */
  unsigned round; /* Of a pass that repeats; see passes/edit/rounds.h.  */
  bool explains;  /* Says what it misses.  */
  bool edited;
  bool exposed_constants; /* Another run of constprop would find more.  */
  uint64_t allowance;     /* Transformations left under limit=.  */
  uint64_t transformations[TRANSFORMATION_COUNT];
  uint32_t growth; /* Statements that copies of regions may still add.  */

  struct memory_meter memory;
  struct arena arena;      /* Lasts as long as the job.  */
  struct arena cfg_arena;  /* Lasts until the control flow changes.  */
  struct arena code_arena; /* Until a statement does.  */
  struct arena scratch;    /* Until the pass ends.  */
};

void job_start (struct job *job, const struct host *host,
                struct host_function *function,
                const struct settings *settings,
                const struct function_traits *traits);
void job_finish (struct job *job);

/* Build what is missing for ANALYSIS.  Return false if the DFG would exceed
   the size limit.  */
bool job_require (struct job *job, enum analysis analysis);
/* Say whether the next graph should be lenient, if the function is not
   optimized; see graph/leniency.h.  */
void job_set_lenient (struct job *job, bool lenient);

/* Drop the DFG, and all that was read off it.  */
void job_forget_graph (struct job *job);

const struct nest *job_nest (struct job *job);

/* The source line of STATEMENT, which may be NO_ID, or zero.  */
static inline int
job_line (const struct job *job, dfg_id statement)
{
  return statement == NO_ID ? 0 : job->host->line (job->function, statement);
}

/* The statement that stands for LOOP in the source: its first test, or else
   its first line.  NO_ID if it is empty.  */
dfg_id loop_statement (struct job *job, dfg_id loop);

static inline bool
loop_has (const struct job *job, dfg_id loop, unsigned flags)
{
  return job->host->loop_flags (job->function,
                                job->nest->loops.items[loop].header)
         & flags;
}

static inline bool
job_is_dumped (const struct job *job)
{
  return job->settings->dump_formats && job->traits.reported;
}

/* Whether a debugger will read the user's variables from memory.  */
static inline bool
job_keeps_variables (const struct job *job)
{
  return job->traits.level == LEVEL_NONE || job->traits.keeps_variables;
}

/* Whether a debugger must find the program as it would without the plugin,
   wherever that stops or crashes.  */
static inline bool
job_keeps_order (const struct job *job)
{
  return job->traits.level == LEVEL_NONE && !job->requested;
}

/* Above -Og, the host has a PRE and a dead-store elimination of its own, which
   know what its vectorizer and unroller need.  Those look for plain loads and
   sums of counters, and give up on a value that comes out of a merge or from
   before the loop.  */
static inline bool
job_spares_loops (const struct job *job)
{
  return job->traits.level > LEVEL_DEBUG && !job->requested;
}

static inline bool
is_in_cycle (const struct job *job, const struct statement *statement)
{
  return job->regions.cycle_start[block_rank (&job->regions, statement->block)]
         != NO_ID;
}

/* New temporaries there would make an unoptimized compilation quadratic: for
   many a move between registers, GCC searches the rest of the block.  */
static inline bool
is_in_huge_block (const struct job *job, const struct statement *statement)
{
  enum
  {
    LONGEST_BLOCK = 8000
  };
  struct id_range block = job->model.blocks[statement->block];
  return job->traits.level == LEVEL_NONE
         && block.end - block.first > LONGEST_BLOCK;
}

/* Whether VARIABLE has a port at the header of LOOP.  */
bool is_live_into (const struct job *job, dfg_id loop, dfg_id variable);

/* Whether the function has a cycle.  */
static inline bool
job_has_cycles (const struct job *job)
{
  return job->regions.spans != NULL;
}

/* Ask before each transformation, which is the smallest set of edits that
   keeps the program correct.  Return false if limit= forbids it; otherwise
   count it and remark on it at STATEMENT.  FORMAT takes ids, for %s
   (statement), %e (its expression), %l (its line), %v (variable) and %c
   (constant); counts, for %u; and strings, for %t.  */
bool begin_transformation (struct job *job, enum transformation kind,
                           dfg_id statement, const char *format, ...);

/* If the job explains, say at STATEMENT why a transformation is not made.
   Return false.  */
bool explain_miss (struct job *job, dfg_id statement, const char *format, ...);

/* Make the edits so far take effect, and drop what they have outdated.  */
void job_commit (struct job *job);

/* The host's text for ID, copied to the scratch arena.  */
const char *job_print (struct job *job, enum printable what, dfg_id id);

#endif
