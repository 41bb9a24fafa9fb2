/* Writing the loops of a new nest.

   Code is written along a path of new edges, which at all times leads on to
   the end of the nest.  Each loop counts a word up from zero, behind a guard
   and with its test at the bottom, which is the form that the host's loop
   optimizers want. A jammed loop takes whole strips only, and a plain copy of
   it does the rest.  */

#include "passes/edit/duplication.h"
#include "passes/nests/writer.h"

dfg_id
new_counter (struct nest_writer *writer)
{
  struct operand zero = emit_number (writer->emitter, 0);
  return emit (writer->emitter, ARITHMETIC_CONVERT, zero, zero).variable;
}

struct open_loop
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

void
repeat_loop (struct nest_writer *writer, struct open_loop loop, int64_t step,
             bool overshoots, enum new_loop_kind kind)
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
  emitter->edge = edit_guard (writer->function, emitter->edge,
                              is_done.variable, loop.top);
  edit_new_loop (writer->function, loop.top, writer->clique, kind);
}

/* Likewise, in steps of one, and go on behind LOOP.  */
static void
close_loop (struct nest_writer *writer, struct open_loop loop,
            enum new_loop_kind kind)
{
  repeat_loop (writer, loop, 1, false, kind);
  writer->emitter->edge = loop.after;
}

/* The test has made sure that a distance which seems negative is so.  */
struct operand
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
      || !(are_written_alike (nest, first, second)
           || are_alike_in_row (nest, first, second)))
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
static enum new_loop_kind
kind_of_loop (const struct nest_writer *writer, dfg_id piece, dfg_id loop)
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
        return NEW_LOOP_SERIAL;
    }
  return inner_loop_of (schedule, piece) == loop ? NEW_LOOP_PARALLEL
                                                 : NEW_LOOP_SERIAL;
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
  close_loop (writer, lanes, kind_of_loop (writer, piece, loop));
}

static void write_loop (struct nest_writer *writer, dfg_id loop);

/* Write the items from FIRST up to END, which lie side by side.  */
static void
write_items (struct nest_writer *writer, dfg_id first, dfg_id end)
{
  const struct nest *nest = writer->nest;
  for (dfg_id id = first; id < end; id = item_at (nest, id)->end)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      write_loop (writer, id);
    else if (list_piece (writer->schedule, id).count)
      write_lanes (writer, id, ROLE_TILE);
}

static bool
has_jammed_lanes (const struct nest_writer *writer)
{
  return writer->jam_lanes.end - writer->jam_lanes.first > 1;
}

static void
select_lanes (struct nest_writer *writer, uint32_t first, uint32_t end)
{
  writer->jam_lanes = (struct id_range){ first, end };
  writer->jam_lane = first;
}

static void write_ragged_body (struct nest_writer *writer, dfg_id ragged);

/* Let COUNTER go on to END in steps of STEP, with the body of LOOP.  */
static void
write_steps (struct nest_writer *writer, dfg_id loop, dfg_id counter,
             struct operand end, uint32_t step)
{
  const struct nest *nest = writer->nest;
  struct open_loop opened = open_loop (writer, counter, end);
  enum role role = writer->schedule->placings[loop].role;
  bool has_lanes = role == ROLE_TILE || role == ROLE_WIDE;
  bool is_inner = role == ROLE_PLAIN && loop + 1 < item_at (nest, loop)->end
                  && is_innermost (nest, loop)
                  && inner_loop_of (writer->schedule, loop + 1) == loop;
  if (is_inner && has_jammed_lanes (writer))
    {
      dfg_id body = writer->emitter->edge;
      writer->emitter->edge = opened.top;
      load_accumulators (writer, loop);
      writer->emitter->edge = body;
    }
  writer->counts[loop] = writer->starts[loop] = variable_operand (counter);
  if (has_lanes)
    writer->lanes[loop]
        = emit_minimum (writer->emitter,
                        emit (writer->emitter, ARITHMETIC_SUBTRACT, end,
                              variable_operand (counter)),
                        emit_number (writer->emitter, step));
  if (role == ROLE_JAM && step > 1 && ragged_loop (nest, loop) != NO_ID)
    write_ragged_body (writer, ragged_loop (nest, loop));
  else
    write_items (writer, loop + 1, item_at (nest, loop)->end);
  repeat_loop (writer, opened, step, has_lanes,
               is_inner ? kind_of_loop (writer, loop + 1, loop)
                        : NEW_LOOP_SERIAL);
  store_accumulators (writer);
  writer->emitter->edge = opened.after;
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

/* Write a strip of the jammed loop, whose body has the loop RAGGED.  */
static void
write_ragged_body (struct nest_writer *writer, dfg_id ragged)
{
  const struct item *item = item_at (writer->nest, ragged);
  uint32_t width = writer->jam_lanes.end;
  write_items (writer, writer->jam + 1, ragged);
  write_presets (writer, ragged);
  bool grows
      = stride_in_item (writer->nest, item->distance, writer->jam).constant
        > 0;
  uint32_t shortest = grows ? 0 : width - 1;
  writer->jam_lane = shortest;
  struct operand common = write_trip (writer, item);
  select_lanes (writer, 0, width);
  write_steps (writer, ragged, new_counter (writer), common, 1);

  for (uint32_t lane = 0; lane < width; lane++)
    {
      select_lanes (writer, lane, lane + 1);
      if (lane != shortest)
        {
          dfg_id counter
              = emit (writer->emitter, ARITHMETIC_CONVERT, common, common)
                    .variable;
          struct open_loop rest
              = open_loop (writer, counter, write_trip (writer, item));
          writer->counts[ragged] = variable_operand (counter);
          write_items (writer, ragged + 1, item->end);
          close_loop (writer, rest, NEW_LOOP_SHORT);
        }
      write_items (writer, item->end,
                   item_at (writer->nest, writer->jam)->end);
    }
  select_lanes (writer, 0, width);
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
  select_lanes (writer, 0, placing->width);
  write_steps (writer, loop, counter,
               emit (emitter, ARITHMETIC_MULTIPLY,
                     emit (emitter, ARITHMETIC_DIVIDE, trip, width), width),
               placing->width);
  select_lanes (writer, 0, 1);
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
  struct nest_writer writer = {
    function,
    schedule,
    nest,
    emit_nest_guard (function, schedule, start.before, entry.after),
    .counts = NEW_ARRAY (arena, struct operand, nest->items.count),
    .starts = NEW_ARRAY (arena, struct operand, nest->items.count),
    .lanes = NEW_ARRAY (arena, struct operand, nest->items.count),
    .jam = NO_ID,
    .jam_lanes = { 0, 1 },
    .accumulators = NEW_ARRAY (arena, const dfg_id *, nest->accesses.count),
    .copies
    = (void *)new_id_map (arena, nest->scalars.count * MAX_JAMMED_LANES)
  };
  writer.emitter = &writer.guard.emitter;
  dfg_assert (!writer.emitter->failed);
  edit_mark_fallback (function, entry.after);
  edit_redirect (function, writer.emitter->edge, exit.after);
  write_row_tests (&writer);
  if (schedule->dependences->pairs.count
      && !may_be_unrolled_around (function, item_at (nest, 0)->loop))
    writer.clique = edit_new_clique (function);
  write_loop (&writer, 0);
}
