/* Building the dependence flow graph: one web for all the variables of a
   function (Johnson and Pingali, section 3.2).

     x = 1;
     y = 2;
     if (p)            x goes straight from its assignment to the sum.
       y = 3;          y = 2 passes the switch, and meets y = 3 at the merge.
     z = x + y;

   graph/web-builder.c makes the dependences; this file tells it the events
   that a variable cannot bypass.  The steps are:

   - Index the assignments to each variable, in layout order.
   - Connect the uses that follow a definition in their own block.  These are
     the most, and need no search.
   - Index the edges on which a branch says something about a variable.  A
     port there gives an analysis a place to keep that (section 4.2).
   - Connect the other uses of scalars.
   - Divide memory into alias classes, which takes the sources of pointers
     (graph/alias-classes.c), and connect the loads in the same way.

   Every assignment is an event, so no dependence passes one, as definition 6
   of the paper demands.  The ports for tests only bypass less than would be
   possible, which is always allowed (section 3.3).  */

#include "graph/dfg.h"

#include "graph/function.h"

/* Each tested variable gets a port on every edge that leaves the branch, and a
   test says little about operands that are far from it.  */
DEFINE_LIMIT (MAX_TESTED_USES, 8, "operands traced back from one branch");

static void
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
  index->points = NEW_ARRAY (arena, program_point,
                             index->ids.first[index->ids.count + 1]);
}

static struct events
events_of (const struct event_index *index, dfg_id variable,
           enum event_kind kind)
{
  struct id_list ids = group (&index->ids, variable);
  return (struct events){ kind, ids.count,
                          index->points + index->ids.first[variable],
                          ids.items };
}

struct events
dfg_assignments (const struct dfg *dfg, dfg_id variable, enum event_kind kind)
{
  if (!is_class (&dfg->memory, variable))
    return events_of (&dfg->assignments, variable, kind);
  dfg_assert (dfg->class_writes);
  struct events events
      = dfg->class_writes[variable - dfg->memory.first_variable];
  events.kind = kind;
  return events;
}

