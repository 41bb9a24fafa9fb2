/* Posing the meeting of two accesses as a system of inequalities.

   Each lies within its loops' bounds, and their subscripts agree.  Triangular
   bounds are rows like any other, so in

     for (j = i; j < n; j++)
       for (k = 0; k < i; k++)
         a[i][j] -= a[i][k] * a[k][j];

   k < i <= j shows that the store never meets either factor.  If the rows lie
   behind pointers, the place of the pointer in its table is the first
   subscript.  */

#include "analysis/nests/meetings.h"

#include <stdlib.h>
#include <string.h>

/* The unknown that TERM is a multiple of, on SIDE; or NO_ID if it is not
   linear.  */
static dfg_id
unknown_of (struct meeting *meeting, struct term term, uint32_t side)
{
  dfg_id item = item_of_loop (meeting->nest, term.loop);
  if (item != NO_ID)
    return term.symbol == NO_ID
               ? side * MAX_NEST_DEPTH + item_at (meeting->nest, item)->depth
               : NO_ID;
  const struct symbolic *symbolic = meeting->nest->tester->symbolic;
  term.factor = side
                && !born_before (symbolic->function,
                                 symbol_birth (symbolic, term.symbol),
                                 item_at (meeting->nest, 0)->loop);
  uint32_t i = 0;
  while (i < meeting->symbol_count
         && (meeting->symbols[i].factor != term.factor
             || meeting->symbols[i].symbol != term.symbol
             || meeting->symbols[i].loop != term.loop))
    i++;
  if (FILLS (&meeting->system, FIRST_SYMBOL + i, MAX_UNKNOWNS))
    return NO_ID;
  meeting->symbols[i] = term;
  meeting->symbol_count += i == meeting->symbol_count;
  meeting->system.unknown_count = FIRST_SYMBOL + meeting->symbol_count;
  return FIRST_SYMBOL + i;
}

/* Add SIGN times FORM to ROW, with the counts of SIDE.  */
static bool
add_form (struct meeting *meeting, struct inequality *row,
          const struct affine *form, int64_t sign, uint32_t side)
{
  if (!form->valid || llabs (form->constant) >= UNBOUNDED)
    return false;
  row->constant += sign * form->constant;
  for (uint32_t i = 0; i < form->count; i++)
    {
      dfg_id unknown = unknown_of (meeting, form->terms[i], side);
      if (unknown == NO_ID || llabs (form->terms[i].factor) >= UNBOUNDED)
        return false;
      row->factors[unknown] += sign * form->terms[i].factor;
    }
  return true;
}

static void
pose_bounds (struct meeting *meeting, dfg_id item, uint32_t side)
{
  while ((item = item_at (meeting->nest, item)->parent) != NO_ID)
    {
      const struct item *loop = item_at (meeting->nest, item);
      uint32_t count = side * MAX_NEST_DEPTH + loop->depth;
      struct inequality row = { 0 };
      row.factors[count] = 1;
      add_inequality (&meeting->system, row);
      row.factors[count] = -loop->step;
      row.constant = -1;
      if (add_form (meeting, &row, &loop->distance, 1, side))
        add_inequality (&meeting->system, row);
    }
}

bool
pose_difference (struct meeting *meeting, const struct affine *first,
                 const struct affine *second, int64_t low, int64_t high)
{
  struct inequality row = { .constant = -low };
  if (!add_form (meeting, &row, first, 1, 0)
      || !add_form (meeting, &row, second, -1, 1))
    return false;
  for (uint32_t i = 0; i < meeting->symbol_count; i++)
    meeting->has_offset |= row.factors[FIRST_SYMBOL + i]
                           && meeting->symbols[i].symbol != NO_ID;
  add_inequality (&meeting->system, row);
  add_upper_bound (&meeting->system, row, high - low);
  return true;
}

/* The inequalities take each symbol for a true integer, but an unsigned 3 * k
   can be -4.  Symbols that FIRST and SECOND have alike cancel, whatever they
   are.  */
void
add_gap (struct meeting *meeting, const struct affine *first,
         const struct affine *second)
{
  struct affine gap = affine_constant (0);
  for (uint32_t side = 0; side < 2; side++)
    {
      const struct affine *form = side ? second : first;
      for (uint32_t i = 0; i < form->count; i++)
        {
          struct term term = form->terms[i];
          term.factor = side ? -term.factor : term.factor;
          if (item_of_loop (meeting->nest, term.loop) == NO_ID)
            affine_add_term (&gap, term);
        }
    }
  note_form (meeting->nest->tester->function->scratch, &meeting->gaps, &gap);
}

static void
pose_equal (struct meeting *meeting, const struct affine *first,
            const struct affine *second)
{
  meeting->is_doubtful |= !pose_difference (meeting, first, second, 0, 0);
}

