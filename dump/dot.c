/* The Graphviz format.  Regions are nested boxes.  The control flow runs down
   the page in grey, and each variable's dependences have a colour.  */

#include "dump/outline.h"

#include <string.h>

/* Graphviz rejects very long strings.  */
DEFINE_LIMIT (MAX_DOT_LINE, 160,
              "bytes in one line of a drawn dfg or regions graph");

/* It also rejects very deeply nested clusters.  Deeper regions get no box.  */
DEFINE_LIMIT (MAX_DOT_CLUSTER_DEPTH, 200, "nested regions drawn as boxes");

/* The statements of a block make one label.  Past this many, only the last is
   shown.  */
DEFINE_LIMIT (MAX_DOT_BLOCK_STATEMENTS, 40, "statements drawn in one block");

struct writer
{
  FILE *file;
  const struct outline *outline;
  const struct dfg_function *function;
};

/* Write TEXT, cut between two UTF-8 characters if it is too long.  */
static void
write_shortened (const struct writer *writer, const char *text)
{
  if (EXCEEDS (writer->function, strlen (text), MAX_DOT_LINE))
    text = shortened_text (writer->function->scratch, text, MAX_DOT_LINE);
  write_escaped (writer->file, text, true);
}

/* Write a label of up to two lines; either may be null or empty.  */
static void
write_label (const struct writer *writer, const char *text, const char *note)
{
  fputs ("label=\"", writer->file);
  if (text)
    write_shortened (writer, text);
  if (text && *text && note)
    fputs ("\\n", writer->file);
  if (note)
    write_shortened (writer, note);
  fputc ('"', writer->file);
}

static void
write_node (const struct writer *writer, struct picture_node node)
{
  const struct outline *outline = writer->outline;
  fprintf (writer->file, "%s [", node_name (outline, node));
  if (node.kind == NODE_STATEMENT)
    {
      const char *note = outline->picture->statement_notes[node.id];
      write_label (writer, statement_text (outline, node.id), note);
      if (note)
        fputs (" fillcolor=\"#fff3c4\"", writer->file);
    }
  else if (node.kind == NODE_SWITCH)
    fputs ("label=switch shape=house height=0.4 margin=0.02 "
           "fillcolor=\"#d7e8fa\"",
           writer->file);
  else if (node.id > CFG_EXIT)
    fputs ("label=merge shape=invhouse height=0.4 margin=0.02 "
           "fillcolor=\"#dcf1dc\"",
           writer->file);
  else
    fputs ("shape=oval fillcolor=\"#e6e6e6\"", writer->file);
  fputs ("];\n", writer->file);
}

static void
write_block (const struct writer *writer, dfg_id block)
{
  const char *name = block_name (writer->outline, block);
  struct id_range statements = writer->function->model.blocks[block];
  fprintf (writer->file, "%s [label=\"%s\\l", name, name);
  FOR_EACH_ID (statement, statements)
    {
      uint32_t index = statement - statements.first;
      bool last = statement == statements.end - 1;
      if (index > MAX_DOT_BLOCK_STATEMENTS && !last)
        continue;
      write_shortened (
          writer,
          last || !FILLS (writer->function, index, MAX_DOT_BLOCK_STATEMENTS)
              ? statement_text (writer->outline, statement)
              : "...");
      fputs ("\\l", writer->file);
    }
  fputs ("\"];\n", writer->file);
}

static void
write_items (const struct writer *writer)
{
  const struct outline *outline = writer->outline;
  unsigned depth = 0;
  for (uint32_t i = 0; i < outline->items.count; i++)
    {
      const struct outline_item *item = &outline->items.items[i];
      switch (item->step)
        {
        case STEP_OPEN_REGION:
          depth++;
          if (!EXCEEDS (writer->function, depth, MAX_DOT_CLUSTER_DEPTH))
            fprintf (writer->file,
                     "subgraph cluster_%u {\nlabel=\"%s\" labeljust=l "
                     "fontsize=9 style=\"rounded,filled\" color=\"#a8b3c0\" "
                     "fillcolor=\"%s\";\n",
                     item->id, region_title (outline, item),
                     depth % 2 ? "#f5f7fa" : "#e9eef4");
          break;
        case STEP_CLOSE_REGION:
          if (depth-- <= MAX_DOT_CLUSTER_DEPTH)
            fputs ("}\n", writer->file);
          break;
        case STEP_BLOCK:
          write_block (writer, item->id);
          break;
        case STEP_NODE:
          write_node (writer, item->node);
          break;
        }
    }
}

static void
start_edge (const struct writer *writer, const char *tail, const char *head,
            dfg_id cfg_edge)
{
  /* Drawn from below, a back edge does not pull its loop upside down.  */
  if (cfg_edge != NO_ID && is_back_edge (&writer->function->regions, cfg_edge))
    fprintf (writer->file, "%s -> %s [dir=back ", head, tail);
  else
    fprintf (writer->file, "%s -> %s [", tail, head);
}

/* Draw control going from *PREVIOUS, if there is one, on to NAME.  */
static void
continue_control (const struct writer *writer, const char **previous,
                  const char *name)
{
  if (*previous)
    fprintf (writer->file, "%s -> %s [weight=8];\n", *previous, name);
  *previous = name;
}

