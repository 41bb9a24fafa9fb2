/* Array privatization (Tu and Padua, "Automatic Array Privatization").

     w[0] = 0;                          bytes 0 to 8
     for (j = 1; j < n; j++)
       w[j] = w[j - 1] + a[i][j];       8 to 8 j so far, and 8 to 8 n at last
     for (j = 0; j < n; j++)
       b[i][j] = w[n - 1 - j];

   Each write that is sure to come before a read has filled an interval of
   bytes by then.  The read is covered if it lies in a row of such intervals
   that leave no gap.  Their ends are affine forms, and are compared under the
   bounds of the loops around the read.  */

#include "analysis/nests/work-arrays.h"
#include "analysis/nests/facts.h"

#include <stdlib.h>

/* Each is compared with each.  */
DEFINE_LIMIT (MAX_COVERING_WRITES, 48, "writes that may fill a work array");

/* From START up to END, which may lie before that.  */
struct filled
{
  struct affine start, end;
};

typedef VECTOR (struct filled) filled_vector;

/* Whether BLOCK runs in each iteration that the bounds of LOOP allow.  */
static bool
always_runs (const struct nest *nest, dfg_id loop, dfg_id block)
{
  const struct dfg_function *function = nest->tester->function;
  const struct item *item = item_at (nest, loop);
  return item->distance.valid && runs_within_bounds (nest, loop, block)
         && (loop == 0 || loop_at (function, item->loop)->exit_count == 1)
         && runs_each_iteration (function, item->loop, block);
}

/* If the iterations of LOOP lay PART side by side, return the bytes by which
   each moves it; otherwise zero.  */
static int64_t
dense_stride (const struct nest *nest, const struct filled *part, dfg_id loop)
{
  struct affine stride = stride_in_item (nest, part->start, loop);
  struct affine length = affine_difference (&part->end, &part->start);
  return affine_is_constant (&stride) && affine_is_constant (&length)
                 && length.constant > 0
                 && llabs (stride.constant) <= length.constant
             ? stride.constant
             : 0;
}

/* Let PART, which each iteration of LOOP fills, grow to what COUNT of them do.
 */
static bool
repeat (const struct nest *nest, struct filled *part, dfg_id loop,
        const struct affine *count)
{
  int64_t stride = dense_stride (nest, part, loop);
  struct affine length = affine_difference (&part->end, &part->start);
  /* Parts that overlap would seem to fill something in no iteration at all. */
  if (!stride
      || (llabs (stride) != length.constant
          && !(affine_is_constant (count) && count->constant > 0)))
    return false;
  affine_take_stride (&part->start, item_at (nest, loop)->loop);
  affine_take_stride (&part->end, item_at (nest, loop)->loop);
  struct affine *far = stride > 0 ? &part->end : &part->start;
  affine_add (far, count, stride);
  affine_add_term (far, (struct term){ -stride, NO_ID, NO_ID });
  return far->valid;
}

static struct affine
trip_count (const struct item *loop)
{
  struct affine count = loop->distance;
  if (affine_is_constant (&count))
    count.constant
        = floor_quotient (count.constant + loop->step - 1, loop->step);
  else
    count.valid &= loop->step == 1;
  return count;
}

/* Add to ALL what WRITE has surely filled when READ runs.  */
static void
add_filled (const struct nest *nest, const struct nest_access *write,
            const struct nest_access *read, filled_vector *all)
{
  const struct dfg_function *function = nest->tester->function;
  dfg_id statement = access_statement (function, &write->access);
  enum statement_kind kind = statement_at (&function->model, statement)->kind;
  if (!write->access.address.valid || write->base.symbol != read->base.symbol
      || (kind != STATEMENT_STORE && kind != STATEMENT_MOVE))
    return;
  struct filled part = { write->access.address, write->access.address };
  affine_add_term (&part.end,
                   (struct term){ write->access.path.size, NO_ID, NO_ID });

  dfg_id reader = access_block (function, &read->access);
  dfg_id block = access_block (function, &write->access);
  dfg_id loop = item_at (nest, write->item)->parent;
  if (item_at (nest, loop)->loop != innermost_loop (function, block))
    return;
  for (; !loop_contains (function, item_at (nest, loop)->loop, reader);
       loop = item_at (nest, loop)->parent)
    {
      struct affine count = trip_count (item_at (nest, loop));
      if (!always_runs (nest, loop, block)
          || !repeat (nest, &part, loop, &count))
        return;
      block = loop_at (function, item_at (nest, loop)->loop)->header;
    }
  if (block == reader ? statement < access_statement (function, &read->access)
                      : block_dominates (function, block, reader))
    PUSH (function->scratch, *all, part);

  /* The earlier iterations of a loop that both lie in.  */
  struct affine so_far = affine_constant (0);
  affine_add_term (&so_far,
                   (struct term){ 1, NO_ID, item_at (nest, loop)->loop });
  if (loop != 0
      && runs_each_iteration (function, item_at (nest, loop)->loop, block)
      && runs_within_bounds (nest, loop, reader)
      && repeat (nest, &part, loop, &so_far))
    PUSH (function->scratch, *all, part);
}

static bool
is_not_after (const struct nest *nest, const struct nest_access *read,
              const struct affine *first, const struct affine *second)
{
  struct affine room = affine_difference (second, first);
  return holds_where_running (nest, read, read, &room);
}

bool
is_filled_first (const struct nest *nest, dfg_id read, id_vector writes)
{
  const struct dfg_function *function = nest->tester->function;
  const struct nest_access *reader = &nest->accesses.items[read];
  if (!reader->access.address.valid
      || EXCEEDS (function, writes.count, MAX_COVERING_WRITES))
    return false;
  filled_vector parts = { 0 };
  FOR_EACH_IN (write, writes)
    add_filled (nest, &nest->accesses.items[write], reader, &parts);

  struct affine end = reader->access.address;
  affine_add_term (&end,
                   (struct term){ reader->access.path.size, NO_ID, NO_ID });
  /* All from the address of the read up to each of these is filled.  */
  form_vector reached = { 0 };
  PUSH (function->scratch, reached, reader->access.address);
  for (uint32_t i = 0; i < reached.count; i++)
    for (uint32_t j = 0; j < parts.count;)
      {
        struct filled part = parts.items[j];
        if (!is_not_after (nest, reader, &part.start, &reached.items[i]))
          {
            j++;
            continue;
          }
        if (is_not_after (nest, reader, &end, &part.end))
          return true;
        PUSH (function->scratch, reached, part.end);
        parts.items[j] = POP (parts);
      }
  return false;
}

bool
writes_alike (const struct nest *nest, dfg_id write)
{
  const struct dfg_function *function = nest->tester->function;
  const struct nest_access *access = &nest->accesses.items[write];
  dfg_id block = access_block (function, &access->access);
  struct affine change = stride_in_item (nest, access->access.address, 0);
  bool is_alike
      = affine_is_constant (&change) && !change.constant
        && statement_at (&function->model,
                         access_statement (function, &access->access))
                   ->kind
               != STATEMENT_OPAQUE;
  dfg_id loop = item_at (nest, access->item)->parent;
  is_alike &= item_at (nest, loop)->loop == innermost_loop (function, block);
  for (; is_alike && loop != NO_ID; loop = item_at (nest, loop)->parent)
    {
      const struct item *item = item_at (nest, loop);
      change = stride_in_item (nest, item->distance, 0);
      is_alike = always_runs (nest, loop, block)
                 && affine_is_constant (&change) && !change.constant;
      block = loop_at (function, item->loop)->header;
    }
  return is_alike;
}
