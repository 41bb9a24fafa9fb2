/* Where to compute one expression: lazy code motion on its web.  */

#ifndef DFG_ANALYSIS_DATAFLOW_LAZY_CODE_MOTION_H
#define DFG_ANALYSIS_DATAFLOW_LAZY_CODE_MOTION_H

#include "graph/solver.h"

/* What holds for the expression on the dependence that leaves a source.  The
   total properties are kept negated, so that every fact starts at zero.  */
enum placement_fact
{
  NOT_ANTICIPATED = 1 << 0,
  PARTLY_ANTICIPATED = 1 << 1,
  NOT_AVAILABLE = 1 << 2,
  PARTLY_AVAILABLE = 1 << 3,
  NOT_OBTAINABLE = 1 << 4, /* No safe insertions would make it available.  */
  HELD = 1 << 5,           /* The temporary could hold it at no loss.  */
  NOT_HELD = 1 << 6, /* On some path; says nothing if HELD is set too.  */
  NEEDED = 1 << 7    /* A redundant computation reads it from there.  */
};

/* Shared by all the expressions of a function.  */
struct placer
{
  struct web_builder web_builder;
  struct limit_log *limits; /* Or null.  */
  /* How many barriers the layout has before each rank and each statement.  */
  uint32_t *barriers_before_rank;
  uint32_t *barriers_before_statement;
  uint32_t *calls_before_statement;
};

struct placement
{
  /* The question.  */
  const program_point *computations; /* In ascending order.  */
  uint32_t computation_count;
  /* Likewise: where the value can be had for nothing.  */
  const program_point *supplies;
  uint32_t supply_count;
  const struct events *kills; /* A list for each variable operand.  */
  uint32_t kill_list_count;
  bool may_trap;
  bool stays_put; /* Is not computed anywhere new.  */
  bool complete;  /* Build even the ports that cannot matter, for a dump.  */

  /* The answer.  Computation number N is both use N and definition N, and the
     supplies are the next definitions.  */
  struct web web;
  dfg_fact *facts;
  id_vector insertions; /* The edges that must compute it.  */
  uint32_t redundant_count;
};

void placer_start (struct placer *placer, const struct dfg *dfg,
                   struct arena *arena);

/* Fill in the answer to the question in PLACEMENT.  */
void place (struct placer *placer, struct placement *placement,
            struct arena *arena);

/* Whether COMPUTATION can read the temporary instead.  */
bool is_redundant (const struct placement *placement, dfg_id computation);

/* Whether COMPUTATION stays, and must write the temporary.  */
bool must_be_saved (const struct placement *placement, dfg_id computation);

/* Whether the temporary must be given the value at SUPPLY.  */
bool is_needed_supply (const struct placement *placement, dfg_id supply);

/* Whether every path to POINT passes one of SUPPLIERS after the last of KILLS.
   If so, add the ids of the last on each to FOUND.  */
bool find_suppliers (struct placer *placer, struct events suppliers,
                     struct events kills, program_point point,
                     id_vector *found, struct arena *arena);

/* The last place on EDGE that can hold an event.  */
static inline program_point
edge_point (const struct regions *regions, dfg_id edge)
{
  return arc_end (regions, edge) - 1;
}

#endif
