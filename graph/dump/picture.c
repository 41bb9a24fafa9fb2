/* Collecting dependences for a dump.  */

#include "graph/dump/picture.h"

#include <fnmatch.h>

struct picture *
picture_start (struct job *job)
{
  if (!job->settings->dump_formats || !job->traits.reported)
    return NULL;
  struct picture *picture = NEW_ARRAY (&job->scratch, struct picture, 1);
  picture->job = job;
  picture->arena = &job->scratch;
  picture->statement_notes
      = NEW_ARRAY (picture->arena, const char *, job->model.statements.count);
  picture->edge_notes
      = NEW_ARRAY (picture->arena, const char *, job->flow.edges.count);
  return picture;
}

bool
picture_wants_variable (const struct picture *picture, dfg_id variable)
{
  const struct job *job = picture->job;
  const char *pattern = job->settings->variable_pattern;
  return !pattern
         || fnmatch (
                pattern,
                job->host->print (job->function, PRINT_VARIABLE, variable), 0)
                == 0;
}

void
picture_annotate (struct picture *picture, const char **notes,
                  const char *note)
{
  *notes
      = *notes ? arena_format (picture->arena, "%s; %s", *notes, note) : note;
}

static struct picture_node
node_before (const struct flow *flow, dfg_id arc)
{
  return (struct picture_node){ arc_is_body (flow, arc) ? NODE_MERGE
                                                        : NODE_SWITCH,
                                arc_block (flow, arc) };
}

static void
start_on_arc (const struct flow *flow, struct dependence *dependence,
              dfg_id arc)
{
  dependence->tail = node_before (flow, arc);
  dependence->tail_edge = arc_is_body (flow, arc) ? NO_ID : arc;
}

static void
add_dependence (struct picture *picture, const struct web *web,
                const struct web_legend *legend, dfg_id source,
                struct picture_node head, dfg_id head_edge)
{
  struct job *job = picture->job;
  if (source == NO_ID)
    return;
  struct dependence dependence = { .head = head,
                                   .tail_edge = NO_ID,
                                   .head_edge = head_edge,
                                   .thread = legend->thread,
                                   .name = legend->name };
  if (!legend->name)
    {
      dependence.thread = source_variable (&job->dfg, source);
      if (!picture_wants_variable (picture, dependence.thread))
        return;
      dependence.name = job_print (job, PRINT_VARIABLE, dependence.thread);
    }
  if (source_port (web, source) == NO_ID)
    dependence.tail
        = (struct picture_node){ NODE_STATEMENT,
                                 legend->definition_statements[source] };
  else
    start_on_arc (&job->flow, &dependence,
                  web->ports[source_port (web, source)].arc);
  if (legend->note)
    dependence.note = legend->note (legend->context, source);
  PUSH (picture->arena, picture->dependences, dependence);
}

void
picture_add_web (struct picture *picture, const struct web *web,
                 const struct web_legend *legend)
{
  /* A statement may read a source twice, and a switch has a port per
     output.  */
  dfg_id *latest_head = new_id_map (picture->arena, source_count (web));
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      dfg_id source = web->use_source[use];
      dfg_id statement = legend->use_statements[use];
      if (source == NO_ID
          || (latest_head[source] != NO_ID
              && legend->use_statements[latest_head[source]] == statement))
        continue;
      latest_head[source] = use;
      add_dependence (picture, web, legend, source,
                      (struct picture_node){ NODE_STATEMENT, statement },
                      NO_ID);
    }
  for (dfg_id port = 0; port < web->port_count; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      struct picture_node node
          = node_before (web->regions->flow, web->ports[port].arc);
      dfg_id head = web->use_count + port;
      for (uint32_t i = 0; i < inputs.count; i++)
        {
          dfg_id source = inputs.items[i];
          if (source == NO_ID
              || (latest_head[source] != NO_ID
                  && heads_share_switch (web, latest_head[source], head)))
            continue;
          latest_head[source] = head;
          add_dependence (
              picture, web, legend, source, node,
              node.kind == NODE_MERGE ? port_input_arc (web, port, i) : NO_ID);
        }
    }
}

/* Root the statements that read no variable.  */
static void
add_control_edges (struct picture *picture)
{
  const struct dfg *dfg = &picture->job->dfg;
  for (dfg_id id = 0; id < dfg->model->statements.count; id++)
    {
      const struct statement *statement = statement_at (dfg->model, id);
      bool reads_variable = false;
      FOR_EACH_ID (use, statement->uses)
        reads_variable |= used_variable (dfg->model, use) != NO_ID;
      if (reads_variable)
        continue;
      struct dependence dependence = { .head = { NODE_STATEMENT, id },
                                       .head_edge = NO_ID,
                                       .thread = NO_ID,
                                       .name = "control" };
      start_on_arc (dfg->flow, &dependence,
                    control_arc (dfg, statement->block));
      PUSH (picture->arena, picture->dependences, dependence);
    }
}

void
picture_add_dfg (struct picture *picture,
                 const char *(*note) (void *context, dfg_id source),
                 void *context)
{
  const struct model *model = &picture->job->model;
  dfg_id *definition_statements
      = NEW_ARRAY (picture->arena, dfg_id, model->definitions.count);
  dfg_id *use_statements
      = NEW_ARRAY (picture->arena, dfg_id, model->uses.count);
  for (dfg_id i = 0; i < model->definitions.count; i++)
    definition_statements[i] = model->definitions.items[i].statement;
  for (dfg_id i = 0; i < model->uses.count; i++)
    use_statements[i] = model->uses.items[i].statement;

  struct web_legend legend = { .context = context,
                               .definition_statements = definition_statements,
                               .use_statements = use_statements,
                               .note = note };
  picture_add_web (picture, &picture->job->dfg.web, &legend);
  if (!picture->job->settings->variable_pattern)
    add_control_edges (picture);
}
