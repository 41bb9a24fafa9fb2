/* Drawing the control dependence graph and the program dependence graph
   (Ferrante et al., sections 3.1 and 3.2).

   The paper gathers the statements that run under the same conditions below a
   region node.  Those are the statements of one chain, so here a chain is
   drawn as a region node:

     a = 1;             start -> region0 -> a = 1, if (p)
     if (p)             if (p) -> region1 -> b = a
       b = a;

   The program dependence graph adds the data dependences, here from a = 1 to b
   = a, and a summary of what each region node reads, writes and may do.  */

#include "analysis/control/control-dependence.h"
#include "analysis/dependence/pdg.h"
#include "dump/diagram.h"
#include "graph/print.h"

/* A chain's summary covers the regions on it, so reading all of them would
   take quadratic time where they nest deeply.  */
DEFINE_LIMIT (MAX_SUMMARIZED_ARCS, 5000,
              "blocks and edges summarized for one region of a dump");

struct bundle
{
  struct name_list reads, writes;
  unsigned flags;
  bool loops;
};

/* By variable: the last chain to list it.  */
struct listed
{
  dfg_id *reads, *writes;
};

static void
mention (struct diagram *diagram, struct name_list *list, dfg_id *listed,
         dfg_id variable, dfg_id chain)
{
  const struct dfg_function *function = diagram->function;
  if (variable == NO_ID || listed[variable] == chain
      || !(is_class (&function->dfg.memory, variable)
           || variable_has (&function->model, variable, VARIABLE_VISIBLE)))
    return;
  listed[variable] = chain;
  list_name (diagram, list, text_of (function, PRINT_VARIABLE, variable));
}

static void
summarize_statement (struct diagram *diagram, struct bundle *summary,
                     struct listed listed, const struct statement *statement,
                     dfg_id chain)
{
  const struct model *model = &diagram->function->model;
  const struct memory *memory = &diagram->function->dfg.memory;
  summary->flags |= statement->flags
                    & (only_writes (statement) ? STATEMENT_MAY_TRAP : ~0U);
  FOR_EACH_ID (use, operand_uses (model, statement))
    mention (diagram, &summary->reads, listed.reads,
             used_variable (model, use), chain);
  FOR_EACH_ID (definition, statement->definitions)
    if (!is_class (memory, model->definitions.items[definition].variable))
      mention (diagram, &summary->writes, listed.writes,
               model->definitions.items[definition].variable, chain);
  FOR_EACH_ID (reference, statement->references)
    {
      unsigned flags = model->references.items[reference].flags;
      if (flags & REFERENCE_READS)
        mention (diagram, &summary->reads, listed.reads,
                 memory->first_variable
                     + location_of (memory, reference)->alias_class,
                 chain);
      if (flags & REFERENCE_WRITES)
        mention (diagram, &summary->writes, listed.writes,
                 memory->first_variable
                     + location_of (memory, reference)->alias_class,
                 chain);
    }
}

/* Remark on NODE what CHAIN, with the regions on it, reads, writes and may
   do.  */
static void
summarize (struct diagram *diagram, dfg_id node, dfg_id chain,
           struct listed listed)
{
  const struct dfg_function *function = diagram->function;
  struct id_list arcs = group (&function->regions.chains, chain);
  struct id_range ranks
      = { function->regions.rank[arcs.items[0]],
          function->regions.rank[arcs.items[arcs.count - 1]] + 1 };
  struct bundle summary = { 0 };
  struct name_list may = { 0 };
  if (EXCEEDS (function, ranks.end - ranks.first, MAX_SUMMARIZED_ARCS))
    {
      ranks.end = ranks.first + MAX_SUMMARIZED_ARCS;
      list_name (diagram, &may, "do more than is listed");
    }
  FOR_EACH_ID (rank, ranks)
    {
      dfg_id arc = function->regions.layout[rank];
      if (!arc_is_body (&function->cfg, arc))
        summary.loops |= function->regions.chain[arc] != chain
                         && is_back_edge (&function->regions, arc);
      else
        FOR_EACH_ID (statement,
                     function->model.blocks[arc_block (&function->cfg, arc)])
          summarize_statement (diagram, &summary, listed,
                               statement_at (&function->model, statement),
                               chain);
    }
  if (summary.flags & STATEMENT_CALLS)
    list_name (diagram, &may, "call");
  if (summary.flags & STATEMENT_MAY_TRAP)
    list_name (diagram, &may, "trap");
  if (summary.loops)
    list_name (diagram, &may, "loop");
  if (summary.flags & STATEMENT_BARRIER)
    list_name (diagram, &may, "return or have other effects");
  diagram_add_list (diagram, node, "reads", summary.reads);
  diagram_add_list (diagram, node, "writes", summary.writes);
  diagram_add_list (diagram, node, "may", may);
}

/* Add a region node for each chain that holds statements, or whose control
   dependences such a chain inherits, and below it those statements.  Return
   the node of each chain, or NO_ID.  */
