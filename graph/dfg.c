/* Building the dependence flow graph: one web for all the variables of a
   function (Johnson and Pingali, section 3.2).

     x = 1;
     y = 2;
     if (p)            x goes straight from its assignment to the sum.
       y = 3;          y = 2 passes the switch, and meets y = 3 at the merge.
     z = x + y;

   graph/compact-builder.c or graph/web-builder.c makes the dependences; this
   file tells them the events that a variable cannot bypass.  The steps are:

   - Index the assignments to each variable (graph/events.c).
   - Connect the uses that follow a definition in their own block.  These are
     the most, and need no search.
   - Index the edges on which a branch says something about a variable.  A
     port there gives an analysis a place to keep that (section 4.2).
   - Connect the other uses of scalars, or after an edit that has not touched
     the variable, carry its dependences over (graph/update.c).
   - Divide memory into alias classes, which takes the sources of pointers
     (graph/alias-classes.c), and connect the loads in the same way.

   Every assignment is an event, so no dependence passes one, as definition 6
   of the paper demands.  The ports for tests only bypass less than would be
   possible, which is always allowed (section 3.3).  */

#include "graph/dfg.h"

#include "graph/events.h"
#include "graph/function.h"
#include "graph/update.h"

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

/* The uses that come before any definition in their blocks.  */
struct exposed_uses
{
  struct groups ids; /* By variable.  */
  dfg_id *blocks;    /* Beside those.  */
};

static struct exposed_uses
group_exposed (const struct dfg *dfg, struct id_list ids, struct arena *arena)
{
  const struct model *model = dfg->model;
  struct groups groups = groups_start (arena, dfg->memory.first_variable);
  dfg_id *blocks = RAW_ARRAY (arena, dfg_id, ids.count);
  FOR_EACH_IN (id, ids)
    groups_announce (&groups, used_variable (model, id));
  groups_allocate (&groups, arena);
  FOR_EACH_IN (id, ids)
    {
      struct use use = model->uses.items[id];
      blocks[groups.first[use.operand.variable + 1]]
          = statement_at (model, use.statement)->block;
      groups_add (&groups, use.operand.variable, id);
    }
  return (struct exposed_uses){ groups, blocks };
}

/* Most uses follow a definition in their own block.  Connect those, and return
   the others.  */
static struct exposed_uses
connect_within_blocks (struct dfg *dfg, struct arena *scratch)
{
  const struct model *model = dfg->model;
  const struct use *uses = model->uses.items;
  const struct definition *definitions = model->definitions.items;
  dfg_id *use_source = dfg->web.use_source;
  uint32_t count = dfg->memory.first_variable;
  /* One more than the latest definition of each variable.  */
  dfg_id *latest = NEW_ARRAY (scratch, dfg_id, count);
  dfg_id *exposed = RAW_ARRAY (scratch, dfg_id, model->uses.count);
  size_t exposed_count = 0;
  dfg_id block = NO_ID;
  dfg_id first_in_block = 0;
  const struct statement *statement = model->statements.items;
  for (uint32_t left = model->statements.count; left > 0; left--, statement++)
    {
      if (statement->block != block)
        first_in_block = statement->definitions.first;
      block = statement->block;
      FOR_EACH_ID (use, statement->uses)
        {
          dfg_id variable = uses[use].operand.variable;
          if (variable >= count)
            continue;
          bool is_exposed = latest[variable] <= first_in_block;
          use_source[use]
              = select_id (is_exposed, NO_ID, latest[variable] - 1);
          exposed[exposed_count] = use;
          exposed_count += is_exposed;
        }
      FOR_EACH_ID (definition, statement->definitions)
        if (definitions[definition].variable < count)
          latest[definitions[definition].variable] = definition + 1;
    }
  return group_exposed (
      dfg, (struct id_list){ exposed, (uint32_t)exposed_count }, scratch);
}

static void
index_ports (struct dfg *dfg, struct arena *arena)
{
  dfg->ports_on_arc = NEW_ARRAY (arena, struct id_range, arc_count (dfg->cfg));
  struct id_range *ranges = dfg->ports_on_arc;
  const struct port *ports = dfg->web.ports;
  for (dfg_id port = dfg->web.port_count; port-- > 0;)
    ranges[ports[port].arc].first = port;
  for (dfg_id port = 0, count = dfg->web.port_count; port < count; port++)
    ranges[ports[port].arc].end = port + 1;
}

/* The work on one web, of either form.  */
struct connector
{
  struct dfg *dfg;
  struct web_builder web_builder;
  struct compact_builder compact;
  struct update *update; /* Null unless there is a former web.  */
  struct arena *arena;
  struct arena scratch;
};

/* Begin the web of DFG, which is compact if there are FRONTIERS.  */
static void
connector_start (struct connector *connector, struct dfg *dfg,
                 const struct frontiers *frontiers, uint32_t size_limit,
                 struct arena *arena)
{
  connector->dfg = dfg;
  connector->update = NULL;
  connector->arena = arena;
  connector->scratch = (struct arena){ .meter = arena->meter };
  web_builder_start (&connector->web_builder, dfg->regions, size_limit,
                     &connector->scratch);
  web_begin (&connector->web_builder, &dfg->web, dfg->model->definitions.count,
             dfg->model->uses.count, arena);
  compact_builder_start (&connector->compact, &connector->web_builder,
                         frontiers, dfg->memory.function->widths,
                         &connector->scratch);
}

/* Return whether the web has kept to its limit.  */
static bool
connector_finish (struct connector *connector)
{
  arena_release (&connector->scratch);
  if (connector->web_builder.ports_left == 0)
    return false;
  web_finish (&connector->web_builder);
  index_ports (connector->dfg, connector->arena);
  return true;
}

