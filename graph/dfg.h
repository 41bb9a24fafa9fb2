/* The dependence flow graph of a function: the web whose definitions and uses
   are those of the model (Johnson and Pingali, definition 6).

   A variable bypasses a region unless the region assigns it or branches on it.
   The second exception lets an analysis keep what the branch taught it.

   That graph is usually held in a compact form, without the ports that a
   variable merely passes through.  Following values needs no more.  Whoever
   asks where a variable is live, or what enters a region, needs the paper's
   graph, which is then expanded from the compact one.

   Control edges take no storage.  All statements on a chain depend on the same
   thing, the node that the chain starts from.  */

#ifndef DFG_GRAPH_DFG_H
#define DFG_GRAPH_DFG_H

#include "graph/alias-classes.h"

/* How much of a function's graphs is built.  Each includes those before it. */
enum graph_level
{
  HAVE_NOTHING,
  HAVE_REGIONS,   /* The CFG and its regions.  */
  HAVE_VARIABLES, /* The model, and the DFG of its variables alone.  */
  HAVE_SCALARS,   /* The alias classes too, but no sources for them.  */
  HAVE_DFG,

  /* Added to a level, by one who can read a compact web.  */
  COMPACT_WILL_DO = 8
};

/* For building a compact web, in variables.  Only the tests have reason to
 * change these.  */
struct compact_widths
{
  uint32_t batch;
  uint32_t crowd; /* If more than these meet at a merge, they share edges.  */
};

/* The events of one kind, by variable.  */
struct event_index
{
  struct groups ids;
  program_point *points;
};

struct dfg
{
  const struct cfg *cfg;
  const struct regions *regions;
  const struct model *model;
  struct limit_log *limits;
  struct event_index assignments;
  struct event_index tests; /* The edges that leave branches on it.  */
  struct memory memory;
  struct events *class_writes; /* Of the classes that have uses.  */
  struct web web;
  struct id_range *ports_on_arc;
};

/* Build the graph of FUNCTION up to LEVEL.  From HAVE_SCALARS on, its model
   gains the variables of memory.  Return false, having taken memory
   in proportion to SIZE_LIMIT, if the ports and their inputs would exceed
   that.  */
bool dfg_build (struct dfg_function *function, uint32_t size_limit,
                enum graph_level level);

/* Give the compact DFG the paper's web instead, in ARENA; or likewise return
   false.  Definitions and uses keep their numbers.  */
bool dfg_expand (struct dfg *dfg, uint32_t size_limit, struct arena *arena);

/* The assignments to VARIABLE, as events of KIND.  Those to an alias class are
   known only if the graph was built with memory, and the class has uses.  */
struct events dfg_assignments (const struct dfg *dfg, dfg_id variable,
                               enum event_kind kind);

/* The variable that SOURCE gives a value.  A definition of class 0 may be the
   source of any class.  */
dfg_id source_variable (const struct dfg *dfg, dfg_id source);

/* Whether the branch that selects EDGE says something about VARIABLE.  */
bool is_tested_on (const struct dfg *dfg, dfg_id variable, dfg_id edge);

static inline bool
is_ever_tested (const struct dfg *dfg, dfg_id variable)
{
  return variable < dfg->tests.ids.count
         && group (&dfg->tests.ids, variable).count;
}

program_point source_point (const struct dfg *dfg, dfg_id source);

/* Whether the variable of SOURCE surely still has that value at POINT, which
   SOURCE must dominate.  */
bool source_lasts_until (const struct dfg *dfg, dfg_id source,
                         program_point point);

/* Likewise for VARIABLE and the value that it has at FROM.  */
bool variable_lasts (const struct dfg *dfg, dfg_id variable,
                     program_point from, program_point point);

static inline program_point
use_point (const struct dfg *dfg, dfg_id use)
{
  return statement_point (dfg->regions, dfg->model,
                          dfg->model->uses.items[use].statement);
}

static inline dfg_id
source_block (const struct dfg *dfg, dfg_id source)
{
  dfg_id port = source_port (&dfg->web, source);
  return port == NO_ID ? defining_statement (dfg->model, source)->block
                       : port_block (&dfg->web, port);
}

static inline dfg_id
head_block (const struct dfg *dfg, dfg_id head)
{
  dfg_id port = head_port (&dfg->web, head);
  return port == NO_ID ? statement_at (dfg->model,
                                       dfg->model->uses.items[head].statement)
                             ->block
                       : port_block (&dfg->web, port);
}

/* The arc on which the control edge into BLOCK's statements starts.  */
static inline dfg_id
control_arc (const struct dfg *dfg, dfg_id block)
{
  return chain_first_arc (dfg->regions,
                          dfg->regions->chain[body_arc (dfg->cfg, block)]);
}

#endif
