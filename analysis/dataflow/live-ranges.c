/* Live ranges, and the gain from holding each in a register at -O0.

     i = f ();                    The first i is one range, with little gain.
     g (i);
     for (i = 0; i < n; i++)      The second is another, with much.  So is the
       s += a[i];                 part of the range of n that is in the loop.

   A live range is a connected component of a variable's dependences in the
   DFG: union-find joins each port with its inputs.  No value flows between two
   ranges, so each can be put in a place of its own.  A second round joins only
   within "quiet" loops, which make no calls and have one normal entry.  Its
   ranges are parts of the first ones, and need no register that survives a
   call.

   The gain is the sum over the uses, less that over the definitions and
   entries, each times an estimate of how often it runs.  The weights are those
   of a back end that gives each statement its own instructions: it loads a
   variable for most uses, but can compare with one, or add to one, in
   place.  */

#include "analysis/dataflow/live-ranges.h"

/* The weights, in quarters of an instruction.  */
enum
{
  USE_GAIN = 3,     /* Most uses save a load.  */
  ADDRESS_GAIN = 4, /* An address must always be loaded.  */
  TEST_GAIN = 2,    /* A test can read memory in place.  Also for calls.  */
  /* Of a load at entry, or of an assignment that needed no register.  */
  MOVE_COST = 4
};

enum
{
  LOOP_FACTOR = 8, /* How often a loop is taken to repeat.  */
  /* Estimates saturate here, so that deep loops cannot overflow them.  */
  MAX_FREQUENCY = 1 << 24
};

struct survey
{
  const struct dfg_function *function;
  struct live_ranges *ranges;

  uint32_t *frequency;      /* By chain.  */
  uint32_t *first_position; /* By rank.  */
  uint32_t *calls_before;   /* By position.  */
  /* By block: the outermost quiet loop around it, or NO_ID.  */
  dfg_id *quiet_loop;
};

/* The number of statements that the layout has before POINT.  */
static uint32_t
position_of (const struct survey *survey, program_point point)
{
  const struct model *model = &survey->function->model;
  dfg_id statement = point_statement (point);
  if (statement >= model->statements.count)
    return survey->first_position[point_rank (point) + (statement != NO_ID)];
  return survey->first_position[point_rank (point)] + statement
         - model->blocks[statement_at (model, statement)->block].first;
}

static void
number_positions (struct survey *survey)
{
  const struct dfg_function *function = survey->function;
  uint32_t arcs = arc_count (&function->cfg);
  uint32_t position = 0;
  survey->first_position = NEW_ARRAY (function->scratch, uint32_t, arcs + 1);
  survey->calls_before = NEW_ARRAY (function->scratch, uint32_t,
                                    function->model.statements.count + 1);
  for (uint32_t rank = 0; rank < arcs; rank++)
    {
      dfg_id arc = function->regions.layout[rank];
      if (arc_is_body (&function->cfg, arc))
        FOR_EACH_ID (statement,
                     function->model.blocks[arc_block (&function->cfg, arc)])
          {
            survey->calls_before[position + 1]
                = survey->calls_before[position]
                  + ((statement_at (&function->model, statement)->flags
                      & STATEMENT_CALLS)
                     != 0);
            position++;
          }
      survey->first_position[rank + 1] = position;
    }
  dfg_assert (position == function->model.statements.count);
}

/* Estimate how often each chain runs.  A merge adds up its inputs, and the
   head of a cycle multiplies that by LOOP_FACTOR.  Each edge of a branch gets
   half, except that the exit of a loop divides by LOOP_FACTOR again, and the
   edge that stays gets all.  Abnormal edges get nothing.  */