static void
index_assignments (struct dfg *dfg, struct arena *arena)
{
  const struct model *model = dfg->model;
  const struct definition *definitions = model->definitions.items;
  struct event_index *index = &dfg->assignments;
  index->ids = groups_start (arena, model->variables.count);
  for (dfg_id id = 0; id < model->definitions.count; id++)
    if (definitions[id].variable != NO_ID)
      groups_announce (&index->ids, definitions[id].variable);
  allocate_events (index, arena);
  for (uint32_t i = 0; i < dfg->cfg->block_count; i++)
    FOR_EACH_ID (statement, model->blocks[dfg->regions->blocks[i]])
      FOR_EACH_ID (id, statement_at (model, statement)->definitions)
        if (definitions[id].variable != NO_ID)
          add_event (index, definitions[id].variable, id,
                     statement_point (dfg->regions, model, statement));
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

/* Give each tested variable an event on every edge that leaves the branch.  */
static void
index_tests (struct dfg *dfg, struct model *model, struct arena *arena)
{
  const struct cfg *cfg = dfg->cfg;
  struct event_index *index = &dfg->tests;
  struct id_range *ranges
      = NEW_ARRAY (arena, struct id_range, cfg->block_count);
  id_vector tested = { 0 };
  index->ids = groups_start (arena, model->variables.count);
  for (dfg_id block = 0; block < cfg->block_count; block++)
    if (block_branch (model, block) != NO_ID)
      {
        ranges[block].first = tested.count;
        find_tested_uses (dfg, model, block_branch (model, block), &tested,
                          arena);
        ranges[block].end = tested.count;
        FOR_EACH_ID (i, ranges[block])
          for (uint32_t edges = edges_out (cfg, block).count; edges > 0;
               edges--)
            groups_announce (&index->ids,
                             used_variable (model, tested.items[i]));
      }
  allocate_events (index, arena);
  for (uint32_t rank = 0; tested.count && rank < arc_count (cfg); rank++)
    {
      dfg_id arc = dfg->regions->layout[rank];
      if (!arc_is_body (cfg, arc))
        FOR_EACH_ID (i, ranges[arc_block (cfg, arc)])
          add_event (index, used_variable (model, tested.items[i]), arc,
                     arc_start (dfg->regions, arc));
    }
}

/* Most uses follow a definition in their own block.  Connect those, and return
   the others grouped by variable.  */
static struct groups
connect_within_blocks (struct dfg *dfg, struct arena *scratch)
{
  const struct model *model = dfg->model;
  dfg_id *latest = new_id_map (scratch, model->variables.count);
  dfg_id *exposed = new_id_map (scratch, model->uses.count);
  for (dfg_id id = 0; id < model->statements.count; id++)
    {
      const struct statement *statement = statement_at (model, id);
      dfg_id first_in_block
          = statement_at (model, model->blocks[statement->block].first)
                ->definitions.first;
      FOR_EACH_ID (use, statement->uses)
        {
          dfg_id variable = used_variable (model, use);
          if (variable != NO_ID && latest[variable] != NO_ID
              && latest[variable] >= first_in_block)
            dfg->web.use_source[use] = latest[variable];
          else
            exposed[use] = variable;
        }
      FOR_EACH_ID (definition, statement->definitions)
        if (model->definitions.items[definition].variable != NO_ID)
          latest[model->definitions.items[definition].variable] = definition;
    }
  return group_by (scratch, exposed, model->uses.count,
                   model->variables.count);
}

static void
index_ports (struct dfg *dfg, struct arena *arena)
{
  dfg->ports_on_arc = NEW_ARRAY (arena, struct id_range, arc_count (dfg->cfg));
  for (dfg_id port = 0; port < dfg->web.port_count; port++)
    {
      struct id_range *range = &dfg->ports_on_arc[dfg->web.ports[port].arc];
      if (range->end == 0)
        range->first = port;
      range->end = port + 1;
    }
}

/* Connect the EXPOSED uses, which are grouped by variable.  Return the sole
   sources that memory_build wants.  */
static const dfg_id *
connect_variables (struct dfg *dfg, struct web_builder *web_builder,
                   const struct groups *exposed, struct arena *arena)
{
  dfg_id start = body_arc (dfg->cfg, CFG_ENTRY);
  dfg_id *sole_source = new_id_map (arena, exposed->count);
  for (dfg_id variable = 0;
       variable < exposed->count && web_builder->ports_left; variable++)
    {
      struct id_list uses = group (exposed, variable);
      if (uses.count == 0)
        continue;
      struct events events[]
          = { events_of (&dfg->assignments, variable, EVENT_DEFINITION),
              events_of (&dfg->tests, variable, EVENT_PORT) };
      web_begin_variable (web_builder, variable, events,
                          events[1].count ? 2 : 1);
      FOR_EACH_IN (use, uses)
        web_connect (web_builder, use, use_point (dfg, use));
      if (events[0].count == 0)
        sole_source[variable] = SINCE_START;
      else if (events[0].count == 1 && !web_has_port (web_builder, start))
        sole_source[variable] = events[0].ids[0];
    }
  return sole_source;
}

/* The writes that may change class NUMBER.  A store to that very class is
   represented by its first definition, and any other write by its last, which
   stands for all that it may overlap.  */
static struct events
list_writes (const struct dfg *dfg, dfg_id number, struct arena *arena)
{
  const struct memory *memory = &dfg->memory;
  uint32_t count = 0;
  FOR_EACH_IN (writer, memory->writers)
    count += has_class (memory->writes[writer], number);
  program_point *points = NEW_ARRAY (arena, program_point, count);
  dfg_id *ids = NEW_ARRAY (arena, dfg_id, count);
  count = 0;
  FOR_EACH_IN (writer, memory->writers)
    if (has_class (memory->writes[writer], number))
      {
        const struct statement *statement = statement_at (dfg->model, writer);
        bool own = statement->kind == STATEMENT_STORE
                   && result_variable (dfg->model, statement)
                          == memory->first_variable + number;
        points[count] = statement_point (dfg->regions, dfg->model, writer);
        ids[count++] = own ? statement->definitions.first
                           : statement->definitions.end - 1;
      }
  return (struct events){ EVENT_DEFINITION, count, points, ids };
}

static void
connect_memory (struct dfg *dfg, struct web_builder *web_builder,
                struct arena *arena)
{
  const struct model *model = dfg->model;
  const struct memory *memory = &dfg->memory;
  id_vector uses = { 0 };
  id_vector classes = { 0 };
  FOR_EACH_IN (reader, memory->readers)
    FOR_EACH_ID (use, statement_at (model, reader)->uses)
      if (use_has (model, use, USE_MEMORY))
        {
          PUSH (arena, uses, use);
          PUSH (arena, classes,
                used_variable (model, use) - memory->first_variable);
        }
  struct groups by_class
      = group_values (arena, classes, uses, memory->class_count);
  dfg->class_writes = NEW_ARRAY (arena, struct events, memory->class_count);
  for (dfg_id number = 0; number < memory->class_count; number++)
    if (has_class (memory->loaded, number))
      {
        dfg->class_writes[number] = list_writes (dfg, number, arena);
        web_begin_variable (web_builder, memory->first_variable + number,
                            &dfg->class_writes[number], 1);
        FOR_EACH_IN (use, group (&by_class, number))
          web_connect (web_builder, use, use_point (dfg, use));
      }
}

bool
dfg_build (struct dfg_function *function, uint32_t size_limit,
           bool with_memory)
{
  struct dfg *dfg = &function->dfg;
  struct model *model = &function->model;
  const struct regions *regions = &function->regions;
  struct arena *arena = &function->code_cache->arena;
  *dfg = (struct dfg){ .cfg = regions->cfg,
                       .regions = regions,
                       .model = model,
                       .limits = function->limits,
                       .memory = { .function = function } };
  struct web_builder web_builder;
  web_builder_start (&web_builder, regions, size_limit, arena);
  web_begin (&web_builder, &dfg->web, model->definitions.count,
             model->uses.count, arena);
  index_assignments (dfg, arena);
  struct groups exposed = connect_within_blocks (dfg, arena);
  index_tests (dfg, model, arena);
  const dfg_id *sole_source
      = connect_variables (dfg, &web_builder, &exposed, arena);
  if (web_builder.ports_left == 0)
    return false;
  memory_build (&dfg->memory, model, &web_builder, sole_source, arena);
  if (with_memory)
    connect_memory (dfg, &web_builder, arena);
  if (web_builder.ports_left == 0)
    return false;
  web_finish (&web_builder);
  index_ports (dfg, arena);
  return true;
}

dfg_id
source_variable (const struct dfg *dfg, dfg_id source)
{
  dfg_id port = source_port (&dfg->web, source);
  return port == NO_ID ? dfg->model->definitions.items[source].variable
                       : dfg->web.ports[port].variable;
}

bool
is_tested_on (const struct dfg *dfg, dfg_id variable, dfg_id edge)
{
  if (!is_ever_tested (dfg, variable))
    return false;
  struct events tests = events_of (&dfg->tests, variable, EVENT_PORT);
  uint32_t index = events_before (&tests, arc_start (dfg->regions, edge));
  return index < tests.count && tests.ids[index] == edge;
}

program_point
source_point (const struct dfg *dfg, dfg_id source)
{
  dfg_id port = source_port (&dfg->web, source);
  return port == NO_ID ? statement_point (
             dfg->regions, dfg->model,
             dfg->model->definitions.items[source].statement)
                       : arc_start (dfg->regions, dfg->web.ports[port].arc);
}

bool
source_lasts_until (const struct dfg *dfg, dfg_id source, program_point point)
{
  return variable_lasts (dfg, source_variable (dfg, source),
                         source_point (dfg, source), point);
}

/* Only the first assignment after FROM in the layout need be looked at.  A
   path that drops below FROM passes it again before it gets to POINT, which
   FROM dominates.  And a span that leads back to POINT from a later assignment
   covers the first one too.  */
bool
variable_lasts (const struct dfg *dfg, dfg_id variable, program_point from,
                program_point point)
{
  struct events events = dfg_assignments (dfg, variable, EVENT_KILL);
  uint32_t next = events_before (&events, from + 1);
  return next == events.count
         || (events.points[next] >= point
             && !may_come_back (dfg->regions, point_rank (events.points[next]),
                                point_rank (point), point_rank (from)));
}