/* Connect USES of VARIABLE.  If they are all exposed, BLOCKS has theirs.  */
static void
connect_uses (struct connector *connector, dfg_id variable,
              struct id_list uses, const dfg_id *blocks)
{
  const struct dfg *dfg = connector->dfg;
  struct events events[]
      = { dfg_assignments (dfg, variable, EVENT_DEFINITION), { 0 } };
  if (is_ever_tested (dfg, variable))
    events[1] = events_of (&dfg->tests, variable, EVENT_PORT);
  compact_begin_variable (&connector->compact, variable, events);
  if (dfg->web.is_compact && blocks)
    compact_connect_exposed (&connector->compact, uses, blocks);
  else
    FOR_EACH_IN (use, uses)
      compact_connect (&connector->compact, use, use_point (dfg, use));
}

static void
connect_variables (struct connector *connector, struct exposed_uses uses)
{
  const struct groups *exposed = &uses.ids;
  struct update *update = connector->update;
  for (dfg_id variable = 0;
       variable < exposed->count && connector->web_builder.ports_left;
       variable++)
    if (group (exposed, variable).count
        && !(update && keep_ports (update, &connector->compact, variable)))
      connect_uses (connector, variable, group (exposed, variable),
                    uses.blocks + exposed->first[variable]);
  compact_flush (&connector->compact);
  if (update && connector->web_builder.ports_left)
    keep_sources (update, exposed);
}

/* What memory_build wants to know of the variables with EXPOSED uses.  */
static const dfg_id *
find_sole_sources (struct connector *connector, const struct groups *exposed)
{
  const struct dfg *dfg = connector->dfg;
  const struct web_builder *web_builder = &connector->web_builder;
  if (dfg->model->references.count == 0)
    return NULL;
  dfg_id *sole_source = new_id_map (&connector->scratch, exposed->count);
  for (dfg_id variable = 0; variable < exposed->count; variable++)
    {
      if (group (exposed, variable).count == 0)
        continue;
      struct id_list assignments = group (&dfg->assignments.ids, variable);
      if (assignments.count <= 1)
        sole_source[variable]
            = assignments.count ? assignments.items[0] : SINCE_START;
    }
  dfg_id start = body_arc (dfg->cfg, CFG_ENTRY);
  for (dfg_id id = 0; id < web_builder->ports.count; id++)
    {
      const struct port *port = &web_builder->ports.items[id];
      if (port->arc == start && sole_source[port->variable] != SINCE_START)
        sole_source[port->variable] = NO_ID;
    }
  return sole_source;
}

static void
connect_memory (struct connector *connector)
{
  const struct model *model = connector->dfg->model;
  const struct memory *memory = &connector->dfg->memory;
  struct arena *scratch = &connector->scratch;
  if (!memory->loaded)
    return;
  id_vector uses = { 0 };
  id_vector classes = { 0 };
  EXPECT (scratch, uses, memory->readers.count);
  EXPECT (scratch, classes, memory->readers.count);
  FOR_EACH_IN (reader, memory->readers)
    FOR_EACH_ID (use, statement_at (model, reader)->uses)
      if (use_has (model, use, USE_MEMORY))
        {
          PUSH (scratch, uses, use);
          PUSH (scratch, classes,
                used_variable (model, use) - memory->first_variable);
        }
  struct groups by_class
      = group_values (scratch, classes, uses, memory->class_count);
  FOR_EACH_CLASS (number, memory->loaded)
    if (connector->web_builder.ports_left)
      connect_uses (connector, memory->first_variable + number,
                    group (&by_class, number), NULL);
  compact_flush (&connector->compact);
}

bool
dfg_build (struct dfg_function *function, uint32_t size_limit,
           enum graph_level level)
{
  struct dfg *dfg = &function->dfg;
  struct model *model = &function->model;
  struct arena *arena = function->graph_arena;
  *dfg
      = (struct dfg){ .cfg = function->regions.cfg,
                      .regions = &function->regions,
                      .model = model,
                      .limits = function->limits,
                      .memory = { .model = model,
                                  .function = function,
                                  .first_variable = model->variables.count } };
  struct connector connector;
  connector_start (&connector, dfg,
                   function->builds_compact ? frontiers_of (function) : NULL,
                   size_limit, arena);
  index_assignments (dfg, arena);
  struct exposed_uses exposed
      = connect_within_blocks (dfg, &connector.scratch);
  index_tests (dfg, model, arena);
  struct update update;
  if (model->former && function->former.dfg.web.is_compact
      && dfg->web.is_compact
      && update_start (&update, &function->former.dfg, dfg,
                       &connector.scratch))
    connector.update = &update;
  function->counts[connector.update ? GRAPHS_UPDATED : GRAPHS_BUILT]++;
  connect_variables (&connector, exposed);
  if (level >= HAVE_SCALARS && connector.web_builder.ports_left)
    {
      memory_build (&dfg->memory, model, &connector.web_builder,
                    find_sole_sources (&connector, &exposed.ids), arena);
      if (level == HAVE_DFG)
        {
          index_class_writes (dfg, arena);
          connect_memory (&connector);
        }
    }
  return connector_finish (&connector);
}

bool
dfg_expand (struct dfg *dfg, uint32_t size_limit, struct arena *arena)
{
  struct connector connector;
  connector_start (&connector, dfg, NULL, size_limit, arena);
  struct exposed_uses exposed
      = connect_within_blocks (dfg, &connector.scratch);
  connect_variables (&connector, exposed);
  if (dfg->class_writes)
    connect_memory (&connector);
  return connector_finish (&connector);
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
