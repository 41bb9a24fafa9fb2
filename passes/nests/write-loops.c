/* Writing the loops of a new nest.

   Code is written along a path of new edges, which at all times leads on to
   the end of the nest.  Each loop counts a word up from zero, behind a guard
   and with its test at the bottom, which is the form that the host's loop
   optimizers want. A jammed loop takes whole strips only, and a plain copy of
   it does the rest.  */

#include "passes/edit/duplication.h"
#include "passes/nests/writer.h"

/* A loop that is being written.  */
struct open_loop
{
  dfg_id counter;
  struct operand end;
  dfg_id top, after; /* Edges into its header, and from behind it.  */
};

static dfg_id
new_counter (struct nest_writer *writer)
{
  struct operand zero = emit_number (writer->emitter, 0);
  return emit (writer->emitter, ARITHMETIC_CONVERT, zero, zero).variable;
}

/* Start a loop that runs while COUNTER is less than END.  */
static struct open_loop
open_loop (struct nest_writer *writer, dfg_id counter, struct operand end)
{
  struct emitter *emitter = writer->emitter;
  struct open_loop loop = { .counter = counter, .end = end };
  dfg_id runs = emit (emitter, ARITHMETIC_COMPARE + IS_LESS,
                      variable_operand (counter), end)
                    .variable;
  loop.after = edit_split_edge (writer->function, emitter->edge);
  loop.top = edit_guard (writer->function, emitter->edge, runs, emitter->edge);
  emitter->edge = edit_split_edge (writer->function, loop.top);
  return loop;
}

/* End LOOP, whose counter goes up by STEP, and perhaps past the end if it may
   OVERSHOOT.  No dependence through memory leads from one iteration to another
   if it IS_PARALLEL.  */
static void
close_loop (struct nest_writer *writer, struct open_loop loop, int64_t step,
            bool overshoots, bool is_parallel)
{
  struct emitter *emitter = writer->emitter;
  struct operand next
      = emit (emitter, ARITHMETIC_ADD, variable_operand (loop.counter),
              emit_number (emitter, step));
  edit_insert_copy (writer->function, emitter->edge, loop.counter, next);
  struct operand is_done = emit (
      emitter,
      ARITHMETIC_COMPARE + (overshoots ? IS_LESS | IS_EQUAL : IS_EQUAL),
      loop.end, next);
  edit_guard (writer->function, emitter->edge, is_done.variable, loop.top);
  edit_new_loop (writer->function, loop.top, writer->clique, is_parallel);
  emitter->edge = loop.after;
}

/* How often the loop ITEM repeats.  The test has made sure that a distance
   which seems negative is so.  */
static struct operand
write_trip (struct nest_writer *writer, const struct item *item)
{
  struct emitter *emitter = writer->emitter;
  writer->known.count = 0;
  struct operand trip = write_form (writer, &item->distance);
  struct operand is_positive
      = emit (emitter, ARITHMETIC_COMPARE + IS_LESS, trip,
              emit_number (
                  emitter,
                  INT64_C (1) << (writer->function->traits.address_bits - 2)));
  if (item->step > 1)
    trip = emit (emitter, ARITHMETIC_DIVIDE,
                 emit (emitter, ARITHMETIC_ADD, trip,
                       emit_number (emitter, item->step - 1)),
                 emit_number (emitter, item->step));
  return emit (emitter, ARITHMETIC_MULTIPLY, trip, is_positive);
}

/* The type of the variable that ACCESS, a plain load or store, moves; or NO_ID
   if it stores a constant.  */
static dfg_id
moved_type (const struct nest *nest, const struct nest_access *access)
{
  const struct dfg_function *function = nest->tester->function;
  const struct model *model = &function->model;
  dfg_id id = access_statement (function, &access->access);
  dfg_id variable
      = access->writes ? used_variable (
            model, operand_uses (model, statement_at (model, id)).end - 1)
                       : assigned_variable (model, id);
  return variable == NO_ID ? NO_ID : model->variables.items[variable].type;
}

/* Whether the host cannot miss DEPENDENCE, since its ends are written as the
   very same reference.  */
static bool
is_evident (const struct nest_writer *writer,
            const struct nest_dependence *dependence)
{
  const struct nest *nest = writer->nest;
  const struct nest_access *first
      = &nest->accesses.items[dependence->accesses[0]];
  const struct nest_access *second
      = &nest->accesses.items[dependence->accesses[1]];
  if (dependence->is_doubtful
      || !affine_equal (&first->access.address, &second->access.address)
      || item_at (nest, first->item)->kind != ITEM_STATEMENT
      || item_at (nest, second->item)->kind != ITEM_STATEMENT
      || moved_type (nest, first) == NO_ID
      || moved_type (nest, first) != moved_type (nest, second))
    return false;
  if (writer->jam == NO_ID
      || !dependence->directions.distances[item_at (nest, writer->jam)->depth])
    return true;
  struct affine stride
      = stride_in_item (nest, first->access.address, writer->jam);
  return affine_is_constant (&stride) && !stride.constant;
}

/* In a loop that is called parallel, GCC ignores any pair of accesses that it
   cannot analyze, even within one iteration.  */
