/* Testing rows that lie behind pointers, in front of a new nest.

   Each test goes through the tables once.  A flat array is compared with every
   row.  Rows that ascend are apart from each other, and two sets of those are
   compared as sorted lists are merged: whichever row ends before the other
   begins is apart from all the later ones too, and is done with.  */

#include "analysis/nests/rows.h"
#include "passes/edit/duplication.h"
#include "passes/nests/writer.h"

/* A row, from START up to END.  */
struct row
{
  struct operand start, end;
};

static const struct nest_access *
table_of (const struct nest_writer *writer, dfg_id rows)
{
  return &writer->nest->accesses
              .items[writer->schedule->dependences->extents.items[rows].table];
}

/* Where the row of the array ROWS starts, whose entry lies PLACE bytes after
   the first.  */
static struct operand
write_row_start (struct nest_writer *writer, dfg_id rows, dfg_id place)
{
  struct dfg_function *function = writer->function;
  struct emitter *emitter = writer->emitter;
  const struct nest_access *table = table_of (writer, rows);
  struct operand offset
      = emit (emitter, ARITHMETIC_ADD, writer->guard.entries[rows].start,
              variable_operand (place));
  struct new_address address
      = { .pointer = edit_offset (
              function, emitter->edge,
              invariant_of (&writer->guard, writer->nest, table->base),
              offset) };

  dfg_id load = access_statement (function, &table->access);
  struct id_range uses
      = operand_uses (&function->model, statement_at (&function->model, load));
  struct operand *operands
      = NEW_ARRAY (function->scratch, struct operand, uses.end - uses.first);
  FOR_EACH_ID (use, uses)
    operands[use - uses.first] = function->model.uses.items[use].operand;
  edit_repeat (function, emitter->edge, load, operands, &address);
  return emit (emitter, ARITHMETIC_ADD,
               variable_operand (assigned_variable (&function->model, load)),
               writer->guard.spans[rows].start);
}

static struct row
write_row (struct nest_writer *writer, dfg_id rows, dfg_id place)
{
  struct operand start = write_row_start (writer, rows, place);
  return (struct row){ start, emit (writer->emitter, ARITHMETIC_ADD, start,
                                    writer->guard.spans[rows].length) };
}

static struct open_loop
open_rows (struct nest_writer *writer, dfg_id rows)
{
  return open_loop (writer, new_counter (writer),
                    writer->guard.entries[rows].length);
}

static void
close_rows (struct nest_writer *writer, struct open_loop loop, dfg_id rows)
{
  repeat_loop (writer, loop,
               pitch_of_table (writer->nest, table_of (writer, rows)), true,
               NEW_LOOP_SHORT);
  writer->emitter->edge = loop.after;
}

static void
test_against_array (struct nest_writer *writer, dfg_id rows, dfg_id array)
{
  struct open_loop loop = open_rows (writer, rows);
  struct byte_range row = { write_row_start (writer, rows, loop.counter),
                            writer->guard.spans[rows].length };
  require_apart (writer->emitter, row, writer->guard.spans[array]);
  emit_guard (writer->emitter);
  close_rows (writer, loop, rows);
}

static void
test_ascending (struct nest_writer *writer, dfg_id rows)
{
  struct emitter *emitter = writer->emitter;
  dfg_id last_end = new_counter (writer);
  struct open_loop loop = open_rows (writer, rows);
  struct row row = write_row (writer, rows, loop.counter);
  emit_requirement (emitter, variable_operand (last_end), IS_LESS | IS_EQUAL,
                    row.start);
  emit_requirement (emitter, row.start, IS_LESS, row.end);
  emit_guard (emitter);
  edit_insert_copy (writer->function, emitter->edge, last_end, row.end);
  close_rows (writer, loop, rows);
}

/* Move PLACE on to the next of ROWS if STEPS is one, and return whether there
   is a row there.  */
static struct operand
write_advance (struct nest_writer *writer, dfg_id rows, dfg_id place,
               struct operand steps)
{
  struct emitter *emitter = writer->emitter;
  struct operand pitch = emit_number (
      emitter, pitch_of_table (writer->nest, table_of (writer, rows)));
  struct operand next
      = emit (emitter, ARITHMETIC_ADD, variable_operand (place),
              emit (emitter, ARITHMETIC_MULTIPLY, pitch, steps));
  edit_insert_copy (writer->function, emitter->edge, place, next);
  return emit (emitter, ARITHMETIC_COMPARE + IS_LESS, next,
               writer->guard.entries[rows].length);
}

/* Both arrays of PAIR ascend, and have rows.  */
static void
test_by_merging (struct nest_writer *writer, const dfg_id pair[2])
{
  struct emitter *emitter = writer->emitter;
  dfg_id other_place = new_counter (writer);
  struct open_loop loop = open_rows (writer, pair[0]);
  dfg_id places[] = { loop.counter, other_place };
  struct row rows[2];
  struct operand is_first[2], goes_on[2];
  for (int side = 0; side < 2; side++)
    rows[side] = write_row (writer, pair[side], places[side]);
  for (int side = 0; side < 2; side++)
    is_first[side] = emit (emitter, ARITHMETIC_COMPARE + (IS_LESS | IS_EQUAL),
                           rows[side].end, rows[!side].start);
  emit_requirement (emitter, is_first[0], IS_LESS | IS_GREATER, is_first[1]);
  emit_guard (emitter);
  for (int side = 0; side < 2; side++)
    goes_on[side]
        = write_advance (writer, pair[side], places[side], is_first[side]);
  /* Only one of them has moved.  */
  struct operand is_done
      = emit (emitter, ARITHMETIC_COMPARE + (IS_LESS | IS_GREATER), goes_on[0],
              goes_on[1]);
  edit_guard (writer->function, emitter->edge, is_done.variable, loop.top);
  edit_new_loop (writer->function, loop.top, 0, NEW_LOOP_SHORT);
  emitter->edge = loop.after;
}

void
write_row_tests (struct nest_writer *writer)
{
  const struct nest_dependences *dependences = writer->schedule->dependences;
  FOR_EACH_IN (rows, dependences->ascending)
    test_ascending (writer, rows);
  for (uint32_t i = 0; i < dependences->pairs.count; i += 2)
    {
      const dfg_id *pair = dependences->pairs.items + i;
      bool has_rows[] = { dependences->extents.items[pair[0]].table != NO_ID,
                          dependences->extents.items[pair[1]].table != NO_ID };
      if (has_rows[0] && has_rows[1])
        test_by_merging (writer, pair);
      else if (has_rows[0] || has_rows[1])
        test_against_array (writer, pair[has_rows[1]], pair[has_rows[0]]);
    }
}
