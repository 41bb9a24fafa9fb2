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

/* The rows of an array, and the entries that lead to them.  */
struct rows
{
  const struct nest_access *table; /* One load of such an entry.  */
  struct byte_range span;          /* Of each row, from its pointer.  */
  /* The offsets in the table of the first entry and of the last.  The second
     is relative to the first, and one too large.  */
  struct operand first, end;
  int64_t pitch;
};

/* The offset of the lowest entry that TABLE loads, or if it IS_HIGH of the
   highest.  No mere bound will do, since the test loads what lies there.  */
static struct operand
write_outermost (struct nest_writer *writer, const struct nest_access *table,
                 bool is_high)
{
  const struct nest *nest = writer->nest;
  dfg_id loop = loop_of_table (nest, table);
  struct affine offset = offset_of (table);
  struct operand one = emit_number (writer->emitter, 1);
  writer->counts[loop]
      = is_high == (stride_in_item (nest, offset, loop).constant > 0)
            ? emit (writer->emitter, ARITHMETIC_SUBTRACT,
                    write_trip (writer, item_at (nest, loop)), one)
            : variable_operand (new_counter (writer));
  return write_form (writer, &offset);
}

/* Likewise, for all the loads of ARRAY.  */
static struct operand
write_bound (struct nest_writer *writer, dfg_id array, bool is_high)
{
  struct emitter *emitter = writer->emitter;
  const struct nest_dependences *dependences = writer->schedule->dependences;
  const struct nest_extent *extents = dependences->extents.items;
  struct extreme bound = { .is_high = is_high };
  for (dfg_id id = array; id < dependences->extents.count; id++)
    if (extents[id].base == extents[array].base)
      emit_candidate (
          emitter, &bound,
          write_outermost (writer,
                           &writer->nest->accesses.items[extents[id].table],
                           is_high));
  return emit_extreme (emitter, &bound);
}

static struct rows
write_rows (struct nest_writer *writer, dfg_id array)
{
  struct emitter *emitter = writer->emitter;
  const struct nest_access *table
      = &writer->nest->accesses
             .items[writer->schedule->dependences->extents.items[array].table];
  struct operand first = write_bound (writer, array, false);
  struct operand last = emit (emitter, ARITHMETIC_SUBTRACT,
                              write_bound (writer, array, true), first);
  return (struct rows){ table, writer->guard.spans[array], first,
                        emit (emitter, ARITHMETIC_ADD, last,
                              emit_number (emitter, 1)),
                        pitch_of_table (writer->nest, table) };
}

/* The one of ROWS whose entry lies PLACE bytes after the first.  */
static struct row
write_row (struct nest_writer *writer, const struct rows *rows, dfg_id place)
{
  struct dfg_function *function = writer->function;
  struct emitter *emitter = writer->emitter;
  struct operand offset
      = emit (emitter, ARITHMETIC_ADD, rows->first, variable_operand (place));
  struct new_address address
      = { .pointer = edit_offset (
              function, emitter->edge,
              invariant_of (&writer->guard, writer->nest, rows->table->base),
              offset) };

  dfg_id load = access_statement (function, &rows->table->access);
  struct id_range uses
      = operand_uses (&function->model, statement_at (&function->model, load));
  struct operand *operands
      = NEW_ARRAY (function->scratch, struct operand, uses.end - uses.first);
  FOR_EACH_ID (use, uses)
    operands[use - uses.first] = function->model.uses.items[use].operand;
  edit_repeat (function, emitter->edge, load, operands, &address);
  struct operand start
      = emit (emitter, ARITHMETIC_ADD,
              variable_operand (assigned_variable (&function->model, load)),
              rows->span.start);
  return (struct row){ start, emit (emitter, ARITHMETIC_ADD, start,
                                    rows->span.length) };
}

static void
close_rows (struct nest_writer *writer, struct open_loop loop,
            const struct rows *rows)
{
  repeat_loop (writer, loop, rows->pitch, true, NEW_LOOP_SHORT);
  writer->emitter->edge = loop.after;
}

static void
test_against_array (struct nest_writer *writer, struct rows rows, dfg_id array)
{
  struct open_loop loop = open_loop (writer, new_counter (writer), rows.end);
  struct byte_range row
      = { write_row (writer, &rows, loop.counter).start, rows.span.length };
  require_apart (writer->emitter, row, writer->guard.spans[array]);
  emit_guard (writer->emitter);
  close_rows (writer, loop, &rows);
}

static void
test_ascending (struct nest_writer *writer, struct rows rows)
{
  struct emitter *emitter = writer->emitter;
  dfg_id last_end = new_counter (writer);
  struct open_loop loop = open_loop (writer, new_counter (writer), rows.end);
  struct row row = write_row (writer, &rows, loop.counter);
  emit_requirement (emitter, variable_operand (last_end), IS_LESS | IS_EQUAL,
                    row.start);
  emit_requirement (emitter, row.start, IS_LESS, row.end);
  emit_guard (emitter);
  edit_insert_copy (writer->function, emitter->edge, last_end, row.end);
  close_rows (writer, loop, &rows);
}

/* Move PLACE on to the next of ROWS if STEPS is one, and return whether there
   is a row there.  */
static struct operand
write_advance (struct nest_writer *writer, const struct rows *rows,
               dfg_id place, struct operand steps)
{
  struct emitter *emitter = writer->emitter;
  struct operand next
      = emit (emitter, ARITHMETIC_ADD, variable_operand (place),
              emit (emitter, ARITHMETIC_MULTIPLY,
                    emit_number (emitter, rows->pitch), steps));
  edit_insert_copy (writer->function, emitter->edge, place, next);
  return emit (emitter, ARITHMETIC_COMPARE + IS_LESS, next, rows->end);
}

/* Both arrays of PAIR ascend.  */
static void
test_by_merging (struct nest_writer *writer, const dfg_id pair[2])
{
  struct emitter *emitter = writer->emitter;
  struct rows sets[2];
  dfg_id places[2];
  for (int side = 0; side < 2; side++)
    {
      sets[side] = write_rows (writer, pair[side]);
      places[side] = new_counter (writer);
    }
  struct open_loop loop = open_loop (writer, places[0], sets[0].end);
  struct row rows[2];
  struct operand is_first[2], goes_on[2];
  for (int side = 0; side < 2; side++)
    rows[side] = write_row (writer, &sets[side], places[side]);
  for (int side = 0; side < 2; side++)
    is_first[side] = emit (emitter, ARITHMETIC_COMPARE + (IS_LESS | IS_EQUAL),
                           rows[side].end, rows[!side].start);
  emit_requirement (emitter, is_first[0], IS_LESS | IS_GREATER, is_first[1]);
  emit_guard (emitter);
  for (int side = 0; side < 2; side++)
    goes_on[side]
        = write_advance (writer, &sets[side], places[side], is_first[side]);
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
  FOR_EACH_IN (array, dependences->ascending)
    test_ascending (writer, write_rows (writer, array));
  for (uint32_t i = 0; i < dependences->pairs.count; i += 2)
    {
      const dfg_id *pair = dependences->pairs.items + i;
      bool has_rows[] = { dependences->extents.items[pair[0]].table != NO_ID,
                          dependences->extents.items[pair[1]].table != NO_ID };
      if (has_rows[0] && has_rows[1])
        test_by_merging (writer, pair);
      else if (has_rows[0] || has_rows[1])
        test_against_array (writer, write_rows (writer, pair[has_rows[1]]),
                            pair[has_rows[0]]);
    }
}