static const dfg_id *
add_regions (struct diagram *diagram, const struct control *control,
             bool with_summaries)
{
  const struct dfg_function *function = diagram->function;
  const struct regions *regions = &function->regions;
  bool *needed = NEW_ARRAY (function->scratch, bool, regions->chains.count);
  needed[0] = true;
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    needed[regions->chain[body_arc (
        &function->cfg, statement_at (&function->model, id)->block)]]
        = true;
  for (dfg_id chain = regions->chains.count - 1; chain > 0; chain--)
    needed[regions->chain[regions->parent[chain]]]
        |= needed[chain] && control->inherits[chain];

  dfg_id *nodes = new_id_map (function->scratch, regions->chains.count);
  struct listed listed
      = { new_id_map (function->scratch, function->model.variables.count),
          new_id_map (function->scratch, function->model.variables.count) };
  for (dfg_id chain = 0; chain < regions->chains.count; chain++)
    {
      if (!needed[chain])
        continue;
      nodes[chain] = diagram_add_node (
          diagram, SHAPE_REGION,
          arena_format (function->scratch, "region%u", chain), "");
      if (with_summaries)
        summarize (diagram, nodes[chain], chain, listed);
      FOR_EACH_IN (arc, group (&regions->chains, chain))
        if (arc_is_body (&function->cfg, arc))
          FOR_EACH_ID (statement,
                       function->model.blocks[arc_block (&function->cfg, arc)])
            diagram_add_arrow (
                diagram, (struct diagram_arrow){
                             nodes[chain],
                             diagram_add_statement (
                                 diagram, statement,
                                 statement_text (diagram->outline, statement)),
                             DEPENDENCE_CONTROL, "", false, NULL, 0, false });
    }
  return nodes;
}

static void
add_control (struct diagram *diagram, const struct control *control,
             const dfg_id *nodes)
{
  const struct dfg_function *function = diagram->function;
  diagram_add_arrow (diagram,
                     (struct diagram_arrow){ 0, nodes[0], DEPENDENCE_CONTROL,
                                             "", false, NULL, 0, false });
  for (dfg_id chain = 1; chain < function->regions.chains.count; chain++)
    {
      if (nodes[chain] == NO_ID)
        continue;
      if (control->inherits[chain])
        diagram_add_arrow (
            diagram,
            (struct diagram_arrow){
                nodes[function->regions
                          .chain[function->regions.parent[chain]]],
                nodes[chain], DEPENDENCE_CONTROL, "", false, NULL, 0, false });
      FOR_EACH_IN (edge, group (&control->controllers, chain))
        {
          dfg_id branch = deciding_statement (function, edge);
          bool carried
              = function->regions.rank[edge]
                > function->regions
                      .rank[chain_first_arc (&function->regions, chain)];
          if (branch != NO_ID)
            diagram_add_arrow (
                diagram, (struct diagram_arrow){
                             diagram->statement_nodes[branch], nodes[chain],
                             DEPENDENCE_CONTROL,
                             arena_format (diagram->function->scratch, "%s%s",
                                           edge_text (diagram->outline, edge),
                                           carried ? ", loop-carried" : ""),
                             carried, NULL, 0, false });
        }
    }
}

static void
add_data (struct diagram *diagram)
{
  const struct dfg_function *function = diagram->function;
  struct pdg pdg = find_data_dependences (function, false);
  for (uint32_t i = 0; i < pdg.dependences.count; i++)
    {
      const struct data_dependence *dependence = &pdg.dependences.items[i];
      if (!picture_wants_variable (diagram->outline->picture,
                                   dependence->variable))
        continue;
      const char *variable
          = text_of (function, PRINT_VARIABLE, dependence->variable);
      const char *text = variable;
      if (dependence->loop == NO_ID)
        text = arena_format (function->scratch, "%s, loop-independent", text);
      else
        text = arena_format (
            function->scratch, "%s, loop-carried at line %d", text,
            line_of (function, loop_statement (function, dependence->loop)));
      if (dependence->distance)
        text = arena_format (function->scratch, "%s, distance %lld", text,
                             (long long)dependence->distance);
      diagram_add_arrow (diagram,
                         (struct diagram_arrow){
                             dependence->from == NO_ID
                                 ? 0
                                 : diagram->statement_nodes[dependence->from],
                             diagram->statement_nodes[dependence->to],
                             dependence->kind, text, dependence->loop != NO_ID,
                             variable, dependence->distance, false });
    }
}

struct diagram
draw_dependences (const struct outline *outline, bool with_data)
{
  struct diagram diagram = diagram_start (outline);
  const struct control *control = control_dependences (outline->function);
  diagram_add_node (&diagram, SHAPE_BLOCK, "start", "");
  add_control (&diagram, control, add_regions (&diagram, control, with_data));
  if (with_data)
    add_data (&diagram);
  return diagram;
}
