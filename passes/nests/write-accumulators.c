/* Keeping sums in registers that the source keeps in memory.

     for (k = 0; k < j; k++)
       a[i][j] -= a[i][k] * a[j][k];

   Jammed, the loop updates a[i][j] to a[i][j + 3].  The host cannot tell those
   from the factors, which lie in the same array, and would store and load them
   in each iteration.  But the dependences show that nothing else in the loop
   touches them.  */

#include "passes/edit/duplication.h"
#include "passes/nests/writer.h"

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

static bool
move_one_type (const struct nest *nest, const struct nest_access *first,
               const struct nest_access *second)
{
  return item_at (nest, first->item)->kind == ITEM_STATEMENT
         && item_at (nest, second->item)->kind == ITEM_STATEMENT
         && moved_type (nest, first) != NO_ID
         && moved_type (nest, first) == moved_type (nest, second);
}

bool
are_written_alike (const struct nest *nest, const struct nest_access *first,
                   const struct nest_access *second)
{
  return affine_equal (&first->access.address, &second->access.address)
         && move_one_type (nest, first, second);
}

/* The variable that holds the address of ACCESS, or NO_ID if it takes more
   than one.  */
static dfg_id
only_pointer (const struct nest *nest, const struct nest_access *access)
{
  const struct dfg_function *function = nest->tester->function;
  struct id_range uses = operand_uses (
      &function->model,
      statement_at (&function->model,
                    access_statement (function, &access->access)));
  return uses.end - uses.first - access->writes == 1
             ? used_variable (&function->model, uses.first)
             : NO_ID;
}

/* Such accesses are written as they were.  */
bool
are_alike_in_row (const struct nest *nest, const struct nest_access *first,
                  const struct nest_access *second)
{
  return first->table != NO_ID && first->table == second->table
         && affine_equal (&first->in_row, &second->in_row)
         && only_pointer (nest, first) != NO_ID
         && only_pointer (nest, first) == only_pointer (nest, second)
         && move_one_type (nest, first, second);
}

/* Whether access NUMBER lies in LOOP, and is to the same element as LOAD.  */
static bool
is_member (const struct nest *nest, dfg_id loop, dfg_id load, dfg_id number)
{
  const struct nest_access *accesses = nest->accesses.items;
  return number != NO_ID && number >= load
         && item_at (nest, accesses[number].item)->parent == loop
         && are_written_alike (nest, &accesses[load], &accesses[number]);
}

/* Whether the access LOAD is the first in LOOP to an element that stays the
   same, that is written too, and that each lane has to itself.  */
static bool
starts_accumulator (const struct nest_writer *writer, dfg_id loop, dfg_id load)
{
  const struct nest *nest = writer->nest;
  const struct nest_access *access = &nest->accesses.items[load];
  struct affine stride = stride_in_item (nest, access->access.address, loop);
  if (access->writes || !is_member (nest, loop, load, load)
      || !affine_is_constant (&stride) || stride.constant)
    return false;
  bool is_written = false;
  const struct nest_dependences *dependences = writer->schedule->dependences;
  for (uint32_t i = 0; i < dependences->list.count; i++)
    {
      const struct nest_dependence *dependence = &dependences->list.items[i];
      bool from = is_member (nest, loop, load, dependence->accesses[0]);
      bool to = is_member (nest, loop, load, dependence->accesses[1]);
      if ((!from && !to) || !stays_inside (writer->schedule, dependence))
        continue;
      if (from != to
          || is_carried_inside (writer->schedule, dependence, writer->jam))
        return false;
      is_written = true;
    }
  return is_written;
}

static dfg_id
statement_of (const struct nest_writer *writer, dfg_id access)
{
  return access_statement (writer->function,
                           &writer->nest->accesses.items[access].access);
}

void
load_accumulators (struct nest_writer *writer, dfg_id loop)
{
  struct dfg_function *function = writer->function;
  const struct nest *nest = writer->nest;
  writer->known.count = 0;
  for (dfg_id load = 0; load < nest->accesses.count; load++)
    {
      if (writer->accumulators[load]
          || !starts_accumulator (writer, loop, load))
        continue;
      dfg_id *lanes = NEW_ARRAY (function->scratch, dfg_id, MAX_JAMMED_LANES);
      dfg_id id = statement_of (writer, load);
      dfg_id variable = assigned_variable (&function->model, id);
      FOR_EACH_ID (lane, writer->jam_lanes)
        {
          writer->jam_lane = lane;
          write_statement (writer, id, NULL);
          lanes[lane] = edit_new_shadow (function, variable);
          edit_insert_copy (function, writer->emitter->edge, lanes[lane],
                            variable_operand (variable));
        }
      for (dfg_id number = load; number < nest->accesses.count; number++)
        if (is_member (nest, loop, load, number))
          writer->accumulators[number] = lanes;
    }
  writer->jam_lane = writer->jam_lanes.first;
}

void
store_accumulators (struct nest_writer *writer)
{
  uint32_t count = writer->nest->accesses.count;
  writer->known.count = 0;
  for (dfg_id store = 0; store < count; store++)
    {
      const dfg_id *lanes = writer->accumulators[store];
      if (!lanes || !writer->nest->accesses.items[store].writes)
        continue;
      for (dfg_id number = 0; number < count; number++)
        if (writer->accumulators[number] == lanes)
          writer->accumulators[number] = NULL;
      FOR_EACH_ID (lane, writer->jam_lanes)
        {
          struct operand sum = variable_operand (lanes[lane]);
          writer->jam_lane = lane;
          write_statement (writer, statement_of (writer, store), &sum);
        }
    }
  writer->jam_lane = writer->jam_lanes.first;
}