/* Pose that the accesses overlap, if they start at FIRST and SECOND.  */
static void
pose_overlap (struct meeting *meeting, const struct affine *first,
              const struct affine *second)
{
  meeting->is_doubtful |= !pose_difference (
      meeting, first, second, 1 - meeting->pair[0]->access.path.size,
      meeting->pair[1]->access.path.size - 1);
}

static void
pose_in_array (struct meeting *meeting)
{
  const struct nest *nest = meeting->nest;
  const struct nest_access *const *pair = meeting->pair;
  struct shape shape = guess_shape (nest, pair[0]->base.symbol);
  struct subscripts subscripts[] = { split_address (nest, &shape, pair[0]),
                                     split_address (nest, &shape, pair[1]) };
  struct assumptions assumptions = { 0 };
  assume_shape (nest, &shape, pair, subscripts, &assumptions);
  if (assumptions.hopeless)
    shape.count = 0;
  else
    meeting->assumptions = assumptions;
  add_gap (meeting, &pair[0]->access.address, &pair[1]->access.address);
  for (uint32_t i = 0; i < shape.count; i++)
    pose_equal (meeting, &subscripts[0].indices[i], &subscripts[1].indices[i]);
  pose_overlap (meeting, &subscripts[0].rests[shape.count],
                &subscripts[1].rests[shape.count]);
}

static void
pose_in_rows (struct meeting *meeting)
{
  const struct nest_access *const *pair = meeting->pair;
  const struct nest_access *accesses = meeting->nest->accesses.items;
  struct affine entries[] = { offset_of (&accesses[pair[0]->table]),
                              offset_of (&accesses[pair[1]->table]) };
  add_gap (meeting, &entries[0], &entries[1]);
  add_gap (meeting, &pair[0]->in_row, &pair[1]->in_row);
  pose_equal (meeting, &entries[0], &entries[1]);
  pose_overlap (meeting, &pair[0]->in_row, &pair[1]->in_row);
}

bool
pose_not_negative (struct meeting *meeting, const struct affine *form,
                   uint32_t side)
{
  struct inequality row = { 0 };
  if (!add_form (meeting, &row, form, 1, side))
    return false;
  add_inequality (&meeting->system, row);
  return true;
}

void
copy_meeting (struct meeting *to, const struct meeting *from)
{
  memcpy (to, from, offsetof (struct meeting, system));
  copy_system (&to->system, &from->system);
}

void
pose_running (struct meeting *meeting, const struct nest *nest, dfg_id first,
              dfg_id second)
{
  memset (meeting, 0, offsetof (struct meeting, system.rows));
  meeting->nest = nest;
  meeting->system.limits = nest->tester->function->limits;
  meeting->system.unknown_count = FIRST_SYMBOL;
  pose_bounds (meeting, first, 0);
  pose_bounds (meeting, second, 1);
}

void
pose_meeting (struct meeting *meeting, const struct nest *nest,
              const struct nest_access *first,
              const struct nest_access *second)
{
  pose_running (meeting, nest, first->item, second->item);
  meeting->pair[0] = first;
  meeting->pair[1] = second;
  if (first->table == NO_ID)
    pose_in_array (meeting);
  else
    pose_in_rows (meeting);
}

/* Whether the access on SIDE, if it is the later at the loop OUTER, can only
   meet the other in such iterations of the loop RAGGED as that does not have.
 */
static bool
is_beyond (const struct meeting *meeting, uint32_t side, dfg_id outer,
           dfg_id ragged)
{
  const struct nest *nest = meeting->nest;
  struct meeting trial;
  copy_meeting (&trial, meeting);
  uint32_t level = item_at (nest, outer)->depth;
  for (uint32_t i = 0; i <= level; i++)
    {
      struct inequality later = { .constant = -(i == level) };
      later.factors[side * MAX_NEST_DEPTH + i] = 1;
      later.factors[!side * MAX_NEST_DEPTH + i] = -1;
      add_inequality (&trial.system, later);
      if (i < level)
        add_upper_bound (&trial.system, later, 0);
    }
  struct inequality within = { .constant = -1 };
  within.factors[side * MAX_NEST_DEPTH + level + 1]
      = -item_at (nest, ragged)->step;
  if (!add_form (&trial, &within, &item_at (nest, ragged)->distance, 1, !side))
    return false;
  add_inequality (&trial.system, within);
  return !may_be_solvable (&trial.system);
}

uint8_t
find_beyond (const struct meeting *meeting, uint32_t side)
{
  const struct nest *nest = meeting->nest;
  const struct nest_access *const *pair = meeting->pair;
  uint8_t levels = 0;
  for (dfg_id outer = common_loop (nest, pair[0]->item, pair[1]->item);
       outer != NO_ID; outer = item_at (nest, outer)->parent)
    {
      dfg_id ragged = ragged_loop (nest, outer);
      if (ragged != NO_ID && item_within (nest, pair[side]->item, ragged)
          && is_beyond (meeting, side, outer, ragged))
        levels |= 1U << item_at (nest, outer)->depth;
    }
  return levels;
}