static void
estimate_frequencies (struct survey *survey)
{
  const struct dfg_function *function = survey->function;
  const struct regions *regions = &function->regions;
  survey->frequency
      = NEW_ARRAY (survey->function->scratch, uint32_t, regions->chains.count);
  survey->frequency[0] = ENTRY_FREQUENCY;
  for (dfg_id chain = 1; chain < regions->chains.count; chain++)
    {
      dfg_id arc = chain_first_arc (regions, chain);
      dfg_id block = arc_block (&function->cfg, arc);
      uint64_t frequency = 0;
      if (arc_is_body (&function->cfg, arc))
        {
          FOR_EACH_IN (edge, edges_in (&function->cfg, block))
            frequency += survey->frequency[regions->chain[edge]];
          frequency *= starts_span (regions, arc) ? LOOP_FACTOR : 1;
        }
      else if (function->cfg.edges.items[arc].kind == CFG_NORMAL)
        {
          dfg_id loop = has_cycles (function)
                            ? innermost_loop (survey->function, block)
                            : NO_ID;
          dfg_id exit = loop == NO_ID
                            ? NO_ID
                            : loop_exit_from (survey->function, loop, block);
          frequency = survey->frequency[regions->chain[body_arc (
              &function->cfg, block)]];
          frequency = (frequency + 1)
                      / (exit == NO_ID ? 2
                         : exit == arc ? LOOP_FACTOR
                                       : 1);
        }
      survey->frequency[chain]
          = frequency < MAX_FREQUENCY ? (uint32_t)frequency : MAX_FREQUENCY;
    }
}

static void
find_quiet_loops (struct survey *survey)
{
  const struct dfg_function *function = survey->function;
  survey->quiet_loop
      = new_id_map (function->scratch, function->cfg.block_count);
  if (!has_cycles (function))
    return;
  bool *unfit = NEW_ARRAY (function->scratch, bool, loop_count (function));
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    if (statement_at (&function->model, id)->flags & STATEMENT_CALLS)
      for (dfg_id loop = innermost_loop (
               function, statement_at (&function->model, id)->block);
           loop != NO_ID && !unfit[loop];
           loop = loop_at (function, loop)->outer)
        unfit[loop] = true;
  for (dfg_id loop = 0; loop < loop_count (function); loop++)
    {
      const struct natural_loop *shape = loop_at (function, loop);
      if (!unfit[loop] && survey->quiet_loop[shape->header] == NO_ID
          && shape->entry != NO_ID
          && function->cfg.edges.items[shape->entry].kind == CFG_NORMAL)
        FOR_EACH_IN (block, loop_blocks (function, loop))
          survey->quiet_loop[block] = loop;
    }
}

/* The quiet loop that ARC lies in, or NO_ID.  */
static dfg_id
quiet_loop_at (const struct survey *survey, dfg_id arc)
{
  const struct cfg *cfg = &survey->function->cfg;
  dfg_id loop = survey->quiet_loop[arc_block (cfg, arc)];
  return arc_is_body (cfg, arc)
                 || survey->quiet_loop[cfg->edges.items[arc].to] == loop
             ? loop
             : NO_ID;
}

static dfg_id
arc_of_source (const struct dfg_function *function, dfg_id source)
{
  return function->regions
      .layout[point_rank (source_point (&function->dfg, source))];
}

/* Whether the value of SOURCE, which has HEADS, is used up within a few
   statements.  Most of the compiler's temporaries are.  */
static bool
is_fleeting (const struct dfg_function *function, dfg_id source,
             struct id_list heads)
{
  const struct model *model = &function->model;
  dfg_id last = heads.items[heads.count - 1];
  if (source_port (&function->dfg.web, source) != NO_ID
      || head_port (&function->dfg.web, last) != NO_ID)
    return false;
  dfg_id from = model->definitions.items[source].statement;
  dfg_id to = model->uses.items[last].statement;
  return model->uses.items[heads.items[0]].statement > from
         && to - from <= FLEETING_STATEMENTS + 1
         && statement_at (model, from)->block
                == statement_at (model, to)->block;
}

/* Whether SOURCE is read, and its variable fits into a register and may have
   to compete for one.  */
