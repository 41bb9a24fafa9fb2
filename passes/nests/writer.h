/* Writing a loop nest anew: what the two halves of that share.  */

#ifndef DFG_PASSES_NESTS_WRITER_H
#define DFG_PASSES_NESTS_WRITER_H

#include "passes/nests/guard.h"
#include "passes/nests/plan.h"

/* An affine form that has been computed, but for its constant.  */
struct known_form
{
  struct affine form;
  struct operand operand;
};

struct nest_writer
{
  struct dfg_function *function;
  const struct schedule *schedule;
  const struct nest *nest;
  struct nest_guard guard;
  struct emitter
      *emitter;    /* That of the guard; its edge is where code goes.  */
  unsigned clique; /* For the host, if the arrays have been tested.  */

  /* By the item of a loop that is running: the word that counts it, and the
     one with the start of its strip and the number of lanes in that.  */
  struct operand *counts, *starts, *lanes;
  struct operand wide_lane; /* That is running.  */
  /* The jammed loop that is running, how many lanes it has just now, and which
     of those is being written.  */
  dfg_id jam;
  uint32_t jam_lanes, jam_lane;

  /* By scalar and jammed lane: its variable or array, once there is one.  */
  dfg_id (*copies)[MAX_JAMMED_LANES];
  VECTOR (struct known_form) known; /* In the present piece.  */
};

/* write-pieces.c  */

/* FORM as a word, in the present iteration and lane.  */
struct operand write_form (struct nest_writer *writer,
                           const struct affine *form);

/* Write one run of PIECE, with all its jammed lanes.  */
void write_piece (struct nest_writer *writer, dfg_id piece);

/* write-loops.c  */

/* Put the nest of SCHEDULE, with its test, in front of the old one.  */
void write_nest (struct dfg_function *function,
                 const struct schedule *schedule);

#endif
