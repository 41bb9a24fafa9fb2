/* Whether a schedule keeps each dependence.

   In the new nest, two runs of items are ordered first by the loops around
   both, of which a stripped one tells only strips apart; then by their pieces;
   then by their lanes; and last as in the source.  So a direction vector is
   read from the left.  A plain loop settles it by its sign.  A stripped loop
   with a positive distance settles nothing, since both ends may lie in one
   strip.  Hence

     (1, -1)   forbids strips of the first loop,
     (1, 0)    allows them, unless it leads to an earlier piece.

   Every element of memory is then read and written in the same order as
   before, so no bit of any result changes.  */

#include "passes/nests/schedule.h"

struct schedule
start_schedule (const struct nest *nest,
                const struct nest_dependences *dependences)
{
  struct placing *placings = NEW_ARRAY (nest->tester->function->scratch,
                                        struct placing, nest->items.count);
  placings[0].piece = NO_ID;
  for (dfg_id id = 1; id < nest->items.count; id++)
    {
      const struct item *item = item_at (nest, id);
      bool continues
          = item[-1].kind != ITEM_LOOP && item[-1].parent == item->parent;
      placings[id].piece = item->kind == ITEM_LOOP ? NO_ID
                           : continues             ? placings[id - 1].piece
                                                   : id;
    }
  return (struct schedule){ nest, dependences, .placings = placings };
}

bool
is_innermost (const struct nest *nest, dfg_id loop)
{
  for (dfg_id id = loop + 1; id < item_at (nest, loop)->end; id++)
    if (item_at (nest, id)->kind == ITEM_LOOP)
      return false;
  return true;
}

uint32_t
count_statements (const struct nest *nest, dfg_id loop)
{
  uint32_t count = 0;
  for (dfg_id id = loop; id < item_at (nest, loop)->end; id++)
    count += item_at (nest, id)->statements.count;
  return count;
}

id_vector
list_piece (const struct schedule *schedule, dfg_id piece)
{
  const struct nest *nest = schedule->nest;
  dfg_id loop = item_at (nest, piece)->parent;
  id_vector items = { 0 };
  for (dfg_id id = loop + 1; id < item_at (nest, loop)->end; id++)
    if (is_in_piece (schedule, id, piece))
      PUSH (nest->tester->function->scratch, items, id);
  return items;
}

dfg_id
loop_in_role (const struct schedule *schedule, dfg_id loop, enum role role)
{
  while (loop != NO_ID && schedule->placings[loop].role != role)
    loop = item_at (schedule->nest, loop)->parent;
  return loop;
}

dfg_id
inner_loop_of (const struct schedule *schedule, dfg_id piece)
{
  dfg_id own = item_at (schedule->nest, piece)->parent;
  dfg_id wide = loop_in_role (schedule, own, ROLE_WIDE);
  dfg_id tile = loop_in_role (schedule, own, ROLE_TILE);
  return wide != NO_ID ? wide : tile != NO_ID ? tile : own;
}

dfg_id
jam_around (const struct schedule *schedule, dfg_id item)
{
  const struct nest *nest = schedule->nest;
  dfg_id jam = loop_in_role (schedule, item_at (nest, item)->parent, ROLE_JAM);
  dfg_id ragged = jam == NO_ID ? NO_ID : ragged_loop (nest, jam);
  return ragged != NO_ID && item >= item_at (nest, ragged)->end ? NO_ID : jam;
}

bool
is_expanded (const struct schedule *schedule, const struct scalar *scalar,
             dfg_id loop)
{
  if (loop == NO_ID || scalar->scope == NO_ID
      || !item_within (schedule->nest, scalar->scope, loop))
    return false;
  dfg_id piece = schedule->placings[scalar->writers.items[0]].piece;
  FOR_EACH_IN (item, scalar->writers)
    if (schedule->placings[item].piece != piece)
      return true;
  FOR_EACH_IN (item, scalar->readers)
    if (schedule->placings[item].piece != piece)
      return true;
  return item_at (schedule->nest, piece)->parent != scalar->scope;
}

dfg_id
owner_of_lanes (const struct schedule *schedule, dfg_id number, dfg_id wide)
{
  const struct scalar *scalars = schedule->nest->scalars.items;
  dfg_id jam = loop_in_role (schedule, scalars[number].scope, ROLE_JAM);
  for (dfg_id outer;
       (outer = scalars[number].continues) != NO_ID
       && is_expanded (schedule, &scalars[outer], wide)
       && (jam == NO_ID || is_expanded (schedule, &scalars[outer], jam));)
    number = outer;
  return number;
}

/* Fill in the loops around both ends of DEPENDENCE, by their levels.  */
static void
list_loops (const struct nest *nest, const struct nest_dependence *dependence,
            dfg_id loops[MAX_NEST_DEPTH])
{
  for (dfg_id loop = item_at (nest, dependence->from)->parent; loop != NO_ID;
       loop = item_at (nest, loop)->parent)
    loops[item_at (nest, loop)->depth] = loop;
}

/* Whether DEPENDENCE leads from one lane of the loop JAM to a part of a later
   one that runs alone, and so after all of the first.  */
static bool
ends_in_tail (const struct schedule *schedule,
              const struct nest_dependence *dependence, dfg_id jam)
{
  struct directions outer = dependence->directions;
  outer.depth = item_at (schedule->nest, jam)->depth;
  return schedule->placings[jam].role == ROLE_JAM
         && dependence->directions.distances[outer.depth] > 0
         && (jam_around (schedule, dependence->to) == NO_ID
             || (dependence->is_beyond[1] >> outer.depth & 1
                 && !leading_sign (&outer)));
}

bool
keeps_order (const struct schedule *schedule,
             const struct nest_dependence *dependence)
{
  const struct placing *placings = schedule->placings;
  dfg_id loops[MAX_NEST_DEPTH] = { 0 };
  list_loops (schedule->nest, dependence, loops);
  for (uint32_t level = 0; level < dependence->directions.depth; level++)
    {
      int8_t distance = dependence->directions.distances[level];
      if (distance < 0
          || (distance > 0 && placings[loops[level]].role == ROLE_PLAIN)
          || ends_in_tail (schedule, dependence, loops[level]))
        return distance > 0;
    }
  return placings[dependence->from].piece <= placings[dependence->to].piece;
}

bool
stays_inside (const struct schedule *schedule,
              const struct nest_dependence *dependence)
{
  const struct placing *placings = schedule->placings;
  dfg_id piece = placings[dependence->from].piece;
  if (piece != placings[dependence->to].piece)
    return false;
  dfg_id inner = inner_loop_of (schedule, piece);
  dfg_id loops[MAX_NEST_DEPTH] = { 0 };
  list_loops (schedule->nest, dependence, loops);
  for (uint32_t level = 0; level < dependence->directions.depth; level++)
    if (dependence->directions.distances[level] && loops[level] != inner
        && (placings[loops[level]].role != ROLE_JAM
            || ends_in_tail (schedule, dependence, loops[level])))
      return false;
  return true;
}

bool
is_carried_inside (const struct schedule *schedule,
                   const struct nest_dependence *dependence, dfg_id loop)
{
  return stays_inside (schedule, dependence)
         && dependence->directions
                .distances[item_at (schedule->nest, loop)->depth];
}
