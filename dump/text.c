/* The text format: the program indented by region, with each node followed by
   the dependences that enter it.  */

#include "dump/outline.h"

/* Indenting without end would make the file quadratic in size.  */
DEFINE_LIMIT (MAX_TEXT_INDENT, 32, "levels of indentation in a text dump");

struct writer
{
  FILE *file;
  const struct outline *outline;
  struct arena *arena;
  int depth;
};

static void
write_line (const struct writer *writer, int indent, const char *text,
            const char *note)
{
  int depth
      = EXCEEDS (writer->outline->function, writer->depth, MAX_TEXT_INDENT)
            ? MAX_TEXT_INDENT
            : writer->depth;
  fprintf (writer->file, "%*s", 2 * depth + indent, "");
  write_escaped (writer->file, text, false);
  if (note)
    {
      fputs ("  [", writer->file);
      write_escaped (writer->file, note, false);
      fputc (']', writer->file);
    }
  fputc ('\n', writer->file);
}

static const char *
with_outcome (const struct writer *writer, const char *name, dfg_id edge)
{
  const char *outcome = edge == NO_ID ? "" : edge_text (writer->outline, edge);
  return *outcome ? arena_format (writer->arena, "%s (%s)", name, outcome)
                  : name;
}

static void
write_dependence (const struct writer *writer,
                  const struct dependence *dependence)
{
  const char *tail
      = with_outcome (writer, node_name (writer->outline, dependence->tail),
                      dependence->tail_edge);
  write_line (writer, 6,
              arena_format (writer->arena, "%s <- %s", dependence->name, tail),
              dependence->note);
}

static void
write_edge_notes (const struct writer *writer, dfg_id block)
{
  const struct outline *outline = writer->outline;
  const struct cfg *cfg = &outline->function->cfg;
  struct id_list edges = edges_in (cfg, block);
  for (uint32_t i = 0; i < edges.count; i++)
    if (outline->picture->edge_notes[edges.items[i]])
      write_line (writer, 6, arena_format (writer->arena, "input %u", i + 1),
                  outline->picture->edge_notes[edges.items[i]]);
}

static void
write_node (const struct writer *writer, struct picture_node node)
{
  const struct outline *outline = writer->outline;
  const char *name = node_name (outline, node);
  if (node.kind == NODE_STATEMENT)
    write_line (writer, 0,
                arena_format (writer->arena, "%-4s %s", name,
                              statement_text (outline, node.id)),
                outline->picture->statement_notes[node.id]);
  else
    write_line (writer, 0, name, NULL);
  FOR_EACH_IN (dependence, dependences_into (outline, node))
    write_dependence (writer,
                      &outline->picture->dependences.items[dependence]);
  if (node.kind == NODE_MERGE && outline->kind == GRAPH_DFG)
    write_edge_notes (writer, node.id);
}

static void
write_block (const struct writer *writer, dfg_id block)
{
  const struct outline *outline = writer->outline;
  const struct dfg_function *function = outline->function;
  const dfg_id *chain = function->regions.chain;
  write_line (writer, 0, block_name (outline, block),
              arena_format (writer->arena, "chain %u",
                            chain[body_arc (&function->cfg, block)]));
  FOR_EACH_ID (statement, function->model.blocks[block])
    write_line (writer, 4, statement_text (outline, statement), NULL);
  FOR_EACH_IN (edge, edges_out (&function->cfg, block))
    {
      const char *target = with_outcome (
          writer, block_name (outline, function->cfg.edges.items[edge].to),
          edge);
      write_line (writer, 4, arena_format (writer->arena, "-> %s", target),
                  arena_format (writer->arena, "chain %u", chain[edge]));
    }
}

void
write_text (FILE *file, const struct outline *outline)
{
  struct writer writer = { file, outline, outline->function->scratch, 0 };
  write_line (&writer, 0,
              arena_format (writer.arena, ";; %s", outline_title (outline)),
              NULL);
  for (uint32_t i = 0; i < outline->items.count; i++)
    {
      const struct outline_item *item = &outline->items.items[i];
      switch (item->step)
        {
        case STEP_OPEN_REGION:
          write_line (&writer, 0,
                      arena_format (writer.arena, "%s {",
                                    region_title (outline, item)),
                      NULL);
          writer.depth++;
          break;
        case STEP_CLOSE_REGION:
          writer.depth--;
          write_line (&writer, 0, "}", NULL);
          break;
        case STEP_BLOCK:
          write_block (&writer, item->id);
          break;
        case STEP_NODE:
          write_node (&writer, item->node);
          break;
        }
    }
}