/* Connect the nodes of BLOCK, and return the first and the last in ENDS.  */
static void
write_block_order (const struct writer *writer, dfg_id block,
                   const char *ends[2])
{
  const struct outline *outline = writer->outline;
  const struct cfg *cfg = &writer->function->cfg;
  struct id_range statements = writer->function->model.blocks[block];
  if (has_merge (cfg, block))
    ends[0] = ends[1]
        = node_name (outline, (struct picture_node){ NODE_MERGE, block });
  if (outline->kind == GRAPH_REGIONS && block > CFG_EXIT)
    {
      continue_control (writer, &ends[1], block_name (outline, block));
      statements.end = statements.first;
    }
  FOR_EACH_ID (statement, statements)
    {
      ends[0] = ends[0] ? ends[0] : ends[1];
      continue_control (writer, &ends[1],
                        node_name (outline, (struct picture_node){
                                                NODE_STATEMENT, statement }));
    }
  ends[0] = ends[0] ? ends[0] : ends[1];
  if (has_switch (cfg, block))
    continue_control (
        writer, &ends[1],
        node_name (outline, (struct picture_node){ NODE_SWITCH, block }));
  if (!ends[1])
    {
      ends[1] = block_name (outline, block);
      fprintf (writer->file, "%s [shape=point];\n", ends[1]);
    }
  ends[0] = ends[0] ? ends[0] : ends[1];
}

static void
write_cfg (const struct writer *writer)
{
  const struct outline *outline = writer->outline;
  const struct cfg *cfg = &writer->function->cfg;
  struct arena *arena = outline->function->scratch;
  const char **ends = NEW_ARRAY (arena, const char *, 2 * cfg->block_count);
  fprintf (writer->file,
           "edge [color=\"%s\" penwidth=2.5 arrowsize=0.4 "
           "fontcolor=\"#555555\"];\n",
           outline->kind == GRAPH_DFG ? "#d0d0d0" : "#808080");
  for (dfg_id block = 0; block < cfg->block_count; block++)
    write_block_order (writer, block, &ends[merge_node (block)]);

  for (dfg_id edge = 0; edge < cfg->edges.count; edge++)
    {
      const char *note
          = outline->kind == GRAPH_DFG
                ? outline->picture->edge_notes[edge]
                : arena_format (arena, "chain %u",
                                writer->function->regions.chain[edge]);
      start_edge (writer, ends[arc_tail (cfg, edge)],
                  ends[arc_head (cfg, edge)], edge);
      write_label (writer, edge_text (outline, edge), note);
      fprintf (writer->file, " weight=3%s];\n",
               cfg->edges.items[edge].kind == CFG_NORMAL ? ""
                                                         : " style=dashed");
    }
}

/* Without the control flow, a switch still needs its predicate.  */
static void
write_predicates (const struct writer *writer)
{
  const struct outline *outline = writer->outline;
  for (uint32_t i = 0; i < outline->items.count; i++)
    {
      const struct outline_item *item = &outline->items.items[i];
      dfg_id branch
          = item->step == STEP_NODE && item->node.kind == NODE_SWITCH
                ? block_branch (&writer->function->model, item->node.id)
                : NO_ID;
      if (branch != NO_ID)
        fprintf (writer->file,
                 "%s -> %s [color=\"#d0d0d0\" penwidth=2.5 arrowsize=0.4];\n",
                 node_name (outline,
                            (struct picture_node){ NODE_STATEMENT, branch }),
                 node_name (outline, item->node));
    }
}

static void
write_dependence (const struct writer *writer,
                  const struct dependence *dependence)
{
  static const char *const colours[]
      = { "#1f5fbf", "#c2410c", "#15803d", "#9333ea",
          "#be123c", "#0e7490", "#a16207", "#4d4dcc" };
  const struct outline *outline = writer->outline;
  const char *colour
      = dependence->thread == NO_ID
            ? "#777777"
            : colours[dependence->thread % (sizeof colours / sizeof *colours)];
  const char *outcome = dependence->tail_edge == NO_ID
                            ? ""
                            : edge_text (outline, dependence->tail_edge);
  const char *name = *outcome
                         ? arena_format (outline->function->scratch, "%s (%s)",
                                         dependence->name, outcome)
                         : dependence->name;
  start_edge (writer, node_name (outline, dependence->tail),
              node_name (outline, dependence->head), dependence->head_edge);
  if (dependence->thread == NO_ID)
    fputs ("style=dotted arrowhead=odot", writer->file);
  else
    write_label (writer, name, dependence->note);
  fprintf (writer->file, " color=\"%s\" fontcolor=\"%s\"];\n", colour, colour);
}

void
write_dot (FILE *file, const struct outline *outline)
{
  struct writer writer = { file, outline, outline->function };
  fputs ("digraph dfg {\n", file);
  write_label (&writer, outline_title (outline), NULL);
  fputs (" labelloc=t fontname=Helvetica ranksep=0.25 nodesep=0.25 "
         "newrank=true;\n"
         "node [shape=box style=filled fillcolor=white fontname=Courier "
         "fontsize=11 height=0.3];\n"
         "edge [fontname=Helvetica fontsize=9];\n",
         file);
  write_items (&writer);
  if (outline->narrowed)
    write_predicates (&writer);
  else
    write_cfg (&writer);
  if (outline->kind == GRAPH_DFG)
    {
      fputs ("edge [penwidth=1 arrowsize=0.6];\n", file);
      for (uint32_t i = 0; i < outline->picture->dependences.count; i++)
        write_dependence (&writer, &outline->picture->dependences.items[i]);
    }
  fputs ("}\n", file);
}
