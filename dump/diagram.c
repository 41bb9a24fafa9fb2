/* Filling in a diagram, and writing it as text or for Graphviz.  The text
   lists each node with the arrows that enter it.  The drawing leaves out the
   nodes of blocks but for start, which is node 0, and shows only the remarks
   of region nodes.  */

#include "dump/diagram.h"

#include <string.h>

/* A list is copied for each name that is added, and nobody reads a long
   one.  */
DEFINE_LIMIT (MAX_LISTED_NAMES, 40, "names in one list of a dump");

/* Graphviz rejects very long strings.  */
DEFINE_LIMIT (MAX_DIAGRAM_LINE, 160,
              "bytes in one line of a drawn graph other than the dfg");

struct diagram
diagram_start (const struct outline *outline)
{
  const struct dfg_function *function = outline->function;
  return (struct diagram){ outline, function,
                           .statement_nodes
                           = new_id_map (function->scratch,
                                         function->model.statements.count) };
}

dfg_id
diagram_add_node (struct diagram *diagram, enum diagram_shape shape,
                  const char *name, const char *text)
{
  PUSH (diagram->function->scratch, diagram->nodes,
        (struct diagram_node){
            .shape = shape, .name = name, .text = text, .statement = NO_ID });
  return diagram->nodes.count - 1;
}

dfg_id
diagram_add_statement (struct diagram *diagram, dfg_id statement,
                       const char *text)
{
  const char *name = node_name (
      diagram->outline, (struct picture_node){ NODE_STATEMENT, statement });
  dfg_id node = diagram_add_node (diagram, SHAPE_STATEMENT, name, text);
  diagram->nodes.items[node].statement = statement;
  return diagram->statement_nodes[statement] = node;
}

void
diagram_add_arrow (struct diagram *diagram, struct diagram_arrow arrow)
{
  dfg_assert (arrow.tail < diagram->nodes.count
              && arrow.head < diagram->nodes.count);
  PUSH (diagram->function->scratch, diagram->arrows, arrow);
}

const char *
arrow_kind_name (const struct diagram_arrow *arrow)
{
  return arrow->is_exit ? "exit" : dependence_names[arrow->kind];
}

bool
list_is_full (const struct name_list *list)
{
  return list->count > MAX_LISTED_NAMES;
}

void
list_name (struct diagram *diagram, struct name_list *list, const char *name)
{
  if (list_is_full (list))
    return;
  list->count++;
  list->text = list->text ? arena_format (
                   diagram->function->scratch, "%s, %s", list->text,
                   EXCEEDS (diagram->function, list->count, MAX_LISTED_NAMES)
                       ? "and more"
                       : name)
                          : name;
}

void
diagram_add_list (struct diagram *diagram, dfg_id node, const char *title,
                  struct name_list list)
{
  struct arena *arena = diagram->function->scratch;
  if (list.text)
    PUSH (arena, diagram->nodes.items[node].remarks,
          arena_format (arena, "%s: %s", title, list.text));
}

void
write_diagram_text (FILE *file, const struct diagram *diagram)
{
  struct arena *arena = diagram->function->scratch;
  dfg_id *heads = NEW_ARRAY (arena, dfg_id, diagram->arrows.count);
  for (dfg_id id = 0; id < diagram->arrows.count; id++)
    heads[id] = diagram->arrows.items[id].head;
  struct groups incoming
      = group_by (arena, heads, diagram->arrows.count, diagram->nodes.count);

  fputs (";; ", file);
  write_escaped (file, outline_title (diagram->outline), false);
  for (dfg_id id = 0; id < diagram->nodes.count; id++)
    {
      const struct diagram_node *node = &diagram->nodes.items[id];
      fprintf (file, "\n%s%-*s",
               node->shape == SHAPE_STATEMENT || node->shape == SHAPE_PHI
                   ? "  "
                   : "",
               *node->text ? 4 : 0, node->name);
      fputs (*node->text ? " " : "", file);
      write_escaped (file, node->text, false);
      for (uint32_t i = 0; i < node->remarks.count; i++)
        {
          fputs ("\n        ", file);
          write_escaped (file, node->remarks.items[i], false);
        }
      FOR_EACH_IN (number, group (&incoming, id))
        {
          const struct diagram_arrow *arrow = &diagram->arrows.items[number];
          fprintf (file, "\n        %s <- %s%s", arrow_kind_name (arrow),
                   diagram->nodes.items[arrow->tail].name,
                   *arrow->text ? "  [" : "");
          write_escaped (file, arrow->text, false);
          fputs (*arrow->text ? "]" : "", file);
        }
    }
  fputc ('\n', file);
}

