/* Weaving all the variables of a function into one web.  */

#include "graph/dfg.h"

static void
add_event (struct event_index *index, dfg_id variable, dfg_id id,
           flow_point point)
{
  index->points[index->ids.first[variable + 1]] = point;
  groups_add (&index->ids, variable, id);
}

static void
allocate_events (struct event_index *index, struct arena *arena)
{
  groups_allocate (&index->ids, arena);
  index->points
      = NEW_ARRAY (arena, flow_point, index->ids.first[index->ids.count + 1]);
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
  return events_of (&dfg->assignments, variable, kind);
}

void
dfg_index (struct dfg *dfg, const struct regions *regions,
           const struct model *model, struct arena *arena)
{
  *dfg = (struct dfg){ .flow = regions->flow,
                       .regions = regions,
                       .model = model };
  struct event_index *index = &dfg->assignments;
  index->ids = groups_start (arena, model->variables.count);
  for (dfg_id definition = 0; definition < model->definitions.count;
       definition++)
    groups_announce (&index->ids,
                     model->definitions.items[definition].variable);
  allocate_events (index, arena);
  for (uint32_t i = 0; i < dfg->flow->block_count; i++)
    FOR_EACH_ID (statement, model->blocks[regions->blocks[i]])
      FOR_EACH_ID (definition, statement_at (model, statement)->definitions)
        add_event (index, model->definitions.items[definition].variable,
                   definition, statement_point (regions, model, statement));
}

/* The uses of the branch that selects ARC, if it is such an edge.  */
static struct id_range
tested_uses (const struct dfg *dfg, dfg_id arc)
{
  dfg_id branch = arc_is_body (dfg->flow, arc)
                      ? NO_ID
                      : block_branch (dfg->model, arc_block (dfg->flow, arc));
  return branch == NO_ID ? (struct id_range){ 0, 0 }
                         : statement_at (dfg->model, branch)->uses;
}

static void
index_tests (struct dfg *dfg, struct arena *arena)
{
  const struct model *model = dfg->model;
  struct event_index *index = &dfg->tests;
  index->ids = groups_start (arena, model->variables.count);
  for (dfg_id edge = 0; edge < dfg->flow->edges.count; edge++)
    FOR_EACH_ID (use, tested_uses (dfg, edge))
      if (used_variable (model, use) != NO_ID)
        groups_announce (&index->ids, used_variable (model, use));
  allocate_events (index, arena);
  for (uint32_t rank = 0; rank < arc_count (dfg->flow); rank++)
    {
      dfg_id arc = dfg->regions->layout[rank];
      FOR_EACH_ID (use, tested_uses (dfg, arc))
        if (used_variable (model, use) != NO_ID)
          add_event (index, used_variable (model, use), arc,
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
        latest[model->definitions.items[definition].variable] = definition;
    }
  return group_by (scratch, exposed, model->uses.count,
                   model->variables.count);
}

static void
index_ports (struct dfg *dfg, struct arena *arena)
{
  dfg->ports_on_arc
      = NEW_ARRAY (arena, struct id_range, arc_count (dfg->flow));
  for (dfg_id port = 0; port < dfg->web.port_count; port++)
    {
      struct id_range *range = &dfg->ports_on_arc[dfg->web.ports[port].arc];
      if (range->end == 0)
        range->first = port;
      range->end = port + 1;
    }
}

bool
dfg_weave (struct dfg *dfg, uint32_t size_limit, struct arena *arena)
{
  const struct model *model = dfg->model;
  struct weaver weaver;
  index_tests (dfg, arena);
  weaver_start (&weaver, dfg->regions, size_limit, arena);
  weaver_begin_web (&weaver, &dfg->web, model->definitions.count,
                    model->uses.count, arena);

  struct groups exposed = connect_within_blocks (dfg, arena);
  for (dfg_id variable = 0; variable < model->variables.count; variable++)
    {
      struct id_list uses = group (&exposed, variable);
      if (uses.count == 0)
        continue;
      struct events events[]
          = { dfg_assignments (dfg, variable, EVENT_DEFINITION),
              events_of (&dfg->tests, variable, EVENT_PORT) };
      weaver_begin_variable (&weaver, variable, events, 2);
      FOR_EACH_IN (use, uses)
        weaver_connect (&weaver, use,
                        statement_point (dfg->regions, model,
                                         model->uses.items[use].statement));
      if (weaver.ports_left == 0)
        return false;
    }
  weaver_finish_web (&weaver);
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
