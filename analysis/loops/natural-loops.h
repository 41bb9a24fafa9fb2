/* The natural loops of a function, and the forest that they form.  Loops are
   numbered in the layout order of their headers, so an outer one comes before
   those inside it.  */

#ifndef DFG_ANALYSIS_LOOPS_NATURAL_LOOPS_H
#define DFG_ANALYSIS_LOOPS_NATURAL_LOOPS_H

#include "analysis/control/dominators.h"
#include "graph/describe.h"

struct natural_loop
{
  dfg_id header;
  dfg_id outer;        /* Or NO_ID.  */
  dfg_id entry, latch; /* Edges into the header; NO_ID if there are several. */
  uint32_t exit_count; /* The edges that leave it, even virtual ones.  */
  struct id_range subtree; /* In a preorder numbering of the tree.  */
};

struct loop_tree
{
  VECTOR (struct natural_loop) loops;
  dfg_id *innermost;    /* By block, or NO_ID.  */
  struct groups blocks; /* By the preorder number of their innermost loop.  */
};

extern const struct analysis loop_analysis;

static inline const struct loop_tree *
loop_tree_of (const struct dfg_function *function)
{
  return cached_analysis (function, &loop_analysis);
}

static inline uint32_t
loop_count (const struct dfg_function *function)
{
  return has_cycles (function) ? loop_tree_of (function)->loops.count : 0;
}

static inline const struct natural_loop *
loop_at (const struct dfg_function *function, dfg_id loop)
{
  const struct loop_tree *tree = loop_tree_of (function);
  dfg_assert (loop < tree->loops.count);
  return &tree->loops.items[loop];
}

/* The innermost loop that BLOCK lies in, or NO_ID.  */
static inline dfg_id
innermost_loop (const struct dfg_function *function, dfg_id block)
{
  return has_cycles (function) ? loop_tree_of (function)->innermost[block]
                               : NO_ID;
}

/* Whether INNER, which may be NO_ID, is LOOP or lies in it.  */
bool loop_encloses (const struct dfg_function *function, dfg_id loop,
                    dfg_id inner);

static inline bool
loop_contains (const struct dfg_function *function, dfg_id loop, dfg_id block)
{
  return loop_encloses (function, loop, innermost_loop (function, block));
}

static inline bool
has_inner_loop (const struct dfg_function *function, dfg_id loop)
{
  struct id_range subtree = loop_at (function, loop)->subtree;
  return subtree.end - subtree.first > 1;
}

/* Its own blocks in layout order, followed by those of inner loops.  */
struct id_list loop_blocks (const struct dfg_function *function, dfg_id loop);

/* The loop that BLOCK is the header of, or NO_ID.  */
dfg_id loop_headed_by (const struct dfg_function *function, dfg_id block);

/* The loop that EDGE is a latch of.  NO_ID for a back edge means an
   irreducible cycle.  */
dfg_id loop_closed_by (const struct dfg_function *function, dfg_id edge);

/* If BLOCK has two normal edges of which one leaves LOOP, return that; else
   NO_ID.  */
dfg_id loop_exit_from (const struct dfg_function *function, dfg_id loop,
                       dfg_id block);

/* Whether LOOP has one latch, and each iteration that gets there has been
   through BLOCK.  */
bool runs_each_iteration (const struct dfg_function *function, dfg_id loop,
                          dfg_id block);

/* The statement that stands for LOOP in the source: its first test, or else
   its first line.  NO_ID if it is empty.  */
dfg_id loop_statement (const struct dfg_function *function, dfg_id loop);

/* The ports of the DFG at the header of LOOP: one for each variable that is
   live there, and that the loop does not just let pass by.  */
static inline struct id_range
header_ports (const struct dfg_function *function, dfg_id loop)
{
  dfg_assert (!function->dfg.web.is_compact);
  return function->dfg.ports_on_arc[body_arc (
      &function->cfg, loop_at (function, loop)->header)];
}

/* Whether VARIABLE has a port at the header of LOOP.  */
bool is_live_into (const struct dfg_function *function, dfg_id loop,
                   dfg_id variable);

static inline bool
loop_has (const struct dfg_function *function, dfg_id loop, unsigned flags)
{
  return host_loop_flags (function, loop_at (function, loop)->header) & flags;
}

/* Whether a pragma may have the host copy LOOP with one around it.  What is
   known of one run of LOOP would then seem to hold across several.  */
static inline bool
may_be_unrolled_around (const struct dfg_function *function, dfg_id loop)
{
  while ((loop = loop_at (function, loop)->outer) != NO_ID)
    if (loop_has (function, loop, LOOP_ANNOTATED))
      return true;
  return false;
}

/* Whether LOOP is, or lies in, a LOOP_FALLBACK.  Those stay as they are.  */
bool is_in_fallback (const struct dfg_function *function, dfg_id loop);

#endif
