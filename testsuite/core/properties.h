/* Properties of the core, checked on random programs against oracles that are
   slow, dense and obvious.  */

#ifndef PROPERTIES_H
#define PROPERTIES_H

#include "testsuite/core/coverage.h"

/* The program as a graph of single steps, for the oracles.  Each arc is one
   step, followed by one for each statement if it is a body.  */
struct step
{
  dfg_id arc;
  dfg_id statement;
  id_vector next, previous;
};

struct trial
{
  uint64_t seed;
  struct function_traits traits;
  struct arena arena;
  struct host_function program;
  struct dfg_function function; /* On PROGRAM, with its DFG built.  */
  VECTOR (struct step) steps;   /* Those of the arcs come first.  */
  dfg_id *statement_step;
  dfg_id *last_step; /* By arc.  */
  /* How often the case that the property is about came up.  */
  uint64_t witnesses;
  /* The result is correct but not the best; one program in a thousand may
     be.  */
  bool falls_short;
  struct coverage *coverage; /* Of all the trials.  */
};

/* Each returns what went wrong, or null.  */
const char *check_regions (struct trial *trial);
const char *check_dependences (struct trial *trial);
const char *check_compact (struct trial *trial);
const char *check_updates (struct trial *trial);
const char *check_constants (struct trial *trial);
const char *check_forward (struct trial *trial);
const char *check_backward (struct trial *trial);
const char *check_ranges (struct trial *trial);
const char *check_placement (struct trial *trial);
const char *check_values (struct trial *trial);
const char *check_liveness (struct trial *trial);
const char *check_behaviour (struct trial *trial);
const char *check_loops (struct trial *trial);
const char *check_control (struct trial *trial);
const char *check_hammocks (struct trial *trial);
const char *check_phis (struct trial *trial);
const char *check_subscripts (struct trial *trial);
const char *check_conditions (struct trial *trial);
const char *check_directions (struct trial *trial);
const char *check_slices (struct trial *trial);
const char *check_execution (struct trial *trial);
const char *check_intervals (struct trial *trial);
const char *check_verifier (struct trial *trial);

/* Build the DFG as the passes do, and unless it is to stay COMPACT, expand
   it.  */
void require_graph (struct dfg_function *function, uint64_t seed,
                    bool compact);

/* Mark the steps that can follow FROM, without going on from STOP.  */
const bool *steps_after (struct trial *trial, dfg_id from, dfg_id stop);

/* Mark the steps that the value of VARIABLE after FROM reaches.  */
const bool *steps_reached (struct trial *trial, dfg_id from, dfg_id variable);

/* Likewise, without going on from the steps in STOPS, unless that is null.  */
const bool *steps_reached_until (struct trial *trial, dfg_id from,
                                 dfg_id variable, const bool *stops);

/* Whether the arcs FIRST and SECOND enclose a region, by theorem 1 of Johnson
   and Pingali.  */
bool encloses_region (struct trial *trial, dfg_id first, dfg_id second);

/* By the definition: BLOCK post-dominates EDGE, but not its branch.  */
bool is_control_dependent (struct trial *trial, dfg_id block, dfg_id edge);

bool step_assigns (const struct trial *trial, dfg_id step, dfg_id variable);
bool step_reads (const struct trial *trial, dfg_id step, dfg_id variable);

/* For PASSES: those of the level, with the restraint that they show unless
   they are asked for by name.  */
enum
{
  DEFAULT_PASSES
};

/* A copy of the program after PASSES, a mask, with at most LIMIT changes.  */
struct host_function optimized_copy (struct trial *trial, unsigned passes,
                                     uint64_t limit);
unsigned pass_mask (const char *name);

#define REQUIRE(condition)                                                    \
  do                                                                          \
    {                                                                         \
      if (!(condition))                                                       \
        return #condition;                                                    \
    }                                                                         \
  while (0)

#endif
