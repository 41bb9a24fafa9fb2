/* Finding loops that follow one another, and the code between them.

   In the simple case they lie on one chain, and so run under the same
   conditions.  But an inlined helper often brings a guard of its own:

     if (n > 0 && alpha != 0)
       for (i = 0; i < n; i++) y[i] += alpha * x[i];
     for (i = 0; i < n; i++) s += y[i] * y[i];

   So after inlining, it is enough that each loop can be reached from the one
   before.  The stretch around them is then the part of a chain that holds
   their guards too.  Apart from the loops it has no cycles, so its blocks can
   be put into one order that every path follows: those that cannot be reached
   from a loop come before that loop.  The planner reads them in this order. */

#include "passes/edit/duplication.h"
#include "passes/loops/fuse.h"

/* A loop may have to be copied, for when a test at run time fails.  */
DEFINE_LIMIT (MAX_FUSED_STATEMENTS, 300, "statements in a loop to fuse");

/* The header runs once more than the body, so it is copied behind the fused
   loop.  */
DEFINE_LIMIT (MAX_FUSED_HEADER_SIZE, 8,
              "statements in the header of a loop to fuse");

/* Each statement between two loops is compared with all that is held back.
   Many of the blocks are empty, after an earlier round.  */
DEFINE_LIMIT (MAX_FUSION_GAP_ARCS, 120,
              "blocks and edges between loops to fuse");

/* The loop that ARC is the only entry of, if that is a whole region; else
   NO_ID.  */
static dfg_id
loop_entered_by (const struct dfg_function *function, dfg_id arc)
{
  dfg_id loop
      = arc_is_body (&function->cfg, arc)
            ? NO_ID
            : loop_headed_by (function, function->cfg.edges.items[arc].to);
  return loop != NO_ID && loop_at (function, loop)->entry == arc
                 && function->regions.next_in_chain[arc] != NO_ID
             ? loop
             : NO_ID;
}

/* Whether ARC closes a cycle, or can hold no code.  */
static bool
is_obstacle (const struct dfg_function *function, dfg_id arc)
{
  return !arc_is_body (&function->cfg, arc)
         && (is_back_edge (&function->regions, arc)
             || function->cfg.edges.items[arc].kind != CFG_NORMAL);
}

/* Whether RANK is too far behind FIRST, where a loop ends.  */
static bool
is_too_far (const struct dfg_function *function, uint32_t first, uint32_t rank)
{
  if (rank - first < MAX_FUSION_GAP_ARCS)
    return false;
  /* Nothing is lost if no loop is still to come.  */
  dfg_id last = loop_count (function) - 1;
  if (block_rank (&function->regions, loop_at (function, last)->header) > rank)
    (void)LIMIT_REACHED (function, MAX_FUSION_GAP_ARCS);
  return true;
}

/* The highest of the MARKS of the arcs that lead to ARC.  MARKS starts at the
   rank FIRST; earlier arcs count as zero.  */
static unsigned char
inherited_mark (const struct dfg_function *function,
                const unsigned char *marks, uint32_t first, dfg_id arc)
{
  const struct cfg *cfg = &function->cfg;
  dfg_id source = arc_is_body (cfg, arc)
                      ? NO_ID
                      : body_arc (cfg, cfg->edges.items[arc].from);
  struct id_list sources = source == NO_ID
                               ? edges_in (cfg, arc_block (cfg, arc))
                               : (struct id_list){ &source, 1 };
  unsigned char mark = 0;
  FOR_EACH_IN (each, sources)
    {
      uint32_t rank = function->regions.rank[each];
      if (rank >= first && rank < function->regions.rank[arc]
          && marks[rank - first] > mark)
        mark = marks[rank - first];
    }
  return mark;
}

dfg_id
next_loop (const struct dfg_function *function, dfg_id loop)
{
  const struct regions *regions = &function->regions;
  const struct natural_loop *shape = loop_at (function, loop);
  if (shape->entry == NO_ID || regions->next_in_chain[shape->entry] == NO_ID)
    return NO_ID;
  uint32_t first = regions->rank[regions->next_in_chain[shape->entry]];
  unsigned char reached[MAX_FUSION_GAP_ARCS];
  for (uint32_t rank = first;
       rank < arc_count (&function->cfg) && !is_too_far (function, first, rank)
       && !is_obstacle (function, regions->layout[rank]);
       rank++)
    {
      dfg_id arc = regions->layout[rank];
      dfg_id next = loop_entered_by (function, arc);
      reached[rank - first]
          = rank == first || inherited_mark (function, reached, first, arc);
      if (next != NO_ID
          && (regions->chain[arc] == regions->chain[shape->entry]
              || (function->traits.after_inlining && reached[rank - first]
                  && loop_at (function, next)->outer == shape->outer)))
        return is_in_fallback (function, next) ? NO_ID : next;
    }
  return NO_ID;
}

/* The edge that leaves LOOP, if it is the only one and each iteration passes
   its test; else NO_ID.  */
static dfg_id
sole_exit (const struct dfg_function *function, dfg_id loop)
{
  const struct natural_loop *shape = loop_at (function, loop);
  if (shape->latch == NO_ID || shape->exit_count != 1)
    return NO_ID;
  FOR_EACH_IN (block, loop_blocks (function, loop))
    if (innermost_loop (function, block) == loop
        && loop_exit_from (function, loop, block) != NO_ID
        && runs_each_iteration (function, loop, block))
      return loop_exit_from (function, loop, block);
  return NO_ID;
}