static bool
is_parallel_at (const struct nest_writer *writer, dfg_id piece, dfg_id loop)
{
  const struct schedule *schedule = writer->schedule;
  for (uint32_t i = 0; i < schedule->dependences->list.count; i++)
    {
      const struct nest_dependence *dependence
          = &schedule->dependences->list.items[i];
      if (dependence->scalar == NO_ID
          && schedule->placings[dependence->from].piece == piece
          && stays_inside (schedule, dependence)
          && (is_carried_inside (schedule, dependence, loop)
              || !is_evident (writer, dependence)))
        return false;
    }
  return inner_loop_of (schedule, piece) == loop;
}

/* Write PIECE within the loops over the lanes of ROLE and of the later roles.
 */
static void
write_lanes (struct nest_writer *writer, dfg_id piece, enum role role)
{
  if (role == ROLE_JAM)
    {
      write_piece (writer, piece);
      return;
    }
  dfg_id loop = loop_in_role (writer->schedule,
                              item_at (writer->nest, piece)->parent, role);
  if (loop == NO_ID)
    {
      write_lanes (writer, piece, role + 1);
      return;
    }
  struct open_loop lanes
      = open_loop (writer, new_counter (writer), writer->lanes[loop]);
  writer->wide_lane = variable_operand (lanes.counter);
  writer->counts[loop] = emit (writer->emitter, ARITHMETIC_ADD,
                               writer->starts[loop], writer->wide_lane);
  write_lanes (writer, piece, role + 1);
  close_loop (writer, lanes, 1, false, is_parallel_at (writer, piece, loop));
}

static void write_loop (struct nest_writer *writer, dfg_id loop);

static void
write_body (struct nest_writer *writer, dfg_id loop)
{
  const struct nest *nest = writer->nest;
  for (dfg_id id = loop + 1; id < item_at (nest, loop)->end;
       id = item_at (nest, id)->end)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      write_loop (writer, id);
    else if (list_piece (writer->schedule, id).count)
      write_lanes (writer, id, ROLE_TILE);
}

/* Let COUNTER go on to END in steps of STEP, with the body of LOOP.  */
static void
write_steps (struct nest_writer *writer, dfg_id loop, dfg_id counter,
             struct operand end, uint32_t step)
{
  struct open_loop opened = open_loop (writer, counter, end);
  enum role role = writer->schedule->placings[loop].role;
  bool has_lanes = role == ROLE_TILE || role == ROLE_WIDE;
  writer->counts[loop] = writer->starts[loop] = variable_operand (counter);
  if (has_lanes)
    writer->lanes[loop]
        = emit_minimum (writer->emitter,
                        emit (writer->emitter, ARITHMETIC_SUBTRACT, end,
                              variable_operand (counter)),
                        emit_number (writer->emitter, step));
  write_body (writer, loop);
  close_loop (writer, opened, step, has_lanes,
              role == ROLE_PLAIN
                  && loop + 1 < item_at (writer->nest, loop)->end
                  && is_innermost (writer->nest, loop)
                  && is_parallel_at (writer, loop + 1, loop));
}

static void
write_presets (struct nest_writer *writer, dfg_id loop)
{
  id_vector presets = item_at (writer->nest, loop)->presets;
  for (uint32_t i = 0; i < presets.count; i++)
    edit_insert_copy (
        writer->function, writer->emitter->edge,
        assigned_variable (&writer->function->model, presets.items[i]),
        writer->guard.presets[loop][i]);
}

static void
write_loop (struct nest_writer *writer, dfg_id loop)
{
  write_presets (writer, loop);
  struct emitter *emitter = writer->emitter;
  const struct placing *placing = &writer->schedule->placings[loop];
  struct operand trip = write_trip (writer, item_at (writer->nest, loop));
  dfg_id counter = new_counter (writer);
  if (placing->role != ROLE_JAM)
    {
      write_steps (writer, loop, counter, trip,
                   placing->role == ROLE_PLAIN ? 1 : placing->width);
      return;
    }
  struct operand width = emit_number (emitter, placing->width);
  writer->jam = loop;
  writer->jam_lanes = placing->width;
  write_steps (writer, loop, counter,
               emit (emitter, ARITHMETIC_MULTIPLY,
                     emit (emitter, ARITHMETIC_DIVIDE, trip, width), width),
               placing->width);
  writer->jam_lanes = 1;
  write_steps (writer, loop, counter, trip, 1);
  writer->jam = NO_ID;
}

void
write_nest (struct dfg_function *function, const struct schedule *schedule)
{
  const struct nest *nest = schedule->nest;
  struct arena *arena = function->scratch;
  struct seam exit = cut_edge (function, nest->exit);
  struct seam entry = cut_edge (function, nest->entry);
  struct seam start = cut_edge (function, entry.before);
  struct nest_writer writer
      = { function,
          schedule,
          nest,
          emit_nest_guard (function, schedule, start.before, entry.after),
          .counts = NEW_ARRAY (arena, struct operand, nest->items.count),
          .starts = NEW_ARRAY (arena, struct operand, nest->items.count),
          .lanes = NEW_ARRAY (arena, struct operand, nest->items.count),
          .jam = NO_ID,
          .jam_lanes = 1,
          .copies = (void *)new_id_map (arena, nest->scalars.count
                                                   * MAX_JAMMED_LANES) };
  writer.emitter = &writer.guard.emitter;
  dfg_assert (!writer.emitter->failed);
  if (schedule->dependences->pairs.count
      && !may_be_unrolled_around (function, item_at (nest, 0)->loop))
    writer.clique = edit_new_clique (function);
  edit_mark_fallback (function, entry.after);
  edit_redirect (function, writer.emitter->edge, exit.after);
  write_loop (&writer, 0);
}
