/* Writing a loop nest anew: what the parts of that share.  */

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
  /* The jammed loop that is running, those of its lanes that run together just
     now, and the one that is being written.  */
  dfg_id jam;
  struct id_range jam_lanes;
  uint32_t jam_lane;

  /* By scalar and jammed lane: its variable or array, once there is one.  */
  dfg_id (*copies)[MAX_JAMMED_LANES];
  /* By access: the variables, by jammed lane, that stand in for its memory in
     the present loop; or null.  */
  const dfg_id **accumulators;
  VECTOR (struct known_form) known; /* In the present piece.  */
};

/* write-pieces.c  */

/* FORM as a word, in the present iteration and lane.  */
struct operand write_form (struct nest_writer *writer,
                           const struct affine *form);

/* Write statement ID in the present lane.  Unless null, STORED takes the place
   of its last operand.  Return the variable for the outcome of a branch.  */
dfg_id write_statement (struct nest_writer *writer, dfg_id id,
                        const struct operand *stored);

/* Write one run of PIECE, with all its jammed lanes.  */
void write_piece (struct nest_writer *writer, dfg_id piece);

/* write-accumulators.c  */

/* Whether FIRST and SECOND are written as the very same reference.  */
bool are_written_alike (const struct nest *nest,
                        const struct nest_access *first,
                        const struct nest_access *second);

/* Likewise, for two that lie in a row behind a pointer.  */
bool are_alike_in_row (const struct nest *nest,
                       const struct nest_access *first,
                       const struct nest_access *second);

/* Load the elements that each iteration of LOOP updates, in front of that.  */
void load_accumulators (struct nest_writer *writer, dfg_id loop);

/* Store them behind it.  */
void store_accumulators (struct nest_writer *writer);

/* write-row-tests.c  */

/* Test the rows that lie behind pointers.  */
void write_row_tests (struct nest_writer *writer);

/* write-loops.c  */

/* A loop that is being written.  */
struct open_loop
{
  dfg_id counter;
  struct operand end;
  dfg_id top, after; /* Edges into its header, and from behind it.  */
};

/* How often the loop ITEM repeats.  */
struct operand write_trip (struct nest_writer *writer,
                           const struct item *item);

/* A new word, which is zero.  */
dfg_id new_counter (struct nest_writer *writer);

/* Start a loop that runs while COUNTER is less than END.  */
struct open_loop open_loop (struct nest_writer *writer, dfg_id counter,
                            struct operand end);

/* End the iterations of LOOP, whose counter goes up by STEP, and perhaps past
   the end if it may OVERSHOOT.  What is written next runs only if LOOP has. */
void repeat_loop (struct nest_writer *writer, struct open_loop loop,
                  int64_t step, bool overshoots, enum new_loop_kind kind);

/* Put the nest of SCHEDULE, with its test, in front of the old one.  */
void write_nest (struct dfg_function *function,
                 const struct schedule *schedule);

#endif