static bool
is_candidate (const struct dfg_function *function, dfg_id source)
{
  struct id_list heads = group (&function->dfg.web.heads, source);
  if (heads.count == 0)
    return false;
  const struct variable *variable
      = &function->model.variables
             .items[source_variable (&function->dfg, source)];
  return (variable->flags & VARIABLE_REAL
          || (variable->precision && variable->precision <= 64))
         && (variable->flags & VARIABLE_VISIBLE
             || !is_fleeting (function, source, heads));
}

/* Return the range of each source; with CUT, only of those in quiet loops.  */
static dfg_id *
connect_sources (struct survey *survey, bool cut)
{
  const struct dfg_function *function = survey->function;
  const struct web *web = &function->dfg.web;
  dfg_id *parents = new_id_map (function->scratch, source_count (web));
  dfg_id *numbers = new_id_map (function->scratch, source_count (web));
  for (dfg_id port = 0; port < web->port_count; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      dfg_id loop = quiet_loop_at (survey, web->ports[port].arc);
      for (uint32_t i = 0; i < inputs.count; i++)
        {
          dfg_id first = find_set (parents, inputs.items[i]);
          dfg_id second = find_set (parents, port_source (web, port));
          if (first != second
              && (!cut
                  || (loop != NO_ID
                      && quiet_loop_at (survey, port_input_arc (web, port, i))
                             == loop)))
            parents[second] = first;
        }
    }
  for (dfg_id source = 0; source < source_count (web); source++)
    {
      if (!is_candidate (function, source)
          || (cut
              && quiet_loop_at (survey, arc_of_source (function, source))
                     == NO_ID))
        continue;
      dfg_id head = find_set (parents, source);
      if (numbers[head] == NO_ID)
        {
          numbers[head] = survey->ranges->list.count;
          PUSH (
              function->scratch, survey->ranges->list,
              (struct live_range){
                  .variable = source_variable (&function->dfg, source),
                  .whole = cut ? survey->ranges->whole[source] : numbers[head],
                  .entry = NO_ID,
                  .first = NO_ID });
        }
      numbers[source] = numbers[head];
    }
  return numbers;
}

static int64_t
frequency_at (const struct survey *survey, dfg_id arc)
{
  return survey->frequency[survey->function->regions.chain[arc]];
}

/* Extend RANGE over the dependence from SOURCE to the point HEAD.  */
static void
cover (const struct survey *survey, struct live_range *range, dfg_id source,
       program_point head)
{
  uint32_t first
      = position_of (survey, source_point (&survey->function->dfg, source))
        + (source_port (&survey->function->dfg.web, source) == NO_ID);
  uint32_t last = position_of (survey, head);
  range->first = first < range->first ? first : range->first;
  range->last = last > range->last ? last : range->last;
  range->crosses_call
      |= survey->calls_before[last] > survey->calls_before[first];
}

/* Whether STATEMENT is dead, so that dce will remove it.  */
static bool
is_left_over (const struct dfg_function *function,
              const struct statement *statement)
{
  return (statement->kind == STATEMENT_COPY
          || statement->kind == STATEMENT_EXPRESSION)
         && group (&function->dfg.web.heads, statement->definitions.first)
                    .count
                == 0
         && !variable_has (&function->model,
                           result_variable (&function->model, statement),
                           VARIABLE_VISIBLE);
}

static void
weigh_use (const struct survey *survey, struct live_range *range, dfg_id use)
{
  const struct dfg_function *function = survey->function;
  const struct statement *statement = statement_at (
      &function->model, function->model.uses.items[use].statement);
  int64_t gain = statement->kind == STATEMENT_BRANCH ? TEST_GAIN
                 : statement->references.first < statement->references.end
                         && !(statement->flags & STATEMENT_CALLS)
                     ? ADDRESS_GAIN
                     : USE_GAIN;
  if (statement->flags & STATEMENT_CALLS)
    gain = TEST_GAIN;
  cover (survey, range, function->dfg.web.use_source[use],
         use_point (&function->dfg, use));
  if (!use_has (&function->model, use, USE_FIXED)
      && !is_left_over (function, statement))
    range->gain += gain
                   * frequency_at (
                       survey, body_arc (&function->cfg, statement->block));
}