const char *
check_shape (const struct dfg_function *function, struct member *member)
{
  const struct natural_loop *shape = loop_at (function, member->loop);
  bool is_late = function->traits.after_inlining;
  member->entry = shape->entry;
  member->latch = shape->latch;
  member->exit = sole_exit (function, member->loop);
  dfg_id tester = member->exit == NO_ID
                      ? NO_ID
                      : function->cfg.edges.items[member->exit].from;
  if (is_late ? tester == NO_ID : tester != shape->header)
    return is_late ? "has several ways to end"
                   : "does not end only at a test on top";
  if (loop_has (function, member->loop, LOOP_ANNOTATED))
    return function->traits.is_fortran
               ? "has a directive, or is a do concurrent"
               : "has a pragma";
  member->stay = other_edge (&function->cfg, member->exit);
  member->test = block_branch (&function->model, tester);

  uint32_t size = 0;
  FOR_EACH_IN (block, loop_blocks (function, member->loop))
    {
      size += copy_size (function, block);
      if (EXCEEDS (function, size, MAX_FUSED_STATEMENTS)
          || !can_copy_block (function, block))
        return "is too large, or cannot be copied";
      FOR_EACH_ID (id, function->model.blocks[block])
        if (has_side_effect (&function->model, id))
          return "has a call or a volatile access, which must keep its order";
    }
  member->tests_first = tester == shape->header
                        && !EXCEEDS (function, copy_size (function, tester),
                                     MAX_FUSED_HEADER_SIZE);
  return member->tests_first || is_late ? NULL
                                        : "does too much before its test";
}

/* Set the first and the last arc of the stretch of FUSION.  */
static void
find_ends (struct fusion *fusion)
{
  const struct regions *regions = &fusion->job->function->regions;
  struct stretch *stretch = &fusion->stretch;
  uint32_t end = regions->rank[fusion->members[fusion->count - 1].exit];
  stretch->first = stretch->last = fusion->members->entry;
  while (regions->rank[stretch->last] < end)
    if (regions->next_in_chain[stretch->last] != NO_ID)
      stretch->last = regions->next_in_chain[stretch->last];
    else
      {
        stretch->first = regions->parent[regions->chain[stretch->first]];
        dfg_assert (stretch->first != NO_ID);
        stretch->last = stretch->first;
      }
}

/* Give each statement behind the first loop to the gap after the last loop
   that can lead to it.  Return false if anything but the loops is in the way
   of that.  */
static bool
find_gaps (struct fusion *fusion)
{
  const struct dfg_function *function = fusion->job->function;
  const struct regions *regions = &function->regions;
  uint32_t first = regions->rank[fusion->members->entry];
  uint32_t last = regions->rank[fusion->stretch.last];
  unsigned char *passed /* By rank: how many of the loops.  */
      = NEW_ARRAY (function->scratch, unsigned char, last - first + 1);
  uint32_t next = 0;
  for (uint32_t rank = first; rank <= last;)
    {
      dfg_id arc = regions->layout[rank];
      if (is_obstacle (function, arc)
          || (next
              && rank > regions->rank[fusion->members[next - 1].exit]
                            + MAX_FUSION_GAP_ARCS))
        return false;
      if (!passed[rank - first])
        passed[rank - first] = inherited_mark (function, passed, first, arc);
      unsigned char gap = passed[rank - first];
      if (arc_is_body (&function->cfg, arc) && gap && rank < last)
        FOR_EACH_ID (id,
                     function->model.blocks[arc_block (&function->cfg, arc)])
          PUSH (function->scratch, fusion->stretch.gaps[gap], id);
      if (next < fusion->count && arc == fusion->members[next].entry)
        {
          rank = regions->rank[fusion->members[next++].exit];
          passed[rank - first] = (unsigned char)next;
        }
      else
        rank++;
    }
  return next == fusion->count;
}

bool
find_stretch (struct fusion *fusion)
{
  const struct dfg_function *function = fusion->job->function;
  const struct cfg *cfg = &function->cfg;
  struct stretch *stretch = &fusion->stretch;
  find_ends (fusion);
  for (uint32_t i = 0; i < fusion->count; i++)
    stretch->has_guards |= function->regions.chain[fusion->members[i].entry]
                           != function->regions.chain[stretch->first];
  if (!arc_is_body (cfg, stretch->last))
    PUSH (function->scratch, stretch->exits, stretch->last);
  else
    FOR_EACH_IN (edge, edges_in (cfg, arc_block (cfg, stretch->last)))
      PUSH (function->scratch, stretch->exits, edge);

  /* Code goes onto the edges at both ends.  */
  FOR_EACH_IN (edge, stretch->exits)
    if (is_obstacle (function, edge))
      return false;
  if (arc_is_body (cfg, stretch->first))
    FOR_EACH_IN (edge, edges_out (cfg, arc_block (cfg, stretch->first)))
      if (is_obstacle (function, edge))
        return false;
  return find_gaps (fusion);
}

uint32_t
member_on_chain_of (const struct fusion *fusion, dfg_id block)
{
  const struct dfg_function *function = fusion->job->function;
  const dfg_id *chain = function->regions.chain;
  uint32_t i = 0;
  while (i < fusion->count
         && chain[fusion->members[i].entry]
                != chain[body_arc (&function->cfg, block)])
    i++;
  return i;
}

bool
always_runs (const struct fusion *fusion, dfg_id block)
{
  const struct dfg_function *function = fusion->job->function;
  return function->regions.chain[body_arc (&function->cfg, block)]
         == function->regions.chain[fusion->stretch.first];
}
