/* Indexing the events of each variable: the places that its dependences cannot
   bypass.

     x = f ();              x has an assignment here,
     t = x & 3;
     if (t == 0) ...        and, like t, a test on each edge of this branch.

   An alias class is assigned by every write that may overlap it.  The events
   of a variable are listed in layout order, so that the nearest before any
   point is found by binary search.  */

#include "graph/events.h"

#include "graph/function.h"

/* Each tested variable gets a port on every edge that leaves the branch, and a
   test says little about operands that are far from it.  */
DEFINE_LIMIT (MAX_TESTED_USES, 8, "operands traced back from one branch");

static inline void
add_event (struct event_index *index, dfg_id variable, dfg_id id,
           program_point point)
{
  index->points[index->ids.first[variable + 1]] = point;
  groups_add (&index->ids, variable, id);
}

static void
allocate_events (struct event_index *index, struct arena *arena)
{
  groups_allocate (&index->ids, arena);
  index->points = RAW_ARRAY (arena, program_point,
                             index->ids.first[index->ids.count + 1]);
}

void
index_assignments (struct dfg *dfg, struct arena *arena)
{
  const struct model *model = dfg->model;
  const struct definition *definitions = model->definitions.items;
  struct event_index index
      = { .ids = groups_start (arena, model->variables.count) };
  for (dfg_id id = 0, count = model->definitions.count; id < count; id++)
    if (definitions[id].variable != NO_ID)
      groups_announce (&index.ids, definitions[id].variable);
  allocate_events (&index, arena);
  for (uint32_t i = 0; i < dfg->cfg->block_count; i++)
    {
      struct id_range block = model->blocks[dfg->regions->blocks[i]];
      if (block.first == block.end)
        continue;
      program_point start
          = statement_point (dfg->regions, model, block.first) - block.first;
      struct id_range ids
          = { statement_at (model, block.first)->definitions.first,
              statement_at (model, block.end - 1)->definitions.end };
      FOR_EACH_ID (id, ids)
        if (definitions[id].variable != NO_ID)
          add_event (&index, definitions[id].variable, id,
                     start + definitions[id].statement);
    }
  dfg->assignments = index;
}

static bool
is_assigned_between (const struct dfg *dfg, dfg_id variable,
                     program_point after, program_point before)
{
  struct events events = events_of (&dfg->assignments, variable, EVENT_KILL);
  return events_before (&events, after) != events_before (&events, before);
}

/* Flag the uses that BRANCH tests: its own, and those of the arithmetic that
   leads up to it in its block, as x in "t = x & 3; if (t == 0)".  Add them to
   TESTED.  */
static void
find_tested_uses (struct dfg *dfg, struct model *model, dfg_id branch,
                  id_vector *tested, struct arena *arena)
{
  uint32_t first = tested->count;
  FOR_EACH_ID (use, statement_at (model, branch)->uses)
    if (used_variable (model, use) != NO_ID)
      PUSH (arena, *tested, use);
  program_point end = statement_point (dfg->regions, model, branch);
  for (uint32_t i = first; i < tested->count; i++)
    {
      model->uses.items[tested->items[i]].flags |= USE_TESTED;
      dfg_id source = dfg->web.use_source[tested->items[i]];
      /* No pass that learns from tests runs after inlining.  */
      if (source == NO_ID || dfg->memory.function->traits.after_inlining)
        continue;
      struct statement *statement
          = &model->statements
                 .items[model->definitions.items[source].statement];
      if (statement->flags & STATEMENT_STEERS
          || (statement->kind != STATEMENT_COPY
              && statement->arithmetic < ARITHMETIC_ADD)
          || FILLS (dfg, tested->count - first, MAX_TESTED_USES))
        continue;
      dfg_assert (statement->block == statement_at (model, branch)->block);
      statement->flags |= STATEMENT_STEERS;
      FOR_EACH_ID (use, statement->uses)
        if (used_variable (model, use) != NO_ID
            && !is_assigned_between (dfg, used_variable (model, use),
                                     use_point (dfg, use), end))
          PUSH (arena, *tested, use);
    }
}

void
index_tests (struct dfg *dfg, struct model *model, struct arena *arena)
{
  const struct cfg *cfg = dfg->cfg;
  const struct regions *regions = dfg->regions;
  struct arena scratch = { .meter = arena->meter };
  struct id_range *ranges
      = RAW_ARRAY (&scratch, struct id_range, cfg->block_count);
  struct worklist ranks = worklist_start (&scratch, arc_count (cfg));
  id_vector tested = { 0 };
  EXPECT (&scratch, tested, cfg->block_count);
  struct event_index index
      = { .ids = groups_start (arena, model->variables.count) };
  for (dfg_id block = 0; block < cfg->block_count; block++)
    if (block_branch (model, block) != NO_ID)
      {
        ranges[block].first = tested.count;
        find_tested_uses (dfg, model, block_branch (model, block), &tested,
                          &scratch);
        ranges[block].end = tested.count;
        struct id_list edges = edges_out (cfg, block);
        FOR_EACH_IN (edge, edges)
          {
            worklist_add (&ranks, regions->rank[edge]);
            FOR_EACH_ID (i, ranges[block])
              groups_announce (&index.ids,
                               used_variable (model, tested.items[i]));
          }
      }
  allocate_events (&index, arena);
  for (uint32_t rank; (rank = worklist_take (&ranks)) != NO_ID;)
    {
      dfg_id edge = regions->layout[rank];
      FOR_EACH_ID (i, ranges[cfg->edges.items[edge].from])
        add_event (&index, used_variable (model, tested.items[i]), edge,
                   arc_start (regions, edge));
    }
  dfg->tests = index;
  arena_release (&scratch);
}

/* A store to the very class is represented by its first definition, and any
   other write by its last, which stands for all that it may overlap.  */
void
index_class_writes (struct dfg *dfg, struct arena *arena)
{
  const struct memory *memory = &dfg->memory;
  struct event_index index
      = { .ids = groups_start (arena, memory->class_count) };
  FOR_EACH_IN (writer, memory->writers)
    FOR_EACH_CLASS (number, memory->writes[writer] & memory->loaded)
      groups_announce (&index.ids, number);
  allocate_events (&index, arena);
  FOR_EACH_IN (writer, memory->writers)
    {
      const struct statement *statement = statement_at (dfg->model, writer);
      program_point point = statement_point (dfg->regions, dfg->model, writer);
      dfg_id own = statement->kind == STATEMENT_STORE
                       ? result_variable (dfg->model, statement)
                             - memory->first_variable
                       : NO_ID;
      FOR_EACH_CLASS (number, memory->writes[writer] & memory->loaded)
        add_event (&index, number,
                   number == own ? statement->definitions.first
                                 : statement->definitions.end - 1,
                   point);
    }
  dfg->class_writes = RAW_ARRAY (arena, struct events, memory->class_count);
  for (dfg_id number = 0; number < memory->class_count; number++)
    dfg->class_writes[number] = events_of (&index, number, EVENT_DEFINITION);
}
