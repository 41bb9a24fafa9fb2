/* What the user asked for on the command line.  */

#ifndef DFG_DRIVER_SETTINGS_H
#define DFG_DRIVER_SETTINGS_H

#include "dump/options.h"
#include "graph/ir/host.h"

/* Sets of passes are the bits of an unsigned.  */
enum
{
  MAX_PASSES = 32
};

enum choice
{
  BY_DEFAULT,
  CHOSEN,
  REFUSED
};

struct function_pattern
{
  const char *glob;
  bool matched;
};

struct function_patterns
{
  VECTOR (struct function_pattern) list;
};

struct settings
{
  unsigned passes_on, passes_off; /* Masks of 1 << row of the table.  */
  enum choice late;               /* The run after inlining.  */
  struct dump_options dump;
  struct function_patterns *functions; /* Or null.  */
  uint64_t limit;
  uint32_t max_size;
  uint32_t run_steps, run_seed;
  struct run_requests *run_requests; /* Or null.  */
  struct slice_requests *slices;     /* Or null.  */
  VECTOR (const char *) libraries;   /* Directories.  */
  bool debug, keep_variables;
  bool has_graph_kinds; /* They have been given.  */
  bool system_headers, loops, openmp, summaries, dump_gimple, stats, verify,
      help;
};

struct settings default_settings (void);

/* The passes that run at LEVEL, as a mask like those above.  */
unsigned enabled_passes (const struct settings *settings,
                         enum optimization_level level);

/* Those of them that run before inlining, and after it.  */
unsigned early_passes (const struct settings *settings,
                       enum optimization_level level);
unsigned late_passes (const struct settings *settings,
                      enum optimization_level level);

/* An argument that has been given and only serves the run after inlining, or
   null.  */
const char *argument_for_late_run (const struct settings *settings);

/* Whether the passes at LEVEL see through calls.  A debugger must be able to
   stop in each, and to change what it likes there.  */
static inline bool
passes_use_summaries (const struct settings *settings,
                      enum optimization_level level)
{
  return level > LEVEL_DEBUG && !settings->keep_variables;
}

#endif
