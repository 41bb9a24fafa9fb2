/* Collecting the dependences that a dump shows.

   A web has a port for each variable and arc, but a picture has only one node
   for each statement, merge and switch.  So each dependence becomes an arrow
   between two such nodes, named after its variable.

   Two kinds of arrow have no storage in the DFG, and are worked out here.  A
   statement that reads no variable gets a control edge from the node that its
   chain starts at (Johnson and Pingali, section 3.3).  And the order of the
   accesses to an alias class is read off the web of its token
   (graph/memory-order.h).  */

#include "dump/picture.h"

#include "graph/matching.h"
#include "graph/memory-order.h"
#include "graph/print.h"

#include <fnmatch.h>

struct picture *
new_picture (struct dumper *dumper)
{
  const struct dfg_function *function = expanded_view (dumper->function);
  if (!function)
    return NULL;
  struct picture *picture = NEW_ARRAY (function->scratch, struct picture, 1);
  picture->dumper = dumper;
  picture->function = function;
  picture->arena = function->scratch;
  picture->variant = "";
  picture->statement_notes = NEW_ARRAY (picture->arena, const char *,
                                        function->model.statements.count);
  picture->edge_notes
      = NEW_ARRAY (picture->arena, const char *, function->cfg.edges.count);
  return picture;
}

bool
picture_wants_variable (const struct picture *picture, dfg_id variable)
{
  const struct dfg_function *function = picture->function;
  const char *pattern = picture->dumper->options->variable_pattern;
  return !pattern
         || fnmatch (pattern, text_of (function, PRINT_VARIABLE, variable), 0)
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
node_before (const struct cfg *cfg, dfg_id arc)
{
  return (struct picture_node){ arc_is_body (cfg, arc) ? NODE_MERGE
                                                       : NODE_SWITCH,
                                arc_block (cfg, arc) };
}

static void
start_on_arc (const struct cfg *cfg, struct dependence *dependence, dfg_id arc)
{
  dependence->tail = node_before (cfg, arc);
  dependence->tail_edge = arc_is_body (cfg, arc) ? NO_ID : arc;
}

static void
add_dependence (struct picture *picture, const struct web *web,
                const struct web_legend *legend, dfg_id source,
                dfg_id variable, struct picture_node head, dfg_id head_edge)
{
  const struct dfg_function *function = picture->function;
  if (source == NO_ID
      || (source_port (web, source) == NO_ID
          && legend->definition_statements[source] == NO_ID))
    return;
  struct dependence dependence = { .head = head,
                                   .tail_edge = NO_ID,
                                   .head_edge = head_edge,
                                   .thread = legend->thread,
                                   .name = legend->name };
  if (!legend->name)
    {
      dependence.thread = variable;
      if (!picture_wants_variable (picture, dependence.thread))
        return;
      dependence.name = text_of (function, PRINT_VARIABLE, dependence.thread);
    }
  if (source_port (web, source) == NO_ID)
    dependence.tail
        = (struct picture_node){ NODE_STATEMENT,
                                 legend->definition_statements[source] };
  else
    start_on_arc (&function->cfg, &dependence,
                  web->ports[source_port (web, source)].arc);
  if (legend->note)
    dependence.note = legend->note (legend->context, source);
  PUSH (picture->arena, picture->dependences, dependence);
}

static void
add_ports (struct picture *picture, const struct web *web,
           const struct web_legend *legend)
{
  /* A switch has a port for each output, but its input is drawn once.  */
  dfg_id *latest_head = new_id_map (picture->arena, source_count (web));
  for (dfg_id port = 0; port < web->port_count; port++)
    {
      struct id_list inputs = port_inputs (web, port);
      struct picture_node node
          = node_before (web->regions->cfg, web->ports[port].arc);
      dfg_id head = web->use_count + port;
      for (uint32_t i = 0; i < inputs.count; i++)
        {
          dfg_id source = inputs.items[i];
          if (source == NO_ID
              || (latest_head[source] != NO_ID
                  && heads_share_switch (web, latest_head[source], head)
                  && web->ports[head_port (web, latest_head[source])].variable
                         == web->ports[port].variable))
            continue;
          latest_head[source] = head;
          add_dependence (
              picture, web, legend, source, web->ports[port].variable, node,
              node.kind == NODE_MERGE ? port_input_arc (web, port, i) : NO_ID);
        }
    }
}

void
picture_add_web (struct picture *picture, const struct web *web,
                 const struct web_legend *legend)
{
  /* A statement may read a source twice.  */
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
      add_dependence (
          picture, web, legend, source,
          legend->name ? NO_ID
                       : used_variable (&picture->function->model, use),
          (struct picture_node){ NODE_STATEMENT, statement }, NO_ID);
    }
  add_ports (picture, web, legend);
}

