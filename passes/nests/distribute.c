/* Loop distribution, by the strongly connected components of the dependence
   graph (Ferrante et al., section 4.1).

     for (i = 0; i < n; i++)         for each strip of i
       {                               for each lane:  t[i] = a[i] / b[i];
         t = a[i] / b[i];              for each lane:  u[i] = exp (t[i]);
         c[i] = exp (t) / b[i];        for each lane:  c[i] = u[i] / b[i];
       }

   Items on a cycle of dependences must stay together, and cannot be
   vectorized. Neither can a call or a conditional.  But as long as they share
   a loop with the rest, that is not vectorized either.  So the items are put
   into stages that are by turns for vectors and not, each into the first that
   follows all that it depends on.  A load, a store or a copy can go with
   either kind.  */

#include "passes/nests/distribute.h"

/* The closure of the graph takes cubic time, less the width of a word.  */
DEFINE_LIMIT (MAX_DISTRIBUTED_ITEMS, 256,
              "statements in a loop to distribute");

enum
{
  WORD_BITS = 64
};

struct graph
{
  const struct nest *nest;
  id_vector items;
  /* By their places there: the items that each leads to.  */
  uint64_t (*reach)[MAX_DISTRIBUTED_ITEMS / WORD_BITS];
  uint32_t *stages;
};

static bool
reaches (const struct graph *graph, uint32_t from, uint32_t to)
{
  return graph->reach[from][to / WORD_BITS] >> to % WORD_BITS & 1;
}

static void
find_reach (struct graph *graph, const struct schedule *schedule, dfg_id loop)
{
  uint32_t depth = item_at (graph->nest, loop)->depth;
  for (uint32_t i = 0; i < schedule->dependences->list.count; i++)
    {
      const struct nest_dependence *dependence
          = &schedule->dependences->list.items[i];
      struct directions outer = dependence->directions;
      outer.depth = depth;
      if (!item_within (graph->nest, dependence->from, loop)
          || !item_within (graph->nest, dependence->to, loop)
          || leading_sign (&outer))
        continue;
      uint32_t to = index_of (graph->items, dependence->to);
      graph->reach[index_of (graph->items, dependence->from)][to / WORD_BITS]
          |= UINT64_C (1) << to % WORD_BITS;
    }
  for (uint32_t middle = 0; middle < graph->items.count; middle++)
    for (uint32_t from = 0; from < graph->items.count; from++)
      for (uint32_t word = 0; word * WORD_BITS < graph->items.count
                              && reaches (graph, from, middle);
           word++)
        graph->reach[from][word] |= graph->reach[middle][word];
}

static const struct statement *
first_statement (const struct graph *graph, uint32_t place)
{
  return statement_at (
      &graph->nest->tester->function->model,
      item_at (graph->nest, graph->items.items[place])->statements.items[0]);
}

static bool
is_serial (const struct graph *graph, uint32_t place)
{
  const struct statement *statement = first_statement (graph, place);
  return reaches (graph, place, place) || statement->kind == STATEMENT_BRANCH
         || statement->flags & STATEMENT_CALLS;
}

static bool
only_moves (const struct graph *graph, uint32_t place)
{
  const struct statement *statement = first_statement (graph, place);
  return !is_serial (graph, place)
         && (statement->kind != STATEMENT_EXPRESSION
             || statement->arithmetic == ARITHMETIC_LOAD);
}

/* Odd stages are serial.  Stages only rise, and those on a cycle to the same.
 */
static void
find_earliest_stages (struct graph *graph)
{
  for (bool changed = true; changed;)
    {
      changed = false;
      for (uint32_t to = 0; to < graph->items.count; to++)
        {
          uint32_t stage = graph->stages[to];
          for (uint32_t from = 0; from < graph->items.count; from++)
            if (reaches (graph, from, to) && graph->stages[from] > stage)
              stage = graph->stages[from];
          stage
              += !only_moves (graph, to) && stage % 2 != is_serial (graph, to);
          changed |= stage != graph->stages[to];
          graph->stages[to] = stage;
        }
    }
}

/* A value is better loaded where it is needed than kept in an array till then.
 */
static void
delay_loads (struct graph *graph)
{
  for (uint32_t from = graph->items.count; from-- > 0;)
    {
      uint32_t stage = UINT32_MAX;
      for (uint32_t to = 0; to < graph->items.count; to++)
        if (reaches (graph, from, to) && graph->stages[to] < stage)
          stage = graph->stages[to];
      if (stage != UINT32_MAX && only_moves (graph, from)
          && first_statement (graph, from)->arithmetic == ARITHMETIC_LOAD)
        graph->stages[from] = stage;
    }
}

bool
split_body (const struct schedule *schedule, dfg_id loop)
{
  const struct nest *nest = schedule->nest;
  struct arena *arena = nest->tester->function->scratch;
  struct graph graph = { nest, list_piece (schedule, loop + 1), NULL, NULL };
  uint32_t count = graph.items.count;
  if (EXCEEDS (nest->tester->function, count, MAX_DISTRIBUTED_ITEMS))
    return false;
  graph.reach = (void *)NEW_ARRAY (arena, uint64_t,
                                   count * MAX_DISTRIBUTED_ITEMS / WORD_BITS);
  graph.stages = NEW_ARRAY (arena, uint32_t, count);
  find_reach (&graph, schedule, loop);
  find_earliest_stages (&graph);
  delay_loads (&graph);

  /* Stages without items get no piece, so that there are numbers enough.  */
  dfg_id piece = loop + 1;
  for (uint32_t stage = 0, placed = 0; placed < count; stage++)
    {
      uint32_t before = placed;
      for (uint32_t i = 0; i < count; i++)
        if (graph.stages[i] == stage)
          {
            schedule->placings[graph.items.items[i]].piece = piece;
            placed++;
          }
      piece += placed > before;
    }
  return piece > loop + 2;
}
