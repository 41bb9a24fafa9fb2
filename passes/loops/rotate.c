/* Loop rotation (Aho et al., section 9.5.1).

     while (test)        becomes      if (test)
       body;                            do body; while (test);

   PRE may compute something early only where every path would compute it
   anyway.  A while loop's body may not run at all, so nothing can leave it.
   Behind the guard it is sure to run, and its invariants can move out.  A loop
   is rotated only if it has such an invariant, or at -Og if it starts with
   several tests.

   This is always legal: each path evaluates the same tests in the same order.
   It costs a copy of the tests, so long ones are left alone.  */

#include "analysis/loops/symbolic.h"
#include "dump/picture.h"
#include "passes/edit/duplication.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  LOOP_ROTATED
};

static const char *const counter_names[]
    = { [LOOP_ROTATED] = "loops rotated", NULL };

/* The tests are copied, which must not outweigh moving an invariant.  */
DEFINE_LIMIT (MAX_ROTATED_STATEMENTS, 24,
              "statements copied to rotate a loop");
DEFINE_LIMIT (MAX_ROTATED_FOR_SIZE, 4,
              "statements copied to rotate a loop at -Os");

struct rotation
{
  dfg_id loop;
  id_vector tests;  /* The blocks to copy.  */
  dfg_id edge;      /* From the last of them into the rest of the loop.  */
  dfg_id invariant; /* A statement that can then leave, or NO_ID.  */
};

/* Whether PRE could move statement ID out of LOOP, if it ran in each
   iteration.  BEHIND_BARRIER says that a side effect comes before it.  */
static bool
can_leave (const struct dfg_function *function, const struct values *values,
           dfg_id loop, dfg_id id, bool behind_barrier)
{
  const struct statement *statement = statement_at (&function->model, id);
  return values->computes[id]
         && !(behind_barrier && statement->flags & STATEMENT_MAY_TRAP)
         && born_before (function,
                         value_at (values, result_value (values, id))->birth,
                         loop);
}

/* Return an invariant of LOOP that runs whenever EDGE is taken, and could move
   up to it; or NO_ID.  */
static dfg_id
find_invariant (const struct dfg_function *function, dfg_id loop, dfg_id edge)
{
  bool behind_barrier = false;
  const struct regions *regions = &function->regions;
  const struct values *values = value_numbers (function);
  for (dfg_id arc
       = body_arc (&function->cfg, function->cfg.edges.items[edge].to);
       arc != NO_ID; arc = regions->next_in_chain[arc])
    {
      dfg_id block = arc_block (&function->cfg, arc);
      if (arc_is_body (&function->cfg, arc)
          && innermost_loop (function, block) == loop
          && block != loop_at (function, loop)->header)
        FOR_EACH_ID (statement, function->model.blocks[block])
          {
            if (can_leave (function, values, loop, statement, behind_barrier))
              return statement;
            behind_barrier |= statement_at (&function->model, statement)->flags
                              & STATEMENT_BARRIER;
          }
    }
  return NO_ID;
}

static bool
is_too_long (const struct dfg_function *function, uint32_t size)
{
  return function->traits.level == LEVEL_SIZE
             ? EXCEEDS (function, size, MAX_ROTATED_FOR_SIZE)
             : EXCEEDS (function, size, MAX_ROTATED_STATEMENTS);
}

/* Plan to copy the tests at the top of LOOP, as in "while (a && b)", up to the
   last one that is worth it.  The plan has no tests if none is.  */
static struct rotation
plan_rotation (const struct dfg_function *function, dfg_id loop)
{
  const struct cfg *cfg = &function->cfg;
  struct rotation rotation = { .loop = loop, .invariant = NO_ID };
  uint32_t size = 0;
  uint32_t useful = 0;
  dfg_id header = loop_at (function, loop)->header;
  for (dfg_id block = header;;)
    {
      dfg_id exit = loop_exit_from (function, loop, block);
      if (exit == NO_ID)
        break;
      dfg_id edge = other_edge (cfg, exit);
      size += copy_size (function, block);
      if (cfg->edges.items[edge].to == header || is_too_long (function, size)
          || !can_copy_block (function, block))
        break;
      PUSH (function->scratch, rotation.tests, block);
      block = cfg->edges.items[edge].to;
      dfg_id invariant = find_invariant (function, loop, edge);
      /* At -Og, GCC leaves a jump in each iteration of a loop with several
         tests.  */
      if (invariant != NO_ID
          || (function->traits.level == LEVEL_DEBUG
              && rotation.tests.count > 1))
        {
          rotation.invariant
              = invariant == NO_ID ? rotation.invariant : invariant;
          rotation.edge = edge;
          useful = rotation.tests.count;
        }
      if (edges_in (cfg, block).count > 1)
        break;
    }
  rotation.tests.count = useful;
  return rotation;
}

static void
rotate (struct job *job, const struct rotation *rotation)
{
  struct dfg_function *function = job->function;
  dfg_id header = rotation->tests.items[0];
  dfg_assert (header == loop_at (function, rotation->loop)->header);
  if (!begin_transformation (
          job, LOOP_ROTATED, block_branch (&function->model, header),
          rotation->invariant == NO_ID
              ? "rotated the loop, to save a jump"
              : "rotated the loop, so that '%e' can leave it",
          rotation->invariant))
    return;
  id_vector entries = { 0 };
  FOR_EACH_IN (edge, edges_in (&function->cfg, header))
    if (loop_closed_by (function, edge) == NO_ID)
      PUSH (function->scratch, entries, edge);
  edit_move_header (function, header, rotation->edge);
  edit_copy_blocks (function, list_of (rotation->tests), list_of (entries),
                    NULL);
}

void
rotate_loops (struct job *job)
{
  const struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  VECTOR (struct rotation) rotations = { 0 };
  uint32_t count = has_cycles (function) && !function->traits.loses_registers
                       ? loop_count (function)
                       : 0;
  for (dfg_id loop = 0; loop < count; loop++)
    {
      struct rotation rotation = plan_rotation (function, loop);
      if (rotation.tests.count)
        PUSH (function->scratch, rotations, rotation);
    }

  id_vector invariants = { 0 };
  for (uint32_t i = 0; i < rotations.count; i++)
    if (rotations.items[i].invariant != NO_ID)
      PUSH (function->scratch, invariants, rotations.items[i].invariant);
  picture_marked (job, NULL, list_of (invariants), "invariant");

  /* Later loops go first, so that a copy of an exit leads into the next loop's
     guard.  */
  for (uint32_t i = rotations.count; i-- > 0;)
    rotate (job, &rotations.items[i]);
}