static void
weigh_definition (const struct survey *survey, struct live_range *range,
                  dfg_id definition)
{
  const struct dfg_function *function = survey->function;
  const struct statement *statement
      = defining_statement (&function->model, definition);
  dfg_id id = function->model.definitions.items[definition].statement;
  int64_t cost = statement->kind == STATEMENT_COPY ? MOVE_COST : 1;
  if (statement->arithmetic >= ARITHMETIC_ADD
      && used_variable (&function->model, statement->uses.first)
             == range->variable)
    cost = MOVE_COST + USE_GAIN;
  range->gain
      -= cost
         * frequency_at (survey, body_arc (&function->cfg, statement->block));
  range->stays |= is_in_huge_block (function, statement);
  /* Nothing can follow a statement that ends its block.  */
  range->stays
      |= statement->flags & STATEMENT_UNIQUE
         || (id + 1 == function->model.blocks[statement->block].end
             && edges_out (&function->cfg, statement->block).count != 1);
}

static void
weigh_port (const struct survey *survey, const dfg_id *numbers, dfg_id port)
{
  const struct web *web = &survey->function->dfg.web;
  dfg_id number = numbers[port_source (web, port)];
  struct live_range *range = &survey->ranges->list.items[number];
  struct id_list inputs = port_inputs (web, port);
  if (inputs.count == 0)
    {
      range->entry = port;
      range->gain -= (int64_t)MOVE_COST * ENTRY_FREQUENCY;
    }
  for (uint32_t i = 0; i < inputs.count; i++)
    if (numbers[inputs.items[i]] == number)
      cover (survey, range, inputs.items[i],
             arc_end (web->regions, port_input_arc (web, port, i)) - 1);
    else
      {
        range->entry = port;
        range->gain -= MOVE_COST
                       * frequency_at (survey, port_input_arc (web, port, i));
      }
}

static void
weigh (const struct survey *survey, const dfg_id *numbers)
{
  const struct web *web = &survey->function->dfg.web;
  struct live_range *ranges = survey->ranges->list.items;
  for (dfg_id use = 0; use < web->use_count; use++)
    if (web->use_source[use] != NO_ID
        && numbers[web->use_source[use]] != NO_ID)
      weigh_use (survey, &ranges[numbers[web->use_source[use]]], use);
  for (dfg_id source = 0; source < source_count (web); source++)
    if (numbers[source] != NO_ID && source_port (web, source) == NO_ID)
      weigh_definition (survey, &ranges[numbers[source]], source);
    else if (numbers[source] != NO_ID)
      weigh_port (survey, numbers, source_port (web, source));
}

void
find_live_ranges (struct live_ranges *ranges,
                  const struct dfg_function *function)
{
  dfg_assert (!function->dfg.web.is_compact);
  struct survey survey = { .function = function, .ranges = ranges };
  *ranges = (struct live_ranges){ 0 };
  number_positions (&survey);
  estimate_frequencies (&survey);
  find_quiet_loops (&survey);
  ranges->whole = connect_sources (&survey, false);
  weigh (&survey, ranges->whole);
  ranges->behind_call
      = NEW_ARRAY (function->scratch, bool, function->model.uses.count);
  for (dfg_id use = 0; use < function->model.uses.count; use++)
    {
      dfg_id source = function->dfg.web.use_source[use];
      if (source != NO_ID && ranges->whole[source] != NO_ID)
        ranges->behind_call[use]
            = survey.calls_before[position_of (
                  &survey, use_point (&function->dfg, use))]
              > survey.calls_before[ranges->list.items[ranges->whole[source]]
                                        .first];
    }
  if (!has_cycles (function))
    return;
  ranges->part = connect_sources (&survey, true);
  weigh (&survey, ranges->part);
}