/* Give a control edge to each statement that reads no variable.  */
static void
add_control_edges (struct picture *picture)
{
  const struct dfg *dfg = &picture->function->dfg;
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
      start_on_arc (dfg->cfg, &dependence,
                    control_arc (dfg, statement->block));
      PUSH (picture->arena, picture->dependences, dependence);
    }
}

/* The kind of the dependence from the token's SOURCE to its statement number
   HEAD, or null if both only read.  */
static const char *
order_kind (const struct dfg *dfg, const struct token_web *token,
            dfg_id number, dfg_id source, dfg_id head)
{
  dfg_id reader = token->statements.items[head];
  bool writes = has_class (dfg->memory.writes[reader], number);

  if (source_port (&token->web, source) != NO_ID)
    return "order";
  if (!has_class (dfg->memory.writes[token->statements.items[source]], number))
    return writes ? "anti" : NULL;
  return !has_class (dfg->memory.reads[reader], number) ? "output"
         : writes                                       ? "flow, output"
                                                        : "flow";
}

static const char *
just_order (void *context, dfg_id source)
{
  (void)context, (void)source;
  return "order";
}

/* Draw the order of the accesses to class NUMBER.  Reads do not wait for each
   other, so a write gets an arrow from every access back to the last write or
   port.  A mere load gets none, as the DFG already shows its source.  */
static void
add_token (struct picture *picture, dfg_id number)
{
  const struct dfg *dfg = &picture->function->dfg;
  dfg_id variable = dfg->memory.first_variable + number;
  struct token_web token;
  struct web_builder web_builder;
  web_builder_start (&web_builder, dfg->regions, INT32_MAX, picture->arena);
  build_token_web (&token, &web_builder, dfg, variable,
                   statements_touching (dfg, number, false, picture->arena),
                   picture->arena);
  struct web_legend legend
      = { .name = text_of (picture->function, PRINT_VARIABLE, variable),
          .thread = variable,
          .definition_statements = token.statements.items,
          .note = just_order };
  for (dfg_id head = 0; head < token.statements.count; head++)
    {
      struct picture_node node
          = { NODE_STATEMENT, token.statements.items[head] };
      if (statement_at (dfg->model, node.id)->kind == STATEMENT_EXPRESSION
          && !has_class (dfg->memory.writes[node.id], number))
        continue;
      for (dfg_id source = token.web.use_source[head];;
           source = token.web.use_source[source])
        {
          const char *kind = order_kind (dfg, &token, number, source, head);
          if (kind)
            {
              add_dependence (picture, &token.web, &legend, source, variable,
                              node, NO_ID);
              picture->dependences.items[picture->dependences.count - 1].note
                  = kind;
            }
          if (source_port (&token.web, source) != NO_ID
              || has_class (dfg->memory.writes[token.statements.items[source]],
                            number))
            break;
        }
    }
  add_ports (picture, &token.web, &legend);
}

/* Draw the token of each class that some write has as its own.  The class of
   "whatever a call can reach" is drawn only if it is the only one, as it would
   repeat the arrows of the others.  */
static void
add_ordering (struct picture *picture)
{
  const struct dfg *dfg = &picture->function->dfg;
  class_set written = 0;
  for (dfg_id id = 0; id < dfg->model->references.count; id++)
    if (dfg->model->references.items[id].flags & REFERENCE_WRITES)
      written |= (class_set)1 << location_of (&dfg->memory, id)->alias_class;
  for (dfg_id number = 0; number < dfg->memory.class_count; number++)
    if (has_class (written, number)
        && (!number || !class_location (&dfg->memory, number)->anywhere
            || written == (class_set)1 << number)
        && picture_wants_variable (picture,
                                   dfg->memory.first_variable + number))
      add_token (picture, number);
}

/* The notes of a pass that has worked on the compact web.  */
struct compact_notes
{
  const char *(*note) (void *context, dfg_id source);
  void *context;
  const struct picture *picture;
  const dfg_id *matches;
};

static const char *
note_of_match (void *context, dfg_id source)
{
  const struct compact_notes *notes = context;
  const struct web *web = &notes->picture->function->dfg.web;
  const bool *reached = notes->picture->reached;
  dfg_id port = source_port (web, source);
  return reached && port != NO_ID && !reached[web->ports[port].arc]
             ? "never"
             : notes->note (notes->context, notes->matches[source]);
}

void
picture_add_dfg (struct picture *picture,
                 const char *(*note) (void *context, dfg_id source),
                 void *context)
{
  const struct model *model = &picture->function->model;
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
  const struct web *web = &picture->function->dfg.web;
  const struct web *own = &picture->dumper->function->dfg.web;
  struct compact_notes notes = { note, context, picture, NULL };
  if (note && own->is_compact)
    {
      notes.matches = match_sources (web, own, picture->arena);
      legend.note = note_of_match;
      legend.context = &notes;
    }
  picture_add_web (picture, web, &legend);
  if (!note)
    add_ordering (picture);
  if (!picture->dumper->options->variable_pattern)
    add_control_edges (picture);
}