static void
write_line (FILE *file, const struct diagram *diagram, const char *text)
{
  struct arena *arena = diagram->function->scratch;
  write_escaped (file,
                 EXCEEDS (diagram->function, strlen (text), MAX_DIAGRAM_LINE)
                     ? shortened_text (arena, text, MAX_DIAGRAM_LINE)
                     : text,
                 true);
}

void
write_diagram_dot (FILE *file, const struct diagram *diagram)
{
  static const char *const looks[]
      = { [SHAPE_STATEMENT] = "fillcolor=white",
          [SHAPE_REGION] = "style=\"rounded,filled\" fillcolor=\"#d7e8fa\"",
          [SHAPE_PHI] = "fillcolor=\"#dcf1dc\"",
          [SHAPE_BLOCK] = "shape=oval fillcolor=\"#e6e6e6\"" };
  static const char *const colours[] = { [DEPENDENCE_FLOW] = "#1f5fbf",
                                         [DEPENDENCE_ANTI] = "#c2410c",
                                         [DEPENDENCE_OUTPUT] = "#9333ea",
                                         [DEPENDENCE_CONTROL] = "#808080" };
  fputs ("digraph dfg {\nlabel=\"", file);
  write_line (file, diagram, outline_title (diagram->outline));
  fputs ("\" labelloc=t fontname=Helvetica ranksep=0.35;\nnode [shape=box "
         "style=filled fontname=Courier fontsize=11 height=0.3];\n"
         "edge [fontname=Helvetica fontsize=9 arrowsize=0.6];\n",
         file);
  for (const struct diagram_node *node = diagram->nodes.items;
       node < diagram->nodes.items + diagram->nodes.count; node++)
    {
      if (node->shape == SHAPE_BLOCK && node != diagram->nodes.items)
        continue;
      fprintf (file, "%s [%s label=\"", node->name, looks[node->shape]);
      write_line (file, diagram, *node->text ? node->text : node->name);
      for (uint32_t i = 0;
           i < node->remarks.count && node->shape == SHAPE_REGION; i++)
        {
          fputs ("\\n", file);
          write_line (file, diagram, node->remarks.items[i]);
        }
      fputs ("\"];\n", file);
    }
  for (const struct diagram_arrow *arrow = diagram->arrows.items;
       arrow < diagram->arrows.items + diagram->arrows.count; arrow++)
    {
      const char *colour = colours[arrow->kind];
      bool plain = arrow->kind == DEPENDENCE_CONTROL
                   || arrow->kind == DEPENDENCE_FLOW;
      fprintf (file, "%s -> %s [color=\"%s\" fontcolor=\"%s\"%s label=\"%s%s",
               diagram->nodes.items[arrow->tail].name,
               diagram->nodes.items[arrow->head].name,
               arrow->is_exit ? arena_format (diagram->function->scratch,
                                              "%s:invis:%s", colour, colour)
                              : colour,
               colour, arrow->carried ? " style=dashed constraint=false" : "",
               plain ? "" : dependence_names[arrow->kind], plain ? "" : " ");
      write_line (file, diagram,
                  arrow->variable ? arrow->variable : arrow->text);
      if (arrow->distance)
        fprintf (file, " (%lld)", (long long)arrow->distance);
      fputs ("\"];\n", file);
    }
  fputs ("}\n", file);
}
